import { addComponent, addEntity, observe, onRemove, removeComponent, removeEntity } from 'bitecs';
import type { World } from 'bitecs';
import { ABSENT, LIVING, NEWBORN } from '../components/agent-data.js';
import type { AgentData } from '../components/agent-data.js';
import type { Columns } from '../components/columns.js';
import type { Components } from '../components/components.js';
import { binBudget } from '../kernels/memory.js';
import { TerrariumError } from '../validation/errors.js';
import type { SpeciesState } from '../terrarium/state.js';

/**
 * Who is alive. The roster lists agents by species and then by age, an order that owes nothing to entity ids or
 * to bitECS's queries. While a system or a loop runs, births and removals wait; `settle` applies them.
 */
export class Population {
  lastSerial = 0;
  living = 0;
  /** One past the highest id that an agent has had. */
  idEnd = 1;
  /** How many systems and loops are running. */
  private holds = 0;
  private dirty = false;
  private anyDied = false;
  /** The serial that each roster entry had, which shows when its id has been reused. */
  private readonly rosterSerials: Uint32Array;
  /** By species: id and serial in turn. */
  private readonly births: number[][];
  /** Dead, but still entities until the running system ends. */
  private readonly doomed = new Set<number>();
  /** Tags a newborn until it has its components, so that its removal through bitECS is noticed. */
  private readonly newborn = {};
  private retiring = false;
  private readonly retired = new Set<number>();
  /** Retired ids that bitECS has handed out again, held as empty entities. */
  private readonly parked: number[] = [];
  private views: (Int32Array | undefined)[] = [];
  private readonly componentList: object[];
  private stopObserving: (() => void)[] = [];

  constructor(
    readonly world: World,
    readonly components: Components,
    private readonly species: readonly SpeciesState[],
    private readonly data: AgentData,
    private readonly columns: Columns,
  ) {
    this.rosterSerials = new Uint32Array(data.roster.length);
    this.births = species.map(() => []);
    this.componentList = Object.values(components);
  }

  get held(): boolean {
    return this.holds > 0;
  }

  /** Whether there are agents that the roster lacks. */
  get hasBirths(): boolean {
    return this.dirty && this.births.some((births) => births.length > 0);
  }

  /** Calls `forget` for an agent that a user has removed through bitECS. */
  observeRemovals(forget: (id: number) => void): void {
    const removed = (id: number): void => {
      if (this.data.status[id] !== ABSENT) forget(id);
      else this.doomed.delete(id);
    };
    this.stopObserving = [
      observe(this.world, onRemove(this.components.Identity), removed),
      observe(
        this.world,
        onRemove(this.newborn),
        (id: number) => this.data.status[id] !== LIVING && removed(id),
      ),
    ];
  }

  /** Until `reuseIds`, no new agent gets the id of one that dies, so that a tick's events mean whom they name. */
  retireIds(): void {
    this.retiring = true;
  }

  reuseIds(): void {
    this.retiring = false;
    if (this.retired.size > 0) this.retired.clear();
    while (this.parked.length > 0) removeEntity(this.world, this.parked.pop() as number);
  }

  /** Takes an id from the world, or throws and leaves the world as it was. */
  takeId(): number {
    let id = addEntity(this.world);
    for (; this.retired.has(id); id = addEntity(this.world)) this.parked.push(id);
    if (id < this.columns.idLimit) return id;
    removeEntity(this.world, id);
    if (this.parked.length > 0) return this.parked.pop() as number;
    throw new TerrariumError(
      `Entity id ${id} is past sim.idLimit, ${this.columns.idLimit}. Raise options.otherEntities.`,
    );
  }

  /** Makes an entity an agent, with every column at 0. */
  add(id: number, species: SpeciesState, serial = ++this.lastSerial): void {
    const { data } = this;
    this.columns.reset(id);
    data.speciesIndex[id] = species.index;
    data.serial[id] = serial;
    data.status[id] = NEWBORN;
    this.births[species.index].push(id, serial);
    this.idEnd = Math.max(this.idEnd, id + 1);
    this.dirty = true;
    this.living++;
    species.living++;
    if (this.held) addComponent(this.world, id, this.newborn);
    else this.activate(id);
  }

  /** `keepEntity` is for an entity that bitECS is already removing. */
  remove(id: number, keepEntity: boolean): void {
    const { data } = this;
    data.status[id] = ABSENT;
    data.mover[id] = 0;
    this.dirty = true;
    this.anyDied = true;
    this.living--;
    this.species[data.speciesIndex[id]].living--;
    if (this.retiring) this.retired.add(id);
    if (keepEntity) return;
    if (this.held) this.doomed.add(id);
    else removeEntity(this.world, id);
  }

  hold(): void {
    this.settle();
    this.holds++;
  }

  release(): void {
    this.holds--;
    this.settle();
  }

  /** Brings bitECS and the roster up to date, unless something is running. */
  settle(): void {
    if (!this.dirty || this.held) return;
    for (const id of this.doomed) removeEntity(this.world, id);
    this.doomed.clear();
    this.dirty = false;
    const newborns = this.births.map((births) =>
      births.splice(0).filter((id, i, all) => i % 2 === 0 && this.is(id, all[i + 1])),
    );
    this.views = [];
    if (this.anyDied) this.dropDead();
    this.anyDied = false;
    this.insert(newborns);
    for (const ids of newborns) for (const id of ids) if (this.data.status[id] === NEWBORN) this.activate(id);
  }

  /** Ids by species and age, newborns included. */
  list(among: readonly SpeciesState[]): number[] {
    this.settle();
    const ids: number[] = [];
    for (const { bins, index } of among) {
      for (let i = bins.start; i < bins.start + bins.count; i++) {
        if (this.is(this.data.roster[i], this.rosterSerials[i])) ids.push(this.data.roster[i]);
      }
      const births = this.births[index];
      for (let i = 0; i < births.length; i += 2) if (this.is(births[i], births[i + 1])) ids.push(births[i]);
    }
    return ids;
  }

  /** A species' part of the roster. The view is kept, so that asking for it in a loop allocates nothing. */
  rosterOf({ index, bins: { start, count } }: SpeciesState): Int32Array {
    return (this.views[index] ??= this.data.roster.subarray(start, start + count));
  }

  destroy(): void {
    for (const stop of this.stopObserving) stop();
  }

  private is(id: number, serial: number): boolean {
    return this.data.status[id] !== ABSENT && this.data.serial[id] === serial;
  }

  private activate(id: number): void {
    this.data.status[id] = LIVING;
    removeComponent(this.world, id, this.newborn);
    for (const component of this.componentList) addComponent(this.world, id, component);
  }

  private dropDead(): void {
    const { roster, status, serial } = this.data;
    const { rosterSerials } = this;
    let kept = 0;
    for (const species of this.species) {
      const { bins } = species;
      const start = kept;
      let lowId = this.idEnd;
      let highId = 0;
      for (let i = bins.start, end = i + bins.count; i < end; i++) {
        const id = roster[i];
        if (status[id] === ABSENT || serial[id] !== rosterSerials[i]) continue;
        rosterSerials[kept] = rosterSerials[i];
        roster[kept++] = id;
        if (id < lowId) lowId = id;
        if (id >= highId) highId = id + 1;
      }
      bins.start = start;
      bins.count = kept - start;
      species.lowId = lowId;
      species.highId = highId;
    }
  }

  /** From the last species to the first, so that each moves up into room that is already free. */
  private insert(newborns: readonly number[][]): void {
    const { roster, serial } = this.data;
    let shift = newborns.reduce((sum, ids) => sum + ids.length, 0);
    for (let index = this.species.length - 1; index >= 0; index--) {
      const species = this.species[index];
      const { bins } = species;
      shift -= newborns[index].length;
      if (shift > 0) {
        roster.copyWithin(bins.start + shift, bins.start, bins.start + bins.count);
        this.rosterSerials.copyWithin(bins.start + shift, bins.start, bins.start + bins.count);
        bins.start += shift;
      }
      for (const id of newborns[index]) {
        this.rosterSerials[bins.start + bins.count] = serial[id];
        roster[bins.start + bins.count++] = id;
        species.lowId = Math.min(species.lowId, id);
        species.highId = Math.max(species.highId, id + 1);
      }
    }
    let table = 0;
    for (const species of this.species) {
      species.bins.table = table;
      species.binned = 'stale';
      table += binBudget(species.bins.count) + 2;
    }
  }
}
