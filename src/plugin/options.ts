import type { TerrariumOptions } from '../api/terrarium.js';
import { optionsSchema } from '../terrarium/create-state.js';
import { between, fields, objectSchema, parse, type Schema } from '../validation/schema.js';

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
}

const number = between(-1e9, 1e9);

const schema = fields({
  x: number,
  y: number,
  depth: number,
  layerDepth: number,
  extras: objectSchema,
  ...optionsSchema.properties,
} satisfies Record<keyof StartOptions, Schema>);

export function checkOptions(options: StartOptions): StartOptions {
  const checked = parse(schema, options, 'options') as StartOptions;
  delete checked.extras;
  return checked;
}
