import { ABSENT } from '../../components/agent-data.js';
import { PUSH_X, PUSH_Y } from '../../kernels/memory.js';
import { desired } from '../../motion/desired-velocity.js';
import { drive } from '../../motion/drive.js';
import { isHeldUp } from '../../motion/held-up.js';
import { paceOf } from '../../motion/pace.js';
import { settling } from '../../motion/settling.js';
import { halt } from '../../motion/standing.js';
import { drive as throngDrive } from '../../motion/throng.js';
import { radiusOf, traitOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import type { OrderState } from './state.js';
import { report, UNREACHABLE } from './stops.js';

/** A chaser stops at this share of the two radii. A solid one stops just clear, unless it is there to eat. */
const TOUCH = 0.9;
const SOLID_TOUCH = 1.05;
/** Seconds for which a solid chaser may go on without being aimed, when it cruises and when it is held up. */
const COAST_SECONDS = 0.1;
const HELD_SECONDS = 0.25;
/** The weight of separation in a throng, beside the chase's own 1. */
const APART = 1.5;

/** Steers an agent after its quarry for one tick, or ends the order if that is gone. */
export function chase(book: OrderState, species: SpeciesState, id: number): void {
  const { world } = book;
  const { status, serial } = world.data;
  const order = book.Order.arrays;
  const quarry = order.agent[id];
  if (status[quarry] === ABSENT || serial[quarry] !== order.quarrySerial[id]) {
    report(world, id, UNREACHABLE);
    book.itineraries.drop(id);
    halt(world, species, id);
  } else if (order.coasting[id] > 0) {
    order.coasting[id]--;
  } else if (!aimAtQuarry(book, species, id)) {
    halt(world, species, id);
  } else if (drive(world, species, id) && species.settings.solid) {
    coast(book, species, id);
  }
}

/** Fills in the desired velocity. Returns false if it should stand. */
function aimAtQuarry(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world, routes } = book;
  const { position, velocity, speciesIndex, topSpeed } = world.data;
  const order = book.Order.arrays;
  const quarry = (routes.quarry = order.agent[id]);
  order.x[id] = order.placeX[id] = position.x[quarry];
  order.y[id] = order.placeY[id] = position.y[quarry];
  order.z[id] = position.z[quarry];
  routes.aim(id);
  if (routes.waiting) return false;
  desired.followRoute(book.motion, species, id, order.z);

  const { solid } = species.settings;
  const hunts = species.prey.includes(speciesIndex[quarry]);
  const touch = (radiusOf(world, id) + radiusOf(world, quarry)) * (solid && !hunts ? SOLID_TOUCH : TOUCH);
  if (hunts && topSpeed[id] === 0 && desired.distance <= species.settings.sight * traitOf(world, id, 'sight'))
    topSpeed[id] = species.settings.chaseSpeed;
  const reach = Math.max(routes.unreachable ? 0 : touch, species.cellular ? 0.75 * world.lattice.pitchX : 0);
  desired.stopIn = desired.distance - reach;
  if (desired.stopIn < (solid ? 0.01 : 0.05) * reach + 0.01) return false;
  if (!routes.unreachable)
    desired.receding = Math.max(velocity.x[quarry] * desired.x + velocity.y[quarry] * desired.y, 0);
  // The `bodies` system closes solid ones round their quarry.
  if (solid) book.detours.steer(species, id);
  else joinThrong(book, species, id);
  return desired.share > 0;
}

/** Chasers that may overlap keep their distance, and come to rest round a quarry that stands still. */
function joinThrong(book: OrderState, { cellular, settings }: SpeciesState, id: number): void {
  const { world, routes } = book;
  const { cursor } = book.motion;
  cursor.id = id;
  settling.goalX = routes.endX;
  settling.goalY = routes.endY;
  settling.left = desired.stopIn;
  settling.review(cursor, book.motion.settling);
  if (cellular) {
    desired.share = settling.liveliness;
    return;
  }
  const { senses, sensesStride } = world.data;
  const urge = (settling.eagerness * throngDrive(cursor)) / 2;
  desired.x = desired.x * urge + senses[id * sensesStride + PUSH_X] * APART * settings.separation;
  desired.y = desired.y * urge + senses[id * sensesStride + PUSH_Y] * APART * settings.separation;
  desired.z *= urge;
  desired.normalise();
  desired.share *= settling.liveliness;
}

/** Most of a horde is far from any corner, or held up, and need not be aimed on every tick. */
function coast(book: OrderState, species: SpeciesState, id: number): void {
  const { world } = book;
  if (book.detours.has(id)) return;
  const held = isHeldUp(book.motion, id);
  const stretch = 2 * COAST_SECONDS * species.settings.speed * paceOf(species, id);
  if (!held && Math.min(desired.stopIn, book.routes.toCorner) < stretch) return;
  const ticks = Math.ceil((held ? HELD_SECONDS : COAST_SECONDS) * world.tickRate - 0.01);
  book.Order.arrays.coasting[id] = ticks - 1 - ((world.tick + world.data.serial[id]) % ticks);
}
