export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The remainder from 0 up to `size`, for negative values too. */
export function modulo(value: number, size: number): number {
  return value >= 0 && value < size ? value : ((value % size) + size) % size;
}

/** The length of a vector. Unlike Math.hypot, the same in every engine. */
export function length(x: number, y: number, z = 0): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** The shortest offset on an axis that wraps at `period`. A period of 0 does not wrap. */
export function shortest(offset: number, period: number): number {
  return offset + offset > period ? offset - period : offset + offset < -period ? offset + period : offset;
}
