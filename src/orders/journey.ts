// An order to a point: to the common goal, and for the last stretch to the agent's own place.
import { radiusOf } from '../agents/traits.js';
import { isHeldUp } from '../bodies/rest.js';
import { FRESH, PLACED, TRAVELLING } from '../components/order.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { drive } from './drive.js';
import { givePlaces, lengthInFile } from './gathering.js';
import { paceOf } from './pace.js';
import { pitchOf } from './places.js';
import { halt, turnTowards } from './rest.js';
import { ARRIVED, report, UNREACHABLE } from './stops.js';
import { wish } from './wish.js';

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
export function journey(state: State, species: SpeciesState, id: number): void {
  const { routes } = state;
  const order = state.optional.Order.arrays;
  if (order.stage[id] !== PLACED) {
    routes.goalX = order.x[id];
    routes.goalY = order.y[id];
    routes.aim(id);
    if (routes.waiting) return halt(state, species, id);
    drawNear(state, species, id);
  }
  const placed = order.stage[id] === PLACED;
  if (placed) {
    routes.goalX = order.placeX[id];
    routes.goalY = order.placeY[id];
    routes.aim(id);
    if (routes.waiting) return halt(state, species, id);
  }
  wish.followRoute(state, species, id);
  const goesOn = placed && state.orders.itineraries.goesOn(id);
  if (placed && isThere(state, species, id, goesOn)) return finish(state, species, id, goesOn);
  if (!placed || (goesOn && order.cutOff[id] === 0)) wish.stopIn = Infinity;
  if (species.settings.solid) state.orders.detours.steer(species, id, !placed || !isWithGroup(state, id));
  wish.sidestep(state, species, id);
  drive(state, species, id);
}

/** Moves an order on to `PLACED` as the end of the way comes near. */
function drawNear(state: State, species: SpeciesState, id: number): void {
  const { routes } = state;
  const { stops, itineraries } = state.orders;
  const order = state.optional.Order.arrays;
  // A door has opened or shut, so the way ends somewhere else.
  if (order.cutOff[id] !== Number(routes.unreachable)) order.stage[id] = TRAVELLING;
  order.cutOff[id] = Number(routes.unreachable);

  if (stops.repeatedOutcome(id) === (routes.unreachable ? UNREACHABLE : ARRIVED)) {
    order.placeX[id] = state.data.position.x[id];
    order.placeY[id] = state.data.position.y[id];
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
    if (!isNear(state, species, id)) return;
    if (order.stage[id] === TRAVELLING && (order.room[id] > 0 || species.cellular)) givePlaces(state, id);
  }
  order.stage[id] = PLACED;
  order.nearest[id] = routes.distance + order.room[id] + pitchOf(state, id);
  order.stalled[id] = 0;
}

/** Whether it is time to make for its own place: in time to brake, and before it meets those who stand there. */
function isNear(state: State, species: SpeciesState, id: number): boolean {
  const { speed, acceleration } = species.settings;
  const braking = species.cellular ? 0 : (paceOf(species, id) * speed * speed) / (2 * acceleration + 1e-6);
  const pitch = pitchOf(state, id);
  const room = state.optional.Order.arrays.room[id];
  const reach = isHeldUp(state, id) ? lengthInFile(room, pitch) + widestBody(state) : 2 * room;
  return state.routes.distance <= reach + 2 * pitch + braking;
}

function isThere(state: State, species: SpeciesState, id: number, goesOn: boolean): boolean {
  const order = state.optional.Order.arrays;
  const { distance } = wish;
  const { speed, solid, turnRate } = species.settings;
  const pitch = pitchOf(state, id);
  const stride = speed * paceOf(species, id);
  if (distance < order.nearest[id] - Math.min(pitch, stride) / 8) {
    order.nearest[id] = distance;
    order.stalled[id] = 0;
  } else if (stride > 0 && isTrying(state, species, id)) {
    order.stalled[id]++;
  }
  const seconds = order.stalled[id] / state.tickRate;
  if (goesOn && order.cutOff[id] !== 0 && seconds < CUT_OFF_SECONDS) return false;

  const passing = goesOn ? Math.max(order.room[id] > 0 ? pitch : pitch / 4, stride / state.tickRate) : 0;
  const there = species.cellular ? 0.4 * pitch : solid ? SOLID_THERE * radiusOf(state, id) : THERE;
  if (distance <= Math.max(there, passing)) return true;
  // A solid one may be queueing at a door, and only the `bodies` system can tell.
  if ((isHeldUp(state, id) || seconds > WEDGED_SECONDS) && isWithGroup(state, id)) return true;
  // It must have had the time to turn round, and a cellular mover to hop.
  const patience = PATIENCE_SECONDS + (species.cellular ? pitch / stride : 180 / turnRate);
  return seconds > patience && distance < (solid ? 2 * pitch : 2 * order.room[id] + pitch);
}

/** Whether a solid agent is so near its place that it has arrived if it can get no further. */
function isWithGroup(state: State, id: number): boolean {
  return wish.distance < 2 * state.optional.Order.arrays.room[id] + pitchOf(state, id) + widestBody(state);
}

/** Not while a system has stopped it, or while it turns on the spot. */
function isTrying(
  { data: { heading, topSpeed } }: State,
  { settings, cellular }: SpeciesState,
  id: number,
): boolean {
  const ahead = wish.x * heading.x[id] + wish.y * heading.y[id] + wish.z * heading.z[id];
  return topSpeed[id] >= 0 && (settings.solid || cellular || wish.distance <= THERE || ahead >= FACING);
}

/** The diameter of the largest solid species, since such a body may be what stands on a goal. */
function widestBody({ species }: State): number {
  let widest = 0;
  for (const { settings } of species) if (settings.solid) widest = Math.max(widest, 2 * settings.radius);
  return widest;
}

/** Returns whether it faces the way that its formation does, if it has one. */
function turnToFace(state: State, species: SpeciesState, id: number): boolean {
  const { velocity } = state.data;
  const { facingX, facingY } = state.optional.Order.arrays;
  if (facingX[id] === 0 && facingY[id] === 0) return true;
  // A heading follows any velocity that is left.
  velocity.x[id] = velocity.y[id] = velocity.z[id] = 0;
  return turnTowards(state, species, id, { x: facingX[id], y: facingY[id] });
}

function finish(state: State, species: SpeciesState, id: number, goesOn: boolean): void {
  const { itineraries, stops } = state.orders;
  const { velocity } = state.data;
  // A cellular mover holds its last cell before it has glided there.
  const glides =
    species.cellular &&
    state.board?.cells.ticksLeft[id] !== 0 &&
    (velocity.x[id] !== 0 || velocity.y[id] !== 0);
  if (!goesOn || glides) halt(state, species, id);
  if (glides || (!goesOn && !turnToFace(state, species, id))) return;
  const cutOff = state.optional.Order.arrays.cutOff[id] !== 0 || state.routes.unreachable;
  report(state, id, cutOff ? UNREACHABLE : ARRIVED);
  if (!goesOn) stops.note(id, cutOff ? UNREACHABLE : ARRIVED);
  itineraries.advance(id);
}
