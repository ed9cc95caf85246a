import { isHeldUp } from '../../motion/held-up.js';
import { paceOf } from '../../motion/pace.js';
import { halt } from '../../motion/standing.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SpeciesState } from '../../world/species.js';
import { chase, keepsQuarry } from './chase.js';
import { CHASING, FORMING_UP, FRESH, IN_FORMATION, TRAVELLING } from './columns.js';
import { measureGroups } from './gathering.js';
import { keepSlot } from './keep-slot.js';
import type { OrderState } from './state.js';
import { travel } from './travel.js';

/** Steers the agents that have been sent somewhere, and ends the orders of those that have got there. */
export function orders(book: OrderState): void {
  const { world, Order } = book;
  if (Order.count === 0) return;
  const { roster, mover } = world.data;
  const { stage } = Order.arrays;
  const { dueAt } = book.motion.progress.arrays;
  takeUpOrders(book);
  book.formationMoves.advance();

  for (const species of world.species) {
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!book.motion.control.isBy(id, book.claim) || mover[id] === 0) continue;
      if (dueAt[id] > world.tick) coast(book, species, id);
      else if (stage[id] === CHASING) chase(book, species, id);
      else if (stage[id] === IN_FORMATION) keepSlot(book, species, id);
      else if (stage[id] === FORMING_UP) halt(world, species, id);
      else if (stage[id] !== FRESH) travel(book, species, id);
    }
  }
}

/** One that is not due to be steered goes on as it was. Only the end of its quarry cannot wait. */
function coast(book: OrderState, species: SpeciesState, id: number): void {
  const { stage, distance } = book.Order.arrays;
  if (stage[id] === CHASING) keepsQuarry(book, species, id);
  else if (!isHeldUp(book.motion, id))
    distance[id] -= (species.settings.speed * paceOf(species, id)) / book.world.tickRate;
}

/** All orders that are new since the last tick are taken up together, so that it is no matter how they were given. */
function takeUpOrders(book: OrderState): void {
  const { world, Order } = book;
  const order = Order.arrays;
  const { roster, serial } = world.data;
  let fresh: number[] | undefined;
  let waiting: number[] | undefined;
  for (const { bins } of world.species) {
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      if (!Order.has(id)) continue;
      if (!Number.isFinite(order.x[id] + order.y[id] + order.z[id])) {
        const problem = `the Order of agent ${id} holds no finite point, and has been cancelled. Use sim.send.`;
        world.faults.note('A write to a component', new TerrariumError(problem));
        book.queues.cancel(id);
        continue;
      }
      if (order.stage[id] !== FRESH && order.stage[id] !== FORMING_UP) continue;
      book.motion.progress.wake(id);
      if (book.queues.formationOf(id)) {
        order.stage[id] = FORMING_UP;
        (waiting ??= []).push(id);
      } else if (order.agent[id] !== 0) {
        order.quarrySerial[id] ||= serial[order.agent[id]];
        order.stage[id] = CHASING;
      } else {
        order.placeX[id] = order.x[id];
        order.placeY[id] = order.y[id];
        order.distance[id] = Infinity;
        order.stage[id] = TRAVELLING;
        (fresh ??= []).push(id);
      }
    }
  }
  if (fresh) measureGroups(book, fresh);
  if (waiting) book.formationMoves.form(waiting);
}
