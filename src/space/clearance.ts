import type { Vectors } from '../math/arrays.js';
import { clamp, modulo } from '../math/numbers.js';
import { coverOf, type Box, type Collider } from './colliders.js';
import type { Ground } from './ground.js';

const LEAST_CELL_PIXELS = 16;
const MOST_CELLS_A_SIDE = 128;
/** In a world where those would be larger than this, cells are as small as this, and are marked from the shapes. */
const FINE_CELL_PIXELS = 48;
const MOST_FINE_CELLS_A_SIDE = 1024;
/** Cells. No greater distance is told, so that an edit changes the map only this far away. */
const HORIZON = 24;
/** Keeps a position that has been rounded up to the world's far edge inside the last cell. */
const SHRINK = 1 - 1e-6;

/** A coarse map of how far each place is from forbidden terrain, so that agents in the open skip the exact tests. */
export class Clearance {
  private readonly fine: boolean;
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
    const side = Math.max(width, height);
    const coarse = Math.max(LEAST_CELL_PIXELS, side / MOST_CELLS_A_SIDE);
    this.fine = coarse > FINE_CELL_PIXELS && ground.speedOf() > 0;
    const size = this.fine ? Math.max(FINE_CELL_PIXELS, side / MOST_FINE_CELLS_A_SIDE) : coarse;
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
    const { cells, columns, rows } = this;
    const { width, height } = this.ground.map.bounds;
    const changed = { left: columns, top: rows, right: -1, bottom: -1 };
    for (const box of changes ?? [{ left: 0, top: 0, right: width, bottom: height }]) {
      const block = this.cellsUnder(box);
      const marked = this.fine ? this.markShapes(block) : undefined;
      for (let row = block.top, at = 0; row <= block.bottom; row++) {
        for (let column = block.left; column <= block.right; column++, at++) {
          const clear = marked ? marked[at] === 0 : this.isClear(column, row);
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

  /** A block is a box of cells, with its last column and row included. */
  private cellsUnder({ left, top, right, bottom }: Box): Box {
    const { columns, rows, scaleX, scaleY } = this;
    return {
      left: clamp(Math.floor((left - 1) * scaleX), 0, columns - 1),
      top: clamp(Math.floor((top - 1) * scaleY), 0, rows - 1),
      right: clamp(Math.floor((right + 1) * scaleX), 0, columns - 1),
      bottom: clamp(Math.floor((bottom + 1) * scaleY), 0, rows - 1),
    };
  }

  private pixelsOf({ left, top, right, bottom }: Box): Box {
    const { width, height } = this.ground.map.bounds;
    return {
      left: left / this.scaleX,
      top: top / this.scaleY,
      right: Math.min((right + 1) / this.scaleX, width),
      bottom: Math.min((bottom + 1) / this.scaleY, height),
    };
  }

  private isClear(column: number, row: number): boolean {
    const { left, top, right, bottom } = this.pixelsOf({
      left: column,
      top: row,
      right: column,
      bottom: row,
    });
    return this.ground.isClear(left, top, right, bottom);
  }

  /** For each cell of a block, 1 if a forbidden shape may lie on it. It costs by the shapes, not by the cells. */
  private markShapes(block: Box): Uint8Array {
    const { ground } = this;
    const stride = block.right - block.left + 1;
    const marked = new Uint8Array(stride * (block.bottom - block.top + 1));
    const mark = (collider: Collider, left: number, top: number, right: number, bottom: number): void => {
      if (left > right || top > bottom) return;
      const small = collider.kind === 'rectangle' || (right - left < 3 && bottom - top < 3);
      const cover = small ? 'all' : coverOf(collider, this.pixelsOf({ left, top, right, bottom }));
      for (let row = top; cover === 'all' && row <= bottom; row++) {
        const start = (row - block.top) * stride - block.left;
        marked.fill(1, start + left, start + right + 1);
      }
      if (cover !== 'some') return;
      const [column, row] = [(left + right) >> 1, (top + bottom) >> 1];
      mark(collider, left, top, column, row);
      mark(collider, column + 1, top, right, row);
      mark(collider, left, row + 1, column, bottom);
      mark(collider, column + 1, row + 1, right, bottom);
    };
    const box = this.pixelsOf(block);
    for (const collider of ground.map.collidersIn(box.left, box.top, box.right, box.bottom)) {
      if (ground.speedOf(collider) > 0) continue;
      const { left, top, right, bottom } = this.cellsUnder(collider);
      mark(
        collider,
        Math.max(left, block.left),
        Math.max(top, block.top),
        Math.min(right, block.right),
        Math.min(bottom, block.bottom),
      );
    }
    return marked;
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
