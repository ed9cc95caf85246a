// Bundled into one script that every engine runs, so it uses nothing but the language.
import { createTerrarium, defineLayer } from '../../src/core.ts';
import { Clock } from '../../src/plugin/clock.ts';

const TICKS = 1200;

/** Moss that spreads and slows whoever walks on it, until it is eaten. */
const moss = defineLayer({
  name: 'moss',
  shape: 'hex',
  cellSize: 20,
  rate: 0.2,
  states: { bare: {}, moss: { terrain: 'moss', grazed: 'bare' } },
  start: (cell) => (cell.chance(0.1) ? 1 : 0),
  update: (cell, { moss }) => (cell.chance(0.05 * cell.count(moss)) ? moss : undefined),
});

const scenario = (seed) => ({
  seed,
  width: 480,
  height: 360,
  depth: 30,
  capacity: 360,
  edges: 'wrap',
  life: { cellSize: 6, regrowth: 0.02 },
  layers: { moss: { type: 'custom', rule: 'moss' } },
  obstacles: [
    { type: 'ellipse', x: 360, y: 270, width: 200, height: 90, angle: 20, terrain: 'water' },
    { x: 350, y: 200, width: 30, height: 140, angle: -10, terrain: 'road' },
    { x1: 20, y1: 30, x2: 100, y2: 10 },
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
      count: 150,
      fieldOfView: 300,
      energy: {},
      grazes: {},
      breeds: { maturity: 4, interval: 12, crowdLimit: 10 },
      evolves: { speed: 0.05, size: 0.05, sight: 0.05 },
      corpse: 1,
      corpseSeeds: 4,
    },
    goat: { count: 80, movement: 'cells', destination: { x: 400, y: 100 }, destinationWeight: 0.3 },
    pike: { count: 7, hunts: ['minnow', 'goat'], digestion: 1 },
    wolf: { count: 4, hunts: ['goat'], behaviour: 'packHunt', heights: [0, 0], digestion: 3 },
    duck: { count: 16, heeds: 5, alignmentRange: 12, terrain: { ground: 0, moss: 0, road: 0 } },
    snail: { count: 6, speed: 15, behaviour: 'graze', grazes: { layer: 'moss' } },
    soldier: {
      count: 16,
      radius: 4,
      solid: true,
      behaviour: 'idle',
      heights: [0, 0],
      area: { x: 220, y: 60, radius: 45 },
      terrain: { water: 0, road: 1.5, moss: 0.6 },
    },
  },
});

/** What a player does, by tick. The last orders are still being routed when the hash is taken. */
const COMMANDS = {
  10: (sim) => sim.send('soldier', { x: 380, y: 340 }, { formation: 'wedge' }),
  200: (sim) => sim.setTraits(sim.agents('soldier')[0], { size: 2, speed: 0.7 }),
  400: (sim) => sim.send(sim.agents('soldier').slice(1), { agent: sim.agents('wolf')[0] }),
  500: (sim) => sim.addObstacle({ x: 180, y: 170, width: 120, height: 8 }),
  600: (sim) =>
    sim.send(
      sim.agents('goat').slice(0, 8),
      [
        { x: 60, y: 60 },
        { x: 250, y: 300 },
      ],
      { loop: true },
    ),
  700: (sim) => sim.send('soldier', { x: 40, y: 200 }),
  900: (sim) => sim.impulse(sim.agents('soldier')[3], { x: 400, y: -150 }),
  [TICKS - 2]: (sim) => sim.agents('soldier').forEach((id, i) => sim.send(id, { x: 30 * i, y: 345 })),
};

/** Plays a predator and prey world through the plugin's clock, and returns the hash at the last tick. */
export function longRun({ kernel, framesPerSecond = 60, seed = 'engines' }) {
  const sim = createTerrarium(scenario(seed), { kernel, layers: [moss] });
  sim.addSystem({ name: 'commanding', update: () => COMMANDS[sim.tick]?.(sim) }, { before: sim.systems[0] });
  const clock = new Clock(sim.tickRate);
  let meals = 0;
  sim.on('consumed', () => meals++);
  while (sim.tick < TICKS) {
    sim.step(Math.min(clock.advance(1000 / framesPerSecond), TICKS - sim.tick));
    // Whatever is asked once a frame must change nothing.
    sim.nearest({ x: 100, y: 100 });
    if (sim.tick % 50 === 0) sim.findPath({ x: 10, y: 200 }, { x: 380, y: 340 }, { species: 'soldier' });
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
