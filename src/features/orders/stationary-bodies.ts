import { LIVING } from '../../components/agent-data.js';
import type { Circle, Point } from '../../math/geometry.js';
import { isHeldUp } from '../../motion/held-up.js';
import { IDLE_WEIGHT, radiusOf, weightOf } from '../../world/agents/traits.js';
import type { OrderBook } from './book.js';
import { beside } from './gathering.js';

/** Calls `visit` for the solid bodies near `id`, and at its height, that stand or are held up. Its quarry is left out. */
function forEachStationary(book: OrderBook, id: number, reach: number, visit: (other: number) => void): void {
  const { world } = book;
  const { finder } = world;
  const { position, velocity, status } = world.data;
  const quarry = book.Order.arrays.agent[id];
  const radius = radiusOf(world, id);
  for (const species of world.species) {
    if (!species.settings.solid) continue;
    finder.x = position.x[id];
    finder.y = position.y[id];
    finder.radius = reach + species.settings.radius * species.largest.size;
    finder.count = 0;
    finder.gather(species, false);
    for (let i = 0; i < finder.count; i++) {
      const other = finder.ids[i];
      if (other === id || other === quarry || status[other] !== LIVING) continue;
      if ((velocity.x[other] !== 0 || velocity.y[other] !== 0) && !isHeldUp(book.motion, other)) continue;
      const theirs = radiusOf(world, other);
      if (theirs > 0 && Math.abs(position.z[other] - position.z[id]) < radius + theirs) visit(other);
    }
  }
}

/** The radius of the widest body that stands near `id` and does not share its goal, or 0 if there is none. */
export function widestBystander(book: OrderBook, id: number, reach: number): number {
  const { world } = book;
  let widest = 0;
  forEachStationary(book, id, reach, (other) => {
    if (!sharesGoal(book, id, other)) widest = Math.max(widest, radiusOf(world, other));
  });
  return widest;
}

/** Whether `other` has the same goal, or has stopped for it and can be shouldered aside. */
function sharesGoal(book: OrderBook, id: number, other: number): boolean {
  const { world, Order } = book;
  const { x, y, agent } = Order.arrays;
  if (Order.has(other))
    return agent[id] !== 0 ? agent[other] === agent[id] : x[other] === x[id] && y[other] === y[id];
  const { outcome, goalX, goalY } = book.stops.arrays;
  const stopped = outcome[other] !== 0 && goalX[other] === x[id] && goalY[other] === y[id];
  return stopped && IDLE_WEIGHT * weightOf(world, other) < weightOf(world, id);
}

/** The ground that standing bodies deny to the middle of `id`, as it lies from `here`. */
export function groundTaken(book: OrderBook, id: number, here: Point, reach: number): Circle[] {
  const { world } = book;
  const circles: Circle[] = [];
  forEachStationary(book, id, reach, (other) => {
    const { x, y } = beside(world, here, other);
    circles.push({ x, y, radius: radiusOf(world, id) + radiusOf(world, other) });
  });
  return circles;
}
