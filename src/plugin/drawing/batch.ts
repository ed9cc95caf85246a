import type { Costume, Stamp } from './costume.js';

/** How far a shadow falls across and down, for each pixel of height. */
export const SHADOW_SLANT = [0.12, 0.2];

/**
 * Pixels on screen. A built-in shape's frame that is narrower would flicker between the pixels,
 * so it is drawn this wide and fainter by as much.
 */
export const SMALLEST_FRAME = 6;

/** A slot that shows nothing. */
export const EMPTY = 0xffff;

/** Many agents that are drawn at once, in the same form for both renderers. */
export interface Batch {
  /** x, y, previous x, previous y, heading x, heading y, and in a world with depth z and previous z. */
  columns: Float32Array[];
  /** For each agent, an index into `stamps`. */
  slots: Uint16Array;
  stamps: readonly Stamp[];
  look: Costume['look'];
  blend: number;
  periods: [number, number];
  /** The scale that each pixel of height adds. */
  growth: number;
  /** The opacity of shadows. */
  shadow: number;
}
