import type { OptionalComponent } from '../../components/optional-component.js';
import type { MotionState } from '../../motion/state.js';
import type { Routes } from '../../routes/routes.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { ORDER_FIELDS, type OrderColumns } from './columns.js';
import { Detours } from './detours.js';
import { Itineraries } from './itineraries.js';
import { Marches } from './marches.js';
import { Stops } from './stops.js';

/** All that orders keep. */
export class OrderState implements OrderBook {
  readonly world: World;
  readonly routes: Routes;
  readonly Order: OptionalComponent<OrderColumns>;
  /** Its bit in `motion.control`. */
  readonly claim: number;
  readonly itineraries: Itineraries;
  readonly stops: Stops;
  readonly marches: Marches;
  readonly detours: Detours;

  constructor(readonly motion: MotionState) {
    const world = (this.world = motion.world);
    this.routes = motion.routes;
    this.Order = world.optional.define('Order', ORDER_FIELDS);
    this.claim = motion.control.claimHolders(this.Order);
    this.itineraries = new Itineraries(motion, this.Order, (id) => this.detours.forget(id));
    this.stops = new Stops(world, this.Order, this.itineraries);
    this.marches = new Marches(this);
    this.detours = new Detours(this);
    for (const name of ['itineraries', 'marches', 'detours'] as const) world.saved.set(name, this[name]);
  }
}
