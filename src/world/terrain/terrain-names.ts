// A table may name a terrain that is laid later, and a shape one that no table names, so a name cannot be refused for
// being unknown. It is refused if it matches nothing, and is a slip of the keyboard for one that would.
import { distance } from 'fastest-levenshtein';
import type { World } from '../world.js';
import { show, TerrariumError } from '../../validation/errors.js';
import type { TerrainTable } from '../../space/ground.js';

const BUILT_IN = ['ground', 'wall'];

/** Checks the names in a species' table against the terrains that are on the map. */
export function checkTable(
  { obstacles: { map } }: World,
  table: TerrainTable | undefined,
  where: string,
): void {
  const laid = [...BUILT_IN, ...map.laid()];
  const names = Object.keys(table ?? {});
  const unnamed = laid.filter((name) => !names.includes(name));
  for (const name of names) {
    const meant = laid.includes(name) ? undefined : unnamed.find((other) => isSlip(name, other));
    if (meant === undefined) continue;
    throw new TerrariumError(
      `${where}: no shape or layer has a terrain named ${show(name)}. Did you mean ${show(meant)}? ` +
        'If they are two terrains, give both a speed.',
    );
  }
}

/** Checks the terrain of a new shape against the species' tables. */
export function checkShapeTerrain(
  { obstacles: { map }, species }: World,
  name: string | undefined,
  where: string,
): void {
  if (name === undefined || map.names.includes(name)) return;
  const named = [...BUILT_IN, ...species.flatMap(({ settings }) => Object.keys(settings.terrain))];
  const meant = named.includes(name) ? undefined : named.find((other) => isSlip(name, other));
  if (meant === undefined) return;
  throw new TerrariumError(
    `${where}: the terrain is ${show(name)} here, and ${show(meant)} for the species. Did you mean ${show(meant)}? ` +
      `If they are two terrains, give ${show(name)} a speed in a species' terrain.`,
  );
}

/** Another case, a letter too many or too few, two swapped, or a wrong one in a long name. Not sand and land, or mud1 and mud2. */
function isSlip(name: string, other: string): boolean {
  const [a, b] = [name.toLowerCase(), other.toLowerCase()];
  const digits = (text: string): string => text.replace(/\D/g, '');
  if (a === b) return true;
  if (digits(a) !== digits(b) || Math.max(a.length, b.length) < 3) return false;
  if (distance(a, b) === 1) return a.length !== b.length || a.length > 4;
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return b === a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2);
}
