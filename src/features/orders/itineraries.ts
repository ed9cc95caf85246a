import type { Goal } from '../../api/orders.js';
import type { OptionalComponent } from '../../components/optional-component.js';
import { ANY_HEIGHT } from '../../components/order.js';
import type { SavedSubject } from '../../components/saved-subject.js';
import { Digest } from '../../math/digest.js';
import type { MotionState } from '../../motion/state.js';
import { FRESH, type OrderColumns } from './columns.js';
import { formationKey, type Formation } from './formations.js';

/** One order. It is never changed, so all who were sent together share it. */
export interface Leg {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The quarry's id and serial, or 0. */
  readonly agent: number;
  readonly serial: number;
  readonly loop: boolean;
  readonly formation?: Formation;
}

type Saved = { legs: readonly Leg[]; ids: number[] }[];

/** Each agent's orders in turn. The present one is in its `Order` component, and most agents have no other. */
export class Itineraries implements SavedSubject {
  /** By id. An entry counts only while the agent's `Order.leg` is above 0. */
  private readonly legs = new Map<number, readonly Leg[]>();

  constructor(
    private readonly motion: MotionState,
    private readonly Order: OptionalComponent<OrderColumns>,
    private readonly forgetDetour: (id: number) => void,
  ) {}

  /** Gives agents these orders in place of their own. One that has just these already carries on with them. */
  replace(ids: Iterable<number>, legs: readonly Leg[]): void {
    const { Order } = this;
    for (const id of ids) {
      const had = this.of(id);
      if (had ? sameLegs(had, legs) : Order.has(id) && legs.length === 1 && this.isOn(id, legs[0])) continue;
      this.begin(id, legs, 0);
    }
  }

  append(ids: Iterable<number>, legs: readonly Leg[]): void {
    const { Order } = this;
    for (const id of ids) {
      if (!Order.has(id)) {
        this.begin(id, legs, 0);
        continue;
      }
      const had = this.of(id) ?? [this.present(id)];
      if (sameLegs(had.slice(-legs.length), legs)) continue;
      const index = Math.max(Order.arrays.leg[id] - 1, 0);
      const done = had.slice(0, index).filter(isLooped);
      this.legs.set(id, [...done, ...had.slice(index), ...legs]);
      Order.arrays.leg[id] = done.length + 1;
    }
  }

  /** Whether another order follows the present one. */
  goesOn(id: number): boolean {
    const legs = this.of(id);
    if (!legs) return false;
    // A patrol needs two goals, or it would arrive on every tick.
    const index = this.Order.arrays.leg[id] - 1;
    return index + 1 < legs.length || legs.some(({ loop }, i) => loop && i < index);
  }

  /** Goes on to the next order, or back to the agent's behaviour. */
  advance(id: number): void {
    const legs = this.of(id);
    const next = this.Order.arrays.leg[id];
    if (!legs || !this.goesOn(id)) this.cancel(id);
    else if (next < legs.length) this.begin(id, legs, next);
    else this.begin(id, legs.every(isLooped) ? legs : legs.filter(isLooped), 0);
  }

  /** Ends the present order, and takes it out of any patrol. */
  drop(id: number): void {
    const index = this.Order.arrays.leg[id] - 1;
    const legs = this.of(id)?.map((leg, i) => (i === index ? { ...leg, loop: false } : leg));
    if (legs) this.legs.set(id, legs);
    this.advance(id);
  }

  cancel(id: number): void {
    this.legs.delete(id);
    this.motion.routes.forget(id);
    this.forgetDetour(id);
    this.Order.remove(id);
  }

  formationOf(id: number): Formation | undefined {
    return this.of(id)?.[this.Order.arrays.leg[id] - 1].formation;
  }

  countOf(id: number): number {
    return this.of(id)?.length ?? Number(this.Order.has(id));
  }

  /** The present order and those after it, with one round of a patrol. */
  goalsOf(id: number): Goal[] {
    const { Order } = this;
    if (!Order.has(id)) return [];
    const legs = this.of(id) ?? [this.present(id)];
    const index = Math.max(Order.arrays.leg[id] - 1, 0);
    return [...legs.slice(index), ...legs.slice(0, index).filter(isLooped)].map(({ x, y, z, agent }) =>
      agent !== 0 ? { agent } : z === ANY_HEIGHT ? { x, y } : { x, y, z },
    );
  }

  save(): Saved | undefined {
    const shared = new Map<readonly Leg[], number[]>();
    for (const id of this.holders()) {
      const legs = this.legs.get(id) as readonly Leg[];
      if (!shared.has(legs)) shared.set(legs, []);
      shared.get(legs)?.push(id);
    }
    return shared.size > 0 ? [...shared].map(([legs, ids]) => ({ legs, ids })) : undefined;
  }

  load(saved: Saved): void {
    for (const { legs, ids } of saved) for (const id of ids) this.legs.set(id, legs);
  }

  hashed(): unknown {
    const ids = this.holders();
    if (ids.length === 0) return undefined;
    // By content, so that it is no matter which of them share a list.
    const digests = new Map<readonly Leg[], string>();
    return ids.map((id) => {
      const legs = this.legs.get(id) as readonly Leg[];
      if (!digests.has(legs))
        digests.set(
          legs,
          new Digest().text(JSON.stringify(legs.map((leg) => ({ ...leg, agent: 0 })))).toString(),
        );
      return digests.get(legs);
    });
  }

  private holders(): number[] {
    const { population, species } = this.motion.world;
    return this.legs.size > 0 ? population.list(species).filter((id) => this.of(id)) : [];
  }

  private of(id: number): readonly Leg[] | undefined {
    const { Order } = this;
    return Order.has(id) && Order.arrays.leg[id] > 0 ? this.legs.get(id) : undefined;
  }

  private begin(id: number, legs: readonly Leg[], index: number): void {
    const { Order } = this;
    const order = Order.arrays;
    const { x, y, z, agent, serial, loop, formation } = legs[index];
    const listed = legs.length > 1 || loop || formation !== undefined;
    if (listed) this.legs.set(id, legs);
    else this.legs.delete(id);
    order.leg[id] = listed ? index + 1 : 0;
    order.x[id] = order.placeX[id] = x;
    order.y[id] = order.placeY[id] = y;
    order.z[id] = z;
    order.agent[id] = agent;
    order.quarrySerial[id] = serial;
    order.facingX[id] = order.facingY[id] = order.coasting[id] = 0;
    order.stage[id] = FRESH;
    if (!Order.has(id)) this.forgetDetour(id);
    Order.add(id);
  }

  private present(id: number): Leg {
    const order = this.Order.arrays;
    const agent = order.agent[id];
    if (agent !== 0) return { x: 0, y: 0, z: ANY_HEIGHT, agent, serial: order.quarrySerial[id], loop: false };
    return { x: order.x[id], y: order.y[id], z: order.z[id], agent, serial: 0, loop: false };
  }

  /** Whether `leg` is its present order. Unlike `present`, it allocates nothing. */
  private isOn(id: number, { x, y, z, serial, loop, formation }: Leg): boolean {
    const order = this.Order.arrays;
    if (loop || formation || order.quarrySerial[id] !== serial) return false;
    return serial !== 0 || (order.x[id] === x && order.y[id] === y && order.z[id] === z);
  }
}

function isLooped({ loop }: Leg): boolean {
  return loop;
}

function sameLegs(these: readonly Leg[], those: readonly Leg[]): boolean {
  return (
    these.length === those.length &&
    these.every((a, i) => {
      const b = those[i];
      const sameGoal = a.x === b.x && a.y === b.y && a.z === b.z && a.serial === b.serial;
      return sameGoal && a.loop === b.loop && formationKey(a.formation) === formationKey(b.formation);
    })
  );
}
