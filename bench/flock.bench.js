import assert from 'node:assert/strict';
import { createTerrarium } from '../src/core.ts';
import { report, sideBySide } from './measure.js';
import { tickTimes, warmUp } from './ticks.js';
import { referenceFlock } from './worlds.js';
import { yukaFlock } from './yuka.js';

const COUNT = 10_000;
const YUKA_CELLS = [12, 16, 20, 24, 32];
/** Our ticks for each of Yuka's. Our flock therefore clumps sooner, which counts against us. */
const TICKS = 4;

/** The reference flock beside Yuka, and SIMD beside its twin. */
export default function run() {
  for (const kernel of ['simd', 'js']) warmUp(referenceFlock(2000), { kernel });

  const ours = createTerrarium(referenceFlock(COUNT), { kernel: 'simd' });
  const yuka = Object.fromEntries(YUKA_CELLS.map((cells) => [cells, yukaFlock(ours, cells)]));
  const times = sideBySide({ ...yuka, ours: () => ours.step(TICKS) }, { rounds: 11, warmUp: 2 });
  const best = YUKA_CELLS.reduce((a, b) => (times[a] <= times[b] ? a : b));
  console.log(`       Yuka at its best, ${best} x ${best} cells: ${times[best].toFixed(1)} ms a tick`);
  console.log(`       phaser-terrarium: ${(times.ours / TICKS).toFixed(3)} ms a tick`);
  report('times as fast as Yuka', (times[best] * TICKS) / times.ours, { atLeast: 40 });

  const sims = Object.fromEntries(
    ['simd', 'js'].map((kernel) => [kernel, createTerrarium(referenceFlock(COUNT), { kernel })]),
  );
  const { simd, js } = tickTimes(sims);
  assert.equal(sims.simd.hash(), sims.js.hash());
  report('SIMD, times as fast as its twin (hashes equal)', js / simd, { atLeast: 3 });
}
