import { clamp } from '../math/numbers.js';
import type { Bounds } from './bounds.js';
import { SKIN } from './solids.js';
import type { Solid } from './solids.js';

const BUCKET_PIXELS = 32;
/** In a larger world the table repeats. */
const MAX_SIDE = 256;
/** A solid over more buckets than this is tested by every query instead. */
const MAX_BUCKETS = 256;

/** Finds the solids near a box. It is built anew whenever they change. */
export class SolidIndex {
  /** The box to search, and what `gather` found there. Fields, so that no number is allocated. */
  left = 0.5;
  top = 0.5;
  right = 0.5;
  bottom = 0.5;
  readonly found: Int32Array;

  private readonly columns: number;
  private readonly rows: number;
  private readonly buckets: (number[] | undefined)[];
  private readonly large: number[] = [];
  private readonly seen: Uint8Array;
  /** The buckets under the box: first column, first row, and how many of each. */
  private readonly range = new Int32Array(4);

  constructor(
    readonly solids: readonly Solid[],
    private readonly bounds: Bounds,
  ) {
    this.columns = Math.min(Math.floor(bounds.width / BUCKET_PIXELS) + 1, MAX_SIDE);
    this.rows = Math.min(Math.floor(bounds.height / BUCKET_PIXELS) + 1, MAX_SIDE);
    this.buckets = new Array<undefined>(solids.length > 0 ? this.columns * this.rows : 0).fill(undefined);
    this.found = new Int32Array(solids.length);
    this.seen = new Uint8Array(solids.length);
    solids.forEach((solid, index) => {
      ({ left: this.left, top: this.top, right: this.right, bottom: this.bottom } = solid);
      const size = this.cover();
      if (size > MAX_BUCKETS) this.large.push(index);
      else for (let i = 0; i < size; i++) (this.buckets[this.bucketAt(i)] ??= []).push(index);
    });
  }

  /** Fills `found` with the indices of the solids that may touch the box, and returns how many. */
  gather(): number {
    const { found, seen, large, solids } = this;
    const size = this.cover();
    let count = 0;
    if (size >= solids.length) {
      for (; count < solids.length; count++) found[count] = count;
      return count;
    }
    for (; count < large.length; count++) found[count] = large[count];
    for (let i = 0; i < size; i++) {
      const bucket = this.buckets[this.bucketAt(i)];
      for (let entry = 0; bucket && entry < bucket.length; entry++) {
        if (seen[bucket[entry]] === 0) seen[(found[count++] = bucket[entry])] = 1;
      }
    }
    for (let i = 0; i < count; i++) seen[found[i]] = 0;
    return count;
  }

  /** Sets `range` from the box, and returns its size in buckets. */
  private cover(): number {
    const { range } = this;
    const { width, height } = this.bounds;
    range[0] = clamp(this.left - SKIN, 0, width) / BUCKET_PIXELS;
    range[1] = clamp(this.top - SKIN, 0, height) / BUCKET_PIXELS;
    range[2] = Math.min(clamp(this.right + SKIN, 0, width) / BUCKET_PIXELS - range[0] + 1, this.columns);
    range[3] = Math.min(clamp(this.bottom + SKIN, 0, height) / BUCKET_PIXELS - range[1] + 1, this.rows);
    return range[2] * range[3];
  }

  private bucketAt(i: number): number {
    const { range, columns, rows } = this;
    return ((range[1] + ((i / range[2]) | 0)) % rows) * columns + ((range[0] + (i % range[2])) % columns);
  }
}
