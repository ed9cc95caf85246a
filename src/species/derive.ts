import type { Scenario, Species } from '../api/scenario.js';
import { flock } from '../behaviours/flock.js';
import type { Columns } from '../components/columns.js';
import type { MotionLimits, Sensed } from '../kernels/kernels.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../math/trigonometry.js';
import { flockRuleOf } from '../agents/flocking.js';
import type { SpeciesBehaviour, WeightedBehaviour, Derived, State } from '../terrarium/state.js';
import { deepFreeze } from '../validation/json.js';
import { makeBehaviourTable } from './behaviour-table.js';
import type { BehaviourTable } from './behaviour-table.js';
import type { KnownBehaviours } from '../behaviours/known.js';
import { resolveSpecies } from '../scenario/species-defaults.js';
import type { WorldSettings } from '../scenario/world-defaults.js';

/** A bin is at most this many spacings high, so that the bin limit binds only in a crush. */
const SPACINGS_PER_BIN = 3.5;

export interface ResolvedSpecies {
  settings: Species;
  table: BehaviourTable;
}

/** Checks every species and fills in its defaults. It changes nothing, so a failure leaves a simulation as it was. */
export function resolveAllSpecies(
  scenario: Scenario,
  world: WorldSettings,
  known: KnownBehaviours,
): ResolvedSpecies[] {
  const names = Object.keys(scenario.species ?? {});
  return names.map((name, index): ResolvedSpecies => {
    const settings = resolveSpecies(name, index, scenario, world);
    const table = makeBehaviourTable(settings, names, known);
    return { settings: deepFreeze({ ...settings, behaviours: table.names }), table };
  });
}

/** All that follows from one species' settings. It cannot fail. */
export function derive(
  state: State,
  resolved: readonly ResolvedSpecies[],
  { settings, table }: ResolvedSpecies,
): Derived {
  const all = resolved.map((other) => other.settings);
  const { name, sight, spacing, radius, hunts, fears, flocksWith, avoids } = settings;
  const sensed = (other: Species, mass = 0): Sensed => ({
    bins: state.species[other.index].bins,
    mass: Math.fround(mass),
    // Bodies of different sizes keep the same gap between their edges.
    spacing: Math.fround(Math.min(Math.max(spacing + other.radius - radius, spacing / 2), sight)),
  });
  const others = all.filter((other) => other !== settings);
  const hunted = all.filter((other) => hunts.includes(other.name));
  const watchers = all.filter(
    (other) =>
      hunts.includes(other.name) ||
      [other.hunts, other.fears, other.flocksWith, other.avoids].flat().includes(name),
  );
  const behaviours = table.names.map((_, index) => makeBehaviour(state.columns, table, index));
  const halfView = cos((settings.fieldOfView / 2) * RADIANS_PER_DEGREE);
  const onlyFlocks = behaviours.every(({ blend }) => blend.every(({ behaviour }) => behaviour === flock));

  return {
    settings,
    behaviours,
    switches: table.switches,
    vision: {
      sight: Math.fround(sight),
      view: settings.fieldOfView < 360 ? Math.fround(halfView * Math.abs(halfView)) : -1,
      heeds: settings.heeds,
      alignmentRange: Math.fround(settings.alignmentRange ?? Infinity),
    },
    ground: state.obstacles.groundFor(settings.terrain),
    flockRule: flockRuleOf(settings),
    flockSensed: false,
    limits: makeLimits(settings, state.tickRate),
    flock: [
      sensed(settings, settings.mass),
      ...others
        .filter((other) => flocksWith.includes(other.name) || avoids.includes(other.name))
        .map((other) => sensed(other, flocksWith.includes(other.name) ? other.mass : 0)),
    ],
    threats: all
      .filter((other) => other.hunts.includes(name) || fears.includes(other.name))
      .map((other) => sensed(other)),
    quarry: hunted.map((other) => state.species[other.index]),
    preySensed: hunted.map((other) => sensed(other)),
    latticeOnly:
      settings.movement === 'cells' &&
      onlyFlocks &&
      flocksWith.length + avoids.length + table.switches.length === 0,
    binHeight: Math.min(
      sight,
      SPACINGS_PER_BIN * spacing,
      ...watchers.map((other) => Math.max(other.sight, spacing)),
    ),
  };
}

function makeBehaviour(columns: Columns, table: BehaviourTable, index: number): SpeciesBehaviour {
  const blend = table.blend[index].map(({ behaviour, params, weight }): WeightedBehaviour => {
    const entries = (behaviour.state ?? []).map(
      (key) => [key, columns.obtain(`behaviour.${behaviour.name}.${key}`, Float32Array)] as const,
    );
    return {
      behaviour,
      params,
      weight,
      state: Object.fromEntries(entries),
      stateArrays: entries.map(([, array]) => array),
    };
  });
  const flockWeight = blend.find(({ behaviour }) => behaviour === flock)?.weight ?? 0;
  return { name: table.names[index], blend, odds: table.odds[index], flockWeight };
}

function makeLimits(
  { acceleration, minSpeed, speed, turnRate, heights }: Species,
  tickRate: number,
): MotionLimits {
  const turn = Math.min(turnRate / tickRate, 180) * RADIANS_PER_DEGREE;
  const f = Math.fround;
  return {
    seconds: f(1 / tickRate),
    gain: f(acceleration / tickRate),
    minSpeed: f(minSpeed),
    speed: f(speed),
    // Below every cosine, so that no turn is too sharp.
    turnCos: turn < Math.PI ? f(cos(turn)) : -2,
    turnSin: f(sin(turn)),
    floor: f(heights[0]),
    ceiling: f(heights[1]),
  };
}
