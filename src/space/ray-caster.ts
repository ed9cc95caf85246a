import type { Point, RayHit, Segment } from '../math/geometry.js';
import { clamp, modulo } from '../math/numbers.js';
import { SKIN, type Box } from './colliders.js';
import { Edge } from './edge.js';
import type { Ground } from './ground.js';
import { CENTRE_X, CENTRE_Y, EDGE, FREE, PackedOutline, RADIUS, X1, X2, Y1, Y2 } from './packed-outline.js';

/** A ray is given up after about this many times round a wrapping world. */
const MOST_LAPS = 256;

/**
 * A ground's forbidden terrain as rays meet it. A ray walks the cells of the outline (Amanatides and Woo), so its cost
 * follows its length and not the number of shapes.
 */
export class RayCaster {
  private packed?: PackedOutline;
  // The ray under way. Places along it are shares, from 0 to 1.
  private x = 0.5;
  private y = 0.5;
  private dx = 0.5;
  private dy = 0.5;
  private share = 0.5;
  private normalX = 0.5;
  private normalY = 0.5;

  constructor(readonly ground: Ground) {}

  covers({ x, y }: Point): boolean {
    const { ground } = this;
    return ground.any && ground.speeds[ground.map.terrainAt(x, y)] === 0;
  }

  cast({ x1, y1, x2, y2 }: Segment): RayHit | null {
    if (!this.ground.any) return null;
    const dx = (this.dx = x2 - x1);
    const dy = (this.dy = y2 - y1);
    this.x = x1;
    this.y = y1;
    this.share = Infinity;
    this.walk();
    const { share } = this;
    if (share > 1) return null;
    const { width, height, wrap } = this.ground.map.bounds;
    const x = x1 + share * dx;
    const y = y1 + share * dy;
    const size = Math.sqrt(this.normalX * this.normalX + this.normalY * this.normalY);
    const side = this.normalX * dx + this.normalY * dy > 0 ? -1 : 1;
    // Adding 0 turns a negative zero into a plain one.
    return {
      x: wrap ? modulo(x, width) : x,
      y: wrap ? modulo(y, height) : y,
      distance: share * Math.sqrt(dx * dx + dy * dy),
      normalX: size > 0 ? (side * this.normalX) / size + 0 : 1,
      normalY: size > 0 ? (side * this.normalY) / size + 0 : 0,
    };
  }

  /** The pieces of the outline in and about a box, which may reach past a wrapping edge. */
  edgesIn({ left, top, right, bottom }: Box): Edge[] {
    const { ground } = this;
    if (!ground.any) return [];
    const { columns, rows, pitchX, pitchY } = ground.outline;
    const { width, height, wrap } = ground.map.bounds;
    const laps = wrap ? 1 : 0;
    const firstColumn = Math.max(Math.floor(left / pitchX), -laps * columns);
    const lastColumn = Math.min(Math.floor(right / pitchX), (1 + laps) * columns - 1);
    const lastRow = Math.min(Math.floor(bottom / pitchY), (1 + laps) * rows - 1);
    const found: Edge[] = [];
    for (let row = Math.max(Math.floor(top / pitchY), -laps * rows); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = Math.floor(column / columns) * width;
        const y = Math.floor(row / rows) * height;
        for (const edge of ground.outline.edgesOfCell(modulo(column, columns), modulo(row, rows))) {
          const { x1, y1, x2, y2, centreX, centreY, radius } = edge;
          const isShifted = x !== 0 || y !== 0;
          found.push(
            isShifted ? new Edge(x1 + x, y1 + y, x2 + x, y2 + y, centreX + x, centreY + y, radius) : edge,
          );
        }
      }
    }
    return found;
  }

  private walk(): void {
    const { x, y, dx, dy, ground } = this;
    const { outline, map } = ground;
    const { columns, rows, pitchX, pitchY } = outline;
    const { width, height, wrap } = map.bounds;
    const start = wrap ? 0 : Math.max(entryOf(x, dx, width), entryOf(y, dy, height));
    if (start > 1) return;
    const packed = (this.packed ??= new PackedOutline(ground));
    packed.catchUp();
    let column = Math.floor((x + start * dx) / pitchX) | 0;
    let row = Math.floor((y + start * dy) / pitchY) | 0;
    // The world's far edges belong to its last cells.
    if (!wrap) column = clamp(column, 0, columns - 1);
    if (!wrap) row = clamp(row, 0, rows - 1);
    const first = packed.placeOf(modulo(column, columns), modulo(row, rows));
    if (first !== FREE && ground.speeds[map.terrainAt(x + start * dx, y + start * dy)] === 0) {
      this.share = start;
      this.normalX = -dx;
      this.normalY = -dy;
      return;
    }

    for (let steps = MOST_LAPS * (columns + rows); steps > 0; steps--) {
      if (!wrap && (column < 0 || column >= columns || row < 0 || row >= rows)) return;
      const place = packed.placeOf(modulo(column, columns), modulo(row, rows));
      if (place > 0) {
        const { numbers } = packed;
        this.x = x - Math.floor(column / columns) * width;
        this.y = y - Math.floor(row / rows) * height;
        for (let at = place + 1, end = at + numbers[place] * EDGE; at < end; at += EDGE) {
          if (numbers[at + RADIUS] > 0) this.meetArc(numbers, at);
          else this.meetLine(numbers, at);
        }
        if (this.share <= 1) return;
      }
      const leavesX = dx === 0 ? Infinity : ((dx > 0 ? column + 1 : column) * pitchX - x) / dx;
      const leavesY = dy === 0 ? Infinity : ((dy > 0 ? row + 1 : row) * pitchY - y) / dy;
      if (leavesX > 1 && leavesY > 1) return;
      if (leavesX < leavesY) column += dx > 0 ? 1 : -1;
      else row += dy > 0 ? 1 : -1;
    }
  }

  /** An edge reaches a skin beyond each end, so that no ray slips between two. */
  private meetLine(numbers: Float64Array, at: number): void {
    const { x, y, dx, dy } = this;
    const x1 = numbers[at + X1];
    const y1 = numbers[at + Y1];
    const x2 = numbers[at + X2];
    const y2 = numbers[at + Y2];
    // How far each end lies to the side of the ray, times the ray's length.
    const aside1 = (x1 - x) * dy - (y1 - y) * dx;
    const aside2 = (x2 - x) * dy - (y2 - y) * dx;
    const squared = dx * dx + dy * dy;
    const grazes1 = aside1 * aside1 <= SKIN * SKIN * squared;
    const grazes2 = aside2 * aside2 <= SKIN * SKIN * squared;
    if (aside1 * aside2 > 0 && !grazes1 && !grazes2) return;
    const share1 = ((x1 - x) * dx + (y1 - y) * dy) / squared;
    const share2 = ((x2 - x) * dx + (y2 - y) * dy) / squared;
    const endOn = grazes1 && grazes2;
    const along = Math.min(Math.max(aside1 / (aside1 - aside2), 0), 1);
    const share = endOn ? Math.min(share1, share2) : share1 + along * (share2 - share1);
    // A face that the ray runs along gives way to the one that it meets at the same corner.
    if (!(share >= 0 && (endOn ? share < this.share : share <= this.share))) return;
    this.share = share;
    this.normalX = endOn ? -dx : y2 - y1;
    this.normalY = endOn ? -dy : x1 - x2;
  }

  private meetArc(numbers: Float64Array, at: number): void {
    const { dx, dy } = this;
    const x = this.x - numbers[at + CENTRE_X];
    const y = this.y - numbers[at + CENTRE_Y];
    const squared = dx * dx + dy * dy;
    const aside = x * dy - y * dx;
    const room = numbers[at + RADIUS] * numbers[at + RADIUS] * squared - aside * aside;
    for (let side = -1; room >= 0 && side <= 1; side += 2) {
      const share = (side * Math.sqrt(room) - x * dx - y * dy) / squared;
      if (!(share >= 0 && share < this.share)) continue;
      // An arc lies within one quadrant, so a point of its circle is on it if it is in its box.
      if (!isBetween(this.x + share * dx, numbers[at + X1], numbers[at + X2])) continue;
      if (!isBetween(this.y + share * dy, numbers[at + Y1], numbers[at + Y2])) continue;
      this.share = share;
      this.normalX = x + share * dx;
      this.normalY = y + share * dy;
    }
  }
}

function isBetween(value: number, a: number, b: number): boolean {
  return value >= Math.min(a, b) - SKIN && value <= Math.max(a, b) + SKIN;
}

/** The share of a ray at which it comes within 0 and `size` on one axis. */
function entryOf(from: number, step: number, size: number): number {
  const gap = from < 0 ? -from : from > size ? size - from : 0;
  return gap === 0 ? 0 : gap * step > 0 ? gap / step : Infinity;
}
