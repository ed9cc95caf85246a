import type { Point } from '../api/geometry.js';

/** How many of those next to it, in the order that halving leaves, an agent may swap places with. */
const SWAP_WINDOW = 48;
const SWAP_PASSES = 6;

/**
 * For each start, the index of its place. It keeps the sum of the squared distances low, and so each agent keeps its
 * side of the others and nobody has to cut across. Both lists are equally long.
 */
export function match(starts: readonly Point[], places: readonly Point[]): number[] {
  const from = starts.map((_, i) => i);
  const to = places.map((_, i) => i);
  halve(starts, places, from, to, 0, from.length);
  for (let pass = 0; pass < SWAP_PASSES && swapNeighbours(starts, places, from, to); pass++);
  const matched = new Array<number>(from.length);
  from.forEach((start, i) => (matched[start] = to[i]));
  return matched;
}

/** Cuts both sets in two across the axis along which the places spread most, and pairs the halves. */
function halve(
  starts: readonly Point[],
  places: readonly Point[],
  from: number[],
  to: number[],
  low: number,
  high: number,
): void {
  if (high - low < 2) return;
  const axis = widestAxis(places, to, low, high);
  sortAlong(axis, starts, from, low, high);
  sortAlong(axis, places, to, low, high);
  const middle = (low + high) >> 1;
  halve(starts, places, from, to, low, middle);
  halve(starts, places, from, to, middle, high);
}

/** The principal axis of some points, of any length. */
function widestAxis(points: readonly Point[], order: readonly number[], low: number, high: number): Point {
  const origin = points[order[low]];
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (let i = low; i < high; i++) {
    const x = points[order[i]].x - origin.x;
    const y = points[order[i]].y - origin.y;
    sumX += x;
    sumY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  xx -= (sumX * sumX) / (high - low);
  xy -= (sumX * sumY) / (high - low);
  yy -= (sumY * sumY) / (high - low);
  const spread = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy) + 1e-9;
  return xx >= yy ? { x: xx - yy + spread, y: 2 * xy } : { x: 2 * xy, y: yy - xx + spread };
}

function sortAlong(
  { x, y }: Point,
  points: readonly Point[],
  order: number[],
  low: number,
  high: number,
): void {
  const along = (i: number): number => points[i].x * x + points[i].y * y;
  const sorted = order.slice(low, high).sort((a, b) => along(a) - along(b) || a - b);
  sorted.forEach((index, i) => (order[low + i] = index));
}

/** Swaps the places of any two whose ways would cross. Returns whether it swapped any. */
function swapNeighbours(
  starts: readonly Point[],
  places: readonly Point[],
  from: readonly number[],
  to: number[],
): boolean {
  let swapped = false;
  for (let i = 0; i < from.length; i++) {
    const a = starts[from[i]];
    for (let j = i + 1; j < Math.min(i + SWAP_WINDOW, from.length); j++) {
      const b = starts[from[j]];
      const p = places[to[i]];
      const q = places[to[j]];
      if ((a.x - b.x) * (p.x - q.x) + (a.y - b.y) * (p.y - q.y) >= 0) continue;
      [to[i], to[j]] = [to[j], to[i]];
      swapped = true;
    }
  }
  return swapped;
}
