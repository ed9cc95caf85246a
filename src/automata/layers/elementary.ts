import { createStream } from '../../math/random.js';
import { byDefault, fields, oneOf, type Parsed } from '../../validation/schema.js';
import { checkState, countFilled } from '../cells.js';
import { elementaryRuleSchema, stepRow } from '../elementary.js';
import type { Layer } from '../layer.js';
import {
  BaseLayer,
  coverEntries,
  createBrush,
  wraps,
  type Brush,
  type CoverSettings,
  type LayerHost,
} from './base.js';
import { shareSchema } from './schemas.js';

/** An elementary automaton whose history scrolls upwards, by default at 12 rows a second. */
export interface ElementarySettings extends CoverSettings {
  type: 'elementary';
  /** Wolfram's number, from 0 to 255. Default 30. */
  rule?: number;
  /** The share of the first row that is alive. Absent means one cell in the middle. */
  density?: number;
}

/** The bottom row is the newest generation, and the only one that the next depends on. */
export interface ElementaryLayer extends Layer {
  readonly type: 'elementary';
  readonly rule: number;
}

export const elementarySettingsSchema = fields(
  {
    rule: byDefault(elementaryRuleSchema, 30),
    density: shareSchema,
    ...coverEntries({ rate: 12, colour: '#5b8fd6', opacity: 0.5 }),
  },
  { type: oneOf('elementary') },
);

export class SimulatedElementary extends BaseLayer implements ElementaryLayer {
  readonly type = 'elementary';
  readonly rule: number;
  readonly #cells: Uint8Array;
  readonly #newest: Uint8Array;
  readonly #wrap: boolean;
  readonly #brush: Brush;

  constructor(name: string, settings: Parsed<typeof elementarySettingsSchema>, host: LayerHost) {
    super(name, settings, host);
    const { columns, rows } = this;
    const { rule, density } = settings;
    this.rule = rule;
    this.#cells = new Uint8Array(columns * rows);
    this.#newest = this.#cells.subarray(-columns);
    this.#wrap = wraps(settings, host);
    this.#brush = createBrush(settings);

    const random = createStream(host.seed, `layer ${name}`);
    for (let x = 0; x < columns; x++) {
      this.#newest[x] = Number(density === undefined ? x === columns >> 1 : random() < density);
    }
    // The layer starts full, with the first generation at the top.
    for (let row = 0; row < rows - 1; row++) {
      this.#cells.set(this.#newest, row * columns);
      stepRow(rule, this.#newest, this.#wrap);
    }
  }

  count(): number {
    return countFilled(this.#cells);
  }

  paint(pixels: Uint8ClampedArray): void {
    const cells = this.#cells;
    pixels.fill(0);
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell]) this.#brush(pixels, cell, 1);
  }

  protected read(column: number, row: number): number {
    return this.#cells[row * this.columns + column];
  }

  protected write(column: number, row: number, value: number): void {
    checkState(value, 2, this.host.where);
    this.#cells[row * this.columns + column] = value;
  }

  protected step(): void {
    this.#cells.copyWithin(0, this.columns);
    stepRow(this.rule, this.#newest, this.#wrap);
  }

  memory(): ArrayBufferView[] {
    return [this.#cells];
  }
}
