import type { TerrariumOptions } from '../api/terrarium.js';
import { optionsSchema } from '../terrarium/options.js';
import { TerrariumError } from '../validation/errors.js';
import {
  between,
  custom,
  fields,
  flag,
  objectSchema,
  oneOf,
  parse,
  type Schema,
} from '../validation/schema.js';
import type { Things } from './maps/things.js';

/** The type of `extras`. */
export type Extras = object;

export interface StartOptions extends TerrariumOptions {
  /** @deprecated Everything works without it. */
  extras?: Extras;
  /** Where the world's top left corner lies in the scene. */
  x?: number;
  y?: number;
  /** Its depth among the scene's Game Objects. The height of the world is the scenario's `depth`. */
  depth?: number;
  /** A depth of their own for the layers, such as one under a tilemap. */
  layerDepth?: number;
  /** Sets the view's `seamless`. */
  seamless?: boolean;
  /** Whatever `addObstacles` takes, laid before the agents are. A tilemap also places and sizes the world. */
  map?: Things;
  /** With `false`, each of the map's tiles fills its cell whatever collision shapes it has. */
  tileShapes?: boolean;
  /** Runs the simulation on the ground of an isometric or staggered `map`, which the view projects. */
  projection?: 'isometric';
}

const number = between(-1e9, 1e9);

const schema = fields({
  x: number,
  y: number,
  depth: number,
  layerDepth: number,
  map: custom('a tilemap, a layer, a group or a list', (map) => typeof map === 'object' && map !== null),
  seamless: flag,
  tileShapes: flag,
  projection: oneOf('isometric'),
  extras: objectSchema,
  ...optionsSchema.properties,
} satisfies Record<keyof StartOptions, Schema>);

export function checkOptions(options: StartOptions): StartOptions {
  const checked = parse(schema, options, 'options') as StartOptions;
  delete checked.extras;
  for (const field of ['tileShapes', 'projection'] as const) {
    if (field in checked && !checked.map)
      throw new TerrariumError(`options.${field}: it needs a map. Give options.map too.`);
  }
  return checked;
}
