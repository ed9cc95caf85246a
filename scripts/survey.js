// Leaves presets.terrarium to itself for many seeds, and reports who survives and whether hunters follow their prey.
import { parseArgs } from 'node:util';
import { createTerrarium, presets } from '../src/core.js';

/** Seconds. Hunters are compared with their prey of up to this long before. */
const LONGEST_LAG = 90;
/** Seconds left out of the correlation, so that the starting counts do not decide it. */
const SETTLING = 60;
const SHARE_TO_SURVIVE = 0.95;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Pearson's r between prey and the hunters of `lag` seconds later. */
function correlation(prey, hunters, lag) {
  const [xs, ys] = [prey.slice(SETTLING, prey.length - lag), hunters.slice(SETTLING + lag)];
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const covariance = mean(xs.map((x, i) => (x - meanX) * (ys[i] - meanY)));
  const variances = mean(xs.map((x) => (x - meanX) ** 2)) * mean(ys.map((y) => (y - meanY) ** 2));
  return variances > 0 ? covariance / Math.sqrt(variances) : 0;
}

/** Each species' count at every second. */
function census(seed, seconds) {
  const sim = createTerrarium({ ...presets.terrarium, seed });
  const counts = Object.fromEntries(sim.species.map(({ name }) => [name, []]));
  let peak = 0;
  for (let second = 0; second < seconds; second++) {
    sim.step(sim.tickRate);
    for (const name in counts) counts[name].push(sim.count(name));
    peak = Math.max(peak, sim.count());
  }
  return { counts, peak };
}

function readOptions() {
  const options = { seeds: { type: 'string', default: '20' }, minutes: { type: 'string', default: '10' } };
  try {
    const { values } = parseArgs({ options });
    const [seeds, minutes] = [Number(values.seeds), Number(values.minutes)];
    if (Number.isInteger(seeds) && seeds > 0 && Number.isInteger(minutes) && minutes > 0)
      return { seeds, minutes };
    throw new Error('Both options take a whole number above 0.');
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run survey -- [--seeds 20] [--minutes 10]`);
    process.exit(2);
  }
}

const { seeds, minutes } = readOptions();
const { species, capacity } = presets.terrarium;
const runs = [];
for (let seed = 1; seed <= seeds; seed++) {
  const run = census(seed, minutes * 60);
  runs.push(run);
  const ranges = Object.entries(run.counts).map(
    ([name, counts]) => `${name} ${Math.min(...counts)}-${Math.max(...counts)}`,
  );
  console.log(`seed ${seed}: ${ranges.join(', ')}`);
}

const survived = runs.filter(({ counts }) => Object.values(counts).every((series) => series.at(-1) > 0));
console.log(`\nEvery species is alive after ${minutes} minutes in ${survived.length} of ${seeds} seeds.`);
console.log(`Most animals at once: ${Math.max(...runs.map(({ peak }) => peak))}, of room for ${capacity}.`);
for (const name in species) {
  const counts = runs.flatMap((run) => run.counts[name]).sort((a, b) => a - b);
  console.log(`${name}: least ${counts[0]}, mean ${Math.round(mean(counts))}, most ${counts.at(-1)}`);
}
for (const [name, { hunts = [] }] of Object.entries(species)) {
  for (const prey of minutes * 60 > 2 * (SETTLING + LONGEST_LAG) ? hunts : []) {
    const byLag = Array.from({ length: LONGEST_LAG + 1 }, (_, lag) =>
      mean(runs.map(({ counts }) => correlation(counts[prey], counts[name], lag))),
    );
    const best = Math.max(...byLag);
    console.log(`${name} follows ${prey}: mean r = ${best.toFixed(2)} at a lag of ${byLag.indexOf(best)} s`);
  }
}
process.exitCode = survived.length >= SHARE_TO_SURVIVE * seeds ? 0 : 1;
