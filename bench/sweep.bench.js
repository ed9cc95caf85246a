import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { report, sideBySide } from './measure.js';

/** Eight seeds of the included terrarium for a minute each, start-up included. */
const SWEEP = 'sweep terrarium --seeds 8 --ticks 1800'.split(' ');

export default function run() {
  if (availableParallelism() < 2) return console.log('       It needs two cores.');
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-sweep-'));
  const command = [resolve('dist/cli/main.js'), ...SWEEP];
  const on = (workers) => () =>
    execFileSync(process.execPath, [...command, '--workers', workers], { cwd: folder, stdio: 'pipe' });
  const { one, two } = sideBySide({ one: on(1), two: on(2) }, { rounds: 3, warmUp: 0 });
  rmSync(folder, { recursive: true });
  console.log(`       one worker: ${(one / 1000).toFixed(1)} s; two: ${(two / 1000).toFixed(1)} s`);
  report('two workers, times as fast as one', one / two, { atLeast: 1.7 });
}
