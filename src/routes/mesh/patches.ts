import { length } from '../../math/numbers.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';
import type { Box, Collider } from '../../space/colliders.js';
import type { Patch } from './sweep.js';

/** Pixels: the thickness of a wall that has none. */
export const HAIR = 1 / 64;
/** Circles become polygons that stray from them by this share of the clearance, or by this many pixels if that is more. */
const ROUNDNESS = 0.15;
const LEAST_STRAY = 0.3;

/** Rounds to 1/1024 pixel. Sums of such numbers are exact, so shapes that abut still do. */
export function snap(value: number): number {
  return Math.round(value * 1024) / 1024;
}

export function grown({ left, top, right, bottom }: Box, by: number): Box {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

export function boxesTouch(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

/** Adds the polygons that stand for a collider. They hold all of a forbidden one, and lie within any other. */
export function addPatches(patches: Patch[], collider: Collider, cost: number, clearance: number): void {
  const { kind, corners, left, top } = collider;
  const forbidden = cost === Infinity;
  const add = (points: readonly number[]): void => void patches.push({ corners: points.map(snap), cost });
  if (kind === 'rectangle' || (kind === 'circle' && collider.right - left < HAIR)) {
    const right = Math.max(collider.right, left + HAIR);
    const bottom = Math.max(collider.bottom, top + HAIR);
    add([left, top, right, top, right, bottom, left, bottom]);
  } else if (kind === 'circle') {
    add(polygonFor(collider, Math.max(ROUNDNESS * clearance, LEAST_STRAY), forbidden));
  } else if (kind === 'polygon' && !isFlat(collider)) {
    add(corners);
  } else if (forbidden) {
    for (let b = 2; b < corners.length; b += 2) add(thicken(corners, b - 2, b));
  }
}

function polygonFor({ left, top, right }: Collider, stray: number, outside: boolean): number[] {
  const radius = (right - left) / 2;
  // A multiple of 4, so that it is flat where the circle comes nearest to level and upright walls.
  const sides = 4 * Math.ceil((TAU / 8) * Math.sqrt(radius / (2 * stray)) + 0.25);
  const reach = outside ? radius / cos(TAU / sides / 2) : radius;
  const corners: number[] = [];
  for (let side = 0; side < sides; side++) {
    const angle = (TAU * (side + 0.5)) / sides;
    corners.push(left + radius + reach * cos(angle), top + radius + reach * sin(angle));
  }
  return corners;
}

function isFlat({ corners, left, top, right, bottom }: Collider): boolean {
  let area = 0;
  for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2)
    area +=
      Math.abs(
        (corners[a] - corners[0]) * (corners[b + 1] - corners[1]) -
          (corners[a + 1] - corners[1]) * (corners[b] - corners[0]),
      ) / 2;
  return area <= HAIR * length(right - left, bottom - top);
}

function thicken(corners: readonly number[], a: number, b: number): number[] {
  const [x, y, toX, toY] = [corners[a], corners[a + 1], corners[b], corners[b + 1]];
  const [dx, dy] = Math.abs(toX - x) > Math.abs(toY - y) ? [0, HAIR] : [HAIR, 0];
  return [x, y, toX, toY, toX + dx, toY + dy, x + dx, y + dy];
}

/** How much of a collider's outline lies in a box: 0 for none, 1 for a rectangle, and never less for a larger box. */
export function detailIn(collider: Collider, box: Box): number {
  if (!boxesTouch(collider, box)) return 0;
  const { kind, corners, left, top, right, bottom } = collider;
  if (kind === 'rectangle')
    return left < box.left && top < box.top && right > box.right && bottom > box.bottom ? 0 : 1;
  const halfWidth = (box.right - box.left) / 2;
  const halfHeight = (box.bottom - box.top) / 2;
  const [x, y] = [box.left + halfWidth, box.top + halfHeight];
  if (kind === 'circle') {
    const radius = (right - left) / 2;
    const [dx, dy] = [Math.abs(left + radius - x), Math.abs(top + radius - y)];
    const nearest = length(Math.max(dx - halfWidth, 0), Math.max(dy - halfHeight, 0));
    return nearest <= radius && radius <= length(dx + halfWidth, dy + halfHeight) ? 4 : 0;
  }
  let edges = 0;
  for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
    const dx = (corners[b] - corners[a]) / 2;
    const dy = (corners[b + 1] - corners[a + 1]) / 2;
    const offX = corners[a] + dx - x;
    const offY = corners[a + 1] + dy - y;
    if (Math.abs(offX) > halfWidth + Math.abs(dx) || Math.abs(offY) > halfHeight + Math.abs(dy)) continue;
    if (Math.abs(offX * dy - offY * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)) edges++;
  }
  return edges / 2;
}
