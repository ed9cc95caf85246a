// Section 11.3 of Shannon's report asks how the automaton compares with Boids that use spatial bins.
import { createTerrarium, restoreTerrarium } from '../../src/core.js';
import { sideBySide } from '../measure.js';
import { hexHerd, referenceFlock } from '../worlds.js';
import { figure, roughly, speedAgainst, table } from './markdown.js';
import { mapValues } from './support.js';

/** 100,000 agents on 800 by 800 cells. */
const CELLS_AN_AGENT = 6.4;
/** Ticks before the timing, in which flocks begin to form. */
const SETTLING = 60;
const NAMES = {
  hex: 'hex, SIMD',
  simd: 'binned Boids, SIMD',
  paced: 'hex at 60 px/s, SIMD',
  hexJs: 'hex, TypeScript',
  js: 'binned Boids, TypeScript',
};

function meanNeighbours(sim) {
  let sum = 0;
  sim.each(undefined, ({ neighbours }) => (sum += neighbours));
  return sum / sim.count();
}

function measure(count) {
  const herd = hexHerd(count, Math.round(Math.sqrt(count * CELLS_AN_AGENT)));
  const flock = { ...referenceFlock(count), binLimit: 0 };
  const sims = {
    hex: createTerrarium(herd, { kernel: 'simd' }),
    paced: createTerrarium({ ...herd, species: { herd: { ...herd.species.herd, speed: 60 } } }),
    simd: createTerrarium(flock, { kernel: 'simd' }),
  };
  for (const sim of Object.values(sims)) sim.step(SETTLING);
  // Both kernels give the same world, so the slower can take over from the faster.
  sims.hexJs = restoreTerrarium(sims.hex.save(), { kernel: 'js' });
  sims.js = restoreTerrarium(sims.simd.save(), { kernel: 'js' });
  // At 60 px/s a hop takes eight ticks, and only the first is costly, so they are timed together.
  const batches = mapValues(sims, (_, name) => (name === 'paced' ? 8 : 1));
  const times = sideBySide(
    mapValues(sims, (sim, name) => () => sim.step(batches[name])),
    { rounds: 15 },
  );
  return {
    count,
    ...mapValues(times, (time, name) => time / batches[name]),
    neighbours: mapValues(sims, meanNeighbours),
  };
}

export function openQuestion(chart) {
  const rows = [1000, 3000, 10_000, 30_000, 100_000].map(measure);
  const { count, hex, paced, simd, hexJs, js, neighbours } = rows.at(-1);
  const wins = rows.filter((row) => row.hex < row.simd).length;
  const lines = Object.entries(NAMES).map(([key, name]) => ({
    name,
    points: rows.map((row) => [row.count, row[key]]),
  }));
  return `## Does the automaton beat Boids with bins?

Shannon leaves this open. At ${figure(count)} agents, with every mover choosing a cell on every tick, the automaton is **${speedAgainst(simd / hex)}** binned Boids when both use their WebAssembly SIMD kernels, and it has the shorter tick at ${wins} of the ${rows.length} sizes. With both in plain TypeScript it is ${speedAgainst(js / hexJs)} they are. At the Boids' own 60 pixels a second a mover chooses on every eighth tick, and the automaton is ${speedAgainst(simd / paced)} SIMD Boids.

${chart('automaton-and-boids', { title: 'Milliseconds a tick', across: 'agents', log: 'xy', lines })}

${table(
  ['agents', ...Object.values(NAMES).map((name) => `${name}, ms`)],
  rows.map((row) => [figure(row.count), ...Object.keys(NAMES).map((key) => roughly(row[key]))]),
)}

Each figure is a whole tick, timed after ${SETTLING} ticks. The automaton has ${CELLS_AN_AGENT} cells an agent. The Boids have a sight of 20 pixels, room for 12 neighbours each at the start, and \`binLimit: 0\`, so none is skipped. The two do not do the same work: by the end of the largest run a Boid sensed ${figure(neighbours.simd, 1)} neighbours on average, and a cellular mover ${figure(neighbours.hex, 1)}.`;
}
