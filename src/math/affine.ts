import type { Point } from './geometry.js';
import { modulo } from './numbers.js';
import { cos, sin } from './trigonometry.js';

/** The part of Phaser's TransformMatrix that is data. Phaser's own has 32 bits, too few to chain across a large map. */
export interface Affine {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export const IDENTITY = translation(0, 0);

export function translation(x: number, y: number): Affine {
  return { a: 1, b: 0, c: 0, d: 1, e: x, f: y };
}

export function scaling(x: number, y: number): Affine {
  return { a: x, b: 0, c: 0, d: y, e: 0, f: 0 };
}

const QUARTER_TURN = Math.PI / 2;

/** The unit vector at an angle, which is exact along the axes. */
export function directionAt(radians: number): Point {
  const quarters = Math.round(radians / QUARTER_TURN);
  const rest = radians - quarters * QUARTER_TURN;
  let [x, y] = rest === 0 ? [1, 0] : [cos(rest), sin(rest)];
  for (let turns = modulo(quarters, 4); turns > 0; turns--) [x, y] = [0 - y, x];
  return { x, y };
}

export function turning(radians: number): Affine {
  const { x, y } = directionAt(radians);
  return { a: x, b: y, c: -y, d: x, e: 0, f: 0 };
}

/** The last of them is applied first. */
export function compose(...steps: Affine[]): Affine {
  return steps.reduce(({ a, b, c, d, e, f }, inner) => ({
    a: a * inner.a + c * inner.b,
    b: b * inner.a + d * inner.b,
    c: a * inner.c + c * inner.d,
    d: b * inner.c + d * inner.d,
    e: a * inner.e + c * inner.f + e,
    f: b * inner.e + d * inner.f + f,
  }));
}

export function inverse({ a, b, c, d, e, f }: Affine): Affine {
  const area = a * d - b * c;
  return compose({ a: d / area, b: -b / area, c: -c / area, d: a / area, e: 0, f: 0 }, translation(-e, -f));
}

/** Applies a transform with a point as its origin. */
export function around({ x, y }: Point, transform: Affine): Affine {
  return compose(translation(x, y), transform, translation(-x, -y));
}

export function transformPoint({ a, b, c, d, e, f }: Affine, { x, y }: Point): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** For a velocity or an offset, which a translation leaves alone. */
export function transformVector({ a, b, c, d }: Affine, { x, y }: Point): Point {
  return { x: a * x + c * y, y: b * x + d * y };
}
