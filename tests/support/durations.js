// How long each test file takes, which decides the order that they start in and which of them are quick.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BaseSequencer } from 'vitest/node';
import { ROOT } from './run.js';

const RECORD = join(ROOT, 'tests/support/durations.json');

/** Summed over files. Two workers then end within a minute, loading included. */
const QUICK_SECONDS = 50;
/** For a file that has not been timed yet. */
const GUESSED_SECONDS = { inBrowser: 60, other: 2 };

const recorded = JSON.parse(readFileSync(RECORD, 'utf8'));
const nameOf = (path) => relative(ROOT, path).replaceAll('\\', '/');

function secondsOf(name) {
  const inBrowser = () => /support\/browser\.js/.test(readFileSync(join(ROOT, name), 'utf8'));
  return recorded[name] ?? (inBrowser() ? GUESSED_SECONDS.inBrowser : GUESSED_SECONDS.other);
}

/** Started last, a slow file would leave the other workers idle. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => secondsOf(nameOf(b.moduleId)) - secondsOf(nameOf(a.moduleId)));
  }
}

/** As many of these files as fit in the time, from the shortest. */
export function quickAmong(names) {
  let total = 0;
  return names
    .toSorted((a, b) => secondsOf(a) - secondsOf(b))
    .filter((name) => (total += secondsOf(name)) <= QUICK_SECONDS);
}

/** A reporter that brings the record up to date with the files that ran. */
export const recordDurations = {
  onTestRunEnd(modules) {
    const timed = modules
      .filter((module) => module.state() !== 'skipped')
      .map((module) => [nameOf(module.moduleId), Math.ceil(module.diagnostic().duration / 100) / 10]);
    const all = Object.entries({ ...recorded, ...Object.fromEntries(timed) });
    const present = all.filter(([name]) => existsSync(join(ROOT, name))).sort();
    writeFileSync(RECORD, `${JSON.stringify(Object.fromEntries(present), null, 2)}\n`);
  },
};
