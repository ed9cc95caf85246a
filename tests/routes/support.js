// Geometry and a search by brute force, apart from the library's.
import FlatQueue from 'flatqueue';
import { create, offset } from '../simulation/support.js';
import { TILE, wallsOf } from './maps.js';

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

export const box = (x, y, width, height, terrain) => ({ x, y, width, height, ...(terrain && { terrain }) });

export function onGrid(grid, species, more = {}) {
  const side = grid.length * TILE;
  return create({ width: side, height: side, obstacles: wallsOf(grid), species, ...more });
}

export const placeOf = ({ components: { Position } }, id) => ({ x: Position.x[id], y: Position.y[id] });

/** From a point to a shape; 0 inside it. */
export function distanceTo(shape, x, y) {
  if ('radius' in shape) return Math.max(Math.hypot(x - shape.x, y - shape.y) - shape.radius, 0);
  if ('width' in shape) {
    const outside = (value, low, size) => Math.max(low - value, 0, value - low - size);
    return Math.hypot(outside(x, shape.x, shape.width), outside(y, shape.y, shape.height));
  }
  const { points, closed = true } = shape;
  let [least, inside] = [Infinity, false];
  for (let i = closed ? 0 : 1; i < points.length; i++) {
    const [a, b] = [points.at(i - 1), points[i]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = Math.min(Math.max(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy), 0), 1);
    least = Math.min(least, Math.hypot(a.x + along * dx - x, a.y + along * dy - y));
    if (a.y > y !== b.y > y && x < a.x + (dx * (y - a.y)) / dy) inside = !inside;
  }
  return inside && closed ? 0 : least;
}

export function liesWithin(shape, width, height) {
  const { x, y, radius = 0 } = shape;
  const points = shape.points ?? [
    { x: x - radius, y: y - radius },
    { x: x + (shape.width ?? radius), y: y + (shape.height ?? radius) },
  ];
  return points.every((point) => point.x >= 0 && point.x <= width && point.y >= 0 && point.y <= height);
}

/** From a point to the nearest shape or bouncing edge, up to `most`. */
export function roomAt({ width, height, edges }, shapes, x, y, most) {
  const copies = (value, size) =>
    [value, value - size, value + size].filter((copy) => copy > -most && copy < size + most);
  let room = edges === 'wrap' ? most : Math.min(most, x, y, width - x, height - y);
  for (const across of copies(x, width)) {
    for (const down of copies(y, height))
      for (const shape of shapes) room = Math.min(room, distanceTo(shape, across, down));
  }
  return room;
}

/** Points along a way, at most a pixel apart, each with the length that it stands for. */
export function samplesOf(sim, from, corners) {
  return corners.flatMap((to, i) => {
    const start = corners[i - 1] ?? from;
    const { x, y, distance } = offset(sim, start, to);
    const count = Math.ceil(distance);
    return Array.from({ length: count }, (_, step) => ({
      x: (start.x + (x * (step + 0.5)) / count + sim.width) % sim.width,
      y: (start.y + (y * (step + 0.5)) / count + sim.height) % sim.height,
      length: distance / count,
    }));
  });
}

export const lengthOf = (sim, from, corners) =>
  corners.reduce((sum, to, i) => sum + offset(sim, corners[i - 1] ?? from, to).distance, 0);

/**
 * Dijkstra's search over points `pitch` apart, with steps to the eight around. `costAt` gives the cost of a pixel, or
 * Infinity. Gives the points that can be reached from one, each with its cost.
 */
export function bruteForce(sim, from, pitch, costAt) {
  const [columns, rows] = [sim.width / pitch, sim.height / pitch];
  const points = Array.from({ length: columns * rows }, (_, i) => {
    const [x, y] = [((i % columns) + 0.5) * pitch, (Math.floor(i / columns) + 0.5) * pitch];
    return { x, y, rate: costAt(x, y), cost: Infinity };
  });
  const at = (column, row) => {
    if (sim.edges !== 'wrap' && (column < 0 || row < 0 || column >= columns || row >= rows)) return undefined;
    const point = points[((row + rows) % rows) * columns + ((column + columns) % columns)];
    return point.rate < Infinity ? point : undefined;
  };
  const queue = new FlatQueue();
  const start = at(Math.floor(from.x / pitch), Math.floor(from.y / pitch));
  if (start) queue.push(start, (start.cost = 0));
  for (let point; (point = queue.pop());) {
    const [column, row] = [Math.floor(point.x / pitch), Math.floor(point.y / pitch)];
    for (let i = 0; i < 9; i++) {
      const [dx, dy] = [(i % 3) - 1, Math.floor(i / 3) - 1];
      const next = at(column + dx, row) && at(column, row + dy) && at(column + dx, row + dy);
      const cost = next && point.cost + (pitch * Math.hypot(dx, dy) * (point.rate + next.rate)) / 2;
      if (next && cost < next.cost) queue.push(next, (next.cost = cost));
    }
  }
  return points.filter(({ cost }) => cost < Infinity);
}

/** Steps until every agent has raised an event, and gives those by id. */
export function outcomesOf(sim, ids, seconds, eachTick = () => {}) {
  const outcomes = new Map();
  const stops = ['arrived', 'unreachable'].map((name) =>
    sim.on(name, ({ id, x, y }) => outcomes.set(id, { name, x, y, seconds: sim.tick / sim.tickRate })),
  );
  for (let tick = 0; tick < seconds * sim.tickRate && outcomes.size < ids.length; tick++) {
    eachTick();
    sim.step();
  }
  for (const stop of stops) stop();
  return ids.map((id) => outcomes.get(id));
}
