import type { Costume, Stamp } from './costume.js';

/** How far a shadow falls across and down, for each pixel of height. */
export const SHADOW_SLANT = [0.12, 0.2];

/**
 * Pixels on screen. A built-in shape's frame that is narrower would flicker between the pixels,
 * so it is drawn this wide and fainter by as much.
 */
export const SMALLEST_FRAME = 6;

/** The numbers of one agent: x, y, previous x, previous y, heading x, heading y, height and its stamp's index. */
export const RECORD = 8;

/** The records in one row of the texture that takes them to the GPU. */
export const ROW = 1024;

/** Many agents that are drawn at once, in the same form for both renderers. */
export interface Batch {
  /** `count` records, and room to the end of their last row. */
  records: Float32Array;
  count: number;
  stamps: readonly Stamp[];
  look: Costume['look'];
  blend: number;
  periods: [number, number];
  /** The scale that each pixel of height adds. */
  growth: number;
  /** The opacity of shadows. */
  shadow: number;
}

/** An array with room for `count` records in whole rows: `old`, if that will do. */
export function roomFor(count: number, old?: Float32Array): Float32Array {
  const length = Math.ceil(count / ROW) * ROW * RECORD;
  return old && old.length >= length ? old : new Float32Array(length);
}

/** A batch of things that lie still on the floor. */
export function stillBatch(
  records: Float32Array,
  count: number,
  stamps: readonly Stamp[],
  look: Batch['look'],
): Batch {
  return { records, count, stamps, look, blend: 1, periods: [0, 0], growth: 0, shadow: 0 };
}
