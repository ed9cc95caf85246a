import { anything, byDefault, fields, parse, seedSchema } from '../../validation/schema.js';
import { countFilled, generationsSchema } from '../cells.js';
import type { FileContents } from '../text.js';
import { Culture } from './culture.js';
import { drawCulture, type GrowthShape } from './draw.js';
import { parseGrowth } from './parser.js';
import { readState, writeState } from './state.js';

export interface GrowthOptions {
  /** Default 0. */
  seed?: string | number;
  /** What `save()` returned in another run, to start from in place of the program's STARTUP. */
  from?: FileContents;
}

/** A running growth program. Row 0 is at the top. */
export interface Growth {
  readonly columns: number;
  readonly rows: number;
  readonly generation: number;
  step(generations?: number): void;
  /** A cell's state: 0 is dead, and so is every cell outside the grid. */
  get(column: number, row: number): number;
  /** The name of a cell's type, or undefined where nothing lives. */
  typeOf(column: number, row: number): string | undefined;
  /** Writes a cell, by default in its type's first state. */
  plant(column: number, row: number, type: string, state?: number): void;
  /** How many cells live. */
  count(): number;
  /** Fills `pixels` with RGBA at `scale` pixels a cell, by default as squares. Where nothing lives is clear. */
  draw(pixels: Uint8ClampedArray, scale: number, shape?: GrowthShape): void;
  /** The cells and the generation, as versioned JSON. */
  save(): string;
}

const optionsSchema = fields({
  seed: byDefault(seedSchema, 0),
  from: anything,
});

/** Starts a program in Krajcik's growth language. */
export function createGrowth(program: FileContents, options: GrowthOptions = {}): Growth {
  return startGrowth(program, options, { program: 'program', from: 'options.from' });
}

/** The same, with the names that error messages give the two files. */
export function startGrowth(
  contents: FileContents,
  options: GrowthOptions,
  names: { program: string; from: string },
): Growth {
  const { seed } = parse(optionsSchema, options, 'options');
  const culture = new Culture(parseGrowth(contents, names.program), seed, 'growth');
  if (options.from === undefined) culture.startUp();
  else readState(culture, options.from, names.from);

  return {
    columns: culture.program.columns,
    rows: culture.program.rows,
    get generation() {
      return culture.generation[0];
    },
    step(generations = 1) {
      for (let left = parse(generationsSchema, generations, 'generations'); left > 0; left--) culture.step();
    },
    get: (column, row) => culture.states[culture.cellAt(column, row)] ?? 0,
    typeOf: (column, row) => culture.typeOf(column, row),
    plant: (column, row, type, state) => culture.plant(column, row, type, state),
    count: () => countFilled(culture.states),
    draw: (pixels, scale, shape = 'square') => drawCulture(culture, pixels, scale, shape),
    save: () => writeState(culture),
  };
}
