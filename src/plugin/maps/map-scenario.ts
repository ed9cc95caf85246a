import type { Scenario, SpeciesSettings } from '../../api/scenario.js';
import type { Shape } from '../../math/geometry.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { isRecord } from '../../validation/schema.js';
import { pathOf, shapesOf, type MappedView } from './shapes-and-paths.js';

/** `params.followPath.points` and `params.keepWithin.area` may be names as well. */
export interface MapSpeciesSettings extends Omit<SpeciesSettings, 'area' | 'destination'> {
  /** Where they start: a shape, or the name of an object in the map. */
  area?: SpeciesSettings['area'] | string;
  /** Where it travels: a point, the nearest of several, or the name of point objects in the map. */
  destination?: SpeciesSettings['destination'] | string;
}

/** A scenario that may name the objects of a Tiled map. */
export interface MapScenario extends Omit<Scenario, 'species'> {
  species?: Record<string, MapSpeciesSettings>;
}

type Lookup = (view: MappedView, name: string, where: string) => unknown;

interface Lookups {
  [field: string]: Lookup | Lookups;
}

/** The settings of a species that may name an object, each with what the name stands for. */
const LOOKUPS: Lookups = {
  area: areaNamed,
  destination: pathOf,
  params: { followPath: { points: pathOf }, keepWithin: { area: areaNamed } },
};

function areaNamed(view: MappedView, name: string, where: string): Shape {
  const shapes = shapesOf(view, name, where);
  if (shapes.length > 1) {
    throw new TerrariumError(
      `${where}: ${show(name)} names ${shapes.length} shapes. Give the name to one rectangle, ellipse, polygon or point.`,
    );
  }
  return shapes[0] ?? { ...pathOf(view, name, where)[0], width: 0, height: 0 };
}

/** A species' settings, with shapes and points wherever they name objects. */
export function resolveObjectNames(
  view: MappedView,
  settings: unknown,
  where: string,
  lookups = LOOKUPS,
): SpeciesSettings {
  if (!isRecord(settings)) return settings as SpeciesSettings;
  const placed = { ...settings };
  for (const [field, lookup] of Object.entries(lookups)) {
    const value = settings[field];
    if (typeof lookup !== 'function')
      placed[field] &&= resolveObjectNames(view, value, `${where}.${field}`, lookup);
    else if (typeof value === 'string') placed[field] = lookup(view, value, `${where}.${field}`);
  }
  return placed;
}
