import type { Feature } from '../../api/feature.js';
import type { Scenario, Species } from '../../api/scenario.js';
import type { Columns } from '../../components/columns.js';
import { flock } from '../../features/behaviours/flock.js';
import { idle } from '../../features/behaviours/idle.js';
import type { KnownBehaviours } from '../../features/behaviours/known.js';
import type { Bins, MotionLimits, Sensed } from '../../kernels/kernels.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';
import { flockRuleOf } from '../../motion/flocking.js';
import { deepFreeze } from '../../validation/json.js';
import { createBins } from '../../world/neighbours/bins.js';
import type { WorldSettings } from '../../world/settings.js';
import {
  createSpecies,
  type Derived,
  type SpeciesBehaviour,
  type WeightedBehaviour,
} from '../../world/species.js';
import type { World } from '../../world/world.js';
import { resolveSpecies } from '../species-defaults.js';
import { makeBehaviourTable, type BehaviourTable } from './behaviour-table.js';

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
  features: readonly Feature[],
): ResolvedSpecies[] {
  const names = Object.keys(scenario.species ?? {});
  return names.map((name, index): ResolvedSpecies => {
    const settings = resolveSpecies(name, index, scenario, world, features);
    const table = makeBehaviourTable(settings, names, known);
    return { settings: deepFreeze({ ...settings, behaviours: table.names }), table };
  });
}

/** Adds the species that a world lacks, with no agents. */
export function addNewSpecies(world: World, resolved: readonly ResolvedSpecies[]): void {
  const bins = resolved.map((_, index) => world.species[index]?.bins ?? createBins());
  for (const one of resolved.slice(world.species.length))
    world.species.push(
      createSpecies(derive(world, resolved, bins, one), bins[one.settings.index], world.columns.idLimit),
    );
}

/** All that follows from one species' settings, given every species' bins. It cannot fail. */
export function derive(
  world: World,
  resolved: readonly ResolvedSpecies[],
  bins: readonly Bins[],
  { settings, table }: ResolvedSpecies,
): Derived {
  const all = resolved.map((other) => other.settings);
  const { name, sight, spacing, radius, hunts, fears, flocksWith, avoids } = settings;
  const sensed = (other: Species, mass = 0): Sensed => ({
    bins: bins[other.index],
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
  const behaviours = table.names.map((_, index) => makeBehaviour(world.columns, table, index));
  const halfView = cos((settings.fieldOfView / 2) * RADIANS_PER_DEGREE);
  const opaque = world.shape.opaque.filter((terrain) => !settings.seesThrough.includes(terrain));
  const cover = opaque.filter((terrain) => terrain !== 'wall');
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
    ground: world.obstacles.groundFor(settings.terrain),
    opaque: world.obstacles.groundOf(opaque),
    cover: cover.length > 0 ? world.obstacles.groundOf(cover) : undefined,
    flockRule: flockRuleOf(settings),
    flockSensed: false,
    limits: makeLimits(settings, world.tickRate),
    flock: [
      sensed(settings, settings.mass),
      ...others
        .filter((other) => flocksWith.includes(other.name) || avoids.includes(other.name))
        .map((other) => sensed(other, flocksWith.includes(other.name) ? other.mass : 0)),
    ],
    threats: all
      .filter((other) => other.hunts.includes(name) || fears.includes(other.name))
      .map((other) => sensed(other)),
    prey: hunted.map((other) => other.index),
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
  const isIdle = blend.length === 1 && blend[0].behaviour === idle;
  return { name: table.names[index], blend, odds: table.odds[index], flockWeight, idle: isIdle };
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
