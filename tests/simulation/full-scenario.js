// A scenario with every kind of field, and ways to change one of them.
import { readFileSync } from 'node:fs';

export const FULL = JSON.parse(readFileSync(new URL('../fixtures/scenario-v1.json', import.meta.url)));

export const pathsOf = (value, path = []) =>
  typeof value !== 'object'
    ? []
    : Object.entries(value).flatMap(([key, item]) => [[...path, key], ...pathsOf(item, [...path, key])]);

export function edited(path, edit) {
  const scenario = structuredClone(FULL);
  edit(
    path.slice(0, -1).reduce((parent, key) => parent[key], scenario),
    path.at(-1),
  );
  return scenario;
}
