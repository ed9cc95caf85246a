// A table may name a terrain that is laid later, and a shape one that no table names, so a name cannot be refused for
// being unknown. It is refused if it matches nothing, and is a slip of the keyboard for one that would.
import type { World } from '../world.js';
import { show, TerrariumError, warn } from '../../validation/errors.js';
import { isSlip, plainName } from '../../validation/slips.js';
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
export function checkShapeTerrain(world: World, name: string | undefined, where: string): void {
  if (name === undefined || world.obstacles.map.names.includes(name)) return;
  const meant = meantBy(name, [...BUILT_IN, ...namedByTables(world)]);
  if (meant !== undefined) throw new TerrariumError(mismatch(name, meant, where));
}

/**
 * Checks the terrains that a scenario lays, each with a field that names it. A map may well have both `grass` and
 * `glass` with a speed for only one, so such a pair gets a warning, and only what can be nothing but a slip is refused.
 */
export function checkLaidTerrains(world: World, fields: ReadonlyMap<string, string>): void {
  // Unless a table names the ground, an unknown terrain is just what the ground is.
  const named = ['wall', ...namedByTables(world)];
  const singular = (name: string): string => plainName(name).replace(/s$/, '');
  for (const [name, where] of fields) {
    const meant = name === 'ground' ? undefined : meantBy(name, named);
    if (meant === undefined) continue;
    const message = mismatch(name, meant, where);
    if (meant === 'wall' || singular(name) === singular(meant)) throw new TerrariumError(message);
    warn(message);
  }
}

const namedByTables = ({ species, shape }: World): string[] => [
  ...shape.opaque,
  ...species.flatMap(({ settings }) => Object.keys(settings.terrain)),
];

const meantBy = (name: string, named: readonly string[]): string | undefined =>
  named.includes(name) ? undefined : named.find((other) => isSlip(name, other));

const mismatch = (name: string, meant: string, where: string): string =>
  `${where}: the terrain is ${show(name)} here, and ${show(meant)} for the species. Did you mean ${show(meant)}? ` +
  `If they are two terrains, give ${show(name)} a speed in a species' terrain.`;
