// Turns the simulation's agents and corpses into a batch's records.
import type { Corpse, Terrarium } from '../../api/terrarium.js';
import { RECORD } from './batch.js';
import { stampAt, type Costume } from './costume.js';

/** Agents are spread over this many moments of an animation, so that a flock does not beat as one. A power of 2. */
export const PHASES = 8;

/** Seconds over which a corpse fades at its end. */
const FADE = 1;

/** The index of the stamp to show at `behaviour * PHASES + serial % PHASES`. */
export function stampTable(sim: Terrarium, { clips }: Costume, blend: number): Int32Array {
  const seconds = (sim.tick + blend - 1) / sim.tickRate;
  return new Int32Array(clips.length * PHASES).map((_, at) =>
    stampAt(clips[Math.floor(at / PHASES)], seconds, (at % PHASES) / PHASES),
  );
}

/** The only work on the main thread that grows with a crowd. Returns the number of records. */
export function packAgents(
  records: Float32Array,
  { components, depth }: Terrarium,
  ids: Int32Array,
  table: Int32Array,
  hidden: ReadonlySet<number>,
  blend: number,
): number {
  const { x, y, z } = components.Position;
  const { x: oldX, y: oldY, z: oldZ } = components.PreviousPosition;
  const { x: headingX, y: headingY } = components.Heading;
  const { current } = components.Behaviour;
  const { serial, puppet } = components.Identity;
  const someHidden = hidden.size > 0;
  let at = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    if (someHidden && puppet[id] && hidden.has(id)) continue;
    records[at] = x[id];
    records[at + 1] = y[id];
    records[at + 2] = oldX[id];
    records[at + 3] = oldY[id];
    records[at + 4] = headingX[id];
    records[at + 5] = headingY[id];
    if (depth > 0) records[at + 6] = oldZ[id] + (z[id] - oldZ[id]) * blend;
    records[at + 7] = table[current[id] * PHASES + (serial[id] & (PHASES - 1))];
    at += RECORD;
  }
  return at / RECORD;
}

export function packCorpses(
  records: Float32Array,
  sim: Terrarium,
  corpses: Corpse[],
  { fading }: Costume,
): void {
  corpses.forEach(({ x, y, headingX, headingY, until }, at) => {
    const freshness = Math.min(1, (until - sim.tick) / sim.tickRate / FADE);
    records.set(
      [x, y, x, y, headingX, headingY, 0, Math.floor(freshness * (fading.length - 1))],
      at * RECORD,
    );
  });
}
