// Which point an order makes for, when its goal is a shape or lies inside an obstacle.
import type { Point, Shape } from '../../math/geometry.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';
import { canStand, gap, spacingOf, unit, unwrap } from '../../motion/free-ground.js';
import { positionOf } from '../../motion/passage.js';
import { measure, Probe, type Collider } from '../../space/colliders.js';
import { colliderOf } from '../../space/shapes.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { TRAVELLING } from './columns.js';
import { setSlot } from './gathering.js';

/** Bearings from which a shape is tried, if its nearest side cannot be reached. */
const SIDES = 24;
/** An agent stops on its own side of an obstacle unless that is this many times as far from the goal as the nearest. */
const OWN_SIDE = 1.5;

const colliders = new WeakMap<Shape, Collider>();

export function colliderFor({ lattice }: World, shape: Shape): Collider {
  if (!colliders.has(shape)) colliders.set(shape, colliderOf(shape, lattice));
  return colliders.get(shape) as Collider;
}

/** Starts an agent for the goal itself, or for the side of its shape that it comes from. */
export function setOut(book: OrderBook, id: number): void {
  const order = book.Order.arrays;
  const shape = book.queues.shapeOf(id);
  const side = shape && approachShape(book, id, shape);
  order.placeX[id] = order.x[id];
  order.placeY[id] = order.y[id];
  if (side) setSlot(book, id, side);
  order.cutOff[id] = Number(side?.reached === false);
  order.distance[id] = Infinity;
  order.stage[id] = TRAVELLING;
}

/** Whether there is a path to an agent's goal now. */
export function canReach(book: OrderBook, id: number): boolean {
  const { x, y } = book.Order.arrays;
  const shape = book.queues.shapeOf(id);
  return shape ? approachShape(book, id, shape).reached : book.routes.hasPath(id, { x: x[id], y: y[id] });
}

/** The nearest point in or against a shape that the agent has a path to. Without any, the nearest, and `reached` is false. */
function approachShape(book: OrderBook, id: number, shape: Shape): Point & { reached: boolean } {
  const { world, routes } = book;
  const collider = colliderFor(world, shape);
  const { left, top, right, bottom } = collider;
  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const { x, y } = positionOf(world, id);
  const here = unwrap(world, middle, x, y);
  const nearest = landing(world, id, collider, here);
  if (routes.hasPath(id, nearest)) return { ...nearest, reached: true };
  const far = gap(middle, { x: left, y: top }) + radiusOf(world, id);
  const sides = Array.from({ length: SIDES }, (_, i) =>
    landing(world, id, collider, {
      x: middle.x + far * cos((i * TAU) / SIDES),
      y: middle.y + far * sin((i * TAU) / SIDES),
    }),
  );
  const side = [...sides, middle]
    .sort((a, b) => gap(a, here) - gap(b, here))
    .find((point) => routes.hasPath(id, point));
  return { ...(side ?? nearest), reached: side !== undefined };
}

/** Just inside the edge of a shape that is nearest to a point; or just outside, where the inside is forbidden. */
function landing(world: World, id: number, collider: Collider, from: Point): Point {
  const { ground, cellular } = world.species[world.data.speciesIndex[id]];
  const probe = Object.assign(new Probe(), from);
  measure(collider, probe);
  const { distance, normalX, normalY } = probe;
  const at = (out: number): Point => ({
    x: from.x + normalX * (out - distance),
    y: from.y + normalY * (out - distance),
  });
  const radius = cellular ? world.lattice.pitchX : Math.max(radiusOf(world, id), 1);
  const depth = Math.min(radius, (collider.right - collider.left) / 2, (collider.bottom - collider.top) / 2);
  const inside = at(-depth);
  return ground.covers(inside.x, inside.y) ? at(cellular ? radius / 2 : radius) : inside;
}

/** Where the line from a forbidden goal to the agent comes out, if that is about as near to the goal as `end` is. */
export function ownSideOf(book: OrderBook, id: number, goal: Point, end: Point): Point | undefined {
  const { world, routes } = book;
  const species = world.species[world.data.speciesIndex[id]];
  if (!species.ground.covers(goal.x, goal.y)) return undefined;
  const body = { species, radius: radiusOf(world, id), spacing: spacingOf(world, id) };
  const { x, y } = positionOf(world, id);
  const way = unit(goal, unwrap(world, goal, x, y));
  const least = gap(goal, unwrap(world, goal, end.x, end.y));
  for (let far = least; far <= OWN_SIDE * least; far += least / 64 + 0.01) {
    const point = { x: goal.x + way.x * far, y: goal.y + way.y * far };
    if (canStand(world, body, point)) return routes.hasPath(id, point) ? point : undefined;
  }
  return undefined;
}
