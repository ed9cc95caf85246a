// The search for a free point near one that is forbidden.
import type { Point } from '../math/geometry.js';
import { cos, sin, TAU } from '../math/trigonometry.js';
import { confine } from './bounds.js';
import { byOrder, contains, measure, Probe, touches, type Collider } from './colliders.js';
import { fitBody } from './fit.js';
import type { Ground } from './ground.js';
import { OUTLINE_REACH } from './outline.js';

/** Pixels beyond a surface at which a point is put. */
const MARGIN = 0.25;

export function freePointNear(ground: Ground, x: number, y: number): Point | undefined {
  const from = Object.assign(new Probe(), { x, y, toX: x, toY: y });
  const over = ground.map.collidersIn(x, y, x, y).filter((collider) => touches(collider, from));
  // A way out that crosses nothing else comes first, so that a crate put against a wall pushes nobody through it.
  const walls = over.filter((collider) => ground.speedOf(collider) === 0);
  const inSight = walls.length > 0 ? stepOutOf(ground, walls, from) : undefined;
  if (inSight) return inSight;
  const start = ground.speedOf() > 0 ? from : nearestPassable(ground, from);
  return start && (crossOutline(ground, start) ?? searchRings(ground, start, freeAt));
}

/** The nearest point at which a body fits. It gets there through the last obstacle to be put on it, and no other. */
export function roomNear(ground: Ground, from: Point, radius: number): Point | undefined {
  const probe = Object.assign(new Probe(), from);
  const pinching = ground.map
    .collidersIn(from.x - radius, from.y - radius, from.x + radius, from.y + radius)
    .filter(
      (collider) => ground.speedOf(collider) === 0 && (measure(collider, probe), probe.distance < radius),
    )
    .sort(byOrder);
  const walls = pinching.filter((wall, i) => i === pinching.length - 1 || contains(wall, probe));
  const fitting: Accept = (_, { x, y }, dx, dy) => {
    const point = freeAt(ground, from, dx, dy);
    if (!point || !fitBody(ground, point, radius)) return undefined;
    ground.ignored = walls;
    const blocked = ground.blocks(x, y, x + dx, y + dy);
    ground.ignored = [];
    return blocked ? undefined : point;
  };
  const furthest = Math.max(0, ...walls.map((wall) => wall.right - wall.left + wall.bottom - wall.top));
  return searchRings(ground, from, fitting, furthest + 4 * radius);
}

/** Takes the place at an offset from a point, or not. */
type Accept = (ground: Ground, from: Point, dx: number, dy: number) => Point | undefined;

const freeAt: Accept = (ground, { x, y }, dx, dy) => {
  const { width, height, wrap } = ground.map.bounds;
  const point = { x: confine(x + dx, width, wrap), y: confine(y + dy, height, wrap) };
  return ground.covers(point.x, point.y) ? undefined : point;
};

/** A free point that can be reached in a straight line through nothing forbidden but these colliders. */
function stepOutOf(ground: Ground, walls: readonly Collider[], from: Probe): Point | undefined {
  const { wrap } = ground.map.bounds;
  const inSight: Accept = (_, { x, y }, dx, dy) => {
    const point = freeAt(ground, from, dx, dy);
    if (!point) return undefined;
    ground.ignored = walls;
    const blocked = ground.blocks(x, y, wrap ? x + dx : point.x, wrap ? y + dy : point.y);
    ground.ignored = [];
    return blocked ? undefined : point;
  };
  measure(walls[0], from);
  const depth = MARGIN - from.distance;
  // Further than this, a straight way has left the colliders, and was free or blocked before.
  const furthest = walls.reduce(
    (most, wall) => Math.max(most, wall.right - wall.left + wall.bottom - wall.top),
    0,
  );
  return (
    inSight(ground, from, from.normalX * depth, from.normalY * depth) ??
    searchRings(ground, from, inSight, 1.2 * furthest + 2)
  );
}

/** The nearest point of any passable collider. Where bare ground is forbidden, nothing nearer can be free. */
function nearestPassable(ground: Ground, from: Probe): Point | undefined {
  const { width, height, wrap } = ground.map.bounds;
  const { x, y } = from;
  for (let reach = ground.outline.cellSize, last = false; !last; reach *= 2) {
    last = reach > width + height;
    let nearest: Point | undefined;
    let least = last ? Infinity : reach;
    for (const shiftX of wrap ? [0, -width, width] : [0]) {
      for (const shiftY of wrap ? [0, -height, height] : [0]) {
        const probe = Object.assign(new Probe(), { x: x + shiftX, y: y + shiftY });
        const near = ground.map.collidersIn(
          probe.x - reach,
          probe.y - reach,
          probe.x + reach,
          probe.y + reach,
        );
        for (const collider of near) {
          if (ground.speedOf(collider) === 0) continue;
          measure(collider, probe);
          const distance = Math.max(probe.distance, 0);
          const point = { x: probe.x - probe.normalX * distance, y: probe.y - probe.normalY * distance };
          // What a shape has beyond a wrapping edge is nowhere.
          const beyond = wrap && (point.x < 0 || point.x > width || point.y < 0 || point.y > height);
          if (distance < least && !beyond) [least, nearest] = [distance, point];
        }
      }
    }
    if (nearest) return nearest;
  }
  return undefined;
}

/** A free point just over the nearest edge of the outline. */
function crossOutline(ground: Ground, { x, y }: Point): Point | undefined {
  const probe = Object.assign(new Probe(), { x, y });
  for (let cells = 1; cells <= OUTLINE_REACH; cells *= 2) {
    probe.distance = cells * ground.outline.cellSize;
    if (!ground.outline.measureNearest(probe)) continue;
    const { distance, normalX, normalY } = probe;
    const edge = { x: x - normalX * distance, y: y - normalY * distance };
    return (
      freeAt(ground, edge, -normalX * MARGIN, -normalY * MARGIN) ??
      freeAt(ground, edge, normalX * MARGIN, normalY * MARGIN) ??
      searchRings(ground, edge, freeAt)
    );
  }
  return undefined;
}

function searchRings(ground: Ground, from: Point, accept: Accept, furthest = Infinity): Point | undefined {
  const { width, height } = ground.map.bounds;
  for (let radius = 1; radius < Math.min(furthest, width + height); radius *= 1.2) {
    // Each ring starts at another angle, so that a narrow gap is not missed by all of them.
    for (let ray = 0; ray < 32; ray++) {
      const angle = (ray * TAU) / 32 + radius;
      const free = accept(ground, from, cos(angle) * radius, sin(angle) * radius);
      if (free) return free;
    }
  }
  return undefined;
}
