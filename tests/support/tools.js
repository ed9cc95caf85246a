import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

/** The first of these programs that exists, each given as a path or as a name on PATH. */
export function findProgram(...names) {
  const folders = ['', ...(process.env.PATH ?? '').split(delimiter)];
  return names
    .filter(Boolean)
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** A suite that needs an outside program. Without it the suite says how to get it, and under CI it fails. */
export function describeWith(program, remedy, title, suite) {
  if (program) return describe(title, suite);
  const message = `Skipped "${title}": ${remedy}`;
  if (process.env.CI) {
    return it(title, () => {
      throw new Error(message);
    });
  }
  process.stderr.write(`${message}\n`);
  return it.skip(title);
}
