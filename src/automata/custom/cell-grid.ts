import { modulo } from '../../math/numbers.js';
import { scramble } from '../../math/random.js';
import { show, TerrariumError } from '../../validation/errors.js';
import type { RuleCell } from '../define-layer.js';

export interface GridShape {
  columns: number;
  rows: number;
  hex: boolean;
  corners: boolean;
  wrap: boolean;
  states: number;
}

export type States = Readonly<Record<string, number>>;

/** Decides a cell. */
export type Decide = (cell: RuleCell, states: States, params: object) => number | undefined;

/** Neighbours are counted in four bits for each of this many states, all in one addition. */
const TALLIED_STATES = 8;
const TALLY_OF = Int32Array.from({ length: 256 }, (_, state) =>
  state < TALLIED_STATES ? 1 << (4 * state) : 0,
);
/** Odd, and far from any simple fraction of 2^32, so that the draws visit every number in a well-mixed order. */
const DRAW_STEP = 0x9e3779b9 | 0;

/** Cells inside a border of one, which holds what lies past each edge. It is also the cell that a rule is shown. */
export class CellGrid implements RuleCell {
  state = 0;
  column = 0;
  row = 0;
  generation = 0;

  cells: Uint8Array;
  readonly stride: number;
  private next: Uint8Array;
  private tally = 0;
  /** All bits set if the cells above and below its left neighbour, or its right, are neighbours too. */
  private leftMask = 0;
  private rightMask = 0;
  /** In an array, since an engine may allocate a 32-bit number that is kept in a field. */
  private readonly draws = new Int32Array(1);

  constructor(readonly shape: GridShape) {
    this.stride = shape.columns + 2;
    this.cells = new Uint8Array(this.stride * (shape.rows + 2));
    this.next = new Uint8Array(this.cells.length);
  }

  indexOf(column: number, row: number): number {
    return (row + 1) * this.stride + column + 1;
  }

  rowOf(row: number): Uint8Array {
    return this.cells.subarray(this.indexOf(0, row), this.indexOf(this.shape.columns, row));
  }

  count(state: number): number {
    return (state & (TALLIED_STATES - 1)) === state
      ? (this.tally >>> (4 * state)) & 15
      : this.countByLooking(state);
  }

  at(columns: number, rows: number): number {
    const { shape } = this;
    const column = this.column + columns;
    const row = this.row + rows;
    if (!Number.isInteger(column) || !Number.isInteger(row))
      throw new TerrariumError(`at: expected two whole numbers, got ${show(columns)} and ${show(rows)}.`);
    if (column >= 0 && column < shape.columns && row >= 0 && row < shape.rows)
      return this.cells[this.indexOf(column, row)];
    return shape.wrap ? this.cells[this.indexOf(modulo(column, shape.columns), modulo(row, shape.rows))] : 0;
  }

  random(): number {
    return (scramble((this.draws[0] += DRAW_STEP) | 0) >>> 2) / 0x40000000;
  }

  chance(share: number): boolean {
    if (!(share >= -Infinity)) throw new TerrariumError(`chance: expected a number, got ${show(share)}.`);
    return this.random() < share;
  }

  /** Replaces every cell by what `decide` makes of it. If that throws, none changes. */
  step(decide: Decide, states: States, params: object, seed: number): void {
    const { rows, hex, corners, wrap } = this.shape;
    if (wrap) this.wrapBorder();
    this.draws[0] = seed;
    for (let row = 0; row < rows; row++) {
      this.row = row;
      this.leftMask = (hex ? row % 2 === 0 : corners) ? -1 : 0;
      this.rightMask = (hex ? row % 2 === 1 : corners) ? -1 : 0;
      this.stepRow(decide, states, params);
    }
    [this.cells, this.next] = [this.next, this.cells];
  }

  /** The tallies of three columns slide along, so that each cell is read once for each row that it touches. */
  private stepRow(decide: Decide, states: States, params: object): void {
    const { cells, next, stride, leftMask, rightMask } = this;
    const { columns, states: count } = this.shape;
    let at = this.indexOf(0, this.row);
    let left =
      (TALLY_OF[cells[at - 1]] +
        ((TALLY_OF[cells[at - 1 - stride]] + TALLY_OF[cells[at - 1 + stride]]) & leftMask)) |
      0;
    let upright = (TALLY_OF[cells[at - stride]] + TALLY_OF[cells[at + stride]]) | 0;
    let state = cells[at];
    for (let column = 0; column < columns; column++, at++) {
      const nextState = cells[at + 1];
      const nextUpright = (TALLY_OF[cells[at + 1 - stride]] + TALLY_OF[cells[at + 1 + stride]]) | 0;
      this.tally = (left + upright + TALLY_OF[nextState] + (nextUpright & rightMask)) | 0;
      this.state = state;
      this.column = column;
      const result = decide(this, states, params);
      if (result === undefined) next[at] = state;
      else if ((result & 255) === result && result < count) next[at] = result;
      else throw this.notAState(result, 'it returned');
      left = (TALLY_OF[state] + (upright & leftMask)) | 0;
      upright = nextUpright;
      state = nextState;
    }
  }

  private countByLooking(state: number): number {
    if (!Number.isInteger(state)) throw this.notAState(state, 'count was given');
    const { cells, stride, leftMask, rightMask } = this;
    const at = this.indexOf(this.column, this.row);
    const is = (offset: number): number => (cells[at + offset] === state ? 1 : 0);
    const corners =
      ((is(-1 - stride) + is(stride - 1)) & leftMask) + ((is(1 - stride) + is(stride + 1)) & rightMask);
    return is(-1) + is(1) + is(-stride) + is(stride) + corners;
  }

  private notAState(value: unknown, how: string): TerrariumError {
    return new TerrariumError(
      `${how} ${show(value)}, where a state from 0 to ${this.shape.states - 1} was expected. Take one from the rule's second argument.`,
    );
  }

  private wrapBorder(): void {
    const { cells, stride } = this;
    const { columns, rows } = this.shape;
    for (let at = stride; at <= rows * stride; at += stride) {
      cells[at] = cells[at + columns];
      cells[at + columns + 1] = cells[at + 1];
    }
    cells.copyWithin(0, rows * stride, (rows + 1) * stride);
    cells.copyWithin((rows + 1) * stride, stride, 2 * stride);
  }
}
