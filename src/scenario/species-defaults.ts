import type { Feature } from '../api/feature.js';
import type { Scenario, Species, Weights } from '../api/scenario.js';
import { resolveEcology } from '../features/ecology/settings.js';
import { resolveEvolves } from '../features/evolution/settings.js';
import type { Shape } from '../math/geometry.js';
import { resolveArea } from '../space/scatter.js';
import { TerrariumError, unknownName } from '../validation/errors.js';
import type { WorldSettings } from '../world/settings.js';
import { resolveFeatures } from './feature-settings.js';
import * as LIMITS from '../validation/limits.js';

const DEFAULT_SPEED = 60;
/** Prey drive: a chase is this many times as fast as the hunter, or as its fastest prey. */
const PREY_DRIVE = 1.4;

export const DEFAULT_COUNT = 100;

/** Ryan's table. With a stay chance of 0.6, flocking takes 4/7 of the time and each of the others 1/7. */
function defaultTable(errand: string): Record<string, Weights> {
  const stay = (name: string): [string, Weights] => [name, { [name]: 60, flock: 40 }];
  return {
    flock: { flock: 70, dance: 10, [errand]: 10, vary: 10 },
    ...Object.fromEntries(['dance', errand, 'vary'].map(stay)),
  };
}

/** One species with every default filled in, and the checks that span fields. `behaviours` is left for the table. */
export function resolveSpecies(
  name: string,
  index: number,
  scenario: Scenario,
  world: WorldSettings,
  features: readonly Feature[],
): Omit<Species, 'behaviours'> {
  const all = scenario.species ?? {};
  const given = all[name];
  const where = `scenario.species.${name}`;
  for (const field of ['hunts', 'fears', 'flocksWith', 'avoids'] as const) {
    const unknown = given[field]?.find((other) => !Object.hasOwn(all, other));
    if (unknown !== undefined) throw unknownName(`${where}.${field}`, 'species', unknown, Object.keys(all));
  }
  const stray = given.seesThrough?.find((terrain) => !world.opaque.includes(terrain));
  if (stray !== undefined)
    throw unknownName(`${where}.seesThrough`, 'terrain in scenario.opaque', stray, world.opaque);

  const { hunts = [], count = DEFAULT_COUNT, speed = DEFAULT_SPEED } = given;
  const hunter = hunts.length > 0;
  const { radius = hunter ? 6 : 2.5 } = given;
  const { sight = Math.max(radius * (hunter ? 16 : 10), 10) } = given;
  const { spacing = Math.min(Math.max(4 * radius, sight / 10), sight) } = given;
  const fastestPrey = Math.max(
    speed,
    ...hunts.map((prey) => all[prey].fleeSpeed ?? all[prey].speed ?? DEFAULT_SPEED),
  );
  const structured = {
    ...resolveArea(given.area as Shape | null | undefined, world),
    destination: given.destination ? [given.destination].flat() : null,
    ...resolveEcology(given),
    evolves: resolveEvolves(given, where),
    ...resolveFeatures(given, features, Object.keys(all), where),
  };

  const species: Omit<Species, 'behaviours'> = {
    terrain: {},
    flocks: 0,
    movement: 'boids',
    solid: false,
    mass: 1,
    heights: [0, world.depth],
    minSpeed: 0.4 * speed,
    chaseSpeed: speed > 0 ? Math.min(PREY_DRIVE * fastestPrey, LIMITS.speed) : 0,
    fleeSpeed: speed,
    acceleration: 4 * speed,
    turnRate: 540,
    fieldOfView: 360,
    seesThrough: [],
    heeds: 0,
    alignmentRange: null,
    cohesion: 1,
    alignment: 1,
    separation: hunter ? 2 : 1,
    memory: 1,
    lookAhead: 0.75,
    avoidance: 1,
    fear: 1,
    fears: [],
    flocksWith: [],
    avoids: [],
    behaviour: defaultTable(hunter ? 'hunt' : 'seekGoal'),
    params: {},
    blends: {},
    decisionInterval: 2,
    // Room for them all.
    destinationRadius: Math.max(
      sight,
      (given.movement === 'cells' ? 0.75 * world.cellSize : 0.6 * spacing) * Math.sqrt(count),
    ),
    destinationWeight: 1.5,
    navigation: 'flow',
    digestion: 0,
    corpse: 0,
    corpseSeeds: 0,
    lifespan: 0,
    look: {},
    name,
    index,
    count,
    speed,
    hunts,
    radius,
    sight,
    spacing,
    ...structured,
  };
  // Laid over a full set of fields, so that every species has one shape and hot loops stay monomorphic.
  Object.assign(species, given, structured);
  check(species, scenario, world, where);
  return species;
}

function check(
  species: Omit<Species, 'behaviours'>,
  scenario: Scenario,
  world: WorldSettings,
  where: string,
): void {
  const refuse = (field: string, expected: string, got: unknown): never => {
    throw new TerrariumError(`${where}.${field}: expected ${expected}, got ${JSON.stringify(got)}.`);
  };
  const { speed, minSpeed, heights, grazes, movement } = species;
  if (minSpeed > speed) refuse('minSpeed', `at most the speed, ${speed}`, minSpeed);
  if (heights[0] > heights[1] || Math.fround(heights[1]) > world.depth)
    refuse('heights', `a rising pair from 0 to the depth, ${world.depth}`, heights);
  for (const field of ['heeds', 'alignmentRange'] as const) {
    if (movement === 'cells' && species[field] !== (field === 'heeds' ? 0 : null))
      refuse(
        field,
        "none for cellular movers, which heed two rings of cells; or use movement: 'boids'",
        species[field],
      );
  }
  if (movement === 'cells' && species.solid)
    refuse('solid', "false for cellular movers, which keep one to a cell; or use movement: 'boids'", true);
  const fastest = 2 * world.cellSize * world.tickRate;
  if (movement === 'cells' && speed > fastest)
    refuse('speed', `at most two cells a tick, ${fastest}; or raise grid.cellSize`, speed);
  const layers = [...(scenario.life ? ['life'] : []), ...Object.keys(scenario.layers ?? {})];
  if (grazes && !layers.includes(grazes.layer))
    throw unknownName(`${where}.grazes.layer`, 'layer', grazes.layer, layers);
}
