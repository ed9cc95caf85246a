import type { KernelChoice } from '../../kernels/webassembly.js';
import { joinBytes } from '../../math/bytes.js';
import type { Polygon, Rectangle } from '../../math/geometry.js';
import { TerrariumError } from '../../validation/errors.js';
import { byDefault, colourSchema, flag, nameSchema, oneOf, type Schema } from '../../validation/schema.js';
import type { CheckedRule } from '../custom/schemas.js';
import type { Layer, SimulatedLayer } from '../layer.js';
import { cellSizeSchema, rateSchema, shareSchema } from './schemas.js';

/** What a layer needs to know of the world that it lies in. */
export interface LayerHost {
  /** Pixels. */
  width: number;
  height: number;
  tickRate: number;
  wrap: boolean;
  seed: string | number;
  kernel: KernelChoice;
  /** The rules in `options.layers`, by name. */
  rules?: ReadonlyMap<string, CheckedRule>;
  /** The path of the layer's settings, for error messages. */
  where: string;
}

/** Settings that every type of layer has. */
export interface CommonSettings {
  /** Pixels. Default 8. */
  cellSize?: number;
  /** Generations a second; 0 holds the layer still. */
  rate?: number;
  /** From 0 to 1. */
  opacity?: number;
  /** Whether cells that are not 0 block agents. Default false. */
  solid?: boolean;
  /** Makes the layer solid, with this terrain in place of `'wall'`. */
  terrain?: string;
}

/** Settings of the layers that cover the whole world in one colour. */
export interface CoverSettings extends CommonSettings {
  /** `0x2f7d55` or `'#2f7d55'`. */
  colour?: number | string;
  /** By default the edges wrap when the world's do, and are dead otherwise. */
  edges?: 'wrap' | 'dead';
}

type Defaulted<Value> = ReturnType<typeof byDefault<Value>>;

/** The schema entries of `CoverSettings`, with one type of layer's defaults. */
export function coverEntries(defaults: { rate: number; colour: string; opacity: number }): {
  cellSize: Defaulted<number>;
  rate: Defaulted<number>;
  opacity: Defaulted<number>;
  solid: Defaulted<boolean>;
  terrain: Schema<string>;
  colour: Defaulted<number | string>;
  edges: Schema<'wrap' | 'dead'>;
} {
  return {
    cellSize: byDefault(cellSizeSchema, 8),
    rate: byDefault(rateSchema, defaults.rate),
    opacity: byDefault(shareSchema, defaults.opacity),
    solid: byDefault(flag, false),
    terrain: nameSchema,
    colour: byDefault(colourSchema, defaults.colour),
    edges: oneOf('wrap', 'dead'),
  };
}

/** Whether a layer's edges wrap. */
export const wraps = ({ edges }: Pick<CoverSettings, 'edges'>, host: LayerHost): boolean =>
  edges ? edges === 'wrap' : host.wrap;

/** Paints the pixel of cell number `cell` in a layer's colour, at a share of the layer's opacity. */
export type Brush = (pixels: Uint8ClampedArray, cell: number, strength: number) => void;

export function createBrush({ colour, opacity }: { colour: number | string; opacity: number }): Brush {
  const rgb = typeof colour === 'string' ? parseInt(colour.slice(1), 16) : colour;
  return (pixels, cell, strength) => {
    pixels[cell * 4] = rgb >> 16;
    pixels[cell * 4 + 1] = (rgb >> 8) & 255;
    pixels[cell * 4 + 2] = rgb & 255;
    pixels[cell * 4 + 3] = 255 * opacity * strength;
  };
}

/** Pixels: the longest side to which a layer's texture grows for the sake of its cells' shapes. */
export const LONGEST_DETAILED_SIDE = 1536;

const MAX_LAYER_CELLS = 4096 * 4096;
const MAX_LAYER_SIDE = 16384;

/** What all layers share: their place in the world, their clock, and the frame of their saves. */
export abstract class BaseLayer implements SimulatedLayer {
  abstract readonly type: Layer['type'];
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
  readonly cellSize: number;
  readonly solid: boolean;
  revision = 0;
  protected readonly host: LayerHost;
  readonly #rate: number;
  readonly #terrain: string;
  /** The rows that `set` has written. They are all that changed if the revision is still the one here. */
  #written = { first: 0, end: 0, revision: NaN };

  /** The grid covers the world, unless `size` gives its columns and rows. */
  constructor(
    name: string,
    { cellSize, rate, solid, terrain }: { cellSize: number; rate: number; solid: boolean; terrain?: string },
    host: LayerHost,
    size = { columns: Math.ceil(host.width / cellSize), rows: Math.ceil(host.height / cellSize) },
  ) {
    const { columns, rows } = size;
    if (columns * rows > MAX_LAYER_CELLS || Math.max(columns, rows) > MAX_LAYER_SIDE) {
      throw new TerrariumError(
        `${host.where}.cellSize: ${columns} x ${rows} cells is past the size limit of ${MAX_LAYER_CELLS} cells ` +
          `and ${MAX_LAYER_SIDE} a side. Use larger cells.`,
      );
    }
    this.name = name;
    this.columns = columns;
    this.rows = rows;
    this.cellSize = cellSize;
    this.solid = solid || terrain !== undefined;
    this.#terrain = terrain ?? 'wall';
    this.host = host;
    this.#rate = rate;
  }

  abstract count(): number;
  abstract paint(pixels: Uint8ClampedArray): void;
  /** `column` and `row` are whole, and inside the grid. */
  protected abstract read(column: number, row: number): number;
  protected abstract write(column: number, row: number, value: number): void;
  protected abstract step(): void;
  abstract memory(): ArrayBufferView[];

  protected contains(column: number, row: number): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  get(column: number, row: number): number {
    return this.contains(column, row) ? this.read(column | 0, row | 0) : 0;
  }

  set(column: number, row: number, value: number): void {
    if (!this.contains(column, row)) return;
    this.write(column | 0, row | 0, value);
    this.revision++;
    const written = this.#written;
    written.first = Math.min(written.first, row | 0);
    written.end = Math.max(written.end, (row | 0) + 1);
    written.revision++;
  }

  terrainOf(value: number): string | undefined {
    return value === 0 ? undefined : this.#terrain;
  }

  shapeOfRun(row: number, first: number, end: number): Rectangle | Polygon {
    const { cellSize } = this;
    return { x: first * cellSize, y: row * cellSize, width: (end - first) * cellSize, height: cellSize };
  }

  takeChangedRows(): [number, number] {
    const { first, end, revision } = this.#written;
    this.#written = { first: this.rows, end: 0, revision: this.revision };
    return revision === this.revision ? [first, end] : [0, this.rows];
  }

  getAt(x: number, y: number): number {
    return this.get(x / this.cellSize, y / this.cellSize);
  }

  setAt(x: number, y: number, value: number): void {
    this.set(x / this.cellSize, y / this.cellSize, value);
  }

  hasFoodAt(x: number, y: number): boolean {
    return this.getAt(x, y) !== 0;
  }

  grazeAt(x: number, y: number): boolean {
    if (!this.hasFoodAt(x, y)) return false;
    this.setAt(x, y, 0);
    return true;
  }

  advance(tick: number): void {
    const { tickRate } = this.host;
    const due = Math.floor(((tick + 1) * this.#rate) / tickRate) - Math.floor((tick * this.#rate) / tickRate);
    for (let generation = 0; generation < due; generation++, this.revision++) this.step();
  }

  save(): Uint8Array {
    return joinBytes(this.memory());
  }
}
