// The four experiments in chapter 9 of Shannon's report.
import { createTerrarium } from '../../src/core.js';
import { hexHerd } from '../worlds.js';
import { sideBySide } from '../measure.js';
import { figure, roughly, speedAgainst, table } from './markdown.js';
import { mapValues, series, warmUp } from './support.js';

const CELLS = 800;
const NAMES = { hex: 'hex', square: 'square', boids: 'all-pairs Boids' };
const KINDS = Object.keys(NAMES);

/** The report's worlds, made to wrap so that no neighbourhood is cut short by an edge. */
function createWorld(kind, count) {
  if (kind === 'boids') {
    const species = { herd: { count, behaviour: 'flock' } };
    const world = { seed: 'bench', width: 800, height: 600, edges: 'wrap' };
    return createTerrarium({ ...world, search: 'exhaustive', binLimit: 0, species });
  }
  const hex = hexHerd(count, CELLS);
  return createTerrarium(
    kind === 'hex' ? hex : { ...hex, height: hex.width, grid: { ...hex.grid, shape: kind } },
  );
}

const createWorlds = (count) => mapValues(NAMES, (_, kind) => createWorld(kind, count));

/** A step of the automaton takes microseconds, so it is timed in batches, which a cold cache sways less. */
function timeSteps(sims, rounds) {
  const batch = (kind) => (kind === 'boids' ? 1 : 20);
  const times = sideBySide(
    mapValues(sims, (sim, kind) => () => sim.step(batch(kind))),
    { rounds },
  );
  return mapValues(times, (time, kind) => time / batch(kind));
}

const linesOf = (rows, kinds, value) =>
  kinds.map((kind) => ({ name: NAMES[kind], points: rows.map((row) => [row.count, value(row, kind)]) }));

export function frameRate(chart) {
  warmUp(createWorlds(100));
  // The engine optimises again when it meets a second set of worlds.
  warmUp(createWorlds(100));
  const rows = series(200, 2000, 200).map((count) => ({ count, ...timeSteps(createWorlds(count), 11) }));
  const rate = (row, kind) => 1000 / row[kind];
  const holds = (kind) => {
    const slow = rows.find((row) => rate(row, kind) < 60);
    return slow
      ? `fall below 60 steps a second at ${figure(slow.count)} agents`
      : `stay above 60 steps a second up to ${figure(rows.at(-1).count)} agents, the most tried`;
  };
  const reported = {
    200: ['60', '60'],
    600: ['60', 'too slow to use'],
    800: ['60', 'about 17'],
    1200: ['60', ''],
    1600: ['about 40', ''],
  };
  return `### 1. Frame rate

All-pairs Boids ${holds('boids')}. Hex cells ${holds('hex')}. Shannon's automaton held 60 up to 1,200 agents, and the Boids slowed from 200.

${chart('frame-rate', { title: 'Steps a second', across: 'agents', log: 'y', lines: linesOf(rows, KINDS, rate) })}

${table(
  ['agents', ...Object.values(NAMES), 'Shannon: hex', 'Shannon: Boids'],
  rows.map((row) => [
    figure(row.count),
    ...KINDS.map((kind) => roughly(rate(row, kind))),
    ...(reported[row.count] ?? ['', '']),
  ]),
)}`;
}

/** The slope of the least-squares line through the points on logarithmic axes. */
function exponentOf(points) {
  const logs = points.map((point) => point.map(Math.log));
  const mean = (value) => logs.reduce((sum, point) => sum + value(point), 0) / logs.length;
  const [x, y] = [mean(([x]) => x), mean(([, y]) => y)];
  return mean((point) => (point[0] - x) * (point[1] - y)) / mean((point) => (point[0] - x) ** 2);
}

export function scalability(chart) {
  const sims = createWorlds(100);
  warmUp(sims);
  const rows = series(100, 800, 25).map((count) => {
    for (const sim of Object.values(sims)) while (sim.count() < count) sim.spawn('herd');
    return { count, ...timeSteps(sims, 15) };
  });
  const lines = linesOf(rows, KINDS, (row, kind) => row[kind]);
  const [hex, square, boids] = lines.map(({ points }) => figure(exponentOf(points), 2));
  return `### 2. Scalability

Agents join a running world, 25 at a time. Shannon found the time of a step linear in their number for the automaton, and quadratic for Boids. The powers that fit best here are ${hex} for hex cells, ${square} for square cells and ${boids} for Boids. A cost that every step pays, whatever the number of agents, lowers such a power.

${chart('scalability', { title: 'Milliseconds a step', across: 'agents', log: 'xy', lines })}

${table(
  ['agents', ...Object.values(NAMES).map((name) => `${name}, ms`), 'Shannon: Boids, ms'],
  rows
    .filter(({ count }) => count % 100 === 0)
    .map((row) => [
      row.count,
      ...KINDS.map((kind) => roughly(row[kind])),
      row.count === 800 ? 'about 60' : '',
    ]),
)}`;
}

/** The work of each world's first step, in which every mover chooses a cell. */
export function countChecks(count) {
  return mapValues(createWorlds(count), (sim) => {
    sim.step();
    return sim.work.cellChecks + sim.work.pairChecks;
  });
}

export function complexity(chart) {
  const rows = series(100, 800, 100).map((count) => ({ count, ...countChecks(count) }));
  const formulae = { hex: (n) => 18 * n, square: (n) => 24 * n, boids: (n) => n * n - n };
  const differing = KINDS.filter((kind) => rows.some((row) => row[kind] !== formulae[kind](row.count)));
  const verdict =
    differing.length === 0
      ? 'Every count equals its formula.'
      : `The counts differ for: ${differing.map((kind) => NAMES[kind]).join(', ')}.`;
  const lines = linesOf(rows, KINDS, (row, kind) => row[kind]);
  return `### 3. Checks a step

A check is a look at one cell or at one other agent. The counts are those of \`sim.work\` in the first step, and Shannon's formulae are 18n, 24n and n² − n. ${verdict}

${chart('checks', { title: 'Checks a step', across: 'agents', log: 'y', lines })}

${table(
  ['agents', ...KINDS.flatMap((kind) => [NAMES[kind], 'Shannon'])],
  rows.map((row) => [
    row.count,
    ...KINDS.flatMap((kind) => [row[kind], formulae[kind](row.count)].map((checks) => figure(checks))),
  ]),
)}`;
}

export function squareAgainstHex(chart) {
  const rows = series(100, 800, 100).map((count) => {
    const sims = { hex: createWorld('hex', count), square: createWorld('square', count) };
    return { count, checks: countChecks(count), ...timeSteps(sims, 31) };
  });
  const { count, checks, hex, square } = rows.at(-1);
  const lines = linesOf(rows, ['hex', 'square'], (row, kind) => 1000 * row[kind]);
  return `### 4. Square against hex

Shannon puts the gap in checks at 25%. At ${count} agents hex cells need ${figure(100 * (1 - checks.hex / checks.square))}% fewer here, and a step on them is ${speedAgainst(square / hex)} one on square cells. Time need not follow checks: a row of cells is read as one bit mask, and a diagonal hop takes longer, so a mover on squares chooses less often.

${chart('square-and-hex', { title: 'Microseconds a step', across: 'agents', lines })}

${table(
  ['agents', 'hex, checks', 'square, checks', 'hex, µs', 'square, µs'],
  rows.map((row) => [
    row.count,
    figure(row.checks.hex),
    figure(row.checks.square),
    roughly(1000 * row.hex),
    roughly(1000 * row.square),
  ]),
)}`;
}
