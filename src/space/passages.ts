import { modulo } from '../math/numbers.js';
import type { Ground } from './ground.js';
import type { Lattice } from './lattice.js';
import type { Box } from './colliders.js';

const KNOWN = 0x100;

/** Which steps between a lattice's cells are closed by forbidden terrain or the edge. Worked out on demand. */
export class Passages {
  private cache?: Uint16Array;
  private revision = -1;
  private clear = true;

  constructor(
    private readonly lattice: Lattice,
    private readonly ground: Ground,
  ) {}

  /** Catches up with the terrain. Call it before a run of `closedAt`. */
  refresh(): void {
    if (this.revision === this.ground.revision) return;
    const changes = this.ground.map.changesSince(this.revision);
    this.revision = this.ground.revision;
    this.clear = !this.ground.any;
    if (!this.cache) return;
    if (changes) for (const box of changes) this.forget(this.cache, box);
    else this.cache.fill(0);
  }

  /** One bit for each closed direction out of a cell. */
  closedAt(column: number, row: number): number {
    const { columns, rows, bounds } = this.lattice;
    if (this.clear && (bounds.wrap || (column > 0 && row > 0 && column < columns - 1 && row < rows - 1)))
      return 0;
    const cache = (this.cache ??= new Uint16Array(columns * rows));
    return (cache[row * columns + column] ||= KNOWN | this.test(column, row)) & ~KNOWN;
  }

  /** Forgets the cells from which a step could touch a box. */
  private forget(cache: Uint16Array, { left, top, right, bottom }: Box): void {
    const { columns, rows, pitchX, pitchY } = this.lattice;
    const firstColumn = Math.floor(left / pitchX) - 2;
    const firstRow = Math.floor(top / pitchY) - 2;
    const across = Math.min((right - left) / pitchX + 5, columns);
    const down = Math.min((bottom - top) / pitchY + 5, rows);
    for (let j = 0; j < down; j++) {
      const start = modulo(firstRow + j, rows) * columns;
      for (let i = 0; i < across; i++) cache[start + modulo(firstColumn + i, columns)] = 0;
    }
  }

  private test(column: number, row: number): number {
    const { lattice, ground } = this;
    const x = lattice.centreX(column, row);
    const y = lattice.centreY(row);
    let closed = 0;
    for (let direction = 0; direction < lattice.directions; direction++) {
      const open =
        lattice.neighbour(column, row, direction) >= 0 &&
        !ground.blocks(x, y, x + lattice.stepX[direction], y + lattice.stepY[direction]);
      if (!open) closed |= 1 << direction;
    }
    return closed;
  }
}
