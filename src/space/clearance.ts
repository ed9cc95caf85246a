import type { Vectors } from '../math/arrays.js';
import { clamp, modulo } from '../math/numbers.js';
import type { Box } from './colliders.js';
import type { Ground } from './ground.js';

const LEAST_CELL_PIXELS = 16;
const MOST_CELLS_A_SIDE = 128;
/** Cells. No greater distance is told, so that an edit changes the map only this far away. */
const HORIZON = 24;
/** Keeps a position that has been rounded up to the world's far edge inside the last cell. */
const SHRINK = 1 - 1e-6;

/** A coarse map of how far each place is from forbidden terrain, so that agents in the open skip the exact tests. */
export class Clearance {
  private readonly columns: number;
  private readonly rows: number;
  /** Cells a pixel. */
  private readonly scaleX: number;
  private readonly scaleY: number;
  /** Pixels: the shorter side of a cell. */
  private readonly size: number;
  /** How many cells away the nearest that may hold forbidden terrain is, as a king moves. */
  private readonly cells: Uint8Array;

  constructor(private readonly ground: Ground) {
    const { width, height } = ground.map.bounds;
    const size = Math.max(LEAST_CELL_PIXELS, width / MOST_CELLS_A_SIDE, height / MOST_CELLS_A_SIDE);
    this.columns = Math.max(Math.floor(width / size), 1);
    this.rows = Math.max(Math.floor(height / size), 1);
    this.scaleX = (SHRINK * this.columns) / width;
    this.scaleY = (SHRINK * this.rows) / height;
    this.size = size * SHRINK;
    this.cells = new Uint8Array(this.columns * this.rows).fill(HORIZON);
    if (ground.any) this.update(undefined);
  }

  /** Nothing forbidden is within this many pixels of an agent's place, along either axis. */
  around({ x, y }: Vectors, id: number): number {
    const cells = this.cells[((y[id] * this.scaleY) | 0) * this.columns + ((x[id] * this.scaleX) | 0)];
    return cells > 1 ? (cells - 1) * this.size : 0;
  }

  /**
   * Lists in `near` those of `ids`, from `from` up to `to`, whose places may be within `reach` pixels of forbidden terrain
   * or of the world's edge. Returns how many.
   */
  listNear(
    { x, y }: Vectors,
    ids: Int32Array,
    from: number,
    to: number,
    reach: number,
    near: Int32Array,
  ): number {
    const { cells, columns, scaleX, scaleY } = this;
    const { width, height } = this.ground.map.bounds;
    const mostCells = Math.min(Math.floor(reach / this.size) + 1, HORIZON);
    const right = width - reach;
    const bottom = height - reach;
    let count = 0;
    for (let i = from; i < to; i++) {
      const id = ids[i];
      const atX = x[id];
      const atY = y[id];
      const away = cells[((atY * scaleY) | 0) * columns + ((atX * scaleX) | 0)];
      // Always written and sometimes kept, because a branch here could not be predicted.
      near[count] = id;
      count += +(away <= mostCells) | +(atX <= reach) | +(atX >= right) | +(atY <= reach) | +(atY >= bottom);
    }
    return count;
  }

  /** Catches up with some changes, or with any. */
  update(changes: readonly Box[] | undefined): void {
    const { cells, columns, rows, scaleX, scaleY, ground } = this;
    const { width, height } = ground.map.bounds;
    const changed = { left: columns, top: rows, right: -1, bottom: -1 };
    for (const box of changes ?? [{ left: 0, top: 0, right: width, bottom: height }]) {
      const lastColumn = clamp(Math.floor((box.right + 1) * scaleX), 0, columns - 1);
      const lastRow = clamp(Math.floor((box.bottom + 1) * scaleY), 0, rows - 1);
      const firstColumn = clamp(Math.floor((box.left - 1) * scaleX), 0, columns - 1);
      for (let row = clamp(Math.floor((box.top - 1) * scaleY), 0, rows - 1); row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          const [right, bottom] = [
            Math.min((column + 1) / scaleX, width),
            Math.min((row + 1) / scaleY, height),
          ];
          const clear = ground.isClear(column / scaleX, row / scaleY, right, bottom);
          if (clear === cells[row * columns + column] > 0) continue;
          cells[row * columns + column] = clear ? 1 : 0;
          changed.left = Math.min(changed.left, column);
          changed.top = Math.min(changed.top, row);
          changed.right = Math.max(changed.right, column);
          changed.bottom = Math.max(changed.bottom, row);
        }
      }
    }
    if (changed.right >= 0) this.spread(changed);
  }

  /** Works the distances out anew within the horizon of a box of cells, from a window that reaches twice as far. */
  private spread(box: Box): void {
    const { cells, columns, rows } = this;
    const { wrap } = this.ground.map.bounds;
    const margin = 2 * HORIZON;
    const left = wrap ? box.left - margin : Math.max(box.left - margin, 0);
    const top = wrap ? box.top - margin : Math.max(box.top - margin, 0);
    const right = wrap ? box.right + margin : Math.min(box.right + margin, columns - 1);
    const bottom = wrap ? box.bottom + margin : Math.min(box.bottom + margin, rows - 1);
    // With a border of one cell, so that the sweeps need no tests.
    const stride = right - left + 3;
    const window = new Uint8Array(stride * (bottom - top + 3)).fill(HORIZON);
    for (let row = top; row <= bottom; row++) {
      const start = modulo(row, rows) * columns;
      for (let column = left, at = (row - top + 1) * stride + 1; column <= right; column++, at++)
        if (cells[start + modulo(column, columns)] === 0) window[at] = 0;
    }
    // One sweep from the top left, and one with the window turned round.
    for (let pass = 0; pass < 2; pass++) {
      for (let at = stride + 1; at < window.length; at++) {
        const above = Math.min(window[at - stride - 1], window[at - stride], window[at - stride + 1]);
        if (at % stride !== 0) window[at] = Math.min(window[at], above + 1, window[at - 1] + 1);
      }
      window.reverse();
    }
    for (let row = Math.max(box.top - HORIZON, top); row <= Math.min(box.bottom + HORIZON, bottom); row++) {
      const start = modulo(row, rows) * columns;
      const last = Math.min(box.right + HORIZON, right);
      for (let column = Math.max(box.left - HORIZON, left); column <= last; column++)
        cells[start + modulo(column, columns)] = window[(row - top + 1) * stride + column - left + 1];
    }
  }
}
