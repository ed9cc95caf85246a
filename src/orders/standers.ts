import { radiusOf, weightOf } from '../agents/traits.js';
import type { Circle, Point } from '../api/geometry.js';
import { IDLE_WEIGHT } from '../bodies/records.js';
import { isHeldUp } from '../bodies/rest.js';
import { LIVING } from '../components/agent-data.js';
import type { State } from '../terrarium/state.js';
import { beside } from './gathering.js';

/** Calls `visit` for the solid bodies near `id`, and at its height, that stand or are held up. Its quarry is left out. */
function forEachStander(state: State, id: number, reach: number, visit: (other: number) => void): void {
  const { finder } = state;
  const { position, velocity, status } = state.data;
  const quarry = state.optional.Order.arrays.agent[id];
  const radius = radiusOf(state, id);
  for (const species of state.species) {
    if (!species.settings.solid) continue;
    finder.x = position.x[id];
    finder.y = position.y[id];
    finder.radius = reach + species.settings.radius * species.largest.size;
    finder.count = 0;
    finder.gather(species, false);
    for (let i = 0; i < finder.count; i++) {
      const other = finder.ids[i];
      if (other === id || other === quarry || status[other] !== LIVING) continue;
      if ((velocity.x[other] !== 0 || velocity.y[other] !== 0) && !isHeldUp(state, other)) continue;
      const theirs = radiusOf(state, other);
      if (theirs > 0 && Math.abs(position.z[other] - position.z[id]) < radius + theirs) visit(other);
    }
  }
}

/** The radius of the widest body that stands near `id` and is not its fellow, or 0 if there is none. */
export function widestBystander(state: State, id: number, reach: number): number {
  let widest = 0;
  forEachStander(state, id, reach, (other) => {
    if (!isFellow(state, id, other)) widest = Math.max(widest, radiusOf(state, other));
  });
  return widest;
}

/** Whether `other` has the same goal, or has stopped for it and can be shouldered aside. */
function isFellow(state: State, id: number, other: number): boolean {
  const { Order } = state.optional;
  const { x, y, agent } = Order.arrays;
  if (Order.has(other))
    return agent[id] !== 0 ? agent[other] === agent[id] : x[other] === x[id] && y[other] === y[id];
  const { outcome, goalX, goalY } = state.orders.stops.arrays;
  const stopped = outcome[other] !== 0 && goalX[other] === x[id] && goalY[other] === y[id];
  return stopped && IDLE_WEIGHT * weightOf(state, other) < weightOf(state, id);
}

/** The ground that standing bodies deny to the middle of `id`, as it lies from `here`. */
export function groundTaken(state: State, id: number, here: Point, reach: number): Circle[] {
  const circles: Circle[] = [];
  forEachStander(state, id, reach, (other) => {
    const { x, y } = beside(state, here, other);
    circles.push({ x, y, radius: radiusOf(state, id) + radiusOf(state, other) });
  });
  return circles;
}
