// Most of a great horde is far from its quarry, and hemmed in by its own kind. The bodies' solver smooths such a chaser's
// course and brings it to rest, so it needs only a direction, a few times a second.
import { clamp } from '../../math/numbers.js';
import { desired } from '../../motion/desired-velocity.js';
import { driveNow } from '../../motion/drive-now.js';
import { isHeldUp } from '../../motion/held-up.js';
import { paceOf } from '../../motion/pace.js';
import type { MotionState } from '../../motion/state.js';
import type { SpeciesState } from '../../world/species.js';

/** The fewest of a solid species that make a horde. */
const HORDE = 1000;
/** Radii from where it must stop, within which it is navigated in full, and within which it is driven with care. */
const FRONT_RADII = 0.5;
const NEAR_RADII = 8;
/** The least and the most seconds between two directions, and those for one that is held up. */
const LEAST_SECONDS = 0.05;
const MOST_SECONDS = 0.25;
const HELD_SECONDS = 0.5;
/** The most share of the way to its next corner that it goes in that time. */
const CORNER_SHARE = 0.75;
/** It takes up at once a direction that has at least this cosine with its velocity. */
const SLIGHT_TURN = 0.7;

/** For a chaser whose path has just been planned. Returns false if it needs the whole of navigation. */
export function steerInHorde(motion: MotionState, species: SpeciesState, id: number): boolean {
  const { world, progress, detours, traffic, routes } = motion;
  const { solid, radius, speed } = species.settings;
  if (!solid || species.bins.count < HORDE || desired.stopIn < FRONT_RADII * radius) return false;
  if (routes.unreachable || routes.toPortal || detours.has(id) || traffic.yields(id)) return false;
  if (progress.arrays.settled[id] > 0) return false;

  const held = isHeldUp(motion, id);
  if (progress.update(species, id) && held) detours.seek(species, id);
  const { velocity, topSpeed, serial } = world.data;
  const top = speed * paceOf(species, id);
  const onward = velocity.x[id] * desired.x + velocity.y[id] * desired.y;
  const near = desired.stopIn < NEAR_RADII * radius;
  if (near || onward <= SLIGHT_TURN * top || topSpeed[id] !== 0 || desired.z !== 0 || detours.has(id)) {
    driveNow(motion, species, id);
    return true;
  }
  velocity.x[id] = desired.x * top;
  velocity.y[id] = desired.y * top;
  velocity.z[id] = 0;
  const toCorner = (CORNER_SHARE * desired.toCorner) / top;
  const seconds = held ? HELD_SECONDS : clamp(toCorner, LEAST_SECONDS, MOST_SECONDS);
  const ticks = Math.ceil(seconds * world.tickRate - 0.01);
  // Staggered, so that each tick takes a like share of the horde.
  progress.arrays.dueAt[id] = world.tick + ticks - ((world.tick + serial[id]) % ticks);
  return true;
}
