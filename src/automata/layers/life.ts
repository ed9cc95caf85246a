import { modulo } from '../../math/numbers.js';
import { createStream } from '../../math/random.js';
import { TerrariumError } from '../../validation/errors.js';
import { byDefault, fields, oneOf, text, type Parsed } from '../../validation/schema.js';
import { checkState } from '../cells.js';
import type { Layer } from '../layer.js';
import { LifeGrid } from '../life/grid.js';
import { CONWAY, parseRule } from '../life/rule.js';
import type { Pattern } from '../patterns/pattern.js';
import { readPattern } from '../patterns/read.js';
import { placePattern, type PlacedPattern, type StampOptions } from '../patterns/stamp.js';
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

/** A Life layer. By default it runs 6 generations a second, in a dim green. */
export interface LifeSettings extends CoverSettings {
  /** Such as `'B3/S23'` or `'345/2/4'`. By default the pattern's rule, or else Conway's. */
  rule?: string;
  /** The text of a pattern file, to start from. It is placed in the middle. */
  pattern?: string;
  /** The share of cells that start alive. Default 0.2, or 0 with a pattern. */
  density?: number;
  /** How often a dead cell comes alive by chance, in times a second. Default 0, which leaves the rule exact. */
  regrowth?: number;
}

export interface LifeLayer extends Layer {
  readonly type: 'life';
  /** Generations so far. */
  readonly generation: number;
  /** Writes a pattern's live cells from a top left cell. What passes an edge wraps, or is cut off. */
  stamp(pattern: Pattern | string, column: number, row: number, options?: StampOptions): void;
  /** Kills every cell. */
  clear(): void;
}

export const lifeSettingsSchema = fields({
  rule: text(),
  pattern: text(),
  density: shareSchema,
  regrowth: byDefault(shareSchema, 0),
  ...coverEntries({ rate: 6, colour: '#2f7d55', opacity: 0.3 }),
});

export const lifeLayerSchema = fields(lifeSettingsSchema.properties, { type: oneOf('life') });

export class SimulatedLife extends BaseLayer implements LifeLayer {
  readonly type = 'life';
  readonly #grid: LifeGrid;
  readonly #states: number;
  readonly #wrap: boolean;
  readonly #brush: Brush;
  /** Cells picked for regrowth in a generation, on average. */
  readonly #regrowthPicks: number;
  /** In an array, so that it is saved with the cells. */
  readonly #generation = new Float64Array(1);

  constructor(name: string, settings: Parsed<typeof lifeSettingsSchema>, host: LayerHost) {
    super(name, settings, host);
    const { columns, rows } = this;
    const { where } = host;
    const pattern =
      settings.pattern === undefined ? undefined : readPattern(settings.pattern, `${where}.pattern`);
    // The world gives the layer its size, whatever grid the pattern was made for.
    const rule = parseRule(settings.rule ?? pattern?.rule?.split(':')[0] ?? CONWAY, `${where}.rule`);
    if (settings.rule?.includes(':')) {
      throw new TerrariumError(
        `${where}.rule: a layer takes its size from the world. Drop the part from ":" and set edges.`,
      );
    }
    if (settings.regrowth && !settings.rate) {
      throw new TerrariumError(
        `${where}.regrowth: it needs a rate above 0. For cells that never die, use the rule B/S012345678.`,
      );
    }
    this.#states = rule.states;
    this.#wrap = wraps(settings, host);
    this.#brush = createBrush(settings);
    this.#regrowthPicks = settings.regrowth && (columns * rows * settings.regrowth) / settings.rate;
    this.#grid = new LifeGrid(
      { width: columns, height: rows, wrapX: this.#wrap, wrapY: this.#wrap },
      rule,
      host.kernel,
    );

    const { density = pattern ? 0 : 0.2 } = settings;
    const random = createStream(host.seed, `layer ${name}`);
    for (let row = 0; row < rows && density > 0; row++) {
      for (let column = 0; column < columns; column++) if (random() < density) this.#grid.set(column, row, 1);
    }
    if (pattern) this.#centre(pattern, `${where}.pattern`);
  }

  get generation(): number {
    return this.#generation[0];
  }

  stamp(pattern: Pattern | string, column: number, row: number, options: StampOptions = {}): void {
    this.#place(placePattern(pattern, column, row, options, this.#states, 'stamp'));
  }

  clear(): void {
    for (const row of this.#rows()) row.fill(0);
    this.revision++;
  }

  count(): number {
    return this.#grid.count();
  }

  paint(pixels: Uint8ClampedArray): void {
    const states = this.#states;
    pixels.fill(0);
    this.#grid.forEach((x, y, state) =>
      this.#brush(pixels, y * this.columns + x, (states - state) / (states - 1)),
    );
  }

  wake(): void {
    this.#grid.wake();
  }

  protected read(column: number, row: number): number {
    return this.#grid.get(column, row);
  }

  protected write(column: number, row: number, value: number): void {
    checkState(value, this.#states, this.host.where);
    this.#grid.set(column, row, value);
  }

  protected step(): void {
    this.#grid.step();
    this.#generation[0]++;
    if (this.#regrowthPicks === 0) return;
    // A stream for each generation leaves no generator to save.
    const random = createStream(this.host.seed, `layer ${this.name} ${this.generation}`);
    for (let picks = Math.floor(this.#regrowthPicks + random()); picks > 0; picks--) {
      const column = Math.floor(random() * this.columns);
      const row = Math.floor(random() * this.rows);
      if (this.#grid.get(column, row) === 0) this.#grid.set(column, row, 1);
    }
  }

  memory(): ArrayBufferView[] {
    return [this.#generation, ...this.#rows()];
  }

  #centre(pattern: Pattern, where: string): void {
    const { columns, rows } = this;
    if (pattern.width > columns || pattern.height > rows) {
      throw new TerrariumError(
        `${where}: ${pattern.width} x ${pattern.height} cells do not fit in ${columns} x ${rows}. Use a smaller cellSize.`,
      );
    }
    const [left, top] = [(columns - pattern.width) >> 1, (rows - pattern.height) >> 1];
    this.#place(placePattern(pattern, left, top, {}, this.#states, where));
  }

  #place(placed: PlacedPattern): void {
    placed.forEach((x, y, state) => {
      if (this.#wrap) this.set(modulo(x, this.columns), modulo(y, this.rows), state);
      else this.set(x, y, state);
    });
  }

  #rows(): Int32Array[] {
    return this.#grid.planes.flatMap((_, plane) =>
      Array.from({ length: this.rows }, (_, y) => this.#grid.row(plane, y)),
    );
  }
}
