import { ABSENT } from '../../components/agent-data.js';
import { desired } from '../../motion/desired-velocity.js';
import { driveNow } from '../../motion/drive-now.js';
import { goal } from '../../motion/goal.js';
import { follow, MOVING, plan } from '../../motion/navigate.js';
import { halt } from '../../motion/standing.js';
import { radiusOf, traitOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import { steerInHorde } from './horde.js';
import { report } from './last-orders.js';
import type { OrderState } from './state.js';

/** A chaser stops at this share of the two radii. A solid one stops just clear, unless it is there to eat. */
const TOUCH = 0.9;
const SOLID_TOUCH = 1.05;

/** Steers an agent after its quarry for one tick. */
export function chase(book: OrderState, species: SpeciesState, id: number): void {
  const { world, motion } = book;
  if (!keepsQuarry(book, species, id)) return;
  const aimed = aimAtQuarry(book, species, id);
  if (aimed && steerInHorde(motion, species, id)) return;
  if (aimed && follow(motion, species, id) === MOVING) driveNow(motion, species, id);
  else halt(world, species, id);
}

/** Ends the order if the quarry is gone. */
export function keepsQuarry(
  { world, Order, queues }: OrderState,
  species: SpeciesState,
  id: number,
): boolean {
  const { status, serial } = world.data;
  const quarry = Order.arrays.agent[id];
  if (status[quarry] !== ABSENT && serial[quarry] === Order.arrays.quarrySerial[id]) return true;
  report(world, id, 'unreachable');
  queues.drop(id);
  halt(world, species, id);
  return false;
}

/** Returns false while the path is not known. */
function aimAtQuarry(book: OrderState, species: SpeciesState, id: number): boolean {
  const { world } = book;
  const { position, speciesIndex, topSpeed } = world.data;
  const { solid, sight, chaseSpeed } = species.settings;
  const order = book.Order.arrays;
  goal.reset();
  const quarry = (goal.quarry = order.agent[id]);
  order.x[id] = order.placeX[id] = position.x[quarry];
  order.y[id] = order.placeY[id] = position.y[quarry];
  order.z[id] = goal.z = position.z[quarry];
  const hunts = species.prey.includes(speciesIndex[quarry]);
  const radii = radiusOf(world, id) + radiusOf(world, quarry);
  const touch = radii * (solid && !hunts ? SOLID_TOUCH : TOUCH);
  goal.within = order.within[id] > 0 ? Math.max(radii + order.within[id], touch) : touch;
  if (!plan(book.motion, species, id)) return false;
  order.distance[id] = desired.distance;
  if (hunts && topSpeed[id] === 0 && desired.distance <= sight * traitOf(world, id, 'sight'))
    topSpeed[id] = chaseSpeed;
  return true;
}
