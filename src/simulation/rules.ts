import type { Scenario, Species } from '../api/scenario.js';
import { flock } from '../behaviours/flock.js';
import type { Columns } from '../components/columns.js';
import type { MotionLimits, Sensed } from '../kernels/kernels.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../math/trigonometry.js';
import { Flocking } from '../state/flocking.js';
import type { Activity, Part, Rules, State } from '../state/state.js';
import { deepFreeze } from '../validation/json.js';
import { makePlan } from './plan.js';
import type { Plan } from './plan.js';
import type { Registry } from './registry.js';
import { resolveSpecies } from './species-defaults.js';
import type { WorldSettings } from './world-defaults.js';

/** A bin is at most this many spacings high, so that the bin limit binds only in a crush. */
const SPACINGS_PER_BIN = 3.5;

export interface Design {
  settings: Species;
  plan: Plan;
}

/** Checks every species and fills in its defaults. It changes nothing, so a failure leaves a simulation as it was. */
export function designSpecies(scenario: Scenario, world: WorldSettings, registry: Registry): Design[] {
  const names = Object.keys(scenario.species ?? {});
  return names.map((name, index): Design => {
    const settings = resolveSpecies(name, index, scenario, world);
    const plan = makePlan(settings, names, registry);
    return { settings: deepFreeze({ ...settings, behaviours: plan.names }), plan };
  });
}

/** The rules that follow from one species' design. It cannot fail. */
export function makeRules(state: State, designs: readonly Design[], { settings, plan }: Design): Rules {
  const all = designs.map((design) => design.settings);
  const { name, sight, spacing, radius, hunts, fears, flocksWith, avoids } = settings;
  const sensed = (other: Species, mass = 0): Sensed => ({
    bins: state.kinds[other.index].bins,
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
  const activities = plan.names.map((_, index) => makeActivity(state.columns, plan, index));
  const halfView = cos((settings.fieldOfView / 2) * RADIANS_PER_DEGREE);
  const onlyFlocks = activities.every(({ parts }) => parts.every(({ behaviour }) => behaviour === flock));

  return {
    settings,
    activities,
    triggers: plan.triggers,
    vision: {
      sight: Math.fround(sight),
      view: settings.fieldOfView < 360 ? Math.fround(halfView * Math.abs(halfView)) : -1,
    },
    flocking: new Flocking(settings, state.data),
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
    quarry: hunted.map((other) => state.kinds[other.index]),
    preySensed: hunted.map((other) => sensed(other)),
    latticeOnly:
      settings.movement === 'cells' &&
      onlyFlocks &&
      flocksWith.length + avoids.length + plan.triggers.length === 0,
    binHeight: Math.min(
      sight,
      SPACINGS_PER_BIN * spacing,
      ...watchers.map((other) => Math.max(other.sight, spacing)),
    ),
  };
}

function makeActivity(columns: Columns, plan: Plan, index: number): Activity {
  const parts = plan.parts[index].map(({ behaviour, params, weight }): Part => {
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
  const flockWeight = parts.find(({ behaviour }) => behaviour === flock)?.weight ?? 0;
  return { name: plan.names[index], parts, odds: plan.odds[index], flockWeight };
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
