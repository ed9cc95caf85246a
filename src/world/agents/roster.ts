import { ABSENT, type AgentData } from '../../components/agent-data.js';
import type { SpeciesState } from '../species.js';

/**
 * Keeps `data.roster`, the list of ids by species and then by age. That order owes nothing to entity ids or to
 * bitECS's queries. Changes are noted as they happen, and `update` applies them all in one pass.
 */
export class Roster {
  /** Whether there are agents that the list lacks. */
  hasArrivals = false;
  /** Goes up with every update. It is only for caches. */
  revision = 0;
  private hasDepartures = false;
  /** The places in the list of those that have died or changed species. */
  private gaps: number[] = [];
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
    if (!this.moved.delete(id)) this.noteGap(id);
    this.hasDepartures = true;
  }

  /** Call it while the agent still has its old species. */
  noteChangeOfSpecies(id: number): void {
    if (!this.moved.has(id)) this.noteGap(id);
    this.moved.add(id);
    this.hasArrivals = this.hasDepartures = true;
  }

  noteNewSpecies(): void {
    this.hasArrivals = this.hasDepartures = true;
  }

  /** Returns the ids that it has added. */
  update(): number[] {
    const arrivals = this.arrivals();
    if (this.hasDepartures) this.closeGaps();
    this.insert(arrivals);
    this.births = [];
    this.gaps = [];
    this.moved.clear();
    this.views = [];
    this.revision++;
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

  /** Finds an agent's place by halving, as each species is in the order of serials. A newborn has none. */
  private noteGap(id: number): void {
    const { serials, data } = this;
    const { start, count } = this.species[data.speciesIndex[id]].bins;
    const serial = data.serial[id];
    let low = start;
    for (let high = start + count; low < high;) {
      const middle = (low + high) >> 1;
      if (serials[middle] < serial) low = middle + 1;
      else high = middle;
    }
    if (low < start + count && serials[low] === serial) this.gaps.push(low);
  }

  /** Moves each run between two gaps down as a whole. */
  private closeGaps(): void {
    const { roster } = this.data;
    const gaps = Int32Array.from(this.gaps).sort();
    const total = this.species.reduce((sum, { bins }) => sum + bins.count, 0);
    const narrowed = new Set<SpeciesState>();
    let closed = 0;
    let start = 0;
    for (const species of this.species) {
      const { bins } = species;
      const end = bins.start + bins.count;
      for (; closed < gaps.length && gaps[closed] < end; closed++) {
        const gap = gaps[closed];
        const next = closed + 1 < gaps.length ? gaps[closed + 1] : total;
        if (roster[gap] === species.lowId || roster[gap] === species.highId - 1) narrowed.add(species);
        bins.count--;
        if (next === gap + 1) continue;
        roster.copyWithin(gap - closed, gap + 1, next);
        this.serials.copyWithin(gap - closed, gap + 1, next);
      }
      bins.start = start;
      start += bins.count;
    }
    for (const species of narrowed) this.measureIds(species);
  }

  private measureIds(species: SpeciesState): void {
    const { roster, status } = this.data;
    let lowId = status.length;
    let highId = 0;
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      if (roster[i] < lowId) lowId = roster[i];
      if (roster[i] >= highId) highId = roster[i] + 1;
    }
    species.lowId = lowId;
    species.highId = highId;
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
