import type { OptionalComponent } from '../../components/optional-component.js';
import type { MotionState } from '../../motion/state.js';
import type { Routes } from '../../routes/routes.js';
import type { World } from '../../world/world.js';
import type { OrderColumns } from './columns.js';
import type { OrderQueues } from './queues.js';
import type { LastOrders } from './last-orders.js';

/** Each agent's orders, and where its last one left it. */
export interface OrderBook {
  readonly world: World;
  readonly motion: MotionState;
  readonly routes: Routes;
  readonly Order: OptionalComponent<OrderColumns>;
  readonly queues: OrderQueues;
  readonly lastOrders: LastOrders;
}
