import { clamp, modulo } from '../math/numbers.js';

/** The floor plan of the world. */
export interface Bounds {
  readonly width: number;
  readonly height: number;
  readonly wrap: boolean;
}

/** Brings a coordinate into the world, as a 32-bit float, on an axis of length `size`. */
export function confine(value: number, size: number, wrap: boolean): number {
  if (!wrap) return Math.fround(clamp(value, 0, size));
  const wrapped = Math.fround(modulo(value, size));
  return wrapped < size ? wrapped : 0;
}
