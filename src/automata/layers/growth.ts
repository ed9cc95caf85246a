import { TerrariumError } from '../../validation/errors.js';
import { byDefault, fields, flag, nameSchema, oneOf, text, type Parsed } from '../../validation/schema.js';
import { checkState, countFilled, generationsSchema } from '../cells.js';
import { Culture } from '../growth/culture.js';
import { drawCulture, shapeSchema, type GrowthShape } from '../growth/draw.js';
import { parseGrowth } from '../growth/parser.js';
import { readState } from '../growth/state.js';
import type { Layer } from '../layer.js';
import { BaseLayer, LONGEST_DETAILED_SIDE, type CommonSettings, type LayerHost } from './base.js';
import { cellSizeSchema, rateSchema, shareSchema } from './schemas.js';

/** A program in Krajcik's growth language, by default opaque and at 10 generations a second. */
export interface GrowthSettings extends CommonSettings {
  type: 'growth';
  /** The program's text. It sets the columns and rows. */
  program: string;
  /** Pixels. By default the largest at which the whole grid fits in the world. */
  cellSize?: number;
  /** The text of a saved state, to start from in place of the program's STARTUP. */
  from?: string;
  /** Default `'square'`. */
  shape?: GrowthShape;
  /** The generation at which growth stops. Absent means never. */
  until?: number;
}

/** A cell's value is its state. `set` keeps a living cell's type, and gives a new cell the program's first. */
export interface GrowthLayer extends Layer {
  readonly type: 'growth';
  readonly generation: number;
  readonly shape: GrowthShape;
  /** @internal The `scale` at which a view draws it. */
  readonly detail: number;
  /** The name of a cell's type, or undefined where nothing lives. */
  typeOf(column: number, row: number): string | undefined;
  /** Writes a cell, by default in its type's first state. */
  plant(column: number, row: number, type: string, state?: number): void;
  /** As `paint`, at `scale` by `scale` pixels a cell, and by default in the layer's shape. */
  draw(pixels: Uint8ClampedArray, scale: number, shape?: GrowthShape): void;
}

export const growthSettingsSchema = fields(
  {
    from: text(),
    shape: byDefault(shapeSchema, 'square'),
    until: generationsSchema,
    cellSize: cellSizeSchema,
    rate: byDefault(rateSchema, 10),
    opacity: byDefault(shareSchema, 1),
    solid: byDefault(flag, false),
    terrain: nameSchema,
  },
  { type: oneOf('growth'), program: text() },
);

export class SimulatedGrowth extends BaseLayer implements GrowthLayer {
  readonly type = 'growth';
  readonly shape: GrowthShape;
  readonly #culture: Culture;
  readonly #opacity: number;
  readonly #until: number;

  constructor(name: string, settings: Parsed<typeof growthSettingsSchema>, host: LayerHost) {
    const program = parseGrowth(settings.program, `${host.where}.program`);
    const { cellSize = Math.min(host.width / program.columns, host.height / program.rows) } = settings;
    super(name, { ...settings, cellSize }, host, program);
    this.shape = settings.shape;
    this.#opacity = settings.opacity;
    this.#until = settings.until ?? Infinity;
    this.#culture = new Culture(program, host.seed, `layer ${name}`);
    if (settings.from === undefined) this.#culture.startUp();
    else readState(this.#culture, settings.from, `${host.where}.from`);
  }

  get generation(): number {
    return this.#culture.generation[0];
  }

  /** A point is one pixel of the world; other shapes get two, to be smooth. */
  get detail(): number {
    if (this.shape === 'square') return 1;
    const room = Math.floor(LONGEST_DETAILED_SIDE / Math.max(this.columns, this.rows));
    return Math.max(1, Math.min(room, Math.ceil(this.cellSize * (this.shape === 'point' ? 1 : 2))));
  }

  typeOf(column: number, row: number): string | undefined {
    return this.#culture.typeOf(column, row);
  }

  plant(column: number, row: number, type: string, state?: number): void {
    this.#culture.plant(column, row, type, state);
    this.revision++;
  }

  count(): number {
    return countFilled(this.#culture.states);
  }

  paint(pixels: Uint8ClampedArray): void {
    this.draw(pixels, 1, 'square');
  }

  draw(pixels: Uint8ClampedArray, scale: number, shape = this.shape): void {
    drawCulture(this.#culture, pixels, scale, shape, this.#opacity);
  }

  override advance(tick: number): void {
    if (this.generation < this.#until) super.advance(tick);
  }

  protected read(column: number, row: number): number {
    return this.#culture.states[row * this.columns + column];
  }

  protected write(column: number, row: number, value: number): void {
    const cell = row * this.columns + column;
    checkState(value, this.#culture.program.states, this.host.where);
    this.#culture.put(cell, this.#culture.types[cell], value);
  }

  protected step(): void {
    if (this.generation < this.#until) this.#culture.step();
  }

  check(saved: Uint8Array): void {
    const { program, types } = this.#culture;
    if (saved.subarray(-types.length).every((type) => type < program.types.length)) return;
    throw new TerrariumError(
      `The save of the layer "${this.name}" has more types of cell than its program. Restore it with the program that it had.`,
    );
  }

  memory(): ArrayBufferView[] {
    return [this.#culture.generation, this.#culture.states, this.#culture.types];
  }
}
