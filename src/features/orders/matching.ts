import type { Point } from '../../math/geometry.js';

/** How many of those next to it, in the order that halving leaves, an agent may swap slots with. */
const SWAP_WINDOW = 48;
const SWAP_PASSES = 6;

/** Points in an order that can be changed. */
class Row {
  /** For each position, the index of its point in the list that it was made from. */
  readonly order: number[];
  private readonly keys: Float64Array;

  constructor(private readonly points: readonly Point[]) {
    this.order = points.map((_, i) => i);
    this.keys = new Float64Array(points.length);
  }

  /** One coordinate of each, by position. */
  axis(name: 'x' | 'y'): Float64Array {
    return Float64Array.from(this.order, (i) => this.points[i][name]);
  }

  sortAlong({ x, y }: Point, low: number, high: number): void {
    const { order, points, keys } = this;
    const part = order.slice(low, high);
    for (const i of part) keys[i] = points[i].x * x + points[i].y * y;
    part.sort((a, b) => keys[a] - keys[b] || a - b);
    for (let i = low; i < high; i++) order[i] = part[i - low];
  }

  /** The principal axis of a part, of any length. */
  widestAxis(low: number, high: number): Point {
    const { order, points } = this;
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
}

/**
 * For each start, the index of its slot. It keeps the sum of the squared distances low, and so each agent keeps its
 * side of the others and nobody has to cut across. Both lists are equally long.
 */
export function match(starts: readonly Point[], slots: readonly Point[]): number[] {
  const [from, to] = [new Row(starts), new Row(slots)];
  halve(from, to, 0, starts.length);
  uncross(from, to);
  const matched = starts.map(() => 0);
  from.order.forEach((start, i) => (matched[start] = to.order[i]));
  return matched;
}

/** Cuts both rows in two across the axis along which the slots spread most, and pairs the halves. */
function halve(from: Row, to: Row, low: number, high: number): void {
  // `uncross` sorts out a few for less.
  if (high - low <= 4) return;
  const axis = to.widestAxis(low, high);
  from.sortAlong(axis, low, high);
  to.sortAlong(axis, low, high);
  const middle = (low + high) >> 1;
  halve(from, to, low, middle);
  halve(from, to, middle, high);
}

/** Swaps the slots of any two who would have to pass each other. */
function uncross(from: Row, to: Row): void {
  const [startX, startY, placeX, placeY] = [from.axis('x'), from.axis('y'), to.axis('x'), to.axis('y')];
  const count = startX.length;
  for (let pass = 0, swapped = true; pass < SWAP_PASSES && swapped; pass++) {
    swapped = false;
    for (let i = 0; i < count; i++) {
      for (let j = i + 1, end = Math.min(i + SWAP_WINDOW, count); j < end; j++) {
        const agreement =
          (startX[i] - startX[j]) * (placeX[i] - placeX[j]) +
          (startY[i] - startY[j]) * (placeY[i] - placeY[j]);
        if (agreement >= 0) continue;
        for (const values of [to.order, placeX, placeY]) [values[i], values[j]] = [values[j], values[i]];
        swapped = true;
      }
    }
  }
}
