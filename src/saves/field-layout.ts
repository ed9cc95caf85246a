import type { NumberArray } from '../math/arrays.js';
import { TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';

/** How a field of a user's component lies in its array. Saves before version 3 tell neither number. */
export interface FieldLayout {
  /** Values for each id. Where it is not known, the value at the id itself is the one that is hashed and zeroed. */
  readonly width?: number;
  /** Given in place of `width`: the length of the array, which is saved whole, since any part of it may be in use. */
  readonly length?: number;
}

/** What the length of an array tells. A round length is a fixed size, even where `idLimit` happens to divide it. */
export function inferLayout({ length }: NumberArray, idLimit: number): FieldLayout {
  const width = length / idLimit;
  const isRound = length >= 10_000 && (/^\d0+$/.test(String(length)) || (length & (length - 1)) === 0);
  const isWide = Number.isInteger(width) && width <= LIMITS.componentWidth && !isRound;
  return width === 1 || isWide ? { width } : { length };
}

/** The layout of an array that takes over from a saved one. `idLimit` may have grown since, so the save is trusted over the length. */
export function continueLayout(saved: FieldLayout, array: NumberArray, idLimit: number): FieldLayout {
  if (saved.width === undefined) return array.length === idLimit ? { width: 1 } : { length: array.length };
  return { width: inferLayout(array, idLimit).width ?? saved.width };
}

/** Throws unless `array`, laid out as `layout`, has a place for every value of a saved field. */
export function checkFit(
  where: string,
  saved: { array: NumberArray; layout: FieldLayout },
  { array, layout }: typeof saved,
  isStated: boolean,
): void {
  const { width } = saved.layout;
  if (width !== undefined && width !== layout.width) {
    throw new TerrariumError(
      `${where}: the save holds ${width} for each agent, and this has room for ${layout.width}. Keep its width at ${width}, and add a field for more.`,
    );
  }
  if (width === undefined && !isStated && saved.array.subarray(array.length).some((value) => value !== 0)) {
    throw new TerrariumError(
      `${where}: the save holds values past its end. Give it a length of ${saved.array.length}, or state its width in options.widths.`,
    );
  }
}

/** The bytes of an array, up to the last that is not 0. */
export function usedBytes({ buffer, byteOffset, byteLength }: NumberArray): Uint8Array {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let end = byteLength;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
