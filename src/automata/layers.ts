import type { KernelChoice } from '../kernels/webassembly.js';
import { objectSchema, oneOf, parse, type Schema } from '../validation/schema.js';
import { customSettingsSchema, readRules } from './custom/schemas.js';
import type { CustomLayer, CustomSettings, LayerRule } from './define-layer.js';
import type { SimulatedLayer } from './layer.js';
import type { LayerHost } from './layers/base.js';
import { SimulatedCustom } from './layers/custom.js';
import {
  elementarySettingsSchema,
  SimulatedElementary,
  type ElementaryLayer,
  type ElementarySettings,
} from './layers/elementary.js';
import { fogSettingsSchema, SimulatedFog, type FogLayer, type FogSettings } from './layers/fog.js';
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

export type { ElementaryLayer, FogLayer, GrowthLayer, LifeLayer, LifeSettings, PheromoneLayer };

/** Any layer. Its `type` tells which. */
export type AnyLayer = LifeLayer | ElementaryLayer | GrowthLayer | PheromoneLayer | CustomLayer | FogLayer;

/** A layer as a scenario describes it. */
export type LayerSettings =
  | (LifeSettings & { type: 'life' })
  | ElementarySettings
  | GrowthSettings
  | PheromoneSettings
  | CustomSettings
  | FogSettings;

/** The class of one type of layer. What its schema cannot check, such as a rule's text, its constructor does. */
type LayerType = readonly [
  schema: Schema,
  Class: new (name: string, settings: never, host: LayerHost) => SimulatedLayer & AnyLayer,
];

export const LAYER_TYPES: Readonly<Record<string, LayerType>> = {
  life: [lifeLayerSchema, SimulatedLife],
  elementary: [elementarySettingsSchema, SimulatedElementary],
  growth: [growthSettingsSchema, SimulatedGrowth],
  pheromone: [pheromoneSettingsSchema, SimulatedPheromone],
  custom: [customSettingsSchema, SimulatedCustom],
  fog: [fogSettingsSchema, SimulatedFog],
};

const typeSchema = oneOf(...Object.keys(LAYER_TYPES));

/** The settings of a layer of any type. */
export const layerSchema: Schema = {
  ...objectSchema,
  anyOf: Object.values(LAYER_TYPES).map(([schema]) => schema),
  read: (input: LayerSettings, where) =>
    parse(LAYER_TYPES[parse(typeSchema, input.type, `${where}.type`)][0], input, where),
};

/** A scenario's layers, from bottom to top. */
export function createLayers(
  {
    life,
    layers = {},
    seed,
  }: { life?: LifeSettings; layers?: Record<string, LayerSettings> } & Pick<LayerHost, 'seed'>,
  world: Pick<LayerHost, 'width' | 'height' | 'tickRate' | 'wrap'>,
  options: { kernel?: KernelChoice; layers?: readonly LayerRule[] },
): (SimulatedLayer & AnyLayer)[] {
  const host = { ...world, seed, kernel: options.kernel ?? 'auto', rules: readRules(options.layers) };
  const create = (name: string, settings: LayerSettings, field: string): SimulatedLayer & AnyLayer =>
    new LAYER_TYPES[settings.type][1](name, settings as never, { ...host, where: `scenario.${field}` });
  return [
    ...(life ? [create('life', { type: 'life', ...life }, 'life')] : []),
    ...Object.entries(layers).map(([name, settings]) => create(name, settings, `layers.${name}`)),
  ];
}
