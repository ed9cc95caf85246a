// A formation's shape. Offsets are as it stands when it faces right: x is ahead, and y to its right hand.
import type { Point } from '../../math/geometry.js';
import type { FormationName } from '../../api/orders.js';
import { Digest } from '../../math/digest.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';

/** The options of `send` that make a formation, as plain JSON. */
export interface Formation {
  readonly shape: FormationName | readonly Point[];
  /** A unit vector. */
  readonly facing?: Point;
  readonly spacing?: number;
}

const keys = new WeakMap<Formation, number>();

/** A 32-bit digest, the same for equal formations; 0 for none. */
export function formationKey(formation: Formation | undefined): number {
  if (!formation) return 0;
  let key = keys.get(formation);
  if (key === undefined) {
    const digest = new Digest().text(JSON.stringify([formation.shape, formation.facing, formation.spacing]));
    keys.set(formation, (key = parseInt(digest.toString().slice(0, 8), 16) | 1));
  }
  return key;
}

/** `count` offsets. A named shape is centred on 0. A user's list that has too few is repeated behind itself. */
export function offsetsOf({ shape }: Formation, count: number, spacing: number): Point[] {
  if (typeof shape !== 'string') {
    const { low, high } = extent(shape, 'x');
    return Array.from({ length: count }, (_, i) => {
      const { x, y } = shape[i % shape.length];
      return { x: x - Math.floor(i / shape.length) * (high - low + spacing), y };
    });
  }
  const offsets = SHAPES[shape](count);
  const middle = mean(offsets);
  return offsets.map(({ x, y }) => ({ x: (x - middle.x) * spacing, y: (y - middle.y) * spacing }));
}

/** In spacings. */
const SHAPES: Record<FormationName, (count: number) => Point[]> = {
  line: (count) => ranks(count, () => count),
  grid: (count) => ranks(count, () => Math.ceil(Math.sqrt(count))),
  wedge: (count) => ranks(count, (rank) => rank + 1),
  circle(count) {
    const radius = count > 1 ? 0.5 / sin(Math.PI / count) : 0;
    return Array.from({ length: count }, (_, i) => ({
      x: radius * cos((TAU * i) / count),
      y: radius * sin((TAU * i) / count),
    }));
  },
};

export const FORMATION_NAMES = Object.keys(SHAPES) as FormationName[];

/** Centred ranks from front to back. The last may be short. */
export function ranks(count: number, widthOf: (rank: number) => number): Point[] {
  const offsets: Point[] = [];
  for (let rank = 0; offsets.length < count; rank++) {
    const width = Math.min(widthOf(rank), count - offsets.length);
    for (let file = 0; file < width; file++) offsets.push({ x: -rank, y: file - (width - 1) / 2 });
  }
  return offsets;
}

/** Where an offset lies when the formation stands on `centre` and faces along a unit vector. */
export function slotAt(offset: Point, centre: Point, facing: Point): Point {
  return {
    x: centre.x + offset.x * facing.x - offset.y * facing.y,
    y: centre.y + offset.x * facing.y + offset.y * facing.x,
  };
}

export function mean(points: readonly Point[]): Point {
  const sum = (axis: 'x' | 'y'): number => points.reduce((total, point) => total + point[axis], 0);
  return { x: sum('x') / points.length, y: sum('y') / points.length };
}

export function extent(points: readonly Point[], axis: 'x' | 'y'): { low: number; high: number } {
  return {
    low: points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    high: points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  };
}
