import type { Circle, Polygon, Rectangle } from '../math/geometry.js';
import { length } from '../math/numbers.js';

/** Pixels by which every obstacle is thickened, so that rounding never puts an agent inside one. */
export const SKIN = 0.01;

/** Pixels outside a shape that still count as on it, so that rounding leaves no crack between abutting tiles. */
export const TOLERANCE = 0.004;

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A shape, ready for tests. Its box is that of the shape, without the skin. */
export interface Collider extends Readonly<Box> {
  readonly kind: 'circle' | 'rectangle' | 'polygon' | 'polyline';
  /** The corners of a polygon or a polyline, as x and y in turn. */
  readonly corners: readonly number[];
  /** Its terrain's place in `TerrainMap.names`. */
  readonly terrain: number;
  /** It lies over the colliders of a lower order. No two of a map have the same. */
  order: number;
}

/** Whether it has so many corners that its traced outline is quicker to ask than it is. */
export const isIntricate = (collider: Collider): boolean => collider.corners.length > 2 * 64;

export const byOrder = (a: Collider, b: Collider): number => a.order - b.order;

/** A test's input and output, in one reused object. */
export class Probe {
  x = 0.5;
  y = 0.5;
  toX = 0.5;
  toY = 0.5;
  /** From (x, y) to the surface; below 0 inside. */
  distance = 0.5;
  /** The unit vector out of the surface. */
  normalX = 0.5;
  normalY = 0.5;
  /** The multiple of a species' speed at (x, y). */
  speed = 0.5;
}

const spare = new Probe();
const NO_CORNERS: readonly number[] = [];

export function toCollider(shape: Circle | Rectangle | Polygon, terrain = 0, order = 0): Collider {
  const make = (
    kind: Collider['kind'],
    left: number,
    top: number,
    right: number,
    bottom: number,
    corners = NO_CORNERS,
  ): Collider => ({ kind, left, top, right, bottom, corners, terrain, order });
  if ('points' in shape) {
    const corners: number[] = [];
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { x, y } of shape.points) {
      corners.push(x, y);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
    return make(shape.closed === false ? 'polyline' : 'polygon', left, top, right, bottom, corners);
  }
  const { x, y } = shape;
  if ('radius' in shape)
    return make('circle', x - shape.radius, y - shape.radius, x + shape.radius, y + shape.radius);
  return make('rectangle', x, y, x + shape.width, y + shape.height);
}

/** Whether the probe's point is on the collider. It may overwrite the probe's distance and normal. */
export function contains(collider: Collider, probe: Probe): boolean {
  if (probe.x < collider.left - TOLERANCE || probe.x > collider.right + TOLERANCE) return false;
  if (probe.y < collider.top - TOLERANCE || probe.y > collider.bottom + TOLERANCE) return false;
  if (collider.kind === 'rectangle') return true;
  if (collider.kind !== 'circle') return coverOfDisc(collider, probe, TOLERANCE) !== 'none';
  measure(collider, probe);
  return probe.distance <= TOLERANCE;
}

/** Writes the probe's distance and normal. */
export function measure(collider: Collider, probe: Probe): void {
  if (collider.corners.length > 0) return measurePolygon(collider, probe);
  const halfWidth = (collider.right - collider.left) / 2;
  const halfHeight = (collider.bottom - collider.top) / 2;
  let dx = probe.x - collider.left - halfWidth;
  let dy = probe.y - collider.top - halfHeight;
  let depth = halfWidth;
  if (collider.kind === 'rectangle') {
    const outX = Math.abs(dx) - halfWidth;
    const outY = Math.abs(dy) - halfHeight;
    if (outX <= 0 || outY <= 0) {
      probe.distance = Math.max(outX, outY);
      probe.normalX = outX > outY ? (dx < 0 ? -1 : 1) : 0;
      probe.normalY = outX > outY ? 0 : dy < 0 ? -1 : 1;
      return;
    }
    dx = dx < 0 ? -outX : outX;
    dy = dy < 0 ? -outY : outY;
    depth = 0;
  }
  const distance = Math.sqrt(dx * dx + dy * dy);
  probe.distance = distance - depth;
  probe.normalX = distance > 0 ? dx / distance : 1;
  probe.normalY = distance > 0 ? dy / distance : 0;
}

function measurePolygon({ corners, kind }: Collider, probe: Probe): void {
  const { x, y } = probe;
  let least = Infinity;
  let inside = false;
  for (let a = kind === 'polygon' ? corners.length - 2 : 0, b = 0; b < corners.length; a = b, b += 2) {
    const ex = corners[b] - corners[a];
    const ey = corners[b + 1] - corners[a + 1];
    const px = x - corners[a];
    const py = y - corners[a + 1];
    if (corners[a + 1] > y !== corners[b + 1] > y && px < (ex * py) / ey) inside = !inside;
    const along = Math.min(Math.max((px * ex + py * ey) / (ex * ex + ey * ey || 1), 0), 1);
    const dx = px - along * ex;
    const dy = py - along * ey;
    if (dx * dx + dy * dy < least) {
      least = dx * dx + dy * dy;
      probe.normalX = dx;
      probe.normalY = dy;
    }
  }
  const distance = inside && kind === 'polygon' ? -Math.sqrt(least) : Math.sqrt(least);
  probe.distance = distance;
  probe.normalX = least > 0 ? probe.normalX / distance : 1;
  probe.normalY = least > 0 ? probe.normalY / distance : 0;
}

/** Whether the probe's segment, which may be a single point, touches the collider or its skin. */
export function touches(collider: Collider, probe: Probe): boolean {
  const { x, y, toX, toY } = probe;
  if (Math.max(x, toX) < collider.left - SKIN || Math.min(x, toX) > collider.right + SKIN) return false;
  if (Math.max(y, toY) < collider.top - SKIN || Math.min(y, toY) > collider.bottom + SKIN) return false;
  if (collider.corners.length > 0) return touchesPolygon(collider, probe);

  const dx = toX - x;
  const dy = toY - y;
  const halfWidth = (collider.right - collider.left) / 2 + SKIN;
  const halfHeight = (collider.bottom - collider.top) / 2 + SKIN;
  const cx = (collider.left + collider.right) / 2 - x;
  const cy = (collider.top + collider.bottom) / 2 - y;
  // The boxes overlap, so only the segment's own normal can still separate it from a rectangle.
  if (collider.kind === 'rectangle')
    return Math.abs(dx * cy - dy * cx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx);
  const along = Math.min(Math.max((cx * dx + cy * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return (
    (cx - along * dx) * (cx - along * dx) + (cy - along * dy) * (cy - along * dy) <= halfWidth * halfWidth
  );
}

function touchesPolygon(collider: Collider, probe: Probe): boolean {
  const { corners, kind } = collider;
  const { x, y, toX, toY } = probe;
  const dx = toX - x;
  const dy = toY - y;
  if (coverOfDisc(collider, probe, SKIN) !== 'none') return true;
  if (dx === 0 && dy === 0) return false;
  for (let a = kind === 'polygon' ? corners.length - 2 : 0, b = 0; b < corners.length; a = b, b += 2) {
    const ax = corners[a] - x;
    const ay = corners[a + 1] - y;
    const bx = corners[b] - x;
    const by = corners[b + 1] - y;
    if (Math.max(ay, by) < Math.min(dy, 0) - SKIN || Math.min(ay, by) > Math.max(dy, 0) + SKIN) continue;
    const straddlesSegment = (dx * ay - dy * ax) * (dx * by - dy * bx) < 0;
    if (straddlesSegment && (ax * by - ay * bx) * ((ax - dx) * (by - dy) - (ay - dy) * (bx - dx)) < 0)
      return true;
    const along = Math.min(Math.max((bx * dx + by * dy) / (dx * dx + dy * dy || 1), 0), 1);
    if ((bx - along * dx) * (bx - along * dx) + (by - along * dy) * (by - along * dy) <= SKIN * SKIN)
      return true;
  }
  // Nothing crosses, so only the far end can still be too close.
  spare.x = toX;
  spare.y = toY;
  return coverOfDisc(collider, spare, SKIN) !== 'none';
}

type Cover = 'none' | 'some' | 'all';

/** How much of a disc round the probe's point a polygon or polyline covers. Most edges lie wholly above it or below. */
function coverOfDisc({ corners, kind }: Collider, { x, y }: Probe, radius: number): Cover {
  let inside = false;
  for (let a = kind === 'polygon' ? corners.length - 2 : 0, b = 0; b < corners.length; a = b, b += 2) {
    const py = y - corners[a + 1];
    const qy = y - corners[b + 1];
    if ((py > radius && qy > radius) || (py < -radius && qy < -radius)) continue;
    const ex = corners[b] - corners[a];
    const ey = corners[b + 1] - corners[a + 1];
    const px = x - corners[a];
    if (py < 0 !== qy < 0 && px < (ex * py) / ey) inside = !inside;
    const along = Math.min(Math.max((px * ex + py * ey) / (ex * ex + ey * ey || 1), 0), 1);
    if ((px - along * ex) * (px - along * ex) + (py - along * ey) * (py - along * ey) <= radius * radius)
      return 'some';
  }
  return inside && kind === 'polygon' ? 'all' : 'none';
}

/** How much of a box, with a skin, a collider that is near it covers. It may say `'some'` needlessly. */
export function coverOf(collider: Collider, { left, top, right, bottom }: Box): Cover {
  if (collider.kind === 'rectangle') {
    const across = left - SKIN >= collider.left && right + SKIN <= collider.right;
    return across && top - SKIN >= collider.top && bottom + SKIN <= collider.bottom ? 'all' : 'some';
  }
  spare.x = (left + right) / 2;
  spare.y = (top + bottom) / 2;
  const radius = length(right - left, bottom - top) / 2 + 3 * SKIN;
  if (collider.kind !== 'circle') return coverOfDisc(collider, spare, radius);
  measure(collider, spare);
  if (Math.abs(spare.distance) <= radius) return 'some';
  return spare.distance < 0 ? 'all' : 'none';
}
