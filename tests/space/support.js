// Geometry from the definitions, which shares no code with the library.
import { createStream } from '../../src/math/random.js';

export const randomFrom = (seed) => createStream(seed, 'terrain tests');
export const pick = (random, list) => list[Math.floor(random() * list.length)];

export function isIn(shape, x, y) {
  if ('radius' in shape) return Math.hypot(x - shape.x, y - shape.y) <= shape.radius;
  if ('width' in shape)
    return x >= shape.x && x <= shape.x + shape.width && y >= shape.y && y <= shape.y + shape.height;
  let angle = 0;
  shape.points.forEach((a, i) => {
    const b = shape.points[(i + 1) % shape.points.length];
    const [ax, ay, bx, by] = [a.x - x, a.y - y, b.x - x, b.y - y];
    angle += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  });
  return Math.abs(angle) > Math.PI;
}

export function terrainOf(shapes, x, y) {
  const top = shapes.findLast((shape) => isIn(shape, x, y));
  return top ? (top.terrain ?? 'wall') : 'ground';
}

export const speedOf = (table, terrain) => table[terrain] ?? (terrain === 'wall' ? 0 : 1);

/** Mostly on a grid of 10 pixels, so that many abut, share an edge or touch at a point. */
export function randomShape(random, width, height) {
  const snaps = random() < 0.75;
  const number = (most) => (snaps ? 10 * Math.round((random() * most) / 10) : random() * most);
  const [x, y] = [number(width - 10), number(height - 10)];
  const terrain = pick(random, ['wall', 'wall', 'water', 'water', 'road', 'ground']);
  const kind = random();
  if (kind < 0.5) return { x: x - 10, y: y - 10, width: 20 + number(60), height: 20 + number(60), terrain };
  if (kind < 0.75) return { x, y, radius: 10 + number(30), terrain };
  if (kind < 0.8) {
    const petal = (i) => 25 + 10 * Math.sin((i * Math.PI) / 7);
    const corner = (i) => ({
      x: x + petal(i) * Math.cos((i * Math.PI) / 35),
      y: y + petal(i) * Math.sin((i * Math.PI) / 35),
    });
    return { points: Array.from({ length: 70 }, (_, i) => corner(i)), terrain };
  }
  const [across, down] = [20 + number(60), 20 + number(60)];
  // prettier-ignore
  const corners = [[0, 0], [across, -10], [across / 2, down / 2], [across, down], [-10, down]];
  return { points: corners.map(([dx, dy]) => ({ x: x + dx, y: y + dy })), terrain };
}
