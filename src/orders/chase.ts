import { radiusOf, traitOf } from '../agents/traits.js';
import { settling } from '../behaviours/shared/settling.js';
import { drive as throngDrive } from '../behaviours/shared/throng.js';
import { isHeldUp } from '../bodies/rest.js';
import { ABSENT } from '../components/agent-data.js';
import { PUSH_X, PUSH_Y } from '../kernels/memory.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { drive } from './drive.js';
import { settlingOf } from './go-to.js';
import { paceOf } from './pace.js';
import { halt } from './rest.js';
import { report, UNREACHABLE } from './stops.js';
import { wish } from './wish.js';

/** A chaser stops at this share of the two radii. A solid one stops just clear, unless it is there to eat. */
const TOUCH = 0.9;
const SOLID_TOUCH = 1.05;
/** Seconds for which a solid chaser may go on without being aimed, when it cruises and when it is held up. */
const COAST_SECONDS = 0.1;
const HELD_SECONDS = 0.25;
/** The weight of separation in a throng, beside the chase's own 1. */
const APART = 1.5;

/** Steers an agent after its quarry for one tick, or ends the order if that is gone. */
export function chase(state: State, species: SpeciesState, id: number): void {
  const { status, serial } = state.data;
  const order = state.optional.Order.arrays;
  const quarry = order.agent[id];
  if (status[quarry] === ABSENT || serial[quarry] !== order.quarrySerial[id]) {
    report(state, id, UNREACHABLE);
    state.orders.itineraries.drop(id);
    halt(state, species, id);
  } else if (order.coasting[id] > 0) {
    order.coasting[id]--;
  } else if (!aimAtQuarry(state, species, id)) {
    halt(state, species, id);
  } else if (drive(state, species, id) && species.settings.solid) {
    coast(state, species, id);
  }
}

/** Fills in the wish. Returns false if it should stand. */
function aimAtQuarry(state: State, species: SpeciesState, id: number): boolean {
  const { routes } = state;
  const { position, velocity, speciesIndex, topSpeed } = state.data;
  const order = state.optional.Order.arrays;
  const quarry = (routes.quarry = order.agent[id]);
  order.x[id] = order.placeX[id] = position.x[quarry];
  order.y[id] = order.placeY[id] = position.y[quarry];
  order.z[id] = position.z[quarry];
  routes.aim(id);
  if (routes.waiting) return false;
  wish.followRoute(state, species, id);

  const { solid } = species.settings;
  const hunts = species.quarry.includes(state.species[speciesIndex[quarry]]);
  const touch = (radiusOf(state, id) + radiusOf(state, quarry)) * (solid && !hunts ? SOLID_TOUCH : TOUCH);
  if (hunts && topSpeed[id] === 0 && wish.distance <= species.settings.sight * traitOf(state, id, 'sight'))
    topSpeed[id] = species.settings.chaseSpeed;
  const reach = Math.max(routes.unreachable ? 0 : touch, species.cellular ? 0.75 * state.lattice.pitchX : 0);
  wish.stopIn = wish.distance - reach;
  if (wish.stopIn < (solid ? 0.01 : 0.05) * reach + 0.01) return false;
  if (!routes.unreachable)
    wish.receding = Math.max(velocity.x[quarry] * wish.x + velocity.y[quarry] * wish.y, 0);
  // The `bodies` system closes solid ones round their quarry.
  if (solid) state.orders.detours.steer(species, id);
  else joinThrong(state, species, id);
  return wish.share > 0;
}

/** Chasers that may overlap keep their distance, and come to rest round a quarry that stands still. */
function joinThrong(state: State, { cellular, settings }: SpeciesState, id: number): void {
  const { cursor, routes } = state;
  cursor.id = id;
  settling.goalX = routes.endX;
  settling.goalY = routes.endY;
  settling.left = wish.stopIn;
  settling.review(cursor, settlingOf(state));
  if (cellular) {
    wish.share = settling.liveliness;
    return;
  }
  const { senses, sensesStride } = state.data;
  const urge = (settling.eagerness * throngDrive(cursor)) / 2;
  wish.x = wish.x * urge + senses[id * sensesStride + PUSH_X] * APART * settings.separation;
  wish.y = wish.y * urge + senses[id * sensesStride + PUSH_Y] * APART * settings.separation;
  wish.z *= urge;
  wish.normalise();
  wish.share *= settling.liveliness;
}

/** Most of a horde is far from any corner, or held up, and need not be aimed on every tick. */
function coast(state: State, species: SpeciesState, id: number): void {
  if (state.orders.detours.has(id)) return;
  const held = isHeldUp(state, id);
  const stretch = 2 * COAST_SECONDS * species.settings.speed * paceOf(species, id);
  if (!held && Math.min(wish.stopIn, state.routes.toCorner) < stretch) return;
  const ticks = Math.ceil((held ? HELD_SECONDS : COAST_SECONDS) * state.tickRate - 0.01);
  state.optional.Order.arrays.coasting[id] = ticks - 1 - ((state.tick + state.data.serial[id]) % ticks);
}
