import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject, onTestFinished } from 'vitest';

/** The program and arguments that start the command, in any folder. */
export const COMMAND = [process.execPath, inject('commandFile')];

/** A folder that holds these files for one test, and a way to run the command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return {
    folder,
    list: () => readdirSync(folder).sort(),
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding),
    run(line) {
      const [program, ...args] = [...COMMAND, ...line.split(' ')];
      const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' });
      return { status, stdout, stderr };
    },
  };
}
