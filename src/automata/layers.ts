import { objectSchema, oneOf, parse, type Schema } from '../validation/schema.js';
import type { SimulatedLayer } from './layer.js';
import type { LayerHost } from './layers/base.js';
import type { ElementaryLayer, ElementarySettings } from './layers/elementary.js';
import type { GrowthLayer, GrowthSettings } from './layers/growth.js';
import type { LifeLayer, LifeSettings } from './layers/life.js';
import type { PheromoneLayer, PheromoneSettings } from './layers/pheromone.js';

export type { ElementaryLayer, GrowthLayer, LifeLayer, LifeSettings, PheromoneLayer };

/** Any layer. Its `type` tells which. */
export type AnyLayer = LifeLayer | ElementaryLayer | GrowthLayer | PheromoneLayer;

/** A layer as a scenario describes it. */
export type LayerSettings =
  (LifeSettings & { type: 'life' }) | ElementarySettings | GrowthSettings | PheromoneSettings;

/** The class of one type of layer. What its schema cannot check, such as a rule's text, its constructor does. */
export type LayerKind = readonly [
  schema: Schema,
  Class: new (name: string, settings: never, host: LayerHost) => SimulatedLayer & AnyLayer,
];

/** The settings of a layer of any of these types. `more` tells how to get others. */
export function layerSchemaOf(kinds: Readonly<Record<string, LayerKind>>, more: string): Schema {
  const types = oneOf(...Object.keys(kinds));
  const typeSchema: Schema<string> = { ...types, expected: types.expected + more };
  return {
    ...objectSchema,
    anyOf: Object.values(kinds).map(([schema]) => schema),
    read: (input: LayerSettings, where) =>
      parse(kinds[parse(typeSchema, input.type, `${where}.type`)][0], input, where),
  };
}
