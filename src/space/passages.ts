import type { Lattice } from './lattice.js';
import type { Obstacles } from './obstacles.js';

const KNOWN = 0x100;

/** Which steps between a lattice's cells are closed by an obstacle or the edge. Worked out on demand. */
export class Passages {
  private cache?: Uint16Array;
  private revision = -1;
  private clear = true;

  constructor(
    readonly lattice: Lattice,
    readonly obstacles: Obstacles,
  ) {}

  /** Catches up with the obstacles. Call it before a run of `closedAt`. */
  refresh(): void {
    if (this.revision === this.obstacles.revision) return;
    this.revision = this.obstacles.revision;
    this.clear = !this.obstacles.any;
    this.cache?.fill(0);
  }

  /** One bit for each closed direction out of a cell. */
  closedAt(column: number, row: number): number {
    const { columns, rows, bounds } = this.lattice;
    if (this.clear && (bounds.wrap || (column > 0 && row > 0 && column < columns - 1 && row < rows - 1)))
      return 0;
    const cache = (this.cache ??= new Uint16Array(columns * rows));
    return (cache[row * columns + column] ||= KNOWN | this.test(column, row)) & ~KNOWN;
  }

  private test(column: number, row: number): number {
    const { lattice, obstacles } = this;
    const x = lattice.centreX(column, row);
    const y = lattice.centreY(row);
    let closed = 0;
    for (let direction = 0; direction < lattice.directions; direction++) {
      const open =
        lattice.neighbour(column, row, direction) >= 0 &&
        !obstacles.blocks(x, y, x + lattice.stepX[direction], y + lattice.stepY[direction]);
      if (!open) closed |= 1 << direction;
    }
    return closed;
  }
}
