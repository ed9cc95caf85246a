import { clamp } from '../../math/numbers.js';
import type { Box } from '../../space/colliders.js';
import { BOTTOM, CELL, NONE, TOP, TOP_LEFT, TOP_RIGHT } from './cells.js';
import type { Cells } from './cells.js';
import { EPSILON } from './sweep.js';
import type { Sweep, Trapezoid } from './sweep.js';

/** The level bands by which a sector finds the cells near a point. */
const BANDS = 32;
/** A portal is at most this share of its sector's side, since a search keeps only one path through each. */
const LONGEST_PORTAL = 1 / 4;
/** The same, among several costs, where a path may also bend on a portal. */
const LONGEST_BETWEEN_COSTS = 1 / 12;

const EMPTY = new Int32Array(0);
const scratch = new Float64Array(1);
const scratchWords = new Int32Array(scratch.buffer);

/** A square of the quadtree. It has four quarters, or else cells once it is filled. */
export class Sector implements Box {
  quarters?: Sector[];
  filled = false;
  /** How much outline it held when it was built. */
  detail = 0;
  cells = EMPTY;
  /** One cell of each region. */
  regions: number[] = [];
  /** The cells along each side. */
  sides: Record<keyof Box, number[]> = { left: [], top: [], right: [], bottom: [] };
  /** Pixels. */
  longestPortal = 0;
  /** A hash of its cells. */
  signature = 0;
  /** Where each band begins in `banded`, which lists the cells that touch it. */
  bandStarts = EMPTY;
  banded = EMPTY;

  constructor(
    readonly left: number,
    readonly top: number,
    readonly right: number,
    readonly bottom: number,
  ) {}

  get side(): number {
    return Math.max(this.right - this.left, this.bottom - this.top);
  }

  split(): Sector[] {
    const { left, top, right, bottom } = this;
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    return (this.quarters = [
      new Sector(left, top, x, y),
      new Sector(x, top, right, y),
      new Sector(left, y, x, bottom),
      new Sector(x, y, right, bottom),
    ]);
  }

  /** Makes its cells, and the portals among them. */
  fill(all: Cells, { trapezoids, neighbours }: Sweep): void {
    const cells = (this.cells = Int32Array.from(trapezoids, (trapezoid) => all.add(trapezoid)));
    const even = trapezoids.every(({ cost }) => cost === trapezoids[0].cost);
    const longest = (this.longestPortal = this.side * (even ? LONGEST_PORTAL : LONGEST_BETWEEN_COSTS));
    for (let i = 0; i < neighbours.length; i += 2) {
      const a = neighbours[i];
      const b = neighbours[i + 1];
      if (trapezoids[a].bottom === trapezoids[b].top) all.joinDown(cells[a], cells[b], longest, 0);
      else all.joinAcross(cells[a], cells[b], longest, 0);
    }
    this.regions = [];
    this.sides = { left: [], top: [], right: [], bottom: [] };
    this.signature = 0;
    trapezoids.forEach((trapezoid, i) => {
      this.note(trapezoid, cells[i]);
      if (all.region[cells[i]] !== NONE) return;
      all.spreadRegion(cells[i]);
      this.regions.push(cells[i]);
    });
    this.sortIntoBands(all);
    this.filled = true;
  }

  bandAt(y: number): number {
    const bands = this.bandStarts.length - 1;
    return clamp(Math.floor(((y - this.top) * bands) / (this.bottom - this.top)), 0, bands - 1);
  }

  /** The cell that holds a point of this sector, or `NONE`. */
  cellAt(all: Cells, { x, y }: { x: number; y: number }): number {
    const { banded, bandStarts } = this;
    const { shapes } = all;
    const band = this.bandAt(y);
    for (let i = bandStarts[band]; i < bandStarts[band + 1]; i++) {
      const cell = banded[i];
      if (y < shapes[cell * CELL + TOP] || y > shapes[cell * CELL + BOTTOM]) continue;
      if (x <= all.sideAt(cell, TOP_RIGHT, y) + EPSILON && x >= all.sideAt(cell, TOP_LEFT, y) - EPSILON)
        return cell;
    }
    return NONE;
  }

  private note(trapezoid: Trapezoid, cell: number): void {
    const { top, bottom, topLeft, topRight, bottomLeft, bottomRight, cost } = trapezoid;
    const { sides } = this;
    if (top === this.top) sides.top.push(cell);
    if (bottom === this.bottom) sides.bottom.push(cell);
    if (Math.max(topLeft, bottomLeft) <= this.left + EPSILON) sides.left.push(cell);
    if (Math.min(topRight, bottomRight) >= this.right - EPSILON) sides.right.push(cell);
    scratch[0] =
      top + 1.1 * bottom + 1.3 * topLeft + 1.7 * topRight + 1.9 * bottomLeft + 2.3 * bottomRight + cost;
    this.signature = (Math.imul(this.signature ^ scratchWords[0], 0x9e3779b1) + scratchWords[1]) | 0;
  }

  private sortIntoBands({ shapes }: Cells): void {
    const bands = clamp(this.cells.length >> 2, 1, BANDS);
    const starts = (this.bandStarts = new Int32Array(bands + 1));
    const lists = Array.from({ length: bands }, (): number[] => []);
    for (const cell of this.cells) {
      const last = this.bandAt(shapes[cell * CELL + BOTTOM]);
      for (let band = this.bandAt(shapes[cell * CELL + TOP]); band <= last; band++) lists[band].push(cell);
    }
    lists.forEach((list, band) => (starts[band + 1] = starts[band] + list.length));
    this.banded = new Int32Array(starts[bands]);
    lists.forEach((list, band) => this.banded.set(list, starts[band]));
  }
}
