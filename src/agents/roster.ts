import { ABSENT } from '../components/agent-data.js';
import type { AgentData } from '../components/agent-data.js';
import type { SpeciesState } from '../terrarium/state.js';

/**
 * Keeps `data.roster`, the list of ids by species and then by age. That order owes nothing to entity ids or to
 * bitECS's queries. Changes are noted as they happen, and `update` applies them all in one pass.
 */
export class Roster {
  /** Whether there are agents that the list lacks. */
  hasArrivals = false;
  private hasDepartures = false;
  /** The serial that each entry had, which shows when its id has been reused. */
  private readonly serials: Uint32Array;
  /** An id and its serial in turn, oldest first. */
  private births: number[] = [];
  /** Ids of those that have changed species. */
  private readonly moved = new Set<number>();
  private views: (Int32Array | undefined)[] = [];

  constructor(
    private readonly species: readonly SpeciesState[],
    private readonly data: AgentData,
  ) {
    this.serials = new Uint32Array(data.roster.length);
  }

  get outdated(): boolean {
    return this.hasArrivals || this.hasDepartures;
  }

  noteBirth(id: number): void {
    this.births.push(id, this.data.serial[id]);
    this.hasArrivals = true;
  }

  noteDeath(id: number): void {
    this.moved.delete(id);
    this.hasDepartures = true;
  }

  noteChangeOfSpecies(id: number): void {
    this.moved.add(id);
    this.hasArrivals = this.hasDepartures = true;
  }

  noteNewSpecies(): void {
    this.hasArrivals = this.hasDepartures = true;
  }

  /** Returns the ids that it has added. */
  update(): number[] {
    const arrivals = this.arrivals();
    if (this.hasDepartures) this.dropDeparted();
    this.insert(arrivals);
    this.births = [];
    this.moved.clear();
    this.views = [];
    this.hasArrivals = this.hasDepartures = false;
    return ([] as number[]).concat(...arrivals);
  }

  /** The ids of these species, with the dead left out and the newborn put in. */
  list(among: readonly SpeciesState[]): number[] {
    const { roster } = this.data;
    const arrivals = this.arrivals();
    const ids: number[] = [];
    for (const { bins, index } of among) {
      for (let i = bins.start; i < bins.start + bins.count; i++)
        if (this.stays(roster[i], this.serials[i])) ids.push(roster[i]);
      for (const id of arrivals[index]) ids.push(id);
    }
    return ids;
  }

  /** A species' part of the list. The view is kept, so that asking for it in a loop allocates nothing. */
  viewOf({ index, bins: { start, count } }: SpeciesState): Int32Array {
    return (this.views[index] ??= this.data.roster.subarray(start, start + count));
  }

  private stays(id: number, serial: number): boolean {
    const { data, moved } = this;
    return data.status[id] !== ABSENT && data.serial[id] === serial && (moved.size === 0 || !moved.has(id));
  }

  /** By species, and oldest first. */
  private arrivals(): number[][] {
    const { births, moved } = this;
    const { speciesIndex, serial } = this.data;
    const arrivals = this.species.map((): number[] => []);
    for (let i = 0; i < births.length; i += 2)
      if (this.stays(births[i], births[i + 1])) arrivals[speciesIndex[births[i]]].push(births[i]);
    for (const id of moved) arrivals[speciesIndex[id]].push(id);
    if (moved.size > 0) for (const ids of arrivals) ids.sort((a, b) => serial[a] - serial[b]);
    return arrivals;
  }

  private dropDeparted(): void {
    const { roster, status } = this.data;
    const { serials } = this;
    let kept = 0;
    for (const species of this.species) {
      const { bins } = species;
      const start = kept;
      let lowId = status.length;
      let highId = 0;
      for (let i = bins.start, end = i + bins.count; i < end; i++) {
        const id = roster[i];
        if (!this.stays(id, serials[i])) continue;
        serials[kept] = serials[i];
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
  private insert(arrivals: readonly number[][]): void {
    let shift = arrivals.reduce((sum, ids) => sum + ids.length, 0);
    for (let index = this.species.length - 1; index >= 0; index--) {
      const { bins } = this.species[index];
      shift -= arrivals[index].length;
      if (shift > 0) {
        this.data.roster.copyWithin(bins.start + shift, bins.start, bins.start + bins.count);
        this.serials.copyWithin(bins.start + shift, bins.start, bins.start + bins.count);
        bins.start += shift;
      }
      this.merge(this.species[index], arrivals[index]);
    }
    for (const species of this.species) species.binned = 'stale';
  }

  /** From the youngest down, so that the newborn move nobody. */
  private merge(species: SpeciesState, ids: readonly number[]): void {
    const { roster, serial } = this.data;
    const { serials } = this;
    const { bins } = species;
    let present = bins.start + bins.count - 1;
    for (let left = ids.length; left > 0; left--) {
      const id = ids[left - 1];
      for (; present >= bins.start && serials[present] > serial[id]; present--) {
        roster[present + left] = roster[present];
        serials[present + left] = serials[present];
      }
      roster[present + left] = id;
      serials[present + left] = serial[id];
      species.lowId = Math.min(species.lowId, id);
      species.highId = Math.max(species.highId, id + 1);
    }
    bins.count += ids.length;
  }
}
