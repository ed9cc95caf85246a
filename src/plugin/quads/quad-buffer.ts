import type { FrameTable, TableFrame } from './frame-table.js';

/** How many numbers one quad has, which are two texels on the GPU. */
export const STRIDE = 8;

// Where its origin lies, in the view's own coordinates.
export const X = 0;
export const Y = 1;
// What one pixel to the right in its frame becomes: its turn and its scale together.
export const AXIS_X = 2;
export const AXIS_Y = 3;
/** Its frame's index in the table. */
export const FRAME = 4;
/** `0xrrggbb`, or `FLASH`. */
export const TINT = 5;
export const ALPHA = 6;
/** What `flagsOf` gives. */
export const FLAGS = 7;

/** The tint of a quad that is drawn all white. */
export const FLASH = -1;

/** The quads in one row of the texture that takes them to the GPU. */
export const ROW = 1024;

/** Two million quads fill the largest texture that every device has. */
export const MOST_ROWS = 2048;

/**
 * Pixels on screen. A built-in shape's frame that is narrower would flicker between the pixels,
 * so it is drawn this wide and fainter by as much.
 */
export const SMALLEST_FRAME = 6;

/** The most steps into which sorting divides the heights in sight: a sixteenth of a pixel on a usual screen. */
const SORTING_STEPS = 16384;

/** A frame's texture, and whether it is a built-in shape, in one number that is negative for a mirrored quad. */
export function flagsOf({ source, builtIn }: TableFrame, mirrored: boolean): number {
  const flags = 2 * source + (builtIn ? 2 : 1);
  return mirrored ? -flags : flags;
}

/** Textured rectangles to draw in order, in the same form for both renderers. */
export class QuadBuffer {
  numbers = new Float32Array(0);
  /** The agent that each stands for, until they are appended to others. */
  ids = new Int32Array(0);
  count = 0;
  /** Counts its clearings, so that a renderer knows what it has seen. */
  revision = 0;

  /** By step of the last sorting: the index of the first quad beyond it. */
  private ends?: Int32Array;
  private stepsPerPixel = 1;
  private firstStep = 0;

  constructor(readonly table: FrameTable) {}

  clear(): void {
    this.count = 0;
    this.revision++;
  }

  /** Makes room for `more`, in whole rows. */
  reserve(more: number): void {
    if (this.count + more <= this.ids.length) return;
    const room = Math.ceil((1.25 * (this.count + more)) / ROW) * ROW;
    const { numbers, ids } = this;
    (this.numbers = new Float32Array(room * STRIDE)).set(numbers);
    (this.ids = new Int32Array(room)).set(ids);
  }

  append(others: QuadBuffer): void {
    this.reserve(others.count);
    this.numbers.set(others.numbers.subarray(0, others.count * STRIDE), this.count * STRIDE);
    this.count += others.count;
  }

  /**
   * A counting sort of quads that lie from `top` to `bottom`. Its steps are fixed to the world, and ties keep their
   * order, so that two quads do not swap places as the camera moves.
   */
  appendByY(others: QuadBuffer, top: number, bottom: number): void {
    this.reserve(others.count);
    const { numbers: from, ids: steps, count } = others;
    const { numbers: to } = this;
    const ends = (this.ends ??= new Int32Array(SORTING_STEPS + 3)).fill(0);
    this.stepsPerPixel = 2 ** Math.floor(Math.log2(SORTING_STEPS / (bottom - top)));
    this.firstStep = Math.floor(top * this.stepsPerPixel);

    for (let i = 0; i < count; i++) ends[(steps[i] = this.stepOf(from[i * STRIDE + Y])) + 1]++;
    ends[0] = this.count;
    for (let step = 1; step < ends.length; step++) ends[step] += ends[step - 1];
    for (let i = 0, source = 0; i < count; i++, source += STRIDE) {
      const at = ends[steps[i]]++ * STRIDE;
      to[at] = from[source];
      to[at + 1] = from[source + 1];
      to[at + 2] = from[source + 2];
      to[at + 3] = from[source + 3];
      to[at + 4] = from[source + 4];
      to[at + 5] = from[source + 5];
      to[at + 6] = from[source + 6];
      to[at + 7] = from[source + 7];
    }
    this.count += count;
  }

  /** The index of the first of the sorted quads that lies below `y`. */
  firstBelow(y: number): number {
    return this.ends?.[this.stepOf(y)] ?? 0;
  }

  private stepOf(y: number): number {
    const step = Math.floor(y * this.stepsPerPixel) - this.firstStep;
    return step < 0 ? 0 : step > SORTING_STEPS ? SORTING_STEPS + 1 : step;
  }
}

/** What it takes to fill quads in. */
export type QuadArrays = Pick<QuadBuffer, 'numbers' | 'ids' | 'count'>;

/** The quads from `from` up to `to`. */
export interface QuadRange {
  quads: QuadBuffer;
  from: number;
  to: number;
}
