import type * as Phaser from 'phaser';
import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { optionsSchema } from '../simulation/create-state.js';
import { between, callable, custom, fields, parse, type Schema } from '../validation/schema.js';

/** The type of `extras`. */
export interface Extras {
  /** @internal */
  create(scenario: Scenario, options: TerrariumOptions, cache: Phaser.Cache.CacheManager): Terrarium;
}

export interface StartOptions extends TerrariumOptions {
  /** The package's `extras`, for a scenario that needs more than the basic parts. */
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
  extras: custom("the package's extras", (input) => callable.accepts((input as Extras | null)?.create)),
  ...optionsSchema.properties,
} satisfies Record<keyof StartOptions, Schema>);

export function checkOptions(options: StartOptions): StartOptions {
  return parse(schema, options, 'options') as StartOptions;
}
