import { show, TerrariumError } from '../../validation/errors.js';
import {
  between,
  byDefault,
  colourSchema,
  fields,
  flag,
  oneOf,
  speciesNamesSchema,
  type Parsed,
} from '../../validation/schema.js';
import { countFilled } from '../cells.js';
import type { Layer } from '../layer.js';
import { BaseLayer, createBrush, type Brush, type LayerHost } from './base.js';
import { cellSizeSchema, rateSchema, shareSchema } from './schemas.js';

/** Fog of war: what some species see now, and what they have seen. */
export interface FogSettings {
  type: 'fog';
  /** The species whose sight lifts it. */
  seenBy: string | readonly string[];
  /** Pixels. Default 16. */
  cellSize?: number;
  /** How often a second it is worked out. Default 10; 0 holds it still. */
  rate?: number;
  /** Default `'#05070d'`. */
  colour?: number | string;
  /** Over cells that are unexplored. Default 1. */
  opacity?: number;
  /** Over cells that are explored and out of sight, as a share of `opacity`. Default 0.55. */
  exploredOpacity?: number;
  /** Whether it is drawn, and hides the agents under it. Default true; give false for another team's. */
  shown?: boolean;
  /** A depth of its own among the scene's Game Objects. By default it lies just over the agents. */
  depth?: number;
}

/** A cell's value is 0 while it is unexplored, 1 once it is explored, and 2 while it is visible. */
export interface FogLayer extends Layer {
  readonly type: 'fog';
  readonly seenBy: readonly string[];
  readonly rate: number;
  readonly depth: number | undefined;
  /** Changes only the picture, and is not saved. */
  shown: boolean;
  isVisible(x: number, y: number): boolean;
  /** True of what is visible too. */
  isExplored(x: number, y: number): boolean;
  /** Turns every visible cell into an explored one. */
  conceal(): void;
  /** Makes the cells of a row visible, from `first` up to `end`. Returns whether any was unexplored. */
  reveal(row: number, first: number, end: number): boolean;
}

export const fogSettingsSchema = fields(
  {
    cellSize: byDefault(cellSizeSchema, 16),
    rate: byDefault(rateSchema, 10),
    colour: byDefault(colourSchema, '#05070d'),
    opacity: byDefault(shareSchema, 1),
    exploredOpacity: byDefault(shareSchema, 0.55),
    shown: byDefault(flag, true),
    depth: between(-1e9, 1e9),
  },
  { type: oneOf('fog'), seenBy: speciesNamesSchema },
);

const UNEXPLORED = 0;
const EXPLORED = 1;
const VISIBLE = 2;

/** Holds and paints the cells. The fog feature does the looking. */
export class SimulatedFog extends BaseLayer implements FogLayer {
  readonly type = 'fog';
  readonly seenBy: readonly string[];
  readonly rate: number;
  readonly depth: number | undefined;
  shown: boolean;
  readonly #cells: Uint8Array;
  /** The same, four at a time. */
  readonly #words: Int32Array;
  /** By a cell's value, its share of the opacity. */
  readonly #shades: readonly number[];
  readonly #brush: Brush;

  constructor(name: string, settings: Parsed<typeof fogSettingsSchema>, host: LayerHost) {
    super(name, { cellSize: settings.cellSize, rate: 0, solid: false }, host);
    this.seenBy = Object.freeze([settings.seenBy].flat());
    this.rate = settings.rate;
    this.depth = settings.depth;
    this.shown = settings.shown;
    this.#words = new Int32Array(Math.ceil((this.columns * this.rows) / 4));
    this.#cells = new Uint8Array(this.#words.buffer, 0, this.columns * this.rows);
    this.#shades = [1, settings.exploredOpacity, 0];
    this.#brush = createBrush(settings);
  }

  isVisible(x: number, y: number): boolean {
    return this.#under(x, y) === VISIBLE;
  }

  isExplored(x: number, y: number): boolean {
    return this.#under(x, y) !== UNEXPLORED;
  }

  conceal(): void {
    const words = this.#words;
    for (let i = 0; i < words.length; i++) words[i] = (words[i] | (words[i] >> 1)) & 0x01010101;
    this.revision++;
  }

  reveal(row: number, first: number, end: number): boolean {
    if (!(row >= 0 && row < this.rows)) return false;
    const cells = this.#cells;
    const start = (row | 0) * this.columns;
    let known = 1;
    for (
      let at = start + (Math.max(first, 0) | 0), stop = start + Math.min(end, this.columns);
      at < stop;
      at++
    ) {
      known &= (cells[at] + 1) >> 1;
      cells[at] = VISIBLE;
    }
    this.revision++;
    return known === 0;
  }

  override hasFoodAt(): boolean {
    return false;
  }

  count(): number {
    return countFilled(this.#cells);
  }

  /** Each pixel is a weighted mean of nine cells, which softens the steps between them. */
  paint(pixels: Uint8ClampedArray): void {
    const { columns, rows } = this;
    const [cells, shades, { wrap }] = [this.#cells, this.#shades, this.host];
    const beside = (at: number, size: number): number =>
      at < 0 ? (wrap ? size - 1 : 0) : at < size ? at : wrap ? 0 : size - 1;
    const blurred = new Float32Array(columns);
    for (let row = 0; row < rows; row++) {
      const [above, start, below] = [
        beside(row - 1, rows) * columns,
        row * columns,
        beside(row + 1, rows) * columns,
      ];
      for (let column = 0; column < columns; column++)
        blurred[column] =
          shades[cells[above + column]] + 2 * shades[cells[start + column]] + shades[cells[below + column]];
      for (let column = 0; column < columns; column++) {
        const sum =
          blurred[beside(column - 1, columns)] + 2 * blurred[column] + blurred[beside(column + 1, columns)];
        this.#brush(pixels, start + column, sum / 16);
      }
    }
  }

  check(saved: Uint8Array): void {
    if (saved.some((value) => value > VISIBLE))
      throw new TerrariumError(`The save of the layer "${this.name}" is damaged, or is not of a fog.`);
  }

  memory(): ArrayBufferView[] {
    return [this.#cells];
  }

  protected read(column: number, row: number): number {
    return this.#cells[row * this.columns + column];
  }

  protected write(column: number, row: number, value: number): void {
    if (value !== UNEXPLORED && value !== EXPLORED && value !== VISIBLE)
      throw new TerrariumError(
        `${this.host.where}: expected 0, 1 or 2 for a cell of fog, got ${show(value)}.`,
      );
    this.#cells[row * this.columns + column] = value;
  }

  protected step(): void {}

  /** An agent may stand on the world's far edge, which is in no cell. */
  #under(x: number, y: number): number {
    const { width, height } = this.host;
    return this.getAt(x === width ? x - 1e-3 : x, y === height ? y - 1e-3 : y);
  }
}
