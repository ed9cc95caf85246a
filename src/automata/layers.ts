import { objectSchema, oneOf, parse, type Schema } from '../validation/schema.js';
import type { SimulatedLayer } from './layer.js';
import type { LayerHost } from './layers/base.js';
import {
  elementarySettingsSchema,
  SimulatedElementary,
  type ElementaryLayer,
  type ElementarySettings,
} from './layers/elementary.js';
import {
  growthSettingsSchema,
  SimulatedGrowth,
  type GrowthLayer,
  type GrowthSettings,
} from './layers/growth.js';
import { lifeLayerSchema, SimulatedLife, type LifeLayer, type LifeSettings } from './layers/life.js';
import {
  pheromoneSettingsSchema,
  SimulatedPheromone,
  type PheromoneLayer,
  type PheromoneSettings,
} from './layers/pheromone.js';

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

export const LAYER_KINDS: Readonly<Record<string, LayerKind>> = {
  life: [lifeLayerSchema, SimulatedLife],
  elementary: [elementarySettingsSchema, SimulatedElementary],
  growth: [growthSettingsSchema, SimulatedGrowth],
  pheromone: [pheromoneSettingsSchema, SimulatedPheromone],
};

const typeSchema = oneOf(...Object.keys(LAYER_KINDS));

/** The settings of a layer of any type. */
export const layerSchema: Schema = {
  ...objectSchema,
  anyOf: Object.values(LAYER_KINDS).map(([schema]) => schema),
  read: (input: LayerSettings, where) =>
    parse(LAYER_KINDS[parse(typeSchema, input.type, `${where}.type`)][0], input, where),
};
