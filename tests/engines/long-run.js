// Bundled into one script that every engine runs, so it uses nothing but the language.
import { createTerrarium } from '../../src/core.ts';
import { Clock } from '../../src/plugin/clock.ts';

const TICKS = 1800;

const scenario = (seed) => ({
  seed,
  width: 480,
  height: 360,
  depth: 30,
  edges: 'wrap',
  life: { cellSize: 6, regrowth: 0.02 },
  obstacles: [
    { x: 120, y: 120, radius: 30 },
    { x: 300, y: 40, width: 2, height: 160 },
    {
      points: [
        { x: 80, y: 260 },
        { x: 200, y: 280 },
        { x: 120, y: 330 },
      ],
    },
    { column: 40, row: 40 },
  ],
  species: {
    minnow: {
      count: 200,
      fieldOfView: 300,
      energy: {},
      grazes: {},
      breeds: { maturity: 4, interval: 12, crowdLimit: 10 },
      corpse: 1,
      corpseSeeds: 4,
    },
    goat: { count: 80, movement: 'cells', destination: { x: 400, y: 100 }, destinationWeight: 0.3 },
    pike: { count: 4, hunts: ['minnow', 'goat'], digestion: 1 },
    wolf: { count: 4, hunts: ['goat'], behaviour: 'packHunt', heights: [0, 0], digestion: 3 },
  },
});

/** Plays a predator and prey world through the plugin's clock, and returns the hash at the last tick. */
export function longRun({ kernel, framesPerSecond = 60, seed = 'engines' }) {
  const sim = createTerrarium(scenario(seed), { kernel });
  const clock = new Clock(sim.tickRate);
  let meals = 0;
  sim.on('consumed', () => meals++);
  while (sim.tick < TICKS) {
    sim.step(Math.min(clock.advance(1000 / framesPerSecond), TICKS - sim.tick));
    // Whatever is asked once a frame must change nothing.
    sim.nearest({ x: 100, y: 100 });
  }
  return { kernel: sim.kernel, hash: sim.hash(), meals };
}

/** Both kernels, at three frame rates. `'auto'` shows what a page gets without asking. */
export function allRuns() {
  return [
    longRun({ kernel: 'auto', framesPerSecond: 30 }),
    longRun({ kernel: 'js', framesPerSecond: 60 }),
    longRun({ kernel: 'auto', framesPerSecond: 144 }),
  ];
}
