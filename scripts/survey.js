// Leaves presets.terrarium to itself for many seeds, and reports who survives and whether hunters follow their prey.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { createTerrarium, presets } from '../dist/core.js';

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

/** Plays the seeds on every core. */
function sweep(seeds, ticks) {
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-survey-'));
  const output = join(folder, 'survey.csv');
  const options = [
    '--seeds',
    seeds,
    '--ticks',
    ticks,
    '--module',
    'scripts/survey-census.js',
    '--output',
    output,
  ];
  try {
    execFileSync(process.execPath, ['dist/cli/main.js', 'sweep', 'terrarium', ...options], {
      stdio: 'inherit',
    });
    return parse(readFileSync(output), { columns: true }).map((row) => {
      if (row.error) throw new Error(`Seed ${row.seed}: ${row.error}`);
      const [counts, peak] = [JSON.parse(row['measure.counts']), Number(row['measure.peak'])];
      return { seed: row.seed, survived: row.survived === 'true', counts, peak };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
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
const { species, capacity, tickRate } = createTerrarium(presets.terrarium);
const runs = sweep(seeds, minutes * 60 * tickRate);
for (const run of runs) {
  const ranges = Object.entries(run.counts).map(
    ([name, counts]) => `${name} ${Math.min(...counts)}-${Math.max(...counts)}`,
  );
  console.log(`seed ${run.seed}: ${ranges.join(', ')}`);
}

const survived = runs.filter((run) => run.survived);
console.log(`\nEvery species is alive after ${minutes} minutes in ${survived.length} of ${seeds} seeds.`);
console.log(`Most animals at once: ${Math.max(...runs.map(({ peak }) => peak))}, of room for ${capacity}.`);
for (const { name } of species) {
  const counts = runs.flatMap((run) => run.counts[name]).sort((a, b) => a - b);
  console.log(`${name}: least ${counts[0]}, mean ${Math.round(mean(counts))}, most ${counts.at(-1)}`);
}
for (const { name, hunts } of species) {
  for (const prey of minutes * 60 > 2 * (SETTLING + LONGEST_LAG) ? hunts : []) {
    const byLag = Array.from({ length: LONGEST_LAG + 1 }, (_, lag) =>
      mean(runs.map(({ counts }) => correlation(counts[prey], counts[name], lag))),
    );
    const best = Math.max(...byLag);
    console.log(`${name} follows ${prey}: mean r = ${best.toFixed(2)} at a lag of ${byLag.indexOf(best)} s`);
  }
}
process.exitCode = survived.length >= SHARE_TO_SURVIVE * seeds ? 0 : 1;
