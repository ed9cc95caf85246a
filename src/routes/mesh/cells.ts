import { length } from '../../math/numbers.js';
import { EPSILON } from './sweep.js';
import type { Trapezoid } from './sweep.js';

/** A cell's numbers in `Cells.shapes`, from `cell * CELL`. */
export const TOP = 0;
export const BOTTOM = 1;
export const TOP_LEFT = 2;
export const TOP_RIGHT = 3;
export const BOTTOM_LEFT = 4;
export const BOTTOM_RIGHT = 5;
export const COST = 6;
export const CELL = 7;

/** More than a mesh has cells. */
export const LINK = 1 << 26;

/** No cell, portal or label. */
export const NONE = -1;

/** The wrapping edges that a portal may lie on, each followed by its opposite. Leaving by one adds these many worlds to a path's coordinates. */
export const EAST = 1;
export const SOUTH = 3;
export const SEAM_X = [0, 1, -1, 0, 0];
export const SEAM_Y = [0, 0, 0, 1, -1];

export function doubled<Array extends Float64Array | Int32Array | Uint8Array>(array: Array): Array {
  const longer = new (array.constructor as new (length: number) => Array)(2 * array.length);
  longer.set(array);
  return longer;
}

/**
 * Trapezoids, and the portals between them: stretches of side that two of them share. A portal leads one path, and
 * `portal ^ 1` leads back. Their numbers depend on the history of edits, so no result may depend on those.
 */
export class Cells {
  shapes = new Float64Array(64 * CELL);
  /** By cell: the first portal out of it. The rest follow through `next`, in an order that their places fix. */
  first = new Int32Array(64);
  /** By cell: one cell that stands for all that it is joined to within its sector, once that is complete. */
  region = new Int32Array(64);
  cellEnd = 0;

  /** Four numbers a portal: the ends on the left and right hand of one who leaves by it. */
  ends = new Float64Array(128 * 4);
  /** By portal: the cell that it leads to, the next out of the same cell, and its wrapping edge or 0. */
  to = new Int32Array(128);
  next = new Int32Array(128);
  seam = new Uint8Array(128);
  portalEnd = 0;
  /** How many portals link two regions, by the lesser region times `LINK` plus the greater. */
  readonly links = new Map<number, number>();

  private readonly freeCells: number[] = [];
  private readonly freePortals: number[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  add({ top, bottom, topLeft, topRight, bottomLeft, bottomRight, cost }: Trapezoid): number {
    const cell = this.freeCells.pop() ?? this.cellEnd++;
    if (cell === this.first.length) {
      this.shapes = doubled(this.shapes);
      this.first = doubled(this.first);
      this.region = doubled(this.region);
    }
    const { shapes } = this;
    const at = cell * CELL;
    shapes[at + TOP] = top;
    shapes[at + BOTTOM] = bottom;
    shapes[at + TOP_LEFT] = topLeft;
    shapes[at + TOP_RIGHT] = topRight;
    shapes[at + BOTTOM_LEFT] = bottomLeft;
    shapes[at + BOTTOM_RIGHT] = bottomRight;
    shapes[at + COST] = cost;
    this.first[cell] = NONE;
    this.region[cell] = NONE;
    return cell;
  }

  remove(cell: number): void {
    const { first, next, to } = this;
    for (let portal = first[cell]; portal !== NONE; portal = next[portal]) {
      const back = portal ^ 1;
      let before = first[to[portal]];
      if (before === back) first[to[portal]] = next[back];
      else {
        while (next[before] !== back) before = next[before];
        next[before] = next[back];
      }
      this.countLink(cell, to[portal], -1);
      this.freePortals.push(portal & ~1);
    }
    this.freeCells.push(cell);
  }

  /** Gives a cell, and all that it is joined to, a region. Call it before their sector is joined to others. */
  spreadRegion(origin: number): void {
    const { region, first, next, to } = this;
    const waiting = [(region[origin] = origin)];
    for (let cell = waiting.pop(); cell !== undefined; cell = waiting.pop()) {
      for (let portal = first[cell]; portal !== NONE; portal = next[portal]) {
        if (region[to[portal]] === NONE) waiting.push(to[portal]);
        region[to[portal]] = origin;
      }
    }
  }

  /** The x of a cell's side, `TOP_LEFT` or `TOP_RIGHT`, at a height. */
  sideAt(cell: number, side: number, y: number): number {
    const { shapes } = this;
    const at = cell * CELL;
    const x = shapes[at + side];
    const run = shapes[at + side + 2] - x;
    return run === 0 ? x : x + (run * (y - shapes[at + TOP])) / (shapes[at + BOTTOM] - shapes[at + TOP]);
  }

  /** Opens portals, none longer than `longest`, where one cell's bottom is another's top. */
  joinDown(upper: number, lower: number, longest: number, seam: number): void {
    const { shapes } = this;
    const left = Math.max(shapes[upper * CELL + BOTTOM_LEFT], shapes[lower * CELL + TOP_LEFT]);
    const right = Math.min(shapes[upper * CELL + BOTTOM_RIGHT], shapes[lower * CELL + TOP_RIGHT]);
    const y = shapes[upper * CELL + BOTTOM];
    if (right - left > EPSILON) this.open(upper, lower, right, y, left, y, longest, seam);
  }

  /** The same, where one cell's right side is another's left. */
  joinAcross(left: number, right: number, longest: number, seam: number): void {
    const { shapes } = this;
    const top = Math.max(shapes[left * CELL + TOP], shapes[right * CELL + TOP]);
    const bottom = Math.min(shapes[left * CELL + BOTTOM], shapes[right * CELL + BOTTOM]);
    if (bottom - top <= EPSILON) return;
    const upperX = this.sideAt(left, TOP_RIGHT, top);
    const lowerX = this.sideAt(left, TOP_RIGHT, bottom);
    const gap = this.sideAt(right, TOP_LEFT, top) + SEAM_X[seam] * this.width - upperX;
    if (gap < 100 * EPSILON) this.open(left, right, upperX, top, lowerX, bottom, longest, seam);
  }

  private open(
    from: number,
    to: number,
    leftX: number,
    leftY: number,
    rightX: number,
    rightY: number,
    longest: number,
    seam: number,
  ): void {
    const pieces = Math.ceil(length(rightX - leftX, rightY - leftY) / longest);
    const [shiftX, shiftY] = [SEAM_X[seam] * this.width, SEAM_Y[seam] * this.height];
    for (let piece = 1, x = leftX, y = leftY; piece <= pieces; piece++) {
      const toX = piece === pieces ? rightX : leftX + ((rightX - leftX) * piece) / pieces;
      const toY = piece === pieces ? rightY : leftY + ((rightY - leftY) * piece) / pieces;
      const portal = this.takePortals();
      const { ends } = this;
      const at = 4 * portal;
      ends[at + 6] = (ends[at] = x) - shiftX;
      ends[at + 7] = (ends[at + 1] = y) - shiftY;
      ends[at + 4] = (ends[at + 2] = x = toX) - shiftX;
      ends[at + 5] = (ends[at + 3] = y = toY) - shiftY;
      this.attach(portal, from, to, seam);
      this.attach(portal + 1, to, from, seam && seam + 1);
      this.countLink(from, to, 1);
    }
  }

  private countLink(a: number, b: number, change: number): void {
    const { region, links } = this;
    if (region[a] === region[b]) return;
    const key = Math.min(region[a], region[b]) * LINK + Math.max(region[a], region[b]);
    const count = (links.get(key) ?? 0) + change;
    if (count > 0) links.set(key, count);
    else links.delete(key);
  }

  private takePortals(): number {
    const portal = this.freePortals.pop() ?? (this.portalEnd += 2) - 2;
    if (portal === this.to.length) {
      this.ends = doubled(this.ends);
      this.to = doubled(this.to);
      this.next = doubled(this.next);
      this.seam = doubled(this.seam);
    }
    return portal;
  }

  private attach(portal: number, from: number, to: number, seam: number): void {
    const { ends, next, first } = this;
    this.to[portal] = to;
    this.seam[portal] = seam;
    let before = NONE;
    let after = first[from];
    while (
      after !== NONE &&
      (ends[4 * after] - ends[4 * portal] || ends[4 * after + 1] - ends[4 * portal + 1]) < 0
    ) {
      before = after;
      after = next[after];
    }
    next[portal] = after;
    if (before === NONE) first[from] = portal;
    else next[before] = portal;
  }
}
