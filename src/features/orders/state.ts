import type { OptionalComponent } from '../../components/optional-component.js';
import type { MotionState } from '../../motion/state.js';
import type { Routes } from '../../routes/routes.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { ORDER_FIELDS, type OrderColumns } from './columns.js';
import { OrderQueues } from './queues.js';
import { FormationMoves } from './formation-moves.js';
import { LastOrders } from './last-orders.js';

/** All that orders keep. */
export class OrderState implements OrderBook {
  readonly world: World;
  readonly routes: Routes;
  readonly Order: OptionalComponent<OrderColumns>;
  /** Its bit in `motion.control`. */
  readonly claim: number;
  readonly queues: OrderQueues;
  readonly lastOrders: LastOrders;
  readonly formationMoves: FormationMoves;

  constructor(readonly motion: MotionState) {
    const world = (this.world = motion.world);
    this.routes = motion.routes;
    this.Order = world.optional.define('Order', ORDER_FIELDS);
    this.claim = motion.control.claimHolders(this.Order);
    this.queues = new OrderQueues(motion, this.Order);
    this.lastOrders = new LastOrders(world, this.Order, this.queues);
    this.formationMoves = new FormationMoves(this);
    world.saved.set('orderQueues', this.queues);
    world.saved.set('formationMoves', this.formationMoves);
  }
}
