import type { Feature } from '../api/feature.js';
import type { Scenario, SpeciesSettings } from '../api/scenario.js';
import { layerSchema } from '../automata/layers.js';
import { lifeSettingsSchema } from '../automata/layers/life.js';
import { ecologyFields } from '../features/ecology/settings.js';
import { evolvesSchema } from '../features/evolution/settings.js';
import { MAX_HEEDED, MIN_BIN_LIMIT } from '../kernels/memory.js';
import { portalSchema } from '../routes/portals/portals.js';
import { destinationSchema, shapeSchema, terrainTableSchema } from '../space/shape-schemas.js';
import { MOST_TERRAINS } from '../space/terrain-map.js';
import { BUILT_IN_FEATURES } from '../systems/schedule.js';
import { copyJson } from '../validation/json.js';
import {
  anything,
  between,
  byName,
  either,
  fields,
  flag,
  listOf,
  nameSchema,
  oneOf,
  orNull,
  parse,
  seedSchema,
  text,
  whole,
  type Schema,
} from '../validation/schema.js';
import { lookSchema } from '../world/agents/look-schema.js';
import { featureFields, kindFields } from './feature-settings.js';
import * as LIMITS from '../validation/limits.js';

const pixels = between(0, LIMITS.worldSide);
const somePixels = between(0.001, 2 * LIMITS.worldSide);
const speed = between(0, LIMITS.speed);
const weight = between(0, 1000);
const seconds = between(0, 1_000_000);
const speciesNames = listOf(nameSchema, LIMITS.species);
const terrainNames = listOf(nameSchema, MOST_TERRAINS);
const odds = between(0, 1e9);

/** The settings that every species has. */
export const SPECIES_FIELDS = {
  count: whole(0, LIMITS.agents),
  area: orNull(shapeSchema),
  terrain: terrainTableSchema,
  flocks: whole(0, LIMITS.agents),
  movement: oneOf('boids', 'cells'),
  radius: pixels,
  solid: flag,
  mass: between(0.001, 1_000_000),
  heights: listOf(pixels, 2, 2),
  speed,
  minSpeed: speed,
  chaseSpeed: speed,
  fleeSpeed: speed,
  acceleration: between(0, 1e8),
  turnRate: between(0, 1_000_000),
  sight: somePixels,
  fieldOfView: between(0, 360),
  seesThrough: terrainNames,
  heeds: whole(0, MAX_HEEDED),
  alignmentRange: orNull(between(0, 2 * LIMITS.worldSide)),
  spacing: somePixels,
  cohesion: weight,
  alignment: weight,
  separation: weight,
  memory: weight,
  lookAhead: between(0, 60),
  avoidance: weight,
  fear: weight,
  hunts: speciesNames,
  fears: speciesNames,
  flocksWith: speciesNames,
  avoids: speciesNames,
  behaviour: either(
    "a behaviour's name or a table of weights",
    nameSchema,
    byName(either('a weight of 0 or more, or a row of weights', odds, byName(odds))),
  ),
  params: byName(byName(anything)),
  blends: byName(byName(weight)),
  switches: listOf(
    fields({ from: listOf(nameSchema, LIMITS.behaviours) }, { when: nameSchema, to: nameSchema }),
    LIMITS.behaviours,
  ),
  decisionInterval: seconds,
  destination: destinationSchema,
  destinationRadius: pixels,
  destinationWeight: weight,
  navigation: oneOf('flow', 'local'),
  digestion: seconds,
  corpse: seconds,
  corpseSeeds: whole(0, 1000),
  lifespan: seconds,
  ...ecologyFields,
  evolves: evolvesSchema,
  look: lookSchema,
};

export const WORLD_FIELDS = {
  $schema: text(),
  version: either('1; a later version needs a later phaser-terrarium', oneOf(1)),
  seed: seedSchema,
  width: between(1, LIMITS.worldSide),
  height: between(1, LIMITS.worldSide),
  depth: pixels,
  edges: oneOf('bounce', 'wrap'),
  tickRate: between(1, 1000),
  capacity: whole(0, LIMITS.agents),
  grid: fields({ shape: oneOf('hex', 'square'), cellSize: somePixels }),
  search: oneOf('grid', 'exhaustive', 'pd', 'epd'),
  binLimit: either(
    `0, or a whole number from ${MIN_BIN_LIMIT}`,
    oneOf(0),
    whole(MIN_BIN_LIMIT, LIMITS.agents),
  ),
  flowCellSize: somePixels,
  obstacles: listOf(shapeSchema, LIMITS.obstacles),
  portals: listOf(portalSchema, LIMITS.portals),
  opaque: terrainNames,
  life: lifeSettingsSchema,
  layers: byName(layerSchema),
};

const speciesSchema = (features: readonly Feature[]): Schema =>
  fields({ ...SPECIES_FIELDS, ...featureFields(features) });

/** Each field on its own. What depends on other fields is checked where the defaults are filled in. */
export function scenarioSchema(features: readonly Feature[] = BUILT_IN_FEATURES): Schema {
  return fields({ ...WORLD_FIELDS, ...kindFields(features), species: byName(speciesSchema(features)) });
}

/** A checked copy of a scenario, which shares nothing with the original. */
export function readScenario(input: unknown, features: readonly Feature[]): Scenario {
  return copyJson(parse(scenarioSchema(features), input, 'scenario'), 'scenario') as Scenario;
}

export function readSpecies(input: unknown, features: readonly Feature[], where: string): SpeciesSettings {
  return copyJson(parse(speciesSchema(features), input, where), where) as SpeciesSettings;
}
