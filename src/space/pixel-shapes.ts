// Shapes under a transform, each in the simplest form that it can still take.
import type { Circle, Point, Polygon, Rectangle } from '../math/geometry.js';
import { directionAt, transformPoint, translation, type Affine } from '../math/affine.js';
import { length } from '../math/numbers.js';
import * as LIMITS from '../validation/limits.js';

/** Any shape of a simulation but a lattice's cell. Every shape of a game's becomes one. */
export type PixelShape = (Circle | Rectangle | Polygon) & { terrain?: string };

/** Pixels by which a polygon may fall short of the curve that it stands for. */
const CURVE_ERROR = 0.1;
const MOST_CURVE_POINTS = 64;

/** A share of a transform's scale that is only the rounding of Phaser's 32-bit matrices. */
const ROUNDING = 1e-6;

const scaleOf = ({ a, b, c, d }: Affine): number => Math.max(length(a, b), length(c, d));

export function boundsOf(points: readonly Point[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Rectangle): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function polygon(transform: Affine, points: readonly Point[]): Polygon {
  return { points: points.map((point) => transformPoint(transform, point)) };
}

export function box(transform: Affine, rectangle: Rectangle): Rectangle | Polygon {
  const { a, b, c, d } = transform;
  const turned = polygon(transform, cornersOf(rectangle));
  const slant = Math.min(Math.abs(b) + Math.abs(c), Math.abs(a) + Math.abs(d));
  return slant <= ROUNDING * scaleOf(transform) ? boundsOf(turned.points) : turned;
}

/** How many sides a polygon needs to stand for half of a circle. */
function sidesOfHalf(radius: number): number {
  const shortfall = (sides: number): number => radius * (1 - directionAt(Math.PI / 2 / sides).x);
  let sides = 2;
  while (sides < MOST_CURVE_POINTS / 2 && shortfall(sides) > CURVE_ERROR) sides += 2;
  return sides;
}

/** The ellipse that fills a rectangle. */
export function oval(transform: Affine, { x, y, width, height }: Rectangle): Circle | Polygon {
  const [across, down] = [width / 2, height / 2];
  const centre = { x: x + across, y: y + down };
  const { a, b, c, d } = transform;
  const [first, second] = [Math.abs(across) * length(a, b), Math.abs(down) * length(c, d)];
  const skew = Math.abs((a * c + b * d) * across * down);
  if (Math.abs(first - second) <= ROUNDING * first && skew <= ROUNDING * first * second) {
    return { ...transformPoint(transform, centre), radius: first };
  }
  const sides = 2 * sidesOfHalf(length(first, second));
  const points = Array.from({ length: sides }, (_, side) => {
    const unit = directionAt((2 * Math.PI * side) / sides);
    return { x: centre.x + across * unit.x, y: centre.y + down * unit.y };
  });
  return polygon(transform, points);
}

export function disc(transform: Affine, { x, y, radius }: Circle): Circle | Polygon {
  return oval(transform, { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
}

/** A line through some points: a polyline, or if it has a thickness a piece with round ends for each step. */
export function stroke(transform: Affine, points: readonly Point[], thickness: number): Polygon[] {
  if (thickness <= 0) return points.length < 2 ? [] : [{ ...polygon(transform, points), closed: false }];
  const radius = thickness / 2;
  const sides = sidesOfHalf(radius * scaleOf(transform));
  const cap = (end: Point, other: Point): Point[] => {
    const scale = radius / length(end.x - other.x, end.y - other.y);
    const [a, b] = [(end.x - other.x) * scale, (end.y - other.y) * scale];
    const outwards = { a, b, c: -b, d: a, e: end.x, f: end.y };
    return Array.from({ length: sides + 1 }, (_, side) =>
      transformPoint(outwards, directionAt(Math.PI * (side / sides - 0.5))),
    );
  };
  return points.slice(1).flatMap((to, step) => {
    const from = points[step];
    return from.x === to.x && from.y === to.y ? [] : polygon(transform, [...cap(from, to), ...cap(to, from)]);
  });
}

/** Gives a terrain to those that name none. */
export function withTerrain(shapes: PixelShape[], terrain: string | undefined): PixelShape[] {
  if (terrain === undefined) return shapes;
  return shapes.map((shape) => (shape.terrain === undefined ? { ...shape, terrain } : shape));
}

export function extentOf(shape: PixelShape): Rectangle {
  if ('points' in shape) return boundsOf(shape.points);
  if (!('radius' in shape)) return shape;
  const { x, y, radius } = shape;
  return { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
}

export function boundsOfAll(shapes: readonly PixelShape[]): Rectangle {
  return boundsOf(shapes.flatMap((shape) => cornersOf(extentOf(shape))));
}

/** Pixels from the origin. A simulation takes no shape that goes further. */
export const REACH = 10 * LIMITS.worldSide;

/** A view that has shrunk to almost nothing puts the whole game out of range. */
export function isInRange(shape: PixelShape): boolean {
  const { x, y, width, height } = extentOf(shape);
  return [x, y, x + width, y + height].every((coordinate) => Math.abs(coordinate) <= REACH);
}

export function canBlock(shape: PixelShape): boolean {
  const { width, height } = extentOf(shape);
  const extent = 'closed' in shape ? width + height : width * height;
  return extent > 0 && isInRange(shape);
}

/** A shape moved into a world that repeats, with a copy across each edge that it lies on. */
export function wrapped(shape: PixelShape, width: number, height: number): PixelShape[] {
  const extent = extentOf(shape);
  const shifts = (start: number, size: number, period: number): number[] => {
    const shift = -period * Math.floor(start / period);
    return start + shift + size > period ? [shift, shift - period] : [shift];
  };
  return shifts(extent.x, extent.width, width).flatMap((across) =>
    shifts(extent.y, extent.height, height).map((down) => {
      const move = translation(across, down);
      return {
        ...shape,
        ...('points' in shape ? polygon(move, shape.points) : transformPoint(move, shape)),
      };
    }),
  );
}
