import type { Bounds } from './bounds.js';
import { BUCKET_PIXELS } from './collider-index.js';
import { Probe } from './colliders.js';

/** Pixels along either axis. */
const STRETCH = 2 * BUCKET_PIXELS;
/** A ray is given up after crossing wrapping edges this often. */
const MOST_CROSSINGS = 1024;

/**
 * Takes a ray in short stretches, so that few colliders are near each. A stretch that crosses a wrapping edge
 * gives a piece for each side.
 */
export class Ray {
  readonly piece = new Probe();
  private whole = this.piece;
  private trims = false;
  /** Shares of the ray: where the present stretch starts, how long it is, and how much of the ray is done. */
  private start = 0.5;
  private stride = 0.5;
  private done = 0.5;
  /** How many worlds along each axis the present piece is from the world itself. */
  private turnsX = 0;
  private turnsY = 0;
  private crossings = 0;

  constructor(private readonly bounds: Bounds) {}

  /** Unless it is `short`, the ray is one stretch. Unless it `trims`, a piece is a whole stretch, and may stick out of the world. */
  begin(whole: Probe, short: boolean, trims: boolean): void {
    const { width, height, wrap } = this.bounds;
    const span = Math.max(Math.abs(whole.toX - whole.x), Math.abs(whole.toY - whole.y));
    this.whole = whole;
    this.trims = trims;
    this.start = this.done = this.crossings = 0;
    this.stride = short && span > STRETCH ? STRETCH / span : 1;
    this.turnsX = wrap ? Math.floor(whole.x / width) | 0 : 0;
    this.turnsY = wrap ? Math.floor(whole.y / height) | 0 : 0;
  }

  /** Sets `piece` to the next, if there is one. */
  advance(): boolean {
    const { piece, whole, start } = this;
    if (start >= 1 || this.crossings > MOST_CROSSINGS) return false;
    const { width, height, wrap } = this.bounds;
    const dx = whole.toX - whole.x;
    const dy = whole.toY - whole.y;
    const x = whole.x - this.turnsX * width;
    const y = whole.y - this.turnsY * height;
    const leavesX = wrap && dx !== 0 ? ((dx > 0 ? width : 0) - x) / dx : Infinity;
    const leavesY = wrap && dy !== 0 ? ((dy > 0 ? height : 0) - y) / dy : Infinity;
    const leaves = Math.min(leavesX, leavesY);
    const end = Math.min(start + this.stride, 1);
    const from = this.trims ? this.done : start;
    const to = this.trims && leaves < end ? leaves : end;
    piece.x = x + from * dx;
    piece.y = y + from * dy;
    piece.toX = to < 1 ? x + to * dx : whole.toX - this.turnsX * width;
    piece.toY = to < 1 ? y + to * dy : whole.toY - this.turnsY * height;
    if (leaves <= end) {
      if (leaves === leavesX) this.turnsX += dx > 0 ? 1 : -1;
      else this.turnsY += dy > 0 ? 1 : -1;
      this.crossings++;
      this.done = leaves;
    } else this.start = this.done = end;
    return true;
  }
}
