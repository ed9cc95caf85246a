import * as v from 'valibot';
import { fields } from '../validation/fields.js';
import type { SimulatedLayer } from './layer.js';
import type { LayerHost } from './layers/base.js';
import {
  type ElementaryLayer,
  type ElementarySettings,
  elementarySettingsSchema,
  SimulatedElementary,
} from './layers/elementary.js';
import {
  type GrowthLayer,
  type GrowthSettings,
  growthSettingsSchema,
  SimulatedGrowth,
} from './layers/growth.js';
import { type LifeLayer, type LifeSettings, lifeSettingsSchema, SimulatedLife } from './layers/life.js';
import {
  type PheromoneLayer,
  type PheromoneSettings,
  pheromoneSettingsSchema,
  SimulatedPheromone,
} from './layers/pheromone.js';

export { lifeSettingsSchema };
export type { ElementaryLayer, GrowthLayer, LayerHost, LifeLayer, LifeSettings, PheromoneLayer };

/** Any layer. Its `type` tells which. */
export type AnyLayer = LifeLayer | ElementaryLayer | GrowthLayer | PheromoneLayer;

/** A layer as a scenario describes it. */
export type LayerSettings =
  (LifeSettings & { type: 'life' }) | ElementarySettings | GrowthSettings | PheromoneSettings;

export const layerSettingsSchema = v.variant('type', [
  fields({ type: v.literal('life'), ...lifeSettingsSchema.entries }),
  elementarySettingsSchema,
  growthSettingsSchema,
  pheromoneSettingsSchema,
]);

/** Builds a layer in its first generation. What a schema cannot check, such as a rule's text, is checked here. */
export function createLayer(
  name: string,
  settings: v.InferOutput<typeof layerSettingsSchema>,
  host: LayerHost,
): SimulatedLayer & AnyLayer {
  switch (settings.type) {
    case 'life':
      return new SimulatedLife(name, settings, host);
    case 'elementary':
      return new SimulatedElementary(name, settings, host);
    case 'growth':
      return new SimulatedGrowth(name, settings, host);
    case 'pheromone':
      return new SimulatedPheromone(name, settings, host);
  }
}
