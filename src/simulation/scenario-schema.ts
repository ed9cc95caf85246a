import * as v from 'valibot';
import type { Scenario, SpeciesSettings } from '../api/scenario.js';
import { layerSettingsSchema, lifeSettingsSchema } from '../automata/layers.js';
import { MIN_BIN_LIMIT } from '../kernels/memory.js';
import { between, fields, oneOf, parse, whole } from '../validation/fields.js';
import { checkNothingLost, copyJson } from '../validation/json.js';
import { LIMITS } from './limits.js';
import { lookSchema } from './look-schema.js';
import { destinationSchema, rectangleSchema, shapeSchema } from './shape-schemas.js';

/** An object with these fields, any of which may be left out. */
const some = (entries: v.ObjectEntries): v.GenericSchema =>
  fields(Object.fromEntries(Object.entries(entries).map(([key, schema]) => [key, v.optional(schema)])));

const name = v.pipe(
  v.string('a name'),
  v.minLength(1, 'a name'),
  v.maxLength(100, 'a name of at most 100 characters'),
);
const byName = (value: v.GenericSchema): v.GenericSchema => v.record(name, value, 'an object keyed by name');
const list = (item: v.GenericSchema, most: number): v.GenericSchema =>
  v.pipe(v.array(item, 'a list'), v.maxLength(most, `a list of at most ${most}`));

const pixels = between(0, LIMITS.worldSide);
const somePixels = between(0.001, 2 * LIMITS.worldSide);
const speed = between(0, LIMITS.speed);
const weight = between(0, 1000);
const seconds = between(0, 1_000_000);
const energy = between(0, 1_000_000);
const speciesNames = list(name, LIMITS.species);
const weights = byName(between(0, 1e9));

const speciesSchema = some({
  count: whole(0, LIMITS.agents),
  area: v.nullable(rectangleSchema),
  movement: oneOf('boids', 'cells'),
  radius: pixels,
  mass: between(0.001, 1_000_000),
  heights: v.strictTuple([pixels, pixels], 'a list [lowest, highest]'),
  speed,
  minSpeed: speed,
  chaseSpeed: speed,
  fleeSpeed: speed,
  acceleration: between(0, 1e8),
  turnRate: between(0, 1_000_000),
  sight: somePixels,
  fieldOfView: between(0, 360),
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
  behaviour: v.union(
    [name, byName(v.union([between(0, 1e9), weights], 'a weight of 0 or more, or a row of weights'))],
    "a behaviour's name or a table of weights",
  ),
  params: byName(byName(v.unknown())),
  blends: byName(byName(weight)),
  switches: list(
    fields({ when: name, to: name, from: v.optional(list(name, LIMITS.behaviours)) }),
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
  energy: v.nullable(
    some({ max: between(0.001, 1_000_000), start: energy, drain: energy, meal: energy, hungryBelow: energy }),
  ),
  grazes: v.nullable(some({ layer: name, energy, interval: seconds })),
  breeds: v.nullable(
    some({
      maturity: seconds,
      interval: seconds,
      above: energy,
      cost: energy,
      litter: whole(1, 100),
      courtship: v.boolean('true or false'),
      crowdLimit: whole(0, 1_000_000),
      preyEach: between(0, 1_000_000),
      territory: somePixels,
    }),
  ),
  look: lookSchema,
});

/** Each field on its own. What depends on other fields is checked where the defaults are filled in. */
export const scenarioSchema = some({
  $schema: v.string('text'),
  version: v.literal(1, '1; a later version needs a later phaser-terrarium'),
  seed: v.union([v.string(), between(-Number.MAX_VALUE, Number.MAX_VALUE)], 'text or a number'),
  width: between(1, LIMITS.worldSide),
  height: between(1, LIMITS.worldSide),
  depth: pixels,
  edges: oneOf('bounce', 'wrap'),
  tickRate: between(1, 1000),
  capacity: whole(0, LIMITS.agents),
  grid: some({ shape: oneOf('hex', 'square'), cellSize: somePixels }),
  search: oneOf('grid', 'exhaustive', 'pd', 'epd'),
  binLimit: v.union(
    [v.literal(0), whole(MIN_BIN_LIMIT, LIMITS.agents)],
    `0, or a whole number from ${MIN_BIN_LIMIT}`,
  ),
  flowCellSize: somePixels,
  obstacles: list(shapeSchema, LIMITS.obstacles),
  life: lifeSettingsSchema,
  layers: byName(layerSettingsSchema),
  species: byName(speciesSchema),
});

function read(schema: v.GenericSchema, input: unknown, where: string): unknown {
  const output = parse(schema, input, where);
  checkNothingLost(input, output, where);
  return copyJson(output, where);
}

/** A checked copy of a scenario, which shares nothing with the original. */
export function readScenario(input: unknown): Scenario {
  return read(scenarioSchema, input, 'scenario') as Scenario;
}

export function readSpecies(input: unknown, where: string): SpeciesSettings {
  return read(speciesSchema, input, where) as SpeciesSettings;
}
