// Those who share a goal stand round it, each in a slot of its own, whether they were sent together or one by one.
import type { Point } from '../../math/geometry.js';
import { length } from '../../math/numbers.js';
import { beside, gap, isClear, spacingOf, unwrap, type BodySize } from '../../motion/free-ground.js';
import { isStanding } from '../../motion/neighbours.js';
import { confine } from '../../space/bounds.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { TO_SLOT, TRAVELLING } from './columns.js';
import { match } from './matching.js';
import { Claims, slotsAround, TAKEN } from './slots.js';

/** The ground that a slot in a honeycomb takes, over pi, in square spacings. */
const SLOT_AREA = 0.28;

/** Bodies whose radii differ by no more than this factor stand in one pattern. */
export const ALIKE = 1.5;

/** Sets `groupRadius` for all who share a goal with one of the `fresh`. It is 0 for an agent that has its goal to itself. */
export function measureGroups(book: OrderBook, fresh: readonly number[]): void {
  const { world, Order, lastOrders } = book;
  const order = Order.arrays;
  const { goalX, goalY } = lastOrders.arrays;
  const groups = new Map<number, { count: number; area: number }>();
  for (const id of fresh) {
    const key = goalKey(order.x[id], order.y[id]);
    if (!groups.has(key)) groups.set(key, { count: 0, area: 0 });
  }

  const everyone = world.population.list(world.species);
  const isFresh = new Set(fresh);
  const groupOf = everyone.map((id) => {
    // Solid bodies that are sent one by one find room by themselves, and a stream of them never stops for slots.
    const apart = world.species[world.data.speciesIndex[id]].settings.solid && !isFresh.has(id);
    if (Order.has(id))
      return order.agent[id] === 0 && !apart ? groups.get(goalKey(order.x[id], order.y[id])) : undefined;
    return lastOrders.standsThere(id) ? groups.get(goalKey(goalX[id], goalY[id])) : undefined;
  });
  groupOf.forEach((group, i) => {
    if (!group) return;
    const spacing = spacingOf(world, everyone[i]);
    group.count++;
    group.area += SLOT_AREA * spacing * spacing;
  });
  groupOf.forEach((group, i) => {
    if (group && Order.has(everyone[i]))
      order.groupRadius[everyone[i]] = group.count > 1 ? Math.sqrt(group.area) : 0;
  });
}

/** How far a group with this radius would reach in a corridor that makes it stand in single file. */
function lengthInFile(radius: number, spacing: number): number {
  return radius + (radius * radius) / (SLOT_AREA * spacing);
}

/** Two goals that differ almost never share a key, and then they only allow each other more room. */
function goalKey(x: number, y: number): number {
  return x * 16_777_259 + y;
}

/**
 * Gives the free slots nearest to `centre` to `first`, and to all its like who have one or are within `reach` pixels.
 */
export function giveSlots(book: OrderBook, first: number, centre: Point, reach: number): void {
  const { world } = book;
  const order = book.Order.arrays;
  const everyone = world.population.list(world.species);
  const members = everyone.filter(
    (id) =>
      id === first ||
      (isCompanion(book, first, id) && (order.stage[id] === TO_SLOT || order.distance[id] < reach)),
  );
  const body = largestBodyOf(world, members);
  const claims = claimsAround(book, new Set(members), centre, body, order.groupRadius[first]);
  const slots = slotsAround(world, body, centre, members.length, claims);
  // Where there is too little ground for them all, some share.
  for (let i = 0; slots.length < members.length; i++) slots.push(slots[i] ?? centre);

  // The innermost is free again, so those who arrive are leaving. The rest press on, and take slots later if at all.
  const isHeld = (id: number): boolean =>
    gap(unwrap(world, centre, order.placeX[id], order.placeY[id]), slots[0]) < body.spacing;
  if (order.stage[first] === TO_SLOT && !members.some(isHeld)) {
    for (const id of everyone.filter((id) => id === first || isCompanion(book, first, id))) {
      setSlot(book, id, order.cutOff[id] ? centre : { x: order.x[id], y: order.y[id] });
      order.stage[id] = TRAVELLING;
      order.waited[id] = 0;
      order.groupRadius[id] *= world.species[world.data.speciesIndex[id]].settings.solid ? 0 : 0.5;
    }
    return;
  }

  // Those that are still out of sight will come the way that the first has, in the order of their distances.
  const leader = beside(world, centre, first);
  const bearing = length(leader.x - centre.x, leader.y - centre.y) || 1;
  const starts = members.map((id) => {
    const start = beside(world, centre, id);
    if (isClear(world, body, centre, start)) return start;
    const far = Math.max(order.distance[id] / bearing, 1);
    return { x: centre.x + (leader.x - centre.x) * far, y: centre.y + (leader.y - centre.y) * far };
  });
  const given = match(starts, slots).map((slot) => slots[slot]);
  const anyMoves = given.some((slot, i) => gap(slot, beside(world, centre, members[i])) > body.spacing / 2);
  members.forEach((id, i) => {
    setSlot(book, id, given[i]);
    order.stage[id] = TO_SLOT;
    order.waited[id] = anyMoves ? 0 : order.waited[first];
  });
}

/** What a group needs of the ground: room for the largest of them. */
export function largestBodyOf(world: World, members: readonly number[]): BodySize {
  const largest = members.reduce((best, id) => (radiusOf(world, id) > radiusOf(world, best) ? id : best));
  return {
    species: world.species[world.data.speciesIndex[largest]],
    spacing: members.reduce((most, id) => Math.max(most, spacingOf(world, id)), 0),
    radius: radiusOf(world, largest),
  };
}

export function setSlot({ world: { shape }, Order }: OrderBook, id: number, { x, y }: Point): void {
  Order.arrays.placeX[id] = confine(x, shape.width, shape.wrap);
  Order.arrays.placeY[id] = confine(y, shape.height, shape.wrap);
}

/** Not in a formation, which gives out its own, nor with a range or a shape, anywhere in which will do. */
export function takesSlot({ Order, queues }: OrderBook, id: number): boolean {
  return Order.arrays.within[id] === 0 && !queues.formationOf(id) && !queues.shapeOf(id);
}

/** Whether `id` is on its way to the same goal as `first`, and can stand wherever that can. */
function isCompanion(book: OrderBook, first: number, id: number): boolean {
  const { world, Order } = book;
  const { stage, x, y, cutOff } = Order.arrays;
  if (!Order.has(id) || x[id] !== x[first] || y[id] !== y[first] || cutOff[id] !== cutOff[first])
    return false;
  if ((stage[id] !== TRAVELLING && stage[id] !== TO_SLOT) || !takesSlot(book, id)) return false;
  const [own, other] = [first, id].map((agent) => world.species[world.data.speciesIndex[agent]]);
  const [radius, otherRadius] = [first, id].map((agent) => Math.max(radiusOf(world, agent), 1));
  if (radius > ALIKE * otherRadius || otherRadius > ALIKE * radius) return false;
  const moves = !book.motion.progress.isBlocked(id) && !book.queues.goesOn(id);
  const alike = own.cellular === other.cellular && own.ground === other.ground;
  return moves && alike && book.lastOrders.repeatedOutcome(id) === 0;
}

/** The slots that others have been given near `centre`, and the spots where they stand still. */
function claimsAround(
  { world, motion, Order }: OrderBook,
  members: ReadonlySet<number>,
  centre: Point,
  { spacing }: BodySize,
  groupRadius: number,
): Claims {
  const { stage, placeX, placeY } = Order.arrays;
  const claims = new Claims(TAKEN * spacing);
  for (const id of world.population.list(world.species)) {
    const hasSlot = Order.has(id) && stage[id] === TO_SLOT;
    if (members.has(id) || (!hasSlot && !isStanding(motion, id))) continue;
    const spot = hasSlot ? unwrap(world, centre, placeX[id], placeY[id]) : beside(world, centre, id);
    if (gap(spot, centre) < lengthInFile(groupRadius + spacing, spacing))
      claims.add(spot, radiusOf(world, id));
  }
  return claims;
}
