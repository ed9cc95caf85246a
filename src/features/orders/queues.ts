import type { OptionalComponent } from '../../components/optional-component.js';
import { ANY_HEIGHT } from '../../components/order.js';
import type { SavedSubject } from '../../components/saved-subject.js';
import { Digest } from '../../math/digest.js';
import type { Shape } from '../../math/geometry.js';
import type { MotionState } from '../../motion/state.js';
import { FRESH, type OrderColumns } from './columns.js';
import { formationKey, type Formation } from './formations.js';

/** One order. It is never changed, so all who were sent together share it. */
export interface QueuedOrder {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The quarry's id and serial, or 0. */
  readonly agent: number;
  readonly serial: number;
  readonly loop: boolean;
  readonly formation?: Formation;
  readonly within?: number;
  /** All of it is the goal. The point is then its middle. */
  readonly shape?: Shape;
}

type Saved = { orders: readonly QueuedOrder[]; ids: number[] }[];

/** Each agent's orders in turn. The present one is in its `Order` component, and most agents have no other. */
export class OrderQueues implements SavedSubject {
  /** By id. An entry counts only while the agent's `Order.index` is above 0. */
  private readonly orders = new Map<number, readonly QueuedOrder[]>();

  constructor(
    private readonly motion: MotionState,
    private readonly Order: OptionalComponent<OrderColumns>,
  ) {}

  /** Gives agents these orders in slot of their own. One that has just these already carries on with them. */
  replace(ids: Iterable<number>, orders: readonly QueuedOrder[]): void {
    const { Order } = this;
    for (const id of ids) {
      const had = this.of(id);
      if (had ? sameOrders(had, orders) : Order.has(id) && orders.length === 1 && this.isOn(id, orders[0]))
        continue;
      this.begin(id, orders, 0);
    }
  }

  append(ids: Iterable<number>, orders: readonly QueuedOrder[]): void {
    const { Order } = this;
    for (const id of ids) {
      if (!Order.has(id)) {
        this.begin(id, orders, 0);
        continue;
      }
      const had = this.of(id) ?? [this.present(id)];
      if (sameOrders(had.slice(-orders.length), orders)) continue;
      const index = Math.max(Order.arrays.index[id] - 1, 0);
      const done = had.slice(0, index).filter(isLooped);
      this.orders.set(id, [...done, ...had.slice(index), ...orders]);
      Order.arrays.index[id] = done.length + 1;
    }
  }

  /** Puts orders before all that agents have. One that is carrying out just these already carries on. */
  interrupt(ids: Iterable<number>, orders: readonly QueuedOrder[]): void {
    for (const id of ids) {
      const had = this.of(id) ?? [];
      if (this.Order.arrays.index[id] <= orders.length && sameOrders(had.slice(0, orders.length), orders))
        continue;
      // It does not come back to an order that it is given again now.
      const isAgain = (other: QueuedOrder): boolean => orders.some((order) => sameOrders([order], [other]));
      this.begin(id, [...orders, ...this.remaining(id).filter((other) => !isAgain(other))], 0);
    }
  }

  /** Whether another order follows the present one. */
  goesOn(id: number): boolean {
    const orders = this.of(id);
    if (!orders) return false;
    // A patrol needs two goals, or it would arrive on every tick.
    const index = this.Order.arrays.index[id] - 1;
    return index + 1 < orders.length || orders.some(({ loop }, i) => loop && i < index);
  }

  /** Goes on to the next order, or back to the agent's behaviour. */
  advance(id: number): void {
    const orders = this.of(id);
    const next = this.Order.arrays.index[id];
    if (!orders || !this.goesOn(id)) this.cancel(id);
    else if (next < orders.length) this.begin(id, orders, next);
    else this.begin(id, orders.every(isLooped) ? orders : orders.filter(isLooped), 0);
  }

  /** Ends the present order, and takes it out of any patrol. */
  drop(id: number): void {
    const index = this.Order.arrays.index[id] - 1;
    const orders = this.of(id)?.map((queued, i) => (i === index ? { ...queued, loop: false } : queued));
    if (orders) this.orders.set(id, orders);
    this.advance(id);
  }

  cancel(id: number): void {
    this.orders.delete(id);
    this.motion.routes.forget(id);
    this.motion.progress.forget(id);
    this.Order.remove(id);
  }

  formationOf(id: number): Formation | undefined {
    return this.of(id)?.[this.Order.arrays.index[id] - 1].formation;
  }

  shapeOf(id: number): Shape | undefined {
    return this.of(id)?.[this.Order.arrays.index[id] - 1].shape;
  }

  countOf(id: number): number {
    return this.of(id)?.length ?? Number(this.Order.has(id));
  }

  /** The present order and those after it, with one round of a patrol. */
  remaining(id: number): QueuedOrder[] {
    const { Order } = this;
    if (!Order.has(id)) return [];
    const orders = this.of(id) ?? [this.present(id)];
    const index = Math.max(Order.arrays.index[id] - 1, 0);
    return [...orders.slice(index), ...orders.slice(0, index).filter(isLooped)];
  }

  save(): Saved | undefined {
    const shared = new Map<readonly QueuedOrder[], number[]>();
    for (const id of this.holders()) {
      const orders = this.orders.get(id) as readonly QueuedOrder[];
      if (!shared.has(orders)) shared.set(orders, []);
      shared.get(orders)?.push(id);
    }
    return shared.size > 0 ? [...shared].map(([orders, ids]) => ({ orders, ids })) : undefined;
  }

  load(saved: Saved): void {
    for (const { orders, ids } of saved) for (const id of ids) this.orders.set(id, orders);
  }

  hashed(): unknown {
    const ids = this.holders();
    if (ids.length === 0) return undefined;
    // By content, so that it is no matter which of them share a list.
    const digests = new Map<readonly QueuedOrder[], string>();
    return ids.map((id) => {
      const orders = this.orders.get(id) as readonly QueuedOrder[];
      if (!digests.has(orders))
        digests.set(
          orders,
          new Digest().text(JSON.stringify(orders.map((queued) => ({ ...queued, agent: 0 })))).toString(),
        );
      return digests.get(orders);
    });
  }

  private holders(): number[] {
    const { population, species } = this.motion.world;
    return this.orders.size > 0 ? population.list(species).filter((id) => this.of(id)) : [];
  }

  private of(id: number): readonly QueuedOrder[] | undefined {
    const { Order } = this;
    return Order.has(id) && Order.arrays.index[id] > 0 ? this.orders.get(id) : undefined;
  }

  private begin(id: number, orders: readonly QueuedOrder[], index: number): void {
    const { Order } = this;
    const order = Order.arrays;
    const { x, y, z, agent, serial, loop, formation, within = 0, shape } = orders[index];
    const listed = orders.length > 1 || loop || formation !== undefined || shape !== undefined;
    if (listed) this.orders.set(id, orders);
    else this.orders.delete(id);
    order.index[id] = listed ? index + 1 : 0;
    order.x[id] = order.placeX[id] = x;
    order.y[id] = order.placeY[id] = y;
    order.z[id] = z;
    order.within[id] = within;
    order.agent[id] = agent;
    order.quarrySerial[id] = serial;
    order.facingX[id] = order.facingY[id] = order.waited[id] = 0;
    if (!formation) order.move[id] = 0;
    order.stage[id] = FRESH;
    Order.add(id);
  }

  private present(id: number): QueuedOrder {
    const order = this.Order.arrays;
    const agent = order.agent[id];
    const point =
      agent === 0 ? { x: order.x[id], y: order.y[id], z: order.z[id] } : { x: 0, y: 0, z: ANY_HEIGHT };
    const serial = agent === 0 ? 0 : order.quarrySerial[id];
    return { ...point, agent, serial, loop: false, within: order.within[id] || undefined };
  }

  /** Whether `queued` is its present order. Unlike `present`, it allocates nothing. */
  private isOn(id: number, { x, y, z, serial, loop, formation, within = 0, shape }: QueuedOrder): boolean {
    const order = this.Order.arrays;
    if (loop || formation || shape || order.within[id] !== within || order.quarrySerial[id] !== serial)
      return false;
    return serial !== 0 || (order.x[id] === x && order.y[id] === y && order.z[id] === z);
  }
}

function isLooped({ loop }: QueuedOrder): boolean {
  return loop;
}

function sameOrders(these: readonly QueuedOrder[], those: readonly QueuedOrder[]): boolean {
  return (
    these.length === those.length &&
    these.every((a, i) => {
      const b = those[i];
      const sameGoal = a.x === b.x && a.y === b.y && a.z === b.z && a.serial === b.serial;
      const sameEnd = a.within === b.within && JSON.stringify(a.shape) === JSON.stringify(b.shape);
      return (
        sameGoal && sameEnd && a.loop === b.loop && formationKey(a.formation) === formationKey(b.formation)
      );
    })
  );
}
