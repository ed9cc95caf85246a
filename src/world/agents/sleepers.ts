import type { OptionalComponent } from '../../components/optional-component.js';
import type { AgentData } from '../../components/agent-data.js';
import type { SpeciesState } from '../species.js';
import type { Roster } from './roster.js';

/** Those that have `Asleep`. A sleeper has no mover tag, as a puppet has none, so what steers and moves passes it over. */
export class Sleepers {
  /** By species, and the roster's revision that they are for. */
  private counts: number[] = [];
  private countedAt = -1;

  constructor(
    private readonly Asleep: OptionalComponent<object>,
    private readonly data: AgentData,
    private readonly roster: Roster,
  ) {
    Asleep.onChange = (id, asleep) => {
      this.countedAt = -1;
      if (asleep) this.stop(id);
      else if (data.status[id] && !data.puppet[id]) data.mover[id] = data.speciesIndex[id] + 1;
    };
  }

  countOf({ index, bins }: SpeciesState): number {
    const { Asleep, data, roster } = this;
    if (Asleep.count === 0) return 0;
    if (this.countedAt !== roster.revision) this.counts = [];
    this.countedAt = roster.revision;
    if (this.counts[index] !== undefined) return this.counts[index];
    let count = 0;
    for (let i = bins.start, end = i + bins.count; i < end; i++) count += Asleep.holders[data.roster[i]];
    return (this.counts[index] = count);
  }

  /** Whether all of a species sleep, so that a system can pass over it whole. */
  areAll(species: SpeciesState): boolean {
    return this.Asleep.count > 0 && this.countOf(species) === species.bins.count;
  }

  private stop(id: number): void {
    const { mover, position, previous, velocity, force, topSpeed } = this.data;
    // A puppet has nothing to stop, and a restored sleeper has been stopped already.
    if (mover[id] === 0) return;
    mover[id] = topSpeed[id] = 0;
    for (const axis of ['x', 'y', 'z'] as const) {
      previous[axis][id] = position[axis][id];
      velocity[axis][id] = force[axis][id] = 0;
    }
  }
}
