// The one way to go somewhere. Fill in `goal`, and call `navigate`, or its two halves. Then `drive`.
import type { SpeciesState } from '../world/species.js';
import { hasRange, isAtEnd, settle } from './arrival.js';
import { desired } from './desired-velocity.js';
import { goal } from './goal.js';
import { separate } from './separation.js';
import type { MotionState } from './state.js';

/** What came of a tick's navigation. Only one that is `MOVING` has a desired velocity. */
export const MOVING = 0;
export const WAITING = 1;
/** It is at the end of its path; or within range of its goal, wherever that path ends. */
export const THERE = 2;
export const IN_RANGE = 3;
/** It is as near as the bodies that stand there allow. */
export const CROWDED_OUT = 4;

export function navigate(motion: MotionState, species: SpeciesState, id: number): number {
  return plan(motion, species, id) ? follow(motion, species, id) : WAITING;
}

/** From the goal to a path, and from that to a desired velocity. Returns false while the path is being worked out. */
export function plan(motion: MotionState, species: SpeciesState, id: number): boolean {
  const { routes } = motion;
  routes.goalX = goal.x;
  routes.goalY = goal.y;
  routes.quarry = goal.quarry;
  if (goal.straight) routes.aimStraight(id, species);
  else routes.aim(id);
  if (!routes.waiting) desired.alongPath(motion, species, id);
  return !routes.waiting;
}

/** Fits the desired velocity to the others who are about, and tells whether the agent has come as far as it can. */
export function follow(motion: MotionState, species: SpeciesState, id: number): number {
  const { world, progress, detours, traffic } = motion;
  const { solid } = species.settings;
  if (solid && traffic.yields(id)) {
    progress.update(species, id);
    if (traffic.yields(id)) return traffic.giveWay(id) ? MOVING : WAITING;
  }
  const ends = goal.ends && !motion.routes.toPortal;
  const isAtGoal = ends && hasRange(world, species, id);
  if (isAtGoal || (ends && isAtEnd(world, species, id))) {
    progress.keepUp(id, motion.routes.unreachable && !isAtGoal);
    return isAtGoal ? IN_RANGE : THERE;
  }
  detours.follow(species, id);
  const stalled = progress.update(species, id);
  if (ends && settle(motion, species, id, stalled)) return CROWDED_OUT;
  if (solid && stalled) traffic.ask(id);
  if ((solid || species.cellular) && stalled) detours.seek(species, id);
  if (goal.separates && !solid && !species.cellular) separate(motion, species, id);
  return MOVING;
}
