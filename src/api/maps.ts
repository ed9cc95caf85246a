import type { FileContents } from '../automata/text.js';
import type { Scenario, SpeciesSettings } from './scenario.js';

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

/** A scenario that has a map's size and obstacles. */
export type MapWorld = Scenario & Required<Pick<Scenario, 'width' | 'height' | 'obstacles'>>;

/** What a game says of a map in its code, for a program that has no Phaser. */
export interface MapOptions {
  /** Layers whose tiles or objects are all walls, unless they have a terrain. One in a group is `group/layer`. */
  wallLayers?: readonly string[];
  /** Makes walls of the tiles that have this property set to true, as `setCollisionByProperty` does. */
  wallProperty?: string;
  /** Makes walls of the tiles that have collision shapes, as `setCollisionFromCollisionGroup` does. */
  wallShapes?: boolean;
  /** With `false`, each tile fills its cell whatever collision shapes it has. */
  tileShapes?: boolean;
  /** Gives the ground of an isometric or staggered map, as this option of the plugin's `start` does. */
  projection?: 'isometric';
}

/** `Place` is the type of the map's own path or URL. */
export interface ReadMapOptions<Place extends string | URL = string> extends MapOptions {
  /** Gets the map, and each file that it refers to. By default they are fetched; in Node, give `readFile`. */
  read?: (file: Place) => FileContents | Promise<FileContents>;
  /** Is laid on the map, as it is by the plugin's `start`. */
  scenario?: MapScenario;
}
