import type { Vectors } from '../components/components.js';
import { clamp } from '../math/numbers.js';
import type { Bounds } from './bounds.js';
import { SKIN } from './solids.js';
import type { Solid } from './solids.js';

const LEAST_CELL_PIXELS = 16;
const MAX_SIDE = 128;

/** A coarse map of how far each place is from every solid, so that agents in the open skip the exact tests. */
export class Clearance {
  /** Cells a pixel. */
  private readonly scale: number;
  private readonly columns: number;
  private readonly pixels: Float32Array;

  constructor(solids: readonly Solid[], { width, height }: Bounds) {
    const size = Math.max(LEAST_CELL_PIXELS, width / MAX_SIDE, height / MAX_SIDE);
    const scale = (this.scale = 1 / size);
    const columns = (this.columns = Math.floor(width * scale) + 1);
    const rows = Math.floor(height * scale) + 1;
    const cells = new Float32Array(columns * rows).fill(2 * MAX_SIDE);
    const cellOf = (value: number, count: number): number => clamp(Math.floor(value * scale), 0, count - 1);
    for (const { left, top, right, bottom } of solids) {
      for (let row = cellOf(top - SKIN, rows); row <= cellOf(bottom + SKIN, rows); row++) {
        cells.fill(
          0,
          row * columns + cellOf(left - SKIN, columns),
          row * columns + cellOf(right + SKIN, columns) + 1,
        );
      }
    }
    // The chessboard distance in cells: one sweep from the top left, and one with the map turned round.
    for (let pass = 0; pass < 2; pass++) {
      for (let cell = 1; cell < cells.length; cell++) {
        const column = cell % columns;
        let least = column > 0 ? cells[cell - 1] : Infinity;
        for (
          let above = Math.max(column - 1, 0);
          cell >= columns && above <= Math.min(column + 1, columns - 1);
          above++
        ) {
          least = Math.min(least, cells[cell - column - columns + above]);
        }
        cells[cell] = Math.min(cells[cell], least + 1);
      }
      cells.reverse();
    }
    this.pixels = cells.map((distance) => Math.max(distance - 1, 0) * size);
  }

  /** No solid is within this many pixels of an agent's place, along either axis. */
  around({ x, y }: Vectors, id: number): number {
    return this.pixels[((y[id] * this.scale) | 0) * this.columns + ((x[id] * this.scale) | 0)];
  }
}
