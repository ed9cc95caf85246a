import { clamp } from '../math/numbers.js';
import type { Bounds } from './bounds.js';
import { SKIN } from './colliders.js';
import type { Box, Probe, Collider } from './colliders.js';

/** The side of the smallest buckets. Each level's are `GROWTH` times those of the one before. */
export const BUCKET_PIXELS = 32;
const GROWTH = 4;
/** A collider goes in the first level where it lies over no more buckets than this. */
const MOST_BUCKETS = 64;
/** More columns than the largest world has, and few enough that a key is a small integer. */
const KEY_STRIDE = 1 << 15;
/** Looking a bucket up takes about as long as testing this many boxes. */
const BOXES_A_BUCKET = 4;
/** Buckets on a side of the map of those that have been used. In a larger world it repeats. */
const USED_SIDE = 512;

const bitOf = (column: number, row: number): number =>
  (row & (USED_SIDE - 1)) * USED_SIDE + (column & (USED_SIDE - 1));

/** Finds the colliders near a box. Only buckets that hold something exist, and an edit touches only its own. */
export class ColliderIndex implements Box {
  /** The box to search. */
  left = 0.5;
  top = 0.5;
  right = 0.5;
  bottom = 0.5;
  /** What `gather` found, in no fixed order. Entries past its count are left over. */
  readonly found: Collider[] = [];

  private readonly all: Collider[] = [];
  private readonly places = new Map<Collider, number>();
  private readonly levels: Map<number, Collider[]>[] = [];
  /** A bit for each bucket that may hold something, at any level. It spares most look-ups in sparse country. */
  private used = new Uint8Array(0);
  private firstColumn = 0;
  private firstRow = 0;
  private lastColumn = 0;
  private lastRow = 0;

  constructor(private readonly bounds: Bounds) {}

  get size(): number {
    return this.all.length;
  }

  add(collider: Collider): void {
    if (this.used.length === 0) this.used = new Uint8Array((USED_SIDE * USED_SIDE) / 8);
    this.places.set(collider, this.all.push(collider) - 1);
    this.eachBucketOf(collider, (buckets, key) => {
      const bit = bitOf(key % KEY_STRIDE, Math.floor(key / KEY_STRIDE));
      this.used[bit >> 3] |= 1 << (bit & 7);
      if (!buckets.get(key)?.push(collider)) buckets.set(key, [collider]);
    });
  }

  remove(collider: Collider): void {
    const last = this.all.pop() as Collider;
    const place = this.places.get(collider) as number;
    if (last !== collider) this.places.set((this.all[place] = last), place);
    this.places.delete(collider);
    this.eachBucketOf(collider, (buckets, key) => {
      const bucket = buckets.get(key) as Collider[];
      bucket[bucket.indexOf(collider)] = bucket[bucket.length - 1];
      if (--bucket.length === 0) buckets.delete(key);
    });
  }

  /** Fills `found` with the colliders whose boxes, with their skins, touch the box. Returns how many. */
  gather(): number {
    const { found, all, levels, used } = this;
    let count = 0;
    if (all.length <= BOXES_A_BUCKET || all.length <= BOXES_A_BUCKET * this.cover(BUCKET_PIXELS)) {
      for (let i = 0; i < all.length; i++) if (this.meets(all[i])) found[count++] = all[i];
      return count;
    }
    for (let level = 0, side = BUCKET_PIXELS; level < levels.length; level++, side *= GROWTH) {
      const buckets = levels[level];
      if (buckets.size === 0) continue;
      if (level > 0) this.cover(side);
      const { firstColumn, firstRow, lastColumn, lastRow } = this;
      for (let row = firstRow; row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          const bit = bitOf(column, row);
          if ((used[bit >> 3] & (1 << (bit & 7))) === 0) continue;
          const bucket = buckets.get(row * KEY_STRIDE + column);
          for (let i = 0; bucket !== undefined && i < bucket.length; i++) {
            const collider = bucket[i];
            // One that reaches into an earlier bucket of the search was found there.
            if (column > firstColumn && collider.left < column * side) continue;
            if (row > firstRow && collider.top < row * side) continue;
            if (this.meets(collider)) found[count++] = collider;
          }
        }
      }
    }
    return count;
  }

  /** Sets the box to all within a probe's `distance` of its point. */
  surround({ x, y, distance }: Probe): void {
    this.left = x - distance;
    this.top = y - distance;
    this.right = x + distance;
    this.bottom = y + distance;
  }

  /** Whether any collider is within a probe's `distance` of its point by way of a wrapping edge. */
  anyAcrossEdges(probe: Probe): boolean {
    const { width, height } = this.bounds;
    const { x, y, distance } = probe;
    for (let down = y < distance ? -1 : 0; down <= (y + distance > height ? 1 : 0); down++) {
      for (let across = x < distance ? -1 : 0; across <= (x + distance > width ? 1 : 0); across++) {
        if (across === 0 && down === 0) continue;
        this.surround(probe);
        this.left -= across * width;
        this.right -= across * width;
        this.top -= down * height;
        this.bottom -= down * height;
        if (this.gather() > 0) return true;
      }
    }
    return false;
  }

  private meets(collider: Collider): boolean {
    return (
      collider.left - SKIN <= this.right &&
      collider.right + SKIN >= this.left &&
      collider.top - SKIN <= this.bottom &&
      collider.bottom + SKIN >= this.top
    );
  }

  /** Notes the buckets of this side that lie under the box and a margin for skins, and returns how many. */
  private cover(side: number): number {
    const { width, height } = this.bounds;
    this.firstColumn = (clamp(this.left - 2 * SKIN, 0, width) / side) | 0;
    this.firstRow = (clamp(this.top - 2 * SKIN, 0, height) / side) | 0;
    this.lastColumn = (clamp(this.right + 2 * SKIN, 0, width) / side) | 0;
    this.lastRow = (clamp(this.bottom + 2 * SKIN, 0, height) / side) | 0;
    return (this.lastColumn - this.firstColumn + 1) * (this.lastRow - this.firstRow + 1);
  }

  /** A collider that ends just where a bucket begins is left out of it, so that a tile is in one bucket only. */
  private eachBucketOf(
    collider: Collider,
    visit: (buckets: Map<number, Collider[]>, key: number) => void,
  ): void {
    const { width, height } = this.bounds;
    for (let level = 0, side = BUCKET_PIXELS; ; level++, side *= GROWTH) {
      const buckets = (this.levels[level] ??= new Map<number, Collider[]>());
      const firstColumn = (clamp(collider.left, 0, width) / side) | 0;
      const firstRow = (clamp(collider.top, 0, height) / side) | 0;
      const lastColumn = Math.max((clamp(collider.right - SKIN / 2, 0, width) / side) | 0, firstColumn);
      const lastRow = Math.max((clamp(collider.bottom - SKIN / 2, 0, height) / side) | 0, firstRow);
      if ((lastColumn - firstColumn + 1) * (lastRow - firstRow + 1) > MOST_BUCKETS) continue;
      for (let row = firstRow; row <= lastRow; row++)
        for (let column = firstColumn; column <= lastColumn; column++)
          visit(buckets, row * KEY_STRIDE + column);
      return;
    }
  }
}
