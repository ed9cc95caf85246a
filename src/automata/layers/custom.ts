import type { Point, Polygon, Rectangle } from '../../math/geometry.js';
import { clamp, modulo } from '../../math/numbers.js';
import { createStream } from '../../math/random.js';
import { coordinate } from '../../space/coordinates.js';
import { Lattice } from '../../space/lattice.js';
import { show, TerrariumError, unknownName } from '../../validation/errors.js';
import { checkState } from '../cells.js';
import { CellGrid, type Decide, type States } from '../custom/cell-grid.js';
import { Painter } from '../custom/painter.js';
import { mergeParams } from '../../validation/params.js';
import type { CheckedRule } from '../custom/schemas.js';
import type { CellState, CustomLayer, CustomSettings } from '../define-layer.js';
import { BaseLayer, LONGEST_DETAILED_SIDE, type LayerHost, wraps } from './base.js';

/** Pixels of texture across a hexagon, at most. */
const MOST_DETAIL = 12;

export class SimulatedCustom extends BaseLayer implements CustomLayer {
  readonly type = 'custom';
  readonly shape: 'square' | 'hex';
  readonly states: States;
  readonly #rule: CheckedRule;
  readonly #params: object;
  readonly #grid: CellGrid;
  readonly #painter: Painter;
  readonly #hexes?: Lattice;
  /** By state. */
  readonly #kinds: readonly CellState[];
  /** What each state falls to when it is grazed, or -1 if it is no food. */
  readonly #grazed: readonly number[];
  /** Whether the settings give a terrain to the states that have none. */
  readonly #solid: boolean;
  /** In an array, so that it is saved with the cells. */
  readonly #generation = new Float64Array(1);

  constructor(name: string, given: CustomSettings, host: LayerHost) {
    const rule = host.rules?.get(given.rule);
    if (!rule) throw unknownRule(given.rule, host);
    const settings = { ...rule, ...given };
    const { shape = 'square', corners = true, cellSize = 8, rate = 6, warmUp = 0, opacity = 1 } = settings;
    const wrap = wraps(settings, host);
    const hexes = shape === 'hex' ? new Lattice(shape, cellSize, { ...host, wrap }) : undefined;
    const kinds = Object.values(rule.states);
    const solid = given.solid === true || given.terrain !== undefined;
    const anyTerrain = solid || kinds.some(({ terrain }) => terrain !== undefined);
    super(
      name,
      { cellSize: hexes?.pitchX ?? cellSize, rate, solid: anyTerrain, terrain: given.terrain },
      host,
      hexes,
    );

    const { columns, rows } = this;
    const states = Object.fromEntries(Object.keys(rule.states).map((state, number) => [state, number]));
    const anyFood = kinds.some(({ grazed }) => grazed !== undefined);
    this.shape = shape;
    this.states = Object.freeze(states);
    this.#rule = rule;
    this.#params = Object.freeze(mergeParams(rule.params, given.params, `${host.where}.params`));
    this.#grid = new CellGrid({ columns, rows, hex: shape === 'hex', corners, wrap, states: kinds.length });
    this.#hexes = hexes;
    this.#kinds = kinds;
    this.#painter = new Painter(this.#grid, kinds, opacity);
    this.#grazed = kinds.map(({ grazed }, state) =>
      grazed ? states[grazed] : anyFood || state === 0 ? -1 : 0,
    );
    this.#solid = solid;
    try {
      if (rule.start) this.#run(rule.start, 'start');
      for (let generation = 0; generation < warmUp; generation++) this.step();
    } catch (cause) {
      throw new TerrariumError(`The layer "${name}" failed: ${(cause as Error).message}`, { cause });
    }
  }

  get generation(): number {
    return this.#generation[0];
  }

  get detail(): number {
    const fits = Math.floor(LONGEST_DETAILED_SIDE / Math.max(this.columns, this.rows));
    return this.#hexes ? clamp(fits, 1, MOST_DETAIL) : 1;
  }

  count(state?: number): number {
    if (state === undefined) return this.columns * this.rows - this.count(0);
    checkState(state, this.#kinds.length, 'count');
    let count = 0;
    for (let row = 0; row < this.rows; row++)
      for (const cell of this.#grid.rowOf(row)) if (cell === state) count++;
    return count;
  }

  nearest({ x, y }: Point, state: number, within = Infinity): Point | null {
    checkState(state, this.#kinds.length, 'nearest');
    if (!(within >= 0) || !coordinate.accepts(x) || !coordinate.accepts(y))
      throw new TerrariumError(
        `nearest: expected a point, a state and a distance, got ${show(x)}, ${show(y)} and ${show(within)}.`,
      );
    const { columns, rows, cellSize } = this;
    const [grid, hexes] = [this.#grid, this.#hexes];
    const { wrap } = grid.shape;
    const pitchY = hexes?.pitchY ?? cellSize;
    const reach = wrap ? Math.min(within, Math.max(columns * cellSize, rows * pitchY)) : within;
    const firstColumn = Math.max(Math.floor((x - reach) / cellSize), wrap ? -Infinity : 0);
    const lastColumn = Math.min(Math.floor((x + reach) / cellSize), wrap ? Infinity : columns - 1);
    const lastRow = Math.min(Math.floor((y + reach) / pitchY), wrap ? Infinity : rows - 1);
    let nearest: Point | null = null;
    let least = within * within;
    for (let row = Math.max(Math.floor((y - reach) / pitchY), wrap ? -Infinity : 0); row <= lastRow; row++) {
      const start = grid.indexOf(0, modulo(row, rows));
      for (let column = firstColumn; column <= lastColumn; column++) {
        if (grid.cells[start + modulo(column, columns)] !== state) continue;
        const dx = (hexes ? hexes.centreX(column, row) : (column + 0.5) * cellSize) - x;
        const dy = (row + 0.5) * pitchY - y;
        if (dx * dx + dy * dy > least) continue;
        least = dx * dx + dy * dy;
        nearest = { x: x + dx, y: y + dy };
      }
    }
    return nearest;
  }

  override getAt(x: number, y: number): number {
    const at = this.#indexAt(x, y);
    return at < 0 ? 0 : this.#grid.cells[at];
  }

  override setAt(x: number, y: number, value: number): void {
    const at = this.#indexAt(x, y);
    const { stride } = this.#grid;
    if (at >= 0) this.set((at % stride) - 1, Math.floor(at / stride) - 1, value);
  }

  override hasFoodAt(x: number, y: number): boolean {
    const at = this.#indexAt(x, y);
    return at >= 0 && this.#grazed[this.#grid.cells[at]] >= 0;
  }

  override grazeAt(x: number, y: number): boolean {
    if (!this.hasFoodAt(x, y)) return false;
    this.setAt(x, y, this.#grazed[this.getAt(x, y)]);
    return true;
  }

  override terrainOf(value: number): string | undefined {
    return this.#kinds[value].terrain ?? (this.#solid ? super.terrainOf(value) : undefined);
  }

  override shapeOfRun(row: number, first: number, end: number): Rectangle | Polygon {
    return this.#hexes
      ? { points: this.#hexes.cornersOfRun(row, first, end) }
      : super.shapeOfRun(row, first, end);
  }

  paint(pixels: Uint8ClampedArray): void {
    this.#painter.paint(pixels);
  }

  draw(pixels: Uint8ClampedArray, scale: number): void {
    if (!this.#hexes && scale === 1) return this.paint(pixels);
    this.#painter.draw(pixels, scale, (x, y) => this.#indexAt(x * this.cellSize, y * this.cellSize));
  }

  memory(): ArrayBufferView[] {
    return [this.#generation, ...Array.from({ length: this.rows }, (_, row) => this.#grid.rowOf(row))];
  }

  check(saved: Uint8Array): void {
    if (saved.subarray(this.#generation.byteLength).every((state) => state < this.#kinds.length)) return;
    throw new TerrariumError(
      `The save of the layer "${this.name}" has more states than the rule "${this.#rule.name}". Restore it with the rule that it had.`,
    );
  }

  protected read(column: number, row: number): number {
    return this.#grid.cells[this.#grid.indexOf(column, row)];
  }

  protected write(column: number, row: number, value: number): void {
    checkState(value, this.#kinds.length, this.host.where);
    this.#grid.cells[this.#grid.indexOf(column, row)] = value;
  }

  protected step(): void {
    this.#run(this.#rule.update, this.generation);
    this.#generation[0]++;
  }

  #run(decide: Decide, when: number | 'start'): void {
    const grid = this.#grid;
    grid.generation = this.generation;
    // A stream for each generation leaves no generator to save.
    const seed = createStream(this.host.seed, `layer ${this.name} ${when}`)() * 0x100000000;
    try {
      grid.step(decide, this.states, this.#params, seed);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new TerrariumError(
        `the rule "${this.#rule.name}", at column ${grid.column} and row ${grid.row}: ${reason}`,
        { cause },
      );
    }
  }

  /** The index in the grid of the cell under a point, or -1 if there is none. */
  #indexAt(x: number, y: number): number {
    const { columns, cellSize, host } = this;
    if (!this.#hexes)
      return this.contains(x / cellSize, y / cellSize)
        ? this.#grid.indexOf((x / cellSize) | 0, (y / cellSize) | 0)
        : -1;
    if (!(x >= 0 && y >= 0 && x <= host.width && y <= host.height)) return -1;
    const cell = this.#hexes.indexAt(x, y, false);
    return this.#grid.indexOf(cell % columns, (cell / columns) | 0);
  }
}

function unknownRule(name: string, { where, rules }: LayerHost): TerrariumError {
  const { message } = unknownName(`${where}.rule`, 'rule', name, rules?.keys() ?? []);
  return new TerrariumError(`${message} Give what defineLayer returns in options.layers.`);
}
