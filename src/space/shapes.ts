// Every kind of shape, as one of the few that the simulation keeps.
import type { Circle, Grid, Point, Polygon, Rectangle, Shape } from '../math/geometry.js';
import { clamp } from '../math/numbers.js';
import { cos, RADIANS_PER_DEGREE, sin, TAU } from '../math/trigonometry.js';
import { toCollider } from './colliders.js';
import type { Collider } from './colliders.js';

/** Pixels by which the polygon that stands for an ellipse may fall short of it. */
const ELLIPSE_ERROR = 0.1;
const MOST_ELLIPSE_POINTS = 1024;

export type Figure = Circle | Rectangle | Polygon;

export function colliderOf(shape: Shape, grid: Grid, terrain = 0, order = 0): Collider {
  return toCollider('column' in shape ? { points: grid.cornersOf(shape) } : shape, terrain, order);
}

/** The same rectangle with no negative size. */
export function upright({ x, y, width, height }: Rectangle): Rectangle {
  return {
    x: width < 0 ? x + width : x,
    y: height < 0 ? y + height : y,
    width: Math.abs(width),
    height: Math.abs(height),
  };
}

/** The ellipse that fills a rectangle. */
export function ellipseIn({ x, y, width, height }: Rectangle): Circle | Polygon {
  const [centreX, centreY] = [x + width / 2, y + height / 2];
  const [across, down] = [Math.abs(width) / 2, Math.abs(height) / 2];
  if (across === down) return { x: centreX, y: centreY, radius: across };
  const needed = Math.PI * Math.sqrt(Math.max(across, down) / (2 * ELLIPSE_ERROR));
  // A multiple of four puts a corner on each end of both axes.
  const length = clamp(4 * Math.ceil(needed / 4), 8, MOST_ELLIPSE_POINTS);
  const corner = (angle: number): Point => ({
    x: centreX + across * cos(angle),
    y: centreY + down * sin(angle),
  });
  return { points: Array.from({ length }, (_, i) => corner((i * TAU) / length)) };
}

/** A figure turned clockwise about a point. */
export function turned(figure: Figure, degrees: number, pivot: Point): Figure {
  if (degrees % 360 === 0) return figure;
  const [c, s] = [cos(degrees * RADIANS_PER_DEGREE), sin(degrees * RADIANS_PER_DEGREE)];
  const turn = ({ x, y }: Point): Point => ({
    x: pivot.x + (x - pivot.x) * c - (y - pivot.y) * s,
    y: pivot.y + (x - pivot.x) * s + (y - pivot.y) * c,
  });
  if ('radius' in figure) return { ...turn(figure), radius: figure.radius };
  if ('points' in figure) return { ...figure, points: figure.points.map(turn) };
  const { x, y, width, height } = figure;
  const corners = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
  return { points: corners.map(turn) };
}
