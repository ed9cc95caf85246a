// Those who share a goal stand round it, each in a place of its own, whether they were sent together or one by one.
import type { Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import { confine } from '../../space/bounds.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { APPROACHING, PLACED, TRAVELLING } from './columns.js';
import { match } from './matching.js';
import { Claims, isClear, pitchOf, placesAround, TAKEN, type Standing } from './places.js';

/** The ground that a place in a honeycomb takes, over pi, in square pitches. */
const PLACE_AREA = 0.28;

/** Bodies whose radii differ by no more than this factor stand in one pattern. */
export const ALIKE = 1.5;

/** Sets `room` for all who share a goal with one of the `fresh`. It is 0 for an agent that has its goal to itself. */
export function measureRooms(book: OrderBook, fresh: readonly number[]): void {
  const { world, Order, stops } = book;
  const order = Order.arrays;
  const { goalX, goalY } = stops.arrays;
  const groups = new Map<number, { count: number; area: number }>();
  for (const id of fresh) {
    const key = goalKey(order.x[id], order.y[id]);
    if (!groups.has(key)) groups.set(key, { count: 0, area: 0 });
  }

  const everyone = world.population.list(world.species);
  const groupOf = everyone.map((id) => {
    if (Order.has(id))
      return order.agent[id] === 0 ? groups.get(goalKey(order.x[id], order.y[id])) : undefined;
    return stops.standsAtStop(id) ? groups.get(goalKey(goalX[id], goalY[id])) : undefined;
  });
  groupOf.forEach((group, i) => {
    if (!group) return;
    const pitch = pitchOf(world, everyone[i]);
    group.count++;
    group.area += PLACE_AREA * pitch * pitch;
  });
  groupOf.forEach((group, i) => {
    if (group && Order.has(everyone[i]))
      order.room[everyone[i]] = group.count > 1 ? Math.sqrt(group.area) : 0;
  });
}

/** How far a group with this `room` would reach in a corridor that makes it stand in single file. */
export function lengthInFile(room: number, pitch: number): number {
  return room + (room * room) / (PLACE_AREA * pitch);
}

/** Two goals that differ almost never share a key, and then they only allow each other more room. */
function goalKey(x: number, y: number): number {
  return x * 16_777_259 + y;
}

/** Gives a place to `first`, who is drawing near the end of its way, and to all its like who are bound there. */
export function givePlaces(book: OrderBook, first: number): void {
  const { world } = book;
  const order = book.Order.arrays;
  const centre = { x: order.placeX[first], y: order.placeY[first] };
  const everyone = world.population.list(world.species);
  const members = everyone.filter((id) => id === first || isCompanion(book, first, id));
  const standing = standingOf(world, members);
  const claims = claimsAround(book, everyone, centre, standing, order.room[first]);
  const places = placesAround(world, standing, centre, members.length, claims);
  // Where there is too little ground for them all, some share.
  for (let i = 0; places.length < members.length; i++) places.push(places[i] ?? centre);

  // Those that are still out of sight will come the way that the first has, in the order of their distances.
  const leader = beside(world, centre, first);
  const bearing = length(leader.x - centre.x, leader.y - centre.y) || 1;
  const starts = members.map((id) => {
    const start = beside(world, centre, id);
    if (isClear(world, standing, centre, start)) return start;
    const far = Math.max(order.distance[id] / bearing, 1);
    return { x: centre.x + (leader.x - centre.x) * far, y: centre.y + (leader.y - centre.y) * far };
  });
  match(starts, places).forEach((place, i) => {
    const id = members[i];
    setPlace(book, id, places[place]);
    const { x, y } = places[place];
    order.room[id] = Math.max(order.room[id], length(x - centre.x, y - centre.y));
    order.stage[id] = APPROACHING;
  });
}

/** What a group needs of the ground: room for the largest of them. */
export function standingOf(world: World, members: readonly number[]): Standing {
  const largest = members.reduce((best, id) => (radiusOf(world, id) > radiusOf(world, best) ? id : best));
  return {
    species: world.species[world.data.speciesIndex[largest]],
    pitch: members.reduce((most, id) => Math.max(most, pitchOf(world, id)), 0),
    radius: radiusOf(world, largest),
  };
}

export function setPlace({ world: { shape }, Order }: OrderBook, id: number, { x, y }: Point): void {
  Order.arrays.placeX[id] = confine(x, shape.width, shape.wrap);
  Order.arrays.placeY[id] = confine(y, shape.height, shape.wrap);
}

/** Whether `id` has no place yet, and can stand wherever `first` can, round the same end. */
function isCompanion(book: OrderBook, first: number, id: number): boolean {
  const { world, Order } = book;
  const { stage, x, y, placeX, placeY } = Order.arrays;
  if (!Order.has(id) || stage[id] !== TRAVELLING || x[id] !== x[first] || y[id] !== y[first]) return false;
  const [own, other] = [first, id].map((agent) => world.species[world.data.speciesIndex[agent]]);
  const [radius, otherRadius] = [first, id].map((agent) => Math.max(radiusOf(world, agent), 1));
  if (radius > ALIKE * otherRadius || otherRadius > ALIKE * radius) return false;
  const sameEnd = placeX[id] === placeX[first] && placeY[id] === placeY[first];
  return (
    sameEnd &&
    own.cellular === other.cellular &&
    own.ground === other.ground &&
    book.stops.repeatedOutcome(id) === 0
  );
}

/** The places that others have been given near `centre`, and the spots where they stand still. */
function claimsAround(
  book: OrderBook,
  everyone: readonly number[],
  centre: Point,
  { pitch }: Standing,
  room: number,
): Claims {
  const { world, Order } = book;
  const { stage, placeX, placeY } = Order.arrays;
  const { velocity } = world.data;
  const claims = new Claims(TAKEN * pitch);
  for (const id of everyone) {
    const placed = Order.has(id) && (stage[id] === APPROACHING || stage[id] === PLACED);
    const stands = Order.has(id)
      ? stage[id] === TRAVELLING && book.stops.repeatedOutcome(id) !== 0
      : velocity.x[id] === 0 && velocity.y[id] === 0;
    if (!placed && !stands) continue;
    const spot = placed ? unwrap(world, centre, placeX[id], placeY[id]) : beside(world, centre, id);
    if (length(spot.x - centre.x, spot.y - centre.y) < lengthInFile(room, pitch))
      claims.add(spot, radiusOf(world, id));
  }
  return claims;
}

/** An agent's position, as it lies from `centre` by the shortest way. */
export function beside(world: World, centre: Point, id: number): Point {
  return unwrap(world, centre, world.data.position.x[id], world.data.position.y[id]);
}

/** A point, as it lies from `centre` by the shortest way. */
export function unwrap({ periodX, periodY }: World, centre: Point, x: number, y: number): Point {
  return { x: centre.x + shortest(x - centre.x, periodX), y: centre.y + shortest(y - centre.y, periodY) };
}
