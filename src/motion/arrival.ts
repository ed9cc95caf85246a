// Only one agent can stand on a goal. The others have arrived when they gain no ground, and bodies fill the rest of the way.
import FlatQueue from 'flatqueue';
import { clamp, length, shortest } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import { toTicks, type World } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { spacingOf } from './free-ground.js';
import { goal } from './goal.js';
import { isHeldUp } from './held-up.js';
import { findNeighbours, isStanding } from './neighbours.js';
import { SETTLING_SECONDS } from './progress.js';
import { isInRange, spot } from './range.js';
import type { MotionState } from './state.js';

/** Pixels from its goal within which an agent is there. A solid one, which gets jostled, has a share of its radius. */
const THERE = 0.25;
const SOLID_THERE = 0.2;
/** The same for a cellular mover, in cells. */
const CELL_THERE = 0.75;
/** Seconds that it goes on trying for each spacing that is left, so that a large crowd has time to flow round. */
const SECONDS_A_SPACING = 0.45;
/** Seconds that it tries for a slot of its own, and for a goal that is right by it with nobody in the way. */
const SLOT_SECONDS = 1.5;
const ALONE_SECONDS = 3;
/** The least and the most seconds between two looks round. */
const LOOK_SECONDS = 0.25;
const MOST_LOOK_SECONDS = 1;
/** Spacings from its goal within which an agent looks for a free side of it. */
const FREE_SIDE_SPACINGS = 3;
/** The most bodies that one look goes through. */
const MOST_BODIES = 512;

export function hasRange(world: World, species: SpeciesState, id: number): boolean {
  if (goal.within === 0 && !goal.shape) return false;
  return goal.straight ? desired.distance <= goal.within : isBodyInRange(world, species, id, id);
}

export function isAtEnd(world: World, { cellular, settings }: SpeciesState, id: number): boolean {
  if (cellular) return desired.distance <= CELL_THERE * world.lattice.pitchX;
  const near = settings.solid ? SOLID_THERE * radiusOf(world, id) : THERE;
  return desired.distance <= near;
}

/** Brings to rest an agent that is crowded out of its goal, for as long as it is. Returns whether it stands. */
export function settle(motion: MotionState, species: SpeciesState, id: number, stalls: boolean): boolean {
  if (!stalls) return false;
  const { world } = motion;
  const { stalled, settled, lookAt, seekAt } = motion.progress.arrays;
  // The solver keeps the depths of a horde still, at less cost.
  const isDeep = desired.stopIn > FREE_SIDE_SPACINGS * spacingOf(world, id);
  if (goal.quarry !== 0 && isDeep && isHeldUp(motion, id)) return false;
  if (world.tick >= lookAt[id] && world.data.topSpeed[id] >= 0) {
    if (motion.detours.has(id) && world.tick < seekAt[id]) return false;
    const spacings = desired.stopIn / spacingOf(world, id);
    const patience = goal.isSlot ? SLOT_SECONDS : SECONDS_A_SPACING * spacings;
    if (stalled[id] < patience && settled[id] === 0 && !isHeldUp(motion, id)) return false;
    const isNear = spacings < 1.5 && stalled[id] > ALONE_SECONDS && settled[id] === 0;
    const isOut = isNear || isCrowdedOut(motion, id);
    const triesRound = goal.within > 0 || goal.shape ? !isDeep : goal.isSlot && stalled[id] < ALONE_SECONDS;
    const crowded = isOut && !(triesRound && motion.detours.seekFreeSide(species, id));
    if (!isOut && settled[id] > 0) stalled[id] = 0;
    settled[id] = crowded ? settled[id] || 1e-6 : 0;
    lookAt[id] = world.tick + toTicks(world, clamp(stalled[id] / 4, LOOK_SECONDS, MOST_LOOK_SECONDS));
  }
  if (settled[id] === 0) return false;
  motion.detours.forget(id);
  const keptApart = species.cellular || species.settings.solid || goal.isSlot;
  settled[id] = keptApart ? SETTLING_SECONDS : Math.min(settled[id] + 1 / world.tickRate, SETTLING_SECONDS);
  return settled[id] === SETTLING_SECONDS;
}

const frontier = new FlatQueue<number>();
const reached = new Set<number>();

/** Whether a chain of standing bodies, with no room for the agent between them, leads from it to the end of its path. */
export function isCrowdedOut(motion: MotionState, id: number): boolean {
  const { world, routes, progress, control } = motion;
  const { position } = world.data;
  const { stalled, settled, distance, dueAt, steeredAt } = progress.arrays;
  const species = world.species[world.data.speciesIndex[id]];
  const { ground, settings } = species;
  const radius = radiusOf(world, id);
  const spacing = spacingOf(world, id);
  const gap = settings.solid ? 2 * radius : 1.5 * spacing - 2 * radius;
  const isClear = (from: number, x: number, y: number): boolean =>
    !ground.any ||
    !ground.blocks(
      position.x[from],
      position.y[from],
      position.x[from] + shortest(x - position.x[from], world.periodX),
      position.y[from] + shortest(y - position.y[from], world.periodY),
    );

  frontier.clear();
  reached.clear();
  reached.add(id);
  for (let body: number | undefined = id; body && reached.size < MOST_BODIES; body = frontier.pop()) {
    const count = findNeighbours(world, id, body, gap);
    if (body === id && count > 0 && desired.stopIn < spacing) return true;
    for (let i = 0; i < count; i++) {
      const other = world.finder.ids[i];
      const shares = progress.sharesGoal(id, other);
      const stands = isStanding(motion, other) || (shares && (settled[other] > 0 || isHeldUp(motion, other)));
      // Those who wait in their slots are not there yet, and one whose order has just ended may be about to leave.
      const isUnsure = control.has(other)
        ? goal.isSlot
        : dueAt[other] === 0 && steeredAt[other] === world.tick;
      if (reached.has(other) || !stands || isUnsure) continue;
      if (!isClear(body, position.x[other], position.y[other])) continue;
      if (shares && settled[other] > 0 && distance[other] < distance[id]) return true;
      const left = length(
        shortest(routes.endX - position.x[other], world.periodX),
        shortest(routes.endY - position.y[other], world.periodY),
      );
      const covers = left < radiusOf(world, other) + radius + gap && isClear(other, routes.endX, routes.endY);
      if (covers || (shares && stalled[other] === 0) || isBodyInRange(world, species, id, other)) return true;
      reached.add(other);
      frontier.push(other, left);
    }
  }
  return false;
}

/** Whether `other` stands where `id` would be there. */
function isBodyInRange(world: World, species: SpeciesState, id: number, other: number): boolean {
  spot.x = world.data.position.x[other];
  spot.y = world.data.position.y[other];
  return (goal.within > 0 || goal.shape !== undefined) && isInRange(world, species, id);
}
