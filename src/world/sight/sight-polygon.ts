import type { Point, Polygon } from '../../math/geometry.js';
import { length } from '../../math/numbers.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';
import { SKIN } from '../../space/colliders.js';
import { crossings, Edge } from '../../space/edge.js';
import { chordsOf } from '../../space/wall-segments.js';
import { requireAgent } from '../lookup.js';
import type { World } from '../world.js';
import { placeOf, rangeOf } from './sight.js';

/** Degrees between the corners along the limit of its range. */
const ARC_STEP = 3;
/** Pixels to each side of a corner at which rays pass it. */
const PAST = 3 * SKIN;

/** Casts a ray to each side of every point at which the edge of sight may bend or jump, and joins their ends. */
export function sightOf(world: World, id: number): Polygon {
  const { settings, opaque } = requireAgent(world, id, 'sightOf');
  const { x, y } = placeOf(world, id);
  const range = rangeOf(world, id);
  const { heading } = world.data;
  const level = length(heading.x[id], heading.y[id]);
  const [aheadX, aheadY] = level > 0 ? [heading.x[id] / level, heading.y[id] / level] : [1, 0];

  // Directions are unit vectors with x along the heading.
  const directions = fanOf(settings.fieldOfView);
  const widest = Math.abs(turnOf(directions[0]));
  for (const edge of opaque.rays.edgesIn({
    left: x - range,
    top: y - range,
    right: x + range,
    bottom: y + range,
  })) {
    for (const corner of cornersOf(edge, { x, y }, range)) {
      const [dx, dy] = [corner.x - x, corner.y - y];
      const distance = length(dx, dy);
      if (distance > range + PAST || distance === 0) continue;
      const [ahead, aside] = [(dx * aheadX + dy * aheadY) / distance, (dy * aheadX - dx * aheadY) / distance];
      for (const turn of [-PAST / distance, PAST / distance]) {
        const size = length(1, turn);
        const direction = { x: (ahead - aside * turn) / size, y: (aside + ahead * turn) / size };
        if (Math.abs(turnOf(direction)) < widest) directions.push(direction);
      }
    }
  }

  const points = settings.fieldOfView < 360 ? [{ x, y }] : [];
  for (const direction of directions.sort((a, b) => turnOf(a) - turnOf(b))) {
    const [dx, dy] = [
      direction.x * aheadX - direction.y * aheadY,
      direction.x * aheadY + direction.y * aheadX,
    ];
    const reach =
      opaque.rays.cast({ x1: x, y1: y, x2: x + dx * range, y2: y + dy * range })?.distance ?? range;
    const point = { x: x + dx * reach, y: y + dy * reach };
    if (points.length > 2 && isBetween(points[points.length - 2], points[points.length - 1], point))
      points.pop();
    points.push(point);
  }
  return { points };
}

/** Evenly from one edge of a field of view to the other. */
function fanOf(degrees: number): Point[] {
  const steps = Math.max(Math.ceil(degrees / ARC_STEP), 2);
  // Just short of a full turn, so that the two ends sort apart.
  const whole = Math.min(degrees, 359.999) * RADIANS_PER_DEGREE;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (step / steps - 0.5) * whole;
    return { x: cos(angle), y: sin(angle) };
  });
}

/** Grows with the angle of a direction, from -2 to 2. */
function turnOf({ x, y }: Point): number {
  const turn = 1 - x / (Math.abs(x) + Math.abs(y));
  return y < 0 ? -turn : turn;
}

/** Its ends and the bends of its arc, where rays graze it, and where it leaves the range. */
function cornersOf(edge: Edge, eye: Point, range: number): Point[] {
  const { centreX, centreY, radius } = edge;
  const circle = (size: number): Edge => new Edge(0, 0, 0, 0, eye.x, eye.y, size);
  const away = length(centreX - eye.x, centreY - eye.y);
  const grazes =
    radius > 0 && away > radius ? crossings(edge, circle(Math.sqrt(away * away - radius * radius))) : [];
  const isOnIt = ({ x, y }: Point): boolean => edge.meets({ left: x, top: y, right: x, bottom: y });
  return [
    { x: edge.x1, y: edge.y1 },
    ...chordsOf(edge).map(({ x2, y2 }) => ({ x: x2, y: y2 })),
    ...[...grazes, ...crossings(edge, circle(range))].filter(isOnIt),
  ];
}

/** Whether `b` adds nothing to the straight line from `a` to `c`. */
function isBetween(a: Point, b: Point, c: Point): boolean {
  const [inX, inY, outX, outY] = [b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y];
  const turn = Math.abs(inX * outY - inY * outX);
  return inX * outX + inY * outY >= 0 && turn <= 1e-6 * length(c.x - a.x, c.y - a.y);
}
