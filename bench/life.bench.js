// A 2048 x 2048 soup for 1,000 generations on the unbounded plane, beside Golly's QuickLife.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLife, writePattern } from '../src/core.ts';
import { createStream } from '../src/math/random.js';
import { findProgram } from '../tests/support/tools.js';
import { median, report } from './measure.js';

const SIDE = 2048;
const GENERATIONS = 1000;
const ROUNDS = 5;

/** Both sides time the generations alone, with the pattern already loaded. */
function runOurs(pattern, options) {
  const life = createLife({ pattern, ...options });
  const start = performance.now();
  life.step(GENERATIONS);
  return { milliseconds: performance.now() - start, population: life.count() };
}

/** With -b, bgolly prints "SECONDS pop POPULATION" before and after its one big step. */
function runGolly(bgolly, file) {
  const output = execFileSync(bgolly, ['-a', 'QuickLife', '-b', '-m', GENERATIONS, '-i', GENERATIONS, file]);
  const stamps = [...String(output).matchAll(/^([\d.e-]+) pop ([\d,]+)$/gm)];
  const [first, last] = [stamps[0], stamps.at(-1)];
  return { milliseconds: (last[1] - first[1]) * 1000, population: Number(last[2].replaceAll(',', '')) };
}

export default function benchLife() {
  const random = createStream('bench', 'soup');
  const cells = Uint8Array.from({ length: SIDE * SIDE }, () => Number(random() < 0.5));
  const pattern = { width: SIDE, height: SIDE, cells };
  const bgolly = findProgram('bgolly');
  const folder = mkdtempSync(join(tmpdir(), 'life-bench-'));
  const file = join(folder, 'soup.rle');
  writeFileSync(file, writePattern(pattern));

  const contenders = {
    simd: () => runOurs(pattern, { kernel: 'simd' }),
    js: () => runOurs(pattern, { kernel: 'js' }),
    'simd, B36/S23': () => runOurs(pattern, { kernel: 'simd', rule: 'B36/S23' }),
    ...(bgolly && { bgolly: () => runGolly(bgolly, file) }),
  };
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, run] of Object.entries(contenders)) runs[name].push(run());
    }
  } finally {
    rmSync(folder, { recursive: true });
  }

  const each = (name) => median(runs[name].map((run) => run.milliseconds)) / GENERATIONS;
  for (const name of Object.keys(runs)) {
    console.log(
      `${name}: ${each(name).toFixed(3)} ms a generation, ${runs[name][0].population} cells at the end`,
    );
  }
  if (!bgolly) return console.log('Install golly to compare with bgolly.');
  if (runs.simd[0].population !== runs.bgolly[0].population)
    throw new Error('The two runs ended differently.');
  report('times as fast as bgolly QuickLife', each('bgolly') / each('simd'), { atLeast: 2 });
}
