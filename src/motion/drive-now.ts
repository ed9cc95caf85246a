import type { SpeciesState } from '../world/species.js';
import { desired } from './desired-velocity.js';
import { drive } from './drive.js';
import { goal } from './goal.js';
import { isHeldUp } from './held-up.js';
import { paceOf } from './pace.js';
import type { MotionState } from './state.js';

/** Seconds for which an agent may coast: any, one of a solid horde, and one that is held up. */
const COAST_SECONDS = 0.05;
const HORDE_SECONDS = 0.1;
const HELD_SECONDS = 0.25;

/**
 * Drives an agent that is controlled, and so has no other requests to wait for. Most of a crowd is far from any corner,
 * or held up. Such an agent then coasts: it keeps its velocity, and need not be steered until it is due.
 */
export function driveNow(motion: MotionState, species: SpeciesState, id: number): void {
  const { world, detours, progress } = motion;
  desired.limitSpeed(motion, species, id);
  if (!drive(world, species, id) || detours.has(id) || motion.traffic.yields(id)) return;
  const { speed, solid } = species.settings;
  const held = isHeldUp(motion, id);
  const seconds = held ? HELD_SECONDS : solid && goal.quarry !== 0 ? HORDE_SECONDS : COAST_SECONDS;
  if (
    !held &&
    Math.min(desired.stopIn, desired.toCorner - 2 * species.settings.radius) <
      2 * seconds * speed * paceOf(species, id)
  )
    return;
  const ticks = Math.ceil(seconds * world.tickRate - 0.01);
  progress.arrays.dueAt[id] = world.tick + ticks - ((world.tick + world.data.serial[id]) % ticks);
}
