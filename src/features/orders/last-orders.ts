import type { OptionalComponent } from '../../components/optional-component.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { OrderColumns } from './columns.js';
import { formationKey } from './formations.js';
import type { OrderQueues } from './queues.js';

/** How an order ended. */
export const ARRIVED = 1;
export const UNREACHABLE = 2;

export function report(
  { events, data, species }: World,
  id: number,
  name: 'arrived' | 'unreachable' | 'blocked',
): void {
  if (!events.wanted(name)) return;
  const { settings } = species[data.speciesIndex[id]];
  events.post(name, { id, species: settings.name, x: data.position.x[id], y: data.position.y[id] });
}

interface Arrays {
  readonly outcome: Uint8Array;
  readonly formation: Int32Array;
  readonly goalX: Float32Array;
  readonly goalY: Float32Array;
  readonly x: Float32Array;
  readonly y: Float32Array;
}

/**
 * Where each agent's last order was to, and where it stopped. So latecomers know how many stand round a goal, and one
 * that is sent there again stays where it is.
 */
export class LastOrders {
  private made?: Arrays;

  constructor(
    private readonly world: World,
    private readonly Order: OptionalComponent<OrderColumns>,
    private readonly queues: OrderQueues,
  ) {}

  get arrays(): Arrays {
    const { columns } = this.world;
    return (this.made ??= {
      outcome: columns.obtain('lastOrder.outcome', Uint8Array),
      formation: columns.obtain('lastOrder.formation', Int32Array),
      goalX: columns.obtain('lastOrder.goalX', Float32Array),
      goalY: columns.obtain('lastOrder.goalY', Float32Array),
      x: columns.obtain('lastOrder.x', Float32Array),
      y: columns.obtain('lastOrder.y', Float32Array),
    });
  }

  note(id: number, outcome: number): void {
    const { arrays } = this;
    const { position } = this.world.data;
    const order = this.Order.arrays;
    arrays.outcome[id] = outcome;
    arrays.formation[id] = this.formationOf(id);
    arrays.goalX[id] = order.x[id];
    arrays.goalY[id] = order.y[id];
    arrays.x[id] = position.x[id];
    arrays.y[id] = position.y[id];
  }

  forget(id: number): void {
    this.arrays.outcome[id] = 0;
  }

  /** Whether it is still where its last order left it, give or take a push. */
  standsThere(id: number): boolean {
    const { outcome, x, y } = this.arrays;
    if (outcome[id] === 0) return false;
    const { position } = this.world.data;
    const away = Math.abs(position.x[id] - x[id]) + Math.abs(position.y[id] - y[id]);
    return away <= 2 * radiusOf(this.world, id);
  }

  /** How its last order ended, if that was the same as its present one and it still stands there; else 0. */
  repeatedOutcome(id: number): number {
    const { outcome, formation, goalX, goalY } = this.arrays;
    const order = this.Order.arrays;
    const sameGoal = goalX[id] === order.x[id] && goalY[id] === order.y[id];
    return sameGoal && this.standsThere(id) && formation[id] === this.formationOf(id) ? outcome[id] : 0;
  }

  private formationOf(id: number): number {
    return formationKey(this.queues.formationOf(id));
  }
}
