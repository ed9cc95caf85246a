import { isHeldUp } from '../../motion/held-up.js';
import { paceOf } from '../../motion/pace.js';
import { halt } from '../../motion/standing.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SpeciesState } from '../../world/species.js';
import { toTicks } from '../../world/world.js';
import { canReach, setOut } from './approach.js';
import { chase, keepsQuarry } from './chase.js';
import { CHASING, FORMING_UP, FRESH, IN_FORMATION } from './columns.js';
import { measureGroups } from './gathering.js';
import { keepSlot } from './keep-slot.js';
import { report } from './last-orders.js';
import type { OrderState } from './state.js';
import { travel } from './travel.js';

/** Seconds without gaining ground after which an order raises `blocked`. */
const BLOCKED_SECONDS = 5;
/** Seconds between two looks at whether a way has opened, and at where the leader of a formation has got to. */
const CUT_OFF_SECONDS = 0.5;
const LEADER_SECONDS = 0.1;

/** Steers the agents that have been sent somewhere, and ends the orders of those that have got there. */
export function orders(book: OrderState): void {
  const { world, Order } = book;
  if (Order.count === 0) return;
  const { roster, mover } = world.data;
  const { dueAt } = book.motion.progress.arrays;
  takeUpOrders(book);
  book.formationMoves.advance();

  for (const species of world.species) {
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!book.motion.control.isBy(id, book.claim) || mover[id] === 0) continue;
      if (dueAt[id] > world.tick) coast(book, species, id);
      else steer(book, species, id);
    }
  }
}

function steer(book: OrderState, species: SpeciesState, id: number): void {
  const { world, motion } = book;
  const stage = book.Order.arrays.stage[id];
  const { stalled } = motion.progress.arrays;
  const before = motion.progress.isUnderWay(id) ? stalled[id] : 0;
  if (stage === CHASING) chase(book, species, id);
  else if (stage === IN_FORMATION) keepSlot(book, species, id);
  else if (stage === FORMING_UP) halt(world, species, id);
  else if (stage !== FRESH) travel(book, species, id);
  if (before < BLOCKED_SECONDS && stalled[id] >= BLOCKED_SECONDS && motion.progress.isUnderWay(id))
    report(world, id, 'blocked');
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
  for (const species of world.species) {
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!Order.has(id)) continue;
      if (!Number.isFinite(order.x[id] + order.y[id] + order.z[id])) {
        const problem = `the Order of agent ${id} holds no finite point, and has been cancelled. Use sim.send.`;
        world.faults.note('A write to a component', new TerrariumError(problem));
        book.queues.cancel(id);
        continue;
      }
      if (order.stage[id] !== CHASING) review(book, species, id);
      if (!Order.has(id) || (order.stage[id] !== FRESH && order.stage[id] !== FORMING_UP)) continue;
      book.motion.progress.wake(id);
      if (book.queues.formationOf(id)) {
        order.stage[id] = FORMING_UP;
        (waiting ??= []).push(id);
      } else if (order.agent[id] !== 0) {
        order.quarrySerial[id] ||= serial[order.agent[id]];
        order.stage[id] = CHASING;
      } else {
        setOut(book, id);
        (fresh ??= []).push(id);
      }
    }
  }
  if (fresh) measureGroups(book, fresh);
  if (waiting) book.formationMoves.form(waiting);
}

/** Has an order taken up anew if a way to its goal has opened, or if its formation follows an agent that has moved. */
function review(book: OrderState, species: SpeciesState, id: number): void {
  const { world } = book;
  const order = book.Order.arrays;
  const { x, y } = world.data.position;
  const leader = order.agent[id];
  if (leader !== 0 && book.queues.formationOf(id)) {
    if (!keepsQuarry(book, species, id)) return;
    const isDue = order.stage[id] === FRESH || world.tick % toTicks(world, LEADER_SECONDS) === 0;
    if (isDue && (order.x[id] !== x[leader] || order.y[id] !== y[leader])) order.stage[id] = FRESH;
    if (order.stage[id] !== FRESH) return;
    order.x[id] = x[leader];
    order.y[id] = y[leader];
  } else if (
    order.cutOff[id] !== 0 &&
    world.tick % toTicks(world, CUT_OFF_SECONDS) === 0 &&
    canReach(book, id)
  ) {
    order.stage[id] = FRESH;
  }
}
