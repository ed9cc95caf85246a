// An order to a point: to the common goal, and for the last stretch to the agent's own slot if it needs one.
import { length, shortest } from '../../math/numbers.js';
import { isAtEnd, isCrowdedOut } from '../../motion/arrival.js';
import { desired } from '../../motion/desired-velocity.js';
import { driveNow } from '../../motion/drive-now.js';
import { spacingOf } from '../../motion/free-ground.js';
import { goal } from '../../motion/goal.js';
import { follow, IN_RANGE, MOVING, plan, WAITING } from '../../motion/navigate.js';
import { paceOf } from '../../motion/pace.js';
import { halt, isGliding, turnTowards } from '../../motion/standing.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import { toTicks } from '../../world/world.js';
import { canReach, colliderFor, ownSideOf } from './approach.js';
import { FRESH, STRAGGLING, TO_SLOT, TRAVELLING } from './columns.js';
import { giveSlots, setSlot, takesSlot } from './gathering.js';
import { ARRIVED, report, UNREACHABLE } from './last-orders.js';
import type { OrderState } from './state.js';

/** Seconds that a patrol waits where it can get no further, so that it does not report that on every tick. */
const CUT_OFF_SECONDS = 1;
/** Seconds that an agent waits in its slot for those further in to be filled, before slots are given out anew. */
const SLOT_SECONDS = 0.5;
const GAP_SECONDS = 1.75;

/** Steers an agent on for one tick, or ends its order if it is there. */
export function travel(book: OrderState, species: SpeciesState, id: number): void {
  const { world, motion, routes } = book;
  const order = book.Order.arrays;
  const goesOn = book.queues.goesOn(id) && order.agent[id] === 0;
  let isAimed = aim(book, species, id);
  if (isAimed && routes.unreachable && order.cutOff[id] === 0) isAimed = turnAside(book, species, id);
  // Slots and formations wait until the last portal is behind it.
  const { toPortal } = routes;
  if (isAimed && order.stage[id] === TRAVELLING && !toPortal) {
    if (staysPut(book, species, id)) return finish(book, species, id, goesOn, false);
    if (book.queues.formationOf(id)) order.stage[id] = FRESH;
    else if (!goesOn && needsSlot(book, species, id)) isAimed = aim(book, species, id);
  }
  if (!isAimed || order.stage[id] === FRESH) return halt(world, species, id);

  const passes = goesOn && order.cutOff[id] === 0 && goal.within === 0 && !goal.shape && !toPortal;
  if (passes && isPassing(book, species, id)) return finish(book, species, id, true, false);
  // Once it has begun to turn the way that its formation faces, being jostled does not call it back.
  const isTurning = !goesOn && order.waited[id] > 0 && !!book.queues.formationOf(id);
  if (isTurning && desired.distance < radiusOf(world, id)) {
    motion.progress.keepUp(id, false);
    return finish(book, species, id, false, false);
  }
  const outcome = follow(motion, species, id);
  const isCutOff = order.cutOff[id] !== 0 && outcome !== IN_RANGE;
  if (outcome === MOVING) {
    if (passes) desired.stopIn = Infinity;
    driveNow(motion, species, id);
  } else if (outcome === WAITING || waitsInSlot(book, id)) {
    halt(world, species, id);
  } else if (goesOn && isCutOff && ++order.waited[id] < toTicks(world, CUT_OFF_SECONDS)) {
    halt(world, species, id);
  } else {
    finish(book, species, id, goesOn, outcome === IN_RANGE);
  }
}

/** Returns false while the path is not known. */
function aim({ world, motion, Order, queues }: OrderState, species: SpeciesState, id: number): boolean {
  const order = Order.arrays;
  const shape = queues.shapeOf(id);
  const stage = order.stage[id];
  goal.reset();
  goal.x = order.placeX[id];
  goal.y = order.placeY[id];
  goal.z = order.z[id];
  goal.shape = shape && colliderFor(world, shape);
  if (order.within[id] > 0) goal.within = order.within[id] + radiusOf(world, id);
  const isPoint = stage === TRAVELLING && goal.within === 0 && !shape;
  goal.isSlot = stage === TO_SLOT || (isPoint && !species.settings.solid);
  if (!plan(motion, species, id)) return false;
  order.distance[id] = desired.distance;
  return true;
}

/** For one whose path has come to fall short. It makes for what can be reached now. Returns whether it is aimed. */
function turnAside(book: OrderState, species: SpeciesState, id: number): boolean {
  const { routes } = book;
  const order = book.Order.arrays;
  const point = { x: order.x[id], y: order.y[id] };
  const end = { x: routes.endX, y: routes.endY };
  const isOpen = canReach(book, id);
  if (routes.hasPath(id, { x: order.placeX[id], y: order.placeY[id] })) {
    routes.forget(id);
  } else if (book.queues.shapeOf(id) || (order.stage[id] === TO_SLOT && !isOpen)) {
    order.stage[id] = FRESH;
  } else if (isOpen) {
    setSlot(book, id, point);
    order.stage[id] = STRAGGLING;
  } else {
    order.cutOff[id] = 1;
    const side = order.within[id] === 0 ? ownSideOf(book, id, point, end) : undefined;
    if (side) setSlot(book, id, side);
  }
  return aim(book, species, id);
}

/** Whether it has been sent again to where it stands, and could get no nearer. */
function staysPut(book: OrderState, species: SpeciesState, id: number): boolean {
  const { lastOrders, motion } = book;
  const outcome = lastOrders.repeatedOutcome(id);
  if (outcome === 0) return false;
  goal.isSlot = false;
  if (outcome === (book.Order.arrays.cutOff[id] !== 0 ? UNREACHABLE : ARRIVED)) {
    if (book.queues.formationOf(id) || isAtEnd(book.world, species, id) || isCrowdedOut(motion, id))
      return true;
  }
  lastOrders.forget(id);
  return false;
}

/** Gives out slots in time to brake, and before it meets those who stand there. */
function needsSlot(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world, routes } = book;
  const { speed, acceleration } = species.settings;
  const groupRadius = book.Order.arrays.groupRadius[id];
  if (groupRadius === 0 && !species.cellular) return false;
  const stride = speed * paceOf(species, id);
  const braking = species.cellular ? 0 : (stride * speed) / (2 * acceleration + 1e-6);
  const near = 2 * groupRadius + 2 * spacingOf(world, id) + braking;
  if (routes.distance > near || !takesSlot(book, id)) return false;
  giveSlots(book, id, { x: routes.endX, y: routes.endY }, near + 2 * groupRadius + stride * SLOT_SECONDS);
  return true;
}

/** A group passes a goal that is not its last as broadly as it would stand there. */
function isPassing({ world, routes, Order }: OrderState, species: SpeciesState, id: number): boolean {
  const spacing = spacingOf(world, id);
  const groupRadius = Order.arrays.stage[id] === TO_SLOT ? 0 : Order.arrays.groupRadius[id];
  const step = (species.settings.speed * paceOf(species, id)) / world.tickRate;
  const reach = Math.max(groupRadius > 0 ? groupRadius + spacing / 2 : spacing / 4, step);
  return desired.distance <= reach && routes.toCorner >= routes.distance;
}

/** A slot away from the goal is the end only once those further in have arrived, and are still there. */
function waitsInSlot(book: OrderState, id: number): boolean {
  const { world } = book;
  const order = book.Order.arrays;
  if (order.stage[id] !== TO_SLOT || order.cutOff[id] !== 0 || book.queues.formationOf(id)) return false;
  const x = shortest(order.x[id] - world.data.position.x[id], world.periodX);
  const y = shortest(order.y[id] - world.data.position.y[id], world.periodY);
  desired.distance = desired.stopIn = length(x, y);
  book.routes.endX = order.x[id];
  book.routes.endY = order.y[id];
  if (desired.distance < 1.5 * spacingOf(world, id) || isCrowdedOut(book.motion, id)) return false;
  if (++order.waited[id] % toTicks(world, SLOT_SECONDS) === 0)
    giveSlots(book, id, { x: order.x[id], y: order.y[id] }, 0);
  // If nobody moves for so long, there is a gap that no slot fits.
  return order.waited[id] < toTicks(world, GAP_SECONDS);
}

/** Returns whether it faces the way that its formation does, if it has one. */
function turnToFace(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world } = book;
  const { velocity } = world.data;
  const { facingX, facingY } = book.Order.arrays;
  if (facingX[id] === 0 && facingY[id] === 0) return true;
  book.Order.arrays.waited[id] = 1;
  // A heading follows any velocity that is left.
  velocity.x[id] = velocity.y[id] = velocity.z[id] = 0;
  return turnTowards(world, species, id, { x: facingX[id], y: facingY[id] });
}

/** Ends the order as things are now. If a way has opened after all, it is taken up anew. */
function finish(
  book: OrderState,
  species: SpeciesState,
  id: number,
  goesOn: boolean,
  inRange: boolean,
): void {
  const { world, queues, lastOrders } = book;
  const order = book.Order.arrays;
  const glides = isGliding(world, species, id);
  if (!goesOn || glides) halt(world, species, id);
  // A formation that follows an agent stands by it.
  if (glides || (!goesOn && !turnToFace(book, species, id)) || order.agent[id] !== 0) return;
  const arrived = inRange || canReach(book, id);
  if (arrived && !inRange && order.cutOff[id] !== 0) {
    order.stage[id] = FRESH;
    return;
  }
  report(world, id, arrived ? 'arrived' : 'unreachable');
  if (!goesOn) lastOrders.note(id, arrived ? ARRIVED : UNREACHABLE);
  queues.advance(id);
}
