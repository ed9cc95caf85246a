import { setTimeout } from 'node:timers/promises';
import { createTerrarium } from '../src/core.ts';
import { report } from './measure.js';
import { tickTimes, warmUp } from './ticks.js';
import { hexHerd, referenceFlock } from './worlds.js';

const FRAME_MS = 1000 / 60;

async function heldBytes() {
  // Buffers are freed some time after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await setTimeout(50);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Time and memory as the crowd grows at equal density, for Boids and for cellular movers. */
export default async function run() {
  warmUp(referenceFlock(2000));
  warmUp(hexHerd(2500, 126));

  const sims = { '10,000': createTerrarium(referenceFlock(1e4)) };
  for (const count of [1e5, 1e6]) {
    const before = await heldBytes();
    const sim = (sims[count.toLocaleString('en')] = createTerrarium(referenceFlock(count)));
    sim.step();
    report(
      `bytes an agent at ${count.toLocaleString('en')}, bitECS included`,
      ((await heldBytes()) - before) / count,
      { atMost: 600 },
    );
  }
  const boids = tickTimes(sims, { ticks: 3, rounds: 9 });
  report('time an agent at 100,000 over that at 10,000', boids['100,000'] / boids['10,000'] / 10, {
    atMost: 1.3,
  });
  report('time an agent at 1,000,000 over that at 10,000', boids['1,000,000'] / boids['10,000'] / 100, {
    atMost: 1.8,
  });
  console.log(
    `       agents in a 60 Hz frame, from the time at 100,000: ${Math.floor((FRAME_MS / boids['100,000']) * 100)},000`,
  );

  const cells = tickTimes(
    {
      'hex, 10,000': createTerrarium(hexHerd(1e4, 253)),
      'hex, 100,000': createTerrarium(hexHerd(1e5, 800)),
      'hex, 100,000, on the twin': createTerrarium(hexHerd(1e5, 800), { kernel: 'js' }),
      'hex, 1,000,000': createTerrarium(hexHerd(1e6, 2530)),
      'Boids, 100,000': createTerrarium(referenceFlock(1e5)),
    },
    { ticks: 3, rounds: 9 },
  );
  report('100,000 hex movers over the reference flock', cells['hex, 100,000'] / cells['Boids, 100,000'], {
    atMost: 1,
  });
  report('100,000 hex movers over 10,000', cells['hex, 100,000'] / cells['hex, 10,000'], { atMost: 13 });
  report('1,000,000 hex movers over 100,000', cells['hex, 1,000,000'] / cells['hex, 100,000'], {
    atMost: 13,
  });
}
