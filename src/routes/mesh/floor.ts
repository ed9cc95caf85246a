import type { Bounds } from '../../space/bounds.js';
import type { Ground } from '../../space/ground.js';
import type { Box, Collider } from '../../space/colliders.js';
import { addPatches, boxesTouch, detailIn, grown, HAIR, snap } from './patches.js';
import { Sweep } from './sweep.js';
import type { Patch, Trapezoid } from './sweep.js';

/** Pixels, at most, by which slower terrain is thickened, so that no path runs along the very edge of a road. */
const VERGE = 3;
const NO_COST = -1;

/** Where the centre of a body of one size may be on one ground, and the cost of a pixel of path there. */
export class Floor {
  /** The whole world. */
  readonly box: Box;
  readonly bounds: Bounds;
  /** The length at which each axis wraps, or 0. */
  readonly periodX: number;
  readonly periodY: number;
  /** A wall that is not on the map, to try out. It lies over all else. */
  trial?: Collider;

  /** `clearance` is the half side of the square that must be free round a centre, in pixels. */
  constructor(
    readonly ground: Ground,
    readonly clearance: number,
  ) {
    this.bounds = ground.map.bounds;
    this.box = { left: 0, top: 0, right: snap(this.bounds.width), bottom: snap(this.bounds.height) };
    this.periodX = this.bounds.wrap ? this.box.right : 0;
    this.periodY = this.bounds.wrap ? this.box.bottom : 0;
  }

  /** The colliders that may bear on a box, from bottom to top, leaving out those across a wrapping edge. */
  collidersNear(box: Box): Collider[] {
    const near = this.reachOf(box);
    const { left, top, right, bottom } = near;
    const colliders = this.ground.map.collidersIn(left, top, right, bottom);
    if (this.trial) colliders.push(this.trial);
    return colliders.filter((collider) => boxesTouch(collider, near));
  }

  /** The box within which a collider bears on another. */
  reachOf(box: Box): Box {
    return grown(box, this.clearance + 2 * HAIR);
  }

  /** The offsets, in pixels, of the copies of the world that a box touches. */
  copiesUnder(box: Box): [x: number, y: number][] {
    if (!this.bounds.wrap) return [[0, 0]];
    const along = (low: number, high: number, size: number): number[] =>
      [0, -size, size].filter((shift) => low < shift + size && high > shift);
    const { right, bottom } = this.box;
    return along(box.left, box.right, right).flatMap((x) =>
      along(box.top, box.bottom, bottom).map((y): [number, number] => [x, y]),
    );
  }

  /** How much outline a box holds, in rectangles' worth. */
  detailOf(box: Box, colliders: readonly Collider[]): number {
    const near = this.reachOf(box);
    let detail = 0;
    for (const collider of colliders) detail += detailIn(collider, near);
    return detail;
  }

  /**
   * Cuts a box into the trapezoids where a centre may be. The terrain is painted first and thickened afterwards,
   * so that no seam is left between tiles or at the end of a bridge.
   */
  cut(box: Box, colliders: readonly Collider[]): Sweep {
    const { clearance, ground } = this;
    const onlyCost = ground.slowest === ground.fastest ? 1 / ground.fastest : NO_COST;
    const patches: Patch[] = [];
    const around = grown(box, clearance);
    for (const [x, y] of this.copiesUnder(around)) {
      const part = common(moved(around, -x, -y), this.box);
      const there = x === 0 && y === 0 ? colliders : this.collidersNear(part);
      for (const area of this.paint(part, there, onlyCost)) {
        const by = area.cost === Infinity ? clearance : Math.min(clearance, VERGE);
        if (!isCrack(area)) patches.push({ corners: cornersOf(area, by, x, y), cost: area.cost });
      }
    }
    patches.sort((a, b) => Number(a.cost > b.cost) - Number(a.cost < b.cost));
    const least = onlyCost === NO_COST ? (patches[0]?.cost ?? Infinity) : onlyCost;
    const room = this.bounds.wrap ? box : common(box, grown(this.box, -clearance));
    return new Sweep(
      patches.filter(({ cost }) => cost > least),
      room,
      least,
      Infinity,
    );
  }

  private paint(box: Box, colliders: readonly Collider[], unwanted: number): Trapezoid[] {
    const patches: Patch[] = [];
    for (const collider of colliders) {
      const cost = collider === this.trial ? Infinity : 1 / this.ground.speedOf(collider);
      addPatches(patches, collider, cost, this.clearance);
    }
    return new Sweep(patches, box, 1 / this.ground.speedOf(), unwanted).trapezoids;
  }
}

export function moved({ left, top, right, bottom }: Box, x: number, y: number): Box {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

/** Where two boxes overlap. It has no height if they do not. */
function common(a: Box, b: Box): Box {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  const right = Math.min(a.right, b.right);
  return { left, top, right, bottom: left < right ? Math.min(a.bottom, b.bottom) : top };
}

/** Rounding may leave a crack between shapes that are meant to abut. No wall is so thin. */
function isCrack({ top, bottom, topLeft, topRight, bottomLeft, bottomRight }: Trapezoid): boolean {
  return Math.min(bottom - top, Math.max(topRight - topLeft, bottomRight - bottomLeft)) < HAIR / 4;
}

/** The outline of all that a square with a half side of `by` covers while its centre is in a trapezoid, moved by x and y. */
function cornersOf(area: Trapezoid, by: number, x: number, y: number): number[] {
  const { topLeft, topRight, bottomLeft, bottomRight } = area;
  const [top, bottom] = [area.top + y, area.bottom + y];
  const corners = [topRight + x + by, top - by];
  if (bottomRight > topRight) corners.push(bottomRight + x + by, bottom - by);
  if (bottomRight < topRight) corners.push(topRight + x + by, top + by);
  corners.push(bottomRight + x + by, bottom + by, bottomLeft + x - by, bottom + by);
  if (bottomLeft < topLeft) corners.push(bottomLeft + x - by, bottom - by);
  if (bottomLeft > topLeft) corners.push(topLeft + x - by, top + by);
  corners.push(topLeft + x - by, top - by);
  return corners;
}
