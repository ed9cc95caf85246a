import { halt } from '../../motion/standing.js';
import { TerrariumError } from '../../validation/errors.js';
import { chase } from './chase.js';
import { CHASING, FRESH, MARCHING, MUSTERING, TRAVELLING } from './columns.js';
import { measureRooms } from './gathering.js';
import { journey } from './journey.js';
import { marchOn } from './marcher.js';
import type { OrderState } from './state.js';

/** Steers the agents that have been sent somewhere, and ends the orders of those that have got there. */
export function orders(book: OrderState): void {
  const { world, Order } = book;
  if (Order.count === 0) return;
  const { roster, mover } = world.data;
  const { stage } = Order.arrays;
  takeUpOrders(book);
  book.marches.advance();

  for (const species of world.species) {
    book.motion.cursor.use(species);
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!book.motion.control.isBy(id, book.claim) || mover[id] === 0) continue;
      if (stage[id] === CHASING) chase(book, species, id);
      else if (stage[id] === MARCHING) marchOn(book, species, id);
      else if (stage[id] === MUSTERING) halt(world, species, id);
      else if (stage[id] !== FRESH) journey(book, species, id);
    }
  }
}

/** All orders that are new since the last tick are taken up together, so that it is no matter how they were given. */
function takeUpOrders(book: OrderState): void {
  const { world, Order } = book;
  const order = Order.arrays;
  const { roster, serial } = world.data;
  let fresh: number[] | undefined;
  let mustering: number[] | undefined;
  for (const { bins } of world.species) {
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      if (!Order.has(id)) continue;
      if (!Number.isFinite(order.x[id] + order.y[id] + order.z[id])) {
        const problem = `the Order of agent ${id} holds no finite point, and has been cancelled. Use sim.send.`;
        world.faults.note('A write to a component', new TerrariumError(problem));
        book.itineraries.cancel(id);
      } else if (order.stage[id] !== FRESH && order.stage[id] !== MUSTERING) {
        continue;
      } else if (book.itineraries.formationOf(id)) {
        order.stage[id] = MUSTERING;
        (mustering ??= []).push(id);
      } else if (order.agent[id] !== 0) {
        order.quarrySerial[id] ||= serial[order.agent[id]];
        order.stage[id] = CHASING;
      } else {
        order.placeX[id] = order.x[id];
        order.placeY[id] = order.y[id];
        order.stage[id] = TRAVELLING;
        (fresh ??= []).push(id);
      }
    }
  }
  if (fresh) measureRooms(book, fresh);
  if (mustering) book.marches.form(mustering);
}
