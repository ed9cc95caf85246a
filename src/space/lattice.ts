import type { Cell, Grid, Point } from '../math/geometry.js';
import { clamp, length, modulo } from '../math/numbers.js';
import type { Bounds } from './bounds.js';

/** A step to each touching cell, clockwise from east, as [half columns, rows]. */
const STEPS = {
  // prettier-ignore
  hex: [[2, 0], [1, 1], [-1, 1], [-2, 0], [-1, -1], [1, -1]],
  // prettier-ignore
  square: [[2, 0], [2, 1], [0, 1], [-2, 1], [-2, 0], [-2, -1], [0, -1], [2, -1]],
};

export const HEX_ROW_PITCH = Math.sqrt(3) / 2;

/** Hex or square cells that tile the world. Hexagons have a corner on top, and odd rows lie half a cell right. */
export class Lattice implements Grid {
  readonly columns: number;
  readonly rows: number;
  /** Pixels between centres. */
  readonly pitchX: number;
  readonly pitchY: number;
  /** The centre of column 0 in an even row, and how far an odd row is shifted, in columns. */
  readonly originX: number;
  readonly oddShift: number;
  /** How many cells touch one. */
  readonly directions: number;
  /** By direction; for odd rows, `stepColumn` goes on from index 8. */
  readonly stepColumn = new Int8Array(16);
  readonly stepRow = new Int8Array(8);
  /** Each step in pixels, and its length. */
  readonly stepX = new Float64Array(8);
  readonly stepY = new Float64Array(8);
  readonly stepLength = new Float64Array(8);

  constructor(
    readonly shape: 'hex' | 'square',
    cellSize: number,
    readonly bounds: Bounds,
  ) {
    const hex = shape === 'hex';
    // Hex rows alternate, so only an even number of them meets itself across a wrapping edge.
    const together = hex && bounds.wrap ? 2 : 1;
    const rows = bounds.height / (cellSize * (hex ? HEX_ROW_PITCH : 1));
    this.columns = Math.max(1, Math.round(bounds.width / cellSize));
    this.rows = together * Math.max(1, Math.round(rows / together));
    this.pitchX = bounds.width / this.columns;
    this.pitchY = bounds.height / this.rows;
    this.originX = hex ? 0.25 : 0.5;
    this.oddShift = hex ? 0.5 : 0;
    this.directions = STEPS[shape].length;
    STEPS[shape].forEach(([halves, row], direction) => {
      this.stepColumn[direction] = Math.floor(halves / 2);
      this.stepColumn[8 + direction] = Math.ceil(halves / 2);
      this.stepRow[direction] = row;
      this.stepX[direction] = (halves / 2) * this.pitchX;
      this.stepY[direction] = row * this.pitchY;
      this.stepLength[direction] = length(this.stepX[direction], this.stepY[direction]);
    });
  }

  centreX(column: number, row: number): number {
    return (column + this.originX + (row & 1) * this.oddShift) * this.pitchX;
  }

  centreY(row: number): number {
    return (row + 0.5) * this.pitchY;
  }

  /** The index of a cell, across a wrapping edge if need be; -1 for one outside the world. */
  indexOf(column: number, row: number): number {
    const { columns, rows } = this;
    if (column >= 0 && column < columns && row >= 0 && row < rows) return row * columns + column;
    return this.bounds.wrap ? modulo(row, rows) * columns + modulo(column, columns) : -1;
  }

  /** The index of the next cell in a direction, or -1 past the edge. */
  neighbour(column: number, row: number, direction: number): number {
    return this.indexOf(
      column + this.stepColumn[((row & 1) << 3) + direction],
      row + this.stepRow[direction],
    );
  }

  cellAt({ x, y }: Point): Cell {
    const index = this.indexAt(x, y);
    return { column: index % this.columns, row: Math.floor(index / this.columns) };
  }

  /** The index of the cell under a point. Unless it may `wrap`, a notch at the edge belongs to the nearest cell. */
  indexAt(x: number, y: number, wrap = this.bounds.wrap): number {
    const { columns, rows, pitchX, pitchY } = this;
    let best = 0;
    let least = Infinity;
    const above = Math.floor(y / pitchY - 0.5);
    for (let down = 0; down < 2; down++) {
      const row = wrap ? above + down : clamp(above + down, 0, rows - 1);
      const abreast = Math.round((x - this.centreX(0, row)) / pitchX);
      const column = wrap ? abreast : clamp(abreast, 0, columns - 1);
      // Measured on the unstretched lattice, where the nearest centre owns the point.
      const dy = ((y - this.centreY(row)) / pitchY) * (this.shape === 'hex' ? HEX_ROW_PITCH : 1);
      const distance = length((x - this.centreX(column, row)) / pitchX, dy);
      if (!(distance <= least)) continue;
      least = distance;
      best = modulo(row, rows) * columns + modulo(column, columns) + 0;
    }
    return best;
  }

  centreOf({ column, row }: Cell): Point {
    return { x: this.centreX(column, row), y: this.centreY(row) };
  }

  cornersOf(cell: Cell): Point[] {
    const { x, y } = this.centreOf(cell);
    const hex = this.shape === 'hex';
    const across = hex ? [0, 1, 1, 0, -1, -1] : [1, 1, -1, -1];
    const down = hex ? [-2, -1, 1, 2, 1, -1] : [-1.5, 1.5, 1.5, -1.5];
    return across.map((side, i) => ({ x: x + (side * this.pitchX) / 2, y: y + (down[i] * this.pitchY) / 3 }));
  }

  /** The outline of some hexagons of a row, from `first` up to `end`. It fills the notches that they leave at the world's edges. */
  cornersOfRun(row: number, first: number, end: number): Point[] {
    const { columns, rows, pitchX, pitchY } = this;
    const { width, height } = this.bounds;
    const side = (sign: number, edge: number | undefined): Point[] => {
      const at = (x: number, rise: number): Point => ({
        x,
        y: edge ?? this.centreY(row) + sign * rise * pitchY,
      });
      const corners = Array.from({ length: 2 * (end - first) + 1 }, (_, half) =>
        at(this.centreX(first, row) + ((half - 1) * pitchX) / 2, half % 2 ? 2 / 3 : 1 / 3),
      );
      // A row that stops short of the edge gains a corner there, and one that sticks out has its last moved there.
      if (first === 0) corners.splice(0, 1 - (row % 2), at(0, row % 2 ? 1 / 6 : 5 / 6));
      if (end === columns) corners.splice(corners.length - (row % 2), 1, at(width, row % 2 ? 5 / 6 : 1 / 6));
      return corners;
    };
    return [
      ...side(-1, row === 0 ? 0 : undefined),
      ...side(1, row === rows - 1 ? height : undefined).reverse(),
    ];
  }

  /** The index of the closest cell to a point that `accept` takes, searching ring by ring; -1 if there is none. */
  search(
    point: Point,
    accept: (column: number, row: number) => boolean,
    rings = Math.max(this.columns, this.rows),
  ): number {
    const centre = this.cellAt(point);
    for (let ring = 0; ring <= rings; ring++) {
      let best = -1;
      let least = Infinity;
      const lastRow = Math.min(centre.row + ring, this.rows - 1);
      for (let row = Math.max(centre.row - ring, 0); row <= lastRow; row++) {
        const stride = Math.abs(row - centre.row) === ring ? 1 : 2 * ring;
        for (let column = centre.column - ring; column <= centre.column + ring; column += stride) {
          if (column < 0 || column >= this.columns) continue;
          const distance = length(this.centreX(column, row) - point.x, this.centreY(row) - point.y);
          if (distance < least && accept(column, row))
            [least, best] = [distance, row * this.columns + column];
        }
      }
      if (best >= 0) return best;
    }
    return -1;
  }
}
