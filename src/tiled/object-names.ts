// The names of a map's objects, which a scenario may give in place of shapes and points.
import type { MapScenario } from '../api/maps.js';
import type { Scenario } from '../api/scenario.js';
import type { Point, Shape } from '../math/geometry.js';
import { show, TerrariumError, unknownName, warn } from '../validation/errors.js';
import { isRecord } from '../validation/schema.js';
import { plainName } from '../validation/slips.js';
import type { MapObject } from './objects.js';

/** What the objects with a name make, in the simulation's coordinates. */
export interface NamedObjects {
  shapesOf(name: string, where: string): Shape[];
  pathOf(name: string, where: string): Point[];
}

/** The objects that have had their warning, since a game may ask on every frame. */
const doubted = new WeakSet<MapObject>();

/** The objects with a name in the first of some maps that has any, and that map's place in the list. */
export function objectsNamed<Item extends MapObject>(
  maps: readonly (readonly Item[])[],
  name: string,
  where: string,
): { objects: Item[]; at: number } {
  const named = maps.map((objects) => objects.filter((object) => object.name));
  const at = named.findIndex((objects) => objects.some((object) => object.name === name));
  if (at < 0)
    throw unknownName(where, 'object in the map', name, new Set(named.flat().map(({ name = '' }) => name)));
  const alike = named[at].filter((object) => plainName(object.name ?? '') === plainName(name));
  const missed = alike.find((object) => object.name !== name);
  if (missed && !doubted.has(missed)) {
    doubted.add(missed);
    warn(
      `${where}: ${show(name)} leaves out the object ${show(missed.name)}. If that is meant too, name them alike.`,
    );
  }
  return { objects: alike.filter((object) => object.name === name), at };
}

type Lookup = (objects: NamedObjects, name: string, where: string) => unknown;

interface Lookups {
  [field: string]: Lookup | Lookups;
}

const pathNamed: Lookup = (objects, name, where) => objects.pathOf(name, where);

/** The settings of a species that may name an object, each with what the name stands for. */
const LOOKUPS: Lookups = {
  area: areaNamed,
  destination: pathNamed,
  params: { followPath: { points: pathNamed }, keepWithin: { area: areaNamed } },
};

function areaNamed(objects: NamedObjects, name: string, where: string): Shape {
  const shapes = objects.shapesOf(name, where);
  if (shapes.length > 1) {
    throw new TerrariumError(
      `${where}: ${show(name)} names ${shapes.length} shapes. Give the name to one rectangle, ellipse, polygon or point.`,
    );
  }
  return shapes[0] ?? { ...objects.pathOf(name, where)[0], width: 0, height: 0 };
}

function resolve(objects: NamedObjects, settings: unknown, where: string, lookups: Lookups): unknown {
  if (!isRecord(settings)) return settings;
  const placed = { ...settings };
  for (const [field, lookup] of Object.entries(lookups)) {
    const value = settings[field];
    if (typeof lookup !== 'function') placed[field] &&= resolve(objects, value, `${where}.${field}`, lookup);
    else if (typeof value === 'string') placed[field] = lookup(objects, value, `${where}.${field}`);
  }
  return placed;
}

/** A scenario with shapes and points wherever it names objects. */
export function resolveObjectNames(objects: NamedObjects, scenario: MapScenario): Scenario {
  if (!isRecord(scenario.species)) return scenario as Scenario;
  const species = Object.entries(scenario.species).map(([name, settings]) => [
    name,
    resolve(objects, settings, `scenario.species.${name}`, LOOKUPS),
  ]);
  return { ...scenario, species: Object.fromEntries(species) };
}
