import { TerrariumError } from '../../validation/errors.js';
import { byDefault, custom, fields, flag, parse, whole } from '../../validation/schema.js';
import type { Pattern } from './pattern.js';
import { readPattern } from './read.js';

export interface StampOptions {
  /** Degrees clockwise, a multiple of 90. Default 0. */
  rotate?: number;
  /** Mirrors left and right, before rotating. */
  flipX?: boolean;
  /** Mirrors top and bottom, before rotating. */
  flipY?: boolean;
}

const quarterTurns = custom<number>(
  'a multiple of 90',
  (input) => typeof input === 'number' && input % 90 === 0,
);

const optionsSchema = fields({
  rotate: byDefault(quarterTurns, 0),
  flipX: byDefault(flag, false),
  flipY: byDefault(flag, false),
});

/** A pattern that has been checked, turned and placed, and is ready to be written to a grid. */
export interface PlacedPattern {
  width: number;
  height: number;
  /** Visits the cells that are not dead, where they land. */
  forEach(visit: (x: number, y: number, state: number) => void): void;
}

export const coordinateSchema = whole(-1e15, 1e15);

/** Reads a pattern's text, or checks a pattern that a caller may have built. */
export function toPattern(source: Pattern | string, where: string): Pattern {
  if (typeof source === 'string') return readPattern(source, where);
  const { width, height, cells } = source ?? {};
  const sized = [width, height].every((side) => Number.isInteger(side) && side >= 0);
  if (sized && cells instanceof Uint8Array && cells.length === width * height) return source;
  throw new TerrariumError(`${where}: expected a pattern's text, or what readPattern returns.`);
}

/** Checks a pattern and its place for a rule with `states` states, so that writing it cannot fail. */
export function placePattern(
  source: Pattern | string,
  left: number,
  top: number,
  options: StampOptions,
  states: number,
  where: string,
): PlacedPattern {
  const { width, height, cells } = toPattern(source, where);
  const { rotate, flipX, flipY } = parse(optionsSchema, options, `${where} options`);
  for (const coordinate of [left, top]) parse(coordinateSchema, coordinate, `${where} position`);
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] >= states) {
      throw new TerrariumError(
        `${where}: it has a cell in state ${cells[cell]}. Use a rule with more than ${states} states.`,
      );
    }
  }

  // Every turn is a mirroring of one or both axes, and for odd quarters an exchange of the two.
  const quarters = (rotate / 90) & 3;
  const sideways = quarters % 2 === 1;
  const mirrorX = flipX !== quarters >= 2;
  const mirrorY = flipY !== (quarters === 1 || quarters === 2);
  return {
    width: sideways ? height : width,
    height: sideways ? width : height,
    forEach(visit) {
      for (let row = 0, cell = 0; row < height; row++) {
        for (let column = 0; column < width; column++, cell++) {
          if (cells[cell] === 0) continue;
          const x = mirrorX ? width - 1 - column : column;
          const y = mirrorY ? height - 1 - row : row;
          visit(left + (sideways ? y : x), top + (sideways ? x : y), cells[cell]);
        }
      }
    },
  };
}
