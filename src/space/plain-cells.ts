import type { Vectors } from '../math/arrays.js';
import { clamp } from '../math/numbers.js';
import type { Box, Probe } from './colliders.js';
import type { TerrainMap } from './terrain-map.js';

const LEAST_CELL_PIXELS = 4;
const MOST_CELLS_A_SIDE = 256;
const UNKNOWN = -2;
const SEVERAL = -1;

/** Remembers which cells of a coarse grid are all of one terrain, so that most points need no shape tested. */
export class PlainCells {
  /** Cells a pixel. */
  private readonly scale: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Int16Array;

  constructor(private readonly map: TerrainMap) {
    const { width, height } = map.bounds;
    this.scale = 1 / Math.max(LEAST_CELL_PIXELS, width / MOST_CELLS_A_SIDE, height / MOST_CELLS_A_SIDE);
    this.columns = Math.floor(width * this.scale) + 1;
    this.rows = Math.floor(height * this.scale) + 1;
    this.cells = new Int16Array(this.columns * this.rows).fill(UNKNOWN);
  }

  /** The terrain of the whole cell under a probe's point; below 0 if it may have several, or is outside the world. */
  terrainUnder({ x, y }: Probe): number {
    const { columns, cells } = this;
    const column = x * this.scale;
    const row = y * this.scale;
    if (!(column >= 0 && column < columns && row >= 0 && row < this.rows)) return SEVERAL;
    const cell = (row | 0) * columns + (column | 0);
    return cells[cell] === UNKNOWN ? (cells[cell] = this.look(column | 0, row | 0)) : cells[cell];
  }

  /** As `TerrainMap.listTerrains`, but below 0 where it has no answer yet. The agents must be inside the world. */
  listKnown({ x, y }: Vectors, ids: Int32Array, from: number, count: number, terrains: Int32Array): void {
    const { columns, cells, scale } = this;
    for (let i = 0; i < count; i++) {
      const id = ids[from + i];
      terrains[i] = cells[((y[id] * scale) | 0) * columns + ((x[id] * scale) | 0)];
    }
  }

  forget({ left, top, right, bottom }: Box): void {
    const { columns, rows, scale } = this;
    const cellOf = (value: number, count: number): number => clamp(Math.floor(value * scale), 0, count - 1);
    const [first, last] = [cellOf(left - 1, columns), cellOf(right + 1, columns)];
    for (let row = cellOf(top - 1, rows); row <= cellOf(bottom + 1, rows); row++)
      this.cells.fill(UNKNOWN, row * columns + first, row * columns + last + 1);
  }

  private look(column: number, row: number): number {
    const { map, scale } = this;
    const count = map.survey(column / scale, row / scale, (column + 1) / scale, (row + 1) / scale);
    return count === 1 ? map.shown[0] : SEVERAL;
  }
}
