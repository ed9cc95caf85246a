import type { Terrarium } from '../../api/terrarium.js';
import { EMPTY, type Batch } from './batch.js';
import { stampAt, type Costume } from './costume.js';

/** Agents are spread over this many moments of an animation, so that a flock does not beat as one. */
export const PHASES = 8;

/** The index of the stamp to show at `behaviour * PHASES + serial % PHASES`. */
export function stampTable(sim: Terrarium, { clips }: Costume, blend: number): Uint16Array {
  const seconds = (sim.tick + blend - 1) / sim.tickRate;
  return new Uint16Array(clips.length * PHASES).map((_, at) =>
    stampAt(clips[Math.floor(at / PHASES)], seconds, (at % PHASES) / PHASES),
  );
}

/** Lays out one species' agents for drawing, in arrays that it reuses. */
export class AgentColumns {
  private readonly sources: Float32Array[];
  private slots = new Uint16Array(0);
  private gathered: Float32Array[] = [];

  constructor(private readonly sim: Terrarium) {
    const { Position: now, PreviousPosition: before, Heading } = sim.components;
    const heights = sim.depth > 0 ? [now.z, before.z] : [];
    this.sources = [now.x, now.y, before.x, before.y, Heading.x, Heading.y, ...heights];
  }

  /**
   * Where the species fills most of its range of ids, the columns are that range of the simulation's own
   * arrays, with the gaps left empty. A species that is scattered among others is gathered instead.
   */
  read(ids: Int32Array, table: Uint16Array, hidden: ReadonlySet<number>): Pick<Batch, 'columns' | 'slots'> {
    const count = ids.length;
    let first = ids[0];
    let last = first;
    for (let i = 1; i < count; i++) {
      const id = ids[i];
      if (id < first) first = id;
      if (id > last) last = id;
    }
    const dense = last - first < 2 * count;
    const length = dense ? last + 1 - first : count;
    if (this.slots.length < length) this.slots = new Uint16Array(2 * length);

    const slots = this.slots.subarray(0, length).fill(EMPTY);
    const { current } = this.sim.components.Behaviour;
    const { serial, puppet } = this.sim.components.Identity;
    for (let i = 0; i < count; i++) {
      const id = ids[i];
      if (puppet[id] && hidden.has(id)) continue;
      slots[dense ? id - first : i] = table[current[id] * PHASES + (serial[id] & (PHASES - 1))];
    }
    const columns = this.sources.map((source, column) =>
      dense ? source.subarray(first, last + 1) : this.gather(source, column, ids),
    );
    return { columns, slots };
  }

  private gather(source: Float32Array, column: number, ids: Int32Array): Float32Array {
    if (!(this.gathered[column]?.length >= ids.length))
      this.gathered[column] = new Float32Array(2 * ids.length);
    const values = this.gathered[column].subarray(0, ids.length);
    for (let i = 0; i < ids.length; i++) values[i] = source[ids[i]];
    return values;
  }
}
