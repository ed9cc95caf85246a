// An order to a point: to the common goal, and for the last stretch to the agent's own place.
import { desired } from '../../motion/desired-velocity.js';
import { drive } from '../../motion/drive.js';
import { isHeldUp } from '../../motion/held-up.js';
import { paceOf } from '../../motion/pace.js';
import { halt, turnTowards } from '../../motion/standing.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import { FRESH, PLACED, TRAVELLING } from './columns.js';
import { givePlaces, lengthInFile } from './gathering.js';
import { pitchOf } from './places.js';
import type { OrderState } from './state.js';
import { ARRIVED, report, UNREACHABLE } from './stops.js';

/** Pixels from its place within which an agent has arrived. A solid one, which gets jostled, has a share of its radius. */
const THERE = 0.25;
const SOLID_THERE = 0.2;
/** Seconds without progress after which one that is near its place has arrived where it stands. */
const PATIENCE_SECONDS = 1.5;
/** The same for a solid one that is further off, and may be in a queue. */
const WEDGED_SECONDS = 20;
/** Seconds that a patrol waits where it can get no further, so that it does not report that on every tick. */
const CUT_OFF_SECONDS = 1;
/** With a cosine below this between its heading and its way, an agent is still turning. */
const FACING = 0.7;

/** Steers an agent on for one tick, or ends its order if it is there. */
export function journey(book: OrderState, species: SpeciesState, id: number): void {
  const { world, routes } = book;
  const order = book.Order.arrays;
  if (order.stage[id] !== PLACED) {
    routes.goalX = order.x[id];
    routes.goalY = order.y[id];
    routes.aim(id);
    if (routes.waiting) return halt(world, species, id);
    drawNear(book, species, id);
  }
  const placed = order.stage[id] === PLACED;
  if (placed) {
    routes.goalX = order.placeX[id];
    routes.goalY = order.placeY[id];
    routes.aim(id);
    if (routes.waiting) return halt(world, species, id);
  }
  desired.followRoute(book.motion, species, id, order.z);
  const goesOn = placed && book.itineraries.goesOn(id);
  if (placed && isThere(book, species, id, goesOn)) return finish(book, species, id, goesOn);
  if (!placed || (goesOn && order.cutOff[id] === 0)) desired.stopIn = Infinity;
  if (species.settings.solid) book.detours.steer(species, id, !placed || !isWithGroup(book, id));
  book.motion.progress.update(id, desired);
  desired.sidestep(world, species, id);
  drive(world, species, id);
}

/** Moves an order on to `PLACED` as the end of the way comes near. */
function drawNear(book: OrderState, species: SpeciesState, id: number): void {
  const { world, routes, stops, itineraries } = book;
  const order = book.Order.arrays;
  // A door has opened or shut, so the way ends somewhere else.
  if (order.cutOff[id] !== Number(routes.unreachable)) order.stage[id] = TRAVELLING;
  order.cutOff[id] = Number(routes.unreachable);

  if (stops.repeatedOutcome(id) === (routes.unreachable ? UNREACHABLE : ARRIVED)) {
    order.placeX[id] = world.data.position.x[id];
    order.placeY[id] = world.data.position.y[id];
  } else {
    stops.forget(id);
    if (itineraries.formationOf(id)) {
      // Its formation had stopped short, and the way has opened.
      order.stage[id] = FRESH;
      return;
    }
    if (order.stage[id] === TRAVELLING) {
      order.placeX[id] = routes.endX;
      order.placeY[id] = routes.endY;
    }
    if (!isNear(book, species, id)) return;
    if (order.stage[id] === TRAVELLING && (order.room[id] > 0 || species.cellular)) givePlaces(book, id);
  }
  order.stage[id] = PLACED;
  order.nearest[id] = routes.distance + order.room[id] + pitchOf(world, id);
  order.stalled[id] = 0;
}

/** Whether it is time to make for its own place: in time to brake, and before it meets those who stand there. */
function isNear(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world } = book;
  const { speed, acceleration } = species.settings;
  const braking = species.cellular ? 0 : (paceOf(species, id) * speed * speed) / (2 * acceleration + 1e-6);
  const pitch = pitchOf(world, id);
  const room = book.Order.arrays.room[id];
  const reach = isHeldUp(book.motion, id) ? lengthInFile(room, pitch) + widestBody(world) : 2 * room;
  return book.routes.distance <= reach + 2 * pitch + braking;
}

function isThere(book: OrderState, species: SpeciesState, id: number, goesOn: boolean): boolean {
  const { world } = book;
  const order = book.Order.arrays;
  const { distance } = desired;
  const { speed, solid, turnRate } = species.settings;
  const pitch = pitchOf(world, id);
  const stride = speed * paceOf(species, id);
  if (distance < order.nearest[id] - Math.min(pitch, stride) / 8) {
    order.nearest[id] = distance;
    order.stalled[id] = 0;
  } else if (stride > 0 && isTrying(world, species, id)) {
    order.stalled[id]++;
  }
  const seconds = order.stalled[id] / world.tickRate;
  if (goesOn && order.cutOff[id] !== 0 && seconds < CUT_OFF_SECONDS) return false;

  const passing = goesOn ? Math.max(order.room[id] > 0 ? pitch : pitch / 4, stride / world.tickRate) : 0;
  const there = species.cellular ? 0.4 * pitch : solid ? SOLID_THERE * radiusOf(world, id) : THERE;
  if (distance <= Math.max(there, passing)) return true;
  // A solid one may be queueing at a door, and only the `bodies` system can tell.
  if ((isHeldUp(book.motion, id) || seconds > WEDGED_SECONDS) && isWithGroup(book, id)) return true;
  // It must have had the time to turn round, and a cellular mover to hop.
  const patience = PATIENCE_SECONDS + (species.cellular ? pitch / stride : 180 / turnRate);
  return seconds > patience && distance < (solid ? 2 * pitch : 2 * order.room[id] + pitch);
}

/** Whether a solid agent is so near its place that it has arrived if it can get no further. */
function isWithGroup(book: OrderState, id: number): boolean {
  const { world } = book;
  return desired.distance < 2 * book.Order.arrays.room[id] + pitchOf(world, id) + widestBody(world);
}

/** Not while a system has stopped it, or while it turns on the spot. */
function isTrying(
  { data: { heading, topSpeed } }: World,
  { settings, cellular }: SpeciesState,
  id: number,
): boolean {
  const ahead = desired.x * heading.x[id] + desired.y * heading.y[id] + desired.z * heading.z[id];
  return topSpeed[id] >= 0 && (settings.solid || cellular || desired.distance <= THERE || ahead >= FACING);
}

/** The diameter of the largest solid species, since such a body may be what stands on a goal. */
function widestBody({ species }: World): number {
  let widest = 0;
  for (const { settings } of species) if (settings.solid) widest = Math.max(widest, 2 * settings.radius);
  return widest;
}

/** Returns whether it faces the way that its formation does, if it has one. */
function turnToFace(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world } = book;
  const { velocity } = world.data;
  const { facingX, facingY } = book.Order.arrays;
  if (facingX[id] === 0 && facingY[id] === 0) return true;
  // A heading follows any velocity that is left.
  velocity.x[id] = velocity.y[id] = velocity.z[id] = 0;
  return turnTowards(world, species, id, { x: facingX[id], y: facingY[id] });
}

function finish(book: OrderState, species: SpeciesState, id: number, goesOn: boolean): void {
  const { world, itineraries, stops } = book;
  const { velocity } = world.data;
  // A cellular mover holds its last cell before it has glided there.
  const glides =
    species.cellular &&
    world.board?.cells.ticksLeft[id] !== 0 &&
    (velocity.x[id] !== 0 || velocity.y[id] !== 0);
  if (!goesOn || glides) halt(world, species, id);
  if (glides || (!goesOn && !turnToFace(book, species, id))) return;
  const cutOff = book.Order.arrays.cutOff[id] !== 0 || book.routes.unreachable;
  report(world, id, cutOff ? UNREACHABLE : ARRIVED);
  if (!goesOn) stops.note(id, cutOff ? UNREACHABLE : ARRIVED);
  itineraries.advance(id);
}
