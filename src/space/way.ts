import type { Bounds } from './bounds.js';
import { BUCKET_PIXELS } from './solid-index.js';
import { Probe } from './solids.js';

/** Pixels along either axis. */
const PIECE = 2 * BUCKET_PIXELS;
/** A way is given up after crossing wrapping edges this often. */
const MOST_CROSSINGS = 1024;

/** Cuts a straight way into pieces that cross no wrapping edge, and that are short, so that few solids are near each. */
export class Way {
  readonly piece = new Probe();
  private whole = this.piece;
  /** Shares of the way: how much is done, and the most that a piece takes. */
  private done = 0.5;
  private stride = 0.5;
  /** How many worlds along each axis the present piece is from the world itself. */
  private turnsX = 0;
  private turnsY = 0;
  private crossings = 0;

  constructor(private readonly bounds: Bounds) {}

  begin(whole: Probe, short: boolean): void {
    const { width, height, wrap } = this.bounds;
    const span = Math.max(Math.abs(whole.toX - whole.x), Math.abs(whole.toY - whole.y));
    this.whole = whole;
    this.done = this.crossings = 0;
    this.stride = short && span > PIECE ? PIECE / span : 1;
    this.turnsX = wrap ? Math.floor(whole.x / width) | 0 : 0;
    this.turnsY = wrap ? Math.floor(whole.y / height) | 0 : 0;
  }

  /** Sets `piece` to the next, if there is one. */
  advance(): boolean {
    const { piece, whole, done } = this;
    if (!(done < 1) || this.crossings > MOST_CROSSINGS) return false;
    const { width, height, wrap } = this.bounds;
    const dx = whole.toX - whole.x;
    const dy = whole.toY - whole.y;
    const x = whole.x - this.turnsX * width;
    const y = whole.y - this.turnsY * height;
    const leavesX = wrap && dx !== 0 ? ((dx > 0 ? width : 0) - x) / dx : Infinity;
    const leavesY = wrap && dy !== 0 ? ((dy > 0 ? height : 0) - y) / dy : Infinity;
    const end = Math.min(done + this.stride, leavesX, leavesY, 1);
    piece.x = x + done * dx;
    piece.y = y + done * dy;
    piece.toX = end < 1 ? x + end * dx : whole.toX - this.turnsX * width;
    piece.toY = end < 1 ? y + end * dy : whole.toY - this.turnsY * height;
    if (end === leavesX) this.turnsX += dx > 0 ? 1 : -1;
    if (end === leavesY) this.turnsY += dy > 0 ? 1 : -1;
    if (end === leavesX || end === leavesY) this.crossings++;
    // A way that ends on a wrapping edge has a last piece of no length beyond it.
    this.done = end === 1 && (leavesX === 1 || leavesY === 1) ? 1 - Number.EPSILON : end;
    return true;
  }
}
