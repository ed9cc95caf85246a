import type { Lattice } from './lattice.js';

/** Cells that a cellular mover sees in each direction. */
export const RINGS = 2;

// A look is one integer: the touching cells that are taken, a bit for each direction; how many cells of both
// rings are taken; and the sums of their offsets, in rows and in half columns, each with a bias.
export const touchingOf = (look: number): number => look & 0xff;
export const countOf = (look: number): number => (look >> 8) & 31;
export const rowSumOf = (look: number): number => ((look >> 13) & 31) - 16;
export const halfColumnSumOf = (look: number): number => (look >> 18) - 32;
const BIAS = (16 << 13) + (32 << 18);

/** One bit for each cell, with a border that mirrors the far side of a wrapping world. */
export class Occupancy {
  /** How many cells `look` has examined since this was last zeroed. */
  examined = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly stride: number;
  /** What five cells add to a look, by the parity of the observer's row, by their row, and by their bits. */
  private readonly table = new Int32Array(2 * 5 * 32);
  private readonly cellsPerLook: number;

  constructor(private readonly lattice: Lattice) {
    this.stride = ((lattice.columns + 2 * RINGS) >> 3) + 2;
    this.bytes = new Uint8Array(this.stride * (lattice.rows + 2 * RINGS));
    this.view = new DataView(this.bytes.buffer);
    for (let entry = 0; entry < this.table.length; entry++) {
      const parity = Math.floor(entry / 160);
      const row = ((entry >> 5) % 5) - RINGS;
      for (let bit = 0; bit < 5; bit++) {
        if (entry & (1 << bit)) this.table[entry] += this.contribution(bit - RINGS, row, parity);
      }
    }
    this.cellsPerLook = countOf(
      [0, 1, 2, 3, 4].reduce((look, row) => look + this.table[row * 32 + 31], BIAS),
    );
  }

  has(column: number, row: number): boolean {
    return (
      (this.bytes[(row + RINGS) * this.stride + ((column + RINGS) >> 3)] & (1 << ((column + RINGS) & 7))) !==
      0
    );
  }

  /** Takes a free cell, or frees a taken one. */
  toggle(column: number, row: number): void {
    const { columns, rows } = this.lattice;
    this.flip(column, row);
    if (column < RINGS || row < RINGS || column >= columns - RINGS || row >= rows - RINGS)
      this.flipBorder(column, row);
  }

  /** Sums up both rings around a cell, five cells at a time. */
  look(column: number, row: number): number {
    const { view, table, stride } = this;
    const at = row * stride + (column >> 3);
    const shift = column & 7;
    const base = (row & 1) * 160;
    this.examined += this.cellsPerLook;
    return (
      BIAS +
      table[base + ((view.getUint16(at, true) >> shift) & 31)] +
      table[base + 32 + ((view.getUint16(at + stride, true) >> shift) & 31)] +
      table[base + 64 + ((view.getUint16(at + 2 * stride, true) >> shift) & 31)] +
      table[base + 96 + ((view.getUint16(at + 3 * stride, true) >> shift) & 31)] +
      table[base + 128 + ((view.getUint16(at + 4 * stride, true) >> shift) & 31)]
    );
  }

  private flip(column: number, row: number): void {
    this.bytes[(row + RINGS) * this.stride + ((column + RINGS) >> 3)] ^= 1 << ((column + RINGS) & 7);
  }

  private flipBorder(column: number, row: number): void {
    const { columns, rows, bounds } = this.lattice;
    if (!bounds.wrap) return;
    const farColumn =
      column < RINGS ? column + columns : column >= columns - RINGS ? column - columns : column;
    const farRow = row < RINGS ? row + rows : row >= rows - RINGS ? row - rows : row;
    if (farColumn !== column) this.flip(farColumn, row);
    if (farRow !== row) this.flip(column, farRow);
    if (farColumn !== column && farRow !== row) this.flip(farColumn, farRow);
  }

  /** What one taken cell, at an offset from an observer in a row of this parity, adds to a look. */
  private contribution(column: number, row: number, parity: number): number {
    const { lattice } = this;
    const halves = 2 * (column + (((parity + row) & 1) - parity) * lattice.oddShift);
    const inside = lattice.shape === 'square' || Math.abs(halves) + Math.abs(row) <= 2 * RINGS;
    if (!inside || (column === 0 && row === 0)) return 0;
    let touching = 0;
    for (let direction = 0; direction < lattice.directions; direction++) {
      if (lattice.stepColumn[parity * 8 + direction] === column && lattice.stepRow[direction] === row)
        touching = 1 << direction;
    }
    return touching + (1 << 8) + row * (1 << 13) + halves * (1 << 18);
  }
}
