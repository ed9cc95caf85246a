import { TerrariumError } from '../../validation/errors.js';

/** A rectangle of Life cells. */
export interface Pattern {
  width: number;
  height: number;
  /** One state a cell, row by row: 0 is dead, 1 is alive, and 2 and up are fading. */
  cells: Uint8Array;
  /** The rule that the pattern is meant for, where one is known. */
  rule?: string;
  /** Where the top left cell lies, counted from the middle of a bounded grid. Absent means centred. */
  offset?: { x: number; y: number };
  /** How many generations a file in the grid format asks for. */
  generations?: number;
}

/** A trimmed line of a file, with its number from 1. */
export interface Line {
  text: string;
  number: number;
  /** How many spaces were trimmed from its start. */
  indent: number;
}

/** Calls `put` for each run of cells that are not dead. */
export type Trace = (put: (x: number, y: number, length: number, state: number) => void) => void;

const MAX_SIDE = 65536;
const MAX_CELLS = 16384 * 16384;

export const fitsSizeLimit = (width: number, height: number): boolean =>
  width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_CELLS;

export function checkSize(width: number, height: number, where: string, remedy = 'Use a smaller one'): void {
  if (!fitsSizeLimit(width, height)) {
    throw new TerrariumError(
      `${where}: ${width} x ${height} cells is past the size limit of ${MAX_CELLS} cells and ${MAX_SIDE} a side. ${remedy}.`,
    );
  }
}

export const atLine = (where: string, line: Line): string => `${where}, line ${line.number}`;

export const lineError = (where: string, line: Line, problem: string): TerrariumError =>
  new TerrariumError(`${atLine(where, line)}: ${problem}.`);

/**
 * The smallest pattern that holds the traced cells and a frame of `width` by `height` from the origin.
 * It traces twice, first to measure, so that no memory is taken for a pattern that is too large.
 */
export function collect(
  trace: Trace,
  where: string,
  width = 0,
  height = 0,
): Required<Pick<Pattern, 'width' | 'height' | 'cells' | 'offset'>> {
  let left = width && height ? 0 : Infinity;
  let top = left;
  let right = left ? -Infinity : width;
  let bottom = left ? -Infinity : height;
  trace((x, y, length) => {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + length);
    bottom = Math.max(bottom, y + 1);
  });
  if (right < left) left = top = right = bottom = 0;
  const size = { width: right - left, height: bottom - top };
  checkSize(size.width, size.height, where);

  const cells = new Uint8Array(size.width * size.height);
  trace((x, y, length, state) => {
    const start = (y - top) * size.width + x - left;
    for (let cell = start; cell < start + length; cell++) cells[cell] = state;
  });
  return { ...size, cells, offset: { x: left, y: top } };
}
