import { addComponent, addEntity, And, observe, onRemove, removeComponent } from 'bitecs';
import type { World as EcsWorld } from 'bitecs';
import type { Species } from '../../api/scenario.js';
import { ABSENT, LIVING, NEWBORN, type AgentData } from '../../components/agent-data.js';
import type { Columns } from '../../components/columns.js';
import type { Components } from '../../components/components.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SpeciesState } from '../species.js';
import type { Entities } from './entities.js';
import { Roster } from './roster.js';

/**
 * Takes each agent through its life:
 *
 * | state   | from        | is                                                              | kept in            |
 * | ------- | ----------- | --------------------------------------------------------------- | ------------------ |
 * | newborn | `add`       | an agent with its data, but no components; systems pass it over | `status` `NEWBORN` |
 * | living  | `activate`  | an entity with its components                                   | `status` `LIVING`  |
 * | dying   | `remove`    | no agent, but still an entity                                   | `dying`            |
 * | dead    | `bury`      | no entity; an event may name it, so its id and data are kept    | `dead`             |
 * | gone    | `reuseIds`  | an id for anyone                                                |                    |
 *
 * An agent stays newborn or dying only while the population is held by a running system or loop.
 */
export class Population {
  lastSerial = 0;
  /** The last serial at the time of sensing. A later one shows that a sensed id has been reused. */
  sensedSerial = 0;
  living = 0;
  /** One past the highest id that an agent has had. */
  idEnd = 1;
  /** Ids, in the order of their deaths. */
  readonly dead: number[] = [];
  readonly ecs: EcsWorld;
  readonly roster: Roster;
  /** Told of each agent that is new, with no `before`, and of each whose species or its settings have changed. */
  onSettings: ((id: number, before?: Species) => void) | undefined = undefined;
  /** By id, whether its entity is ours to remove: not if a user has had bitECS do that. */
  private readonly dying = new Map<number, boolean>();
  /** How many systems and loops are running. */
  private holds = 0;
  private postponed: (() => void)[] = [];
  /** Tags a newborn while it waits, so that its removal through bitECS is noticed. */
  private readonly newborn = {};
  private readonly componentList: object[];

  /** `mayBeNamed` tells whether an event that is still to come could name an agent that dies now. */
  constructor(
    readonly entities: Entities,
    readonly components: Components,
    private readonly species: readonly SpeciesState[],
    private readonly data: AgentData,
    private readonly columns: Columns,
    private readonly mayBeNamed: () => boolean,
  ) {
    this.ecs = entities.ecs;
    this.roster = new Roster(species, data);
    this.componentList = Object.values(components);
  }

  get held(): boolean {
    return this.holds > 0;
  }

  /** Whether there are agents that the roster lacks. */
  get hasBirths(): boolean {
    return this.roster.hasArrivals;
  }

  /** Calls `forget` for an agent that a user has removed through bitECS. */
  observeRemovals(forget: (id: number) => void): void {
    const { status } = this.data;
    const removed = (id: number): void => {
      if (status[id] !== ABSENT) forget(id);
      else if (this.dying.has(id)) this.dying.set(id, false);
    };
    // `And` gives it a query of its own, which a user's `removeQuery` leaves alone.
    observe(this.ecs, onRemove(And(this.components.Identity)), removed);
    observe(this.ecs, onRemove(this.newborn), (id: number) => status[id] !== LIVING && removed(id));
  }

  /** Takes an id from the world, or throws and leaves the world as it was. */
  takeId(): number {
    const { entities, dying, dead } = this;
    if (entities.wasReset)
      throw new TerrariumError(
        'spawn: options.world has been reset or deleted. Destroy this simulation, and create another.',
      );
    const id = addEntity(this.ecs);
    if (id < this.columns.idLimit && !dying.has(id)) return id;
    entities.remove(id);
    if (dying.delete(id)) this.bury(id, false);
    // With no other id left, the oldest death has had the longest to be heard of.
    else if (dead.length > 0) this.reuseIds(1);
    else {
      throw new TerrariumError(
        `Entity id ${id} is past sim.idLimit, ${this.columns.idLimit}. Raise options.otherEntities.`,
      );
    }
    return this.takeId();
  }

  /** Makes an entity a newborn agent, with every column blank. Call `arrive` once its data is written. */
  add(id: number, species: SpeciesState, serial = ++this.lastSerial): void {
    const { data } = this;
    this.columns.reset(id);
    data.speciesIndex[id] = species.index;
    data.serial[id] = serial;
    data.status[id] = NEWBORN;
    this.roster.noteBirth(id);
    this.idEnd = Math.max(this.idEnd, id + 1);
    this.living++;
    species.living++;
  }

  arrive(id: number): void {
    if (this.held) addComponent(this.ecs, id, this.newborn);
    else this.activate(id);
  }

  /** Call it only while the population is not held. */
  changeSpecies(id: number, species: SpeciesState): void {
    this.roster.noteChangeOfSpecies(id);
    this.species[this.data.speciesIndex[id]].living--;
    this.data.speciesIndex[id] = species.index;
    species.living++;
    species.binned = 'stale';
  }

  /** `keepEntity` is for an entity that bitECS is already removing. */
  remove(id: number, keepEntity: boolean): void {
    const { data } = this;
    data.status[id] = ABSENT;
    data.mover[id] = 0;
    this.living--;
    this.species[data.speciesIndex[id]].living--;
    this.roster.noteDeath(id);
    if (this.held || keepEntity) this.dying.set(id, !keepEntity);
    else this.bury(id, true);
  }

  /** Lets go of the first `count` of the dead, once their events are out. */
  reuseIds(count: number): void {
    if (count > 0) for (const id of this.dead.splice(0, count)) this.entities.giveBack(id);
  }

  hold(): void {
    this.settle();
    this.holds++;
  }

  release(): void {
    this.holds--;
    this.settle();
  }

  /** Makes a change that a running loop must not see: at once, or when the last hold ends. */
  whenFree(change: () => void): void {
    if (this.held) this.postponed.push(change);
    else change();
  }

  /** Brings bitECS and the roster up to date, unless the population is held. */
  settle(): void {
    // An observer of a user's may spawn or remove in its turn.
    while (!this.held && (this.roster.outdated || this.postponed.length > 0)) {
      for (const change of this.postponed.splice(0)) change();
      this.buryDying();
      for (const id of this.roster.update()) {
        if (this.data.status[id] !== NEWBORN) continue;
        this.activate(id);
        removeComponent(this.ecs, id, this.newborn);
      }
    }
  }

  /** Ids by species and age, newborns included. */
  list(among: readonly SpeciesState[]): number[] {
    this.settle();
    return this.roster.list(among);
  }

  /** Leaves nothing in the world, given the other components that only this simulation has. All must have been removed. */
  destroy(otherComponents: readonly object[]): void {
    this.buryDying();
    this.reuseIds(this.dead.length);
    this.entities.forget([...this.componentList, this.newborn, ...otherComponents]);
  }

  private activate(id: number): void {
    this.data.status[id] = LIVING;
    this.entities.addComponents(id, this.componentList);
  }

  private buryDying(): void {
    for (const [id, ours] of this.dying) {
      this.dying.delete(id);
      this.bury(id, ours);
    }
  }

  private bury(id: number, ours: boolean): void {
    if (ours) this.entities.remove(id);
    if (this.mayBeNamed() && this.entities.withhold(id)) this.dead.push(id);
  }
}
