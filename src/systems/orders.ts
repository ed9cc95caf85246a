import { CHASING, FRESH, MARCHING, MUSTERING, TRAVELLING } from '../components/order.js';
import { chase } from '../orders/chase.js';
import { measureRooms } from '../orders/gathering.js';
import { journey } from '../orders/journey.js';
import { marchOn } from '../orders/marcher.js';
import { halt } from '../orders/rest.js';
import type { State } from '../terrarium/state.js';
import { TerrariumError } from '../validation/errors.js';

/** Steers the agents that have been sent somewhere, and ends the orders of those that have got there. */
export function orders(state: State): void {
  const { Order } = state.optional;
  if (Order.count === 0) return;
  const { roster, mover } = state.data;
  const { stage } = Order.arrays;
  takeUpOrders(state);
  state.orders.marches.advance();

  for (const species of state.species) {
    state.cursor.use(species);
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      if (!Order.has(id) || mover[id] === 0) continue;
      if (stage[id] === CHASING) chase(state, species, id);
      else if (stage[id] === MARCHING) marchOn(state, species, id);
      else if (stage[id] === MUSTERING) halt(state, species, id);
      else if (stage[id] !== FRESH) journey(state, species, id);
    }
  }
}

/** All orders that are new since the last tick are taken up together, so that it is no matter how they were given. */
function takeUpOrders(state: State): void {
  const { Order } = state.optional;
  const order = Order.arrays;
  const { roster, serial } = state.data;
  let fresh: number[] | undefined;
  let mustering: number[] | undefined;
  for (const { bins } of state.species) {
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      if (!Order.has(id)) continue;
      if (!Number.isFinite(order.x[id] + order.y[id] + order.z[id])) {
        const problem = `the Order of agent ${id} holds no finite point, and has been cancelled. Use sim.send.`;
        state.fault('A write to a component', new TerrariumError(problem));
        state.orders.itineraries.cancel(id);
      } else if (order.stage[id] !== FRESH && order.stage[id] !== MUSTERING) {
        continue;
      } else if (state.orders.itineraries.formationOf(id)) {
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
  if (fresh) measureRooms(state, fresh);
  if (mustering) state.orders.marches.form(mustering);
}
