// The legal extremes of a species' settings, read from the schema so that no new field is missed.
import { scenarioJsonSchema } from '../../scripts/json-schema.js';
import { resolveSpecies } from '../../src/scenario/species-defaults.js';
import { resolveWorld } from '../../src/scenario/world-defaults.js';
import { TerrariumError } from '../../src/validation/errors.js';
import { violations } from './invariants.js';
import { create } from './support.js';

const SPECIES_A_WORLD = 60;
/** These decide how many agents there are, or are not simulated. */
const LEFT_OUT = ['count', 'litter', 'look', 'area', 'destination'];

function extremesOf(schema, path) {
  if (LEFT_OUT.includes(path.at(-1))) return [];
  if (schema.anyOf) return schema.anyOf.flatMap((branch) => extremesOf(branch, path));
  if (schema.properties)
    return Object.entries(schema.properties).flatMap(([key, field]) => extremesOf(field, [...path, key]));
  const values = schema.type === 'boolean' ? [true] : (schema.enum ?? [schema.minimum, schema.maximum]);
  return values.filter((value) => value !== undefined && value !== null).map((value) => ({ path, value }));
}

export const EXTREMES = extremesOf(scenarioJsonSchema().properties.species.additionalProperties, []);
export const PAIRS = EXTREMES.flatMap((one, i) =>
  EXTREMES.slice(0, i).flatMap((other) => (other.path.join() === one.path.join() ? [] : [[one, other]])),
);

const GOAL = { x: 200, y: 150 };
/** Each drives agents to a limit of its own: full speed, a stop, a chase or a crush. */
export const LIVES = {
  roaming: {},
  arriving: { behaviour: 'arrive', params: { arrive: { target: GOAL } } },
  travelling: { behaviour: 'flock', destination: GOAL },
  hunting: { behaviour: 'hunt', hunts: ['bait'], fears: ['bait'] },
  idling: { behaviour: 'idle' },
};

function settingsOf(life, extremes) {
  const settings = { count: 3, ...LIVES[life] };
  for (const { path, value } of extremes)
    settings[path[0]] = path.length === 1 ? value : { ...settings[path[0]], [path[1]]: value };
  return settings;
}

function isLegal(world, settings) {
  const scenario = { ...world, species: { bait: {}, one: settings } };
  try {
    return !!resolveSpecies('one', 1, scenario, resolveWorld({ ...scenario, capacity: undefined }), []);
  } catch (error) {
    if (error instanceof TerrariumError) return false;
    throw error;
  }
}

/** Gives each set of extremes a species, many to a world, and returns how many were legal and what went wrong. */
export function playExtremes(sets, life, { ticks, ...options }) {
  const world = {
    width: 400,
    height: 300,
    capacity: 4 * SPECIES_A_WORLD,
    life: { cellSize: 20 },
    obstacles: [{ x: 100, y: 100, radius: 25 }],
    ...options,
  };
  const legal = sets.map((set) => settingsOf(life, set)).filter((settings) => isLegal(world, settings));
  const problems = [];
  for (let first = 0; first < legal.length; first += SPECIES_A_WORLD) {
    const named = legal.slice(first, first + SPECIES_A_WORLD).map((settings, i) => [`s${i}`, settings]);
    const sim = create({ ...world, species: { bait: { count: 0 }, ...Object.fromEntries(named) } });
    sim.spawn('bait', { ...GOAL, puppet: true });
    let found = [];
    for (; sim.tick < ticks && found.length === 0; found = violations(sim)) sim.step(50);
    const settingsIn = (problem) => JSON.stringify(sim.scenario.species[problem.split(' ')[0]]);
    problems.push(...found.map((problem) => `${problem} at tick ${sim.tick}: ${settingsIn(problem)}`));
  }
  return { played: legal.length, problems };
}
