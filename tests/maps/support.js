import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { readMap } from '../../src/core.js';

/** Reads the first of some files, which are given by their paths. */
export function readFrom(files, options) {
  const read = (path) => files[path] ?? Promise.reject(new Error('no such file'));
  return readMap(Object.keys(files)[0], { read, ...options });
}

/** The list that this test's warnings go to. */
export function catchWarnings() {
  const warnings = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

/** A folder that holds these files for one test. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'terrarium-map-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}
