import * as v from 'valibot';
import type { Colour } from '../api/look.js';
import type { TerrariumOptions } from '../api/terrarium.js';
import { between, colourSchema, fields, parse } from '../validation/fields.js';

export interface DrawingOptions {
  /** A depth of their own for the layers, such as one under a tilemap. */
  layerDepth?: number;
  /** Whether to draw obstacles, or the colour to draw them in. */
  drawObstacles?: boolean | Colour;
}

export interface StartOptions extends DrawingOptions, TerrariumOptions {
  /** Where the world's top left corner lies in the scene. */
  x?: number;
  y?: number;
  /** Its depth among the scene's Game Objects. The height of the world is the scenario's `depth`. */
  depth?: number;
}

const number = v.optional(between(-1e9, 1e9));
const checkedBySimulation = v.optional(v.unknown());

const schema = fields({
  x: number,
  y: number,
  depth: number,
  layerDepth: number,
  drawObstacles: v.optional(v.union([v.boolean(), colourSchema], 'true, false or a colour')),
  kernel: checkedBySimulation,
  behaviours: checkedBySimulation,
  conditions: checkedBySimulation,
  world: checkedBySimulation,
  otherEntities: checkedBySimulation,
} satisfies Record<keyof StartOptions, unknown>);

export function checkOptions(options: StartOptions): StartOptions {
  return parse(schema, options, 'options') as StartOptions;
}
