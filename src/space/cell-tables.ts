import {
  LONGEST_HOP,
  LOOK_COUNT,
  LOOK_HALF_COLUMNS,
  LOOK_ROWS,
  LOOKS_A_ROW,
  RINGS,
} from '../kernels/cell-memory.js';
import type { CellMemory } from '../kernels/cell-memory.js';
import { sidesOf } from '../kernels/twin/cells.js';
import type { Lattice } from './lattice.js';

/** Seconds that a blocked mover waits, at most, before it looks again. */
const LONGEST_WAIT = 0.25;

/** Works out all that the cell kernels need to know of a lattice's shape, so that they serve both shapes alike. */
export function fillCellTables(cells: CellMemory, lattice: Lattice, tickRate: number): void {
  const { directions, stepX, stepY, stepLength, stepColumn, stepRow, pitchX } = lattice;
  cells.strides.set([0, 0, pitchX, Math.max(Math.floor(tickRate * LONGEST_WAIT), 1)]);
  for (let d = 0; d <= directions; d++)
    cells.axes.set([stepX[d % directions] / pitchX, stepY[d % directions] / pitchX], 2 * d);

  for (let d = 0; d < directions; d++) {
    const [x, y, nextX, nextY] = cells.axes.subarray(2 * d);
    cells.sectors[sidesOf(cells.axes, x + nextX, y + nextY)] = d;
    cells.steps.set([stepColumn[d], stepColumn[8 + d], stepRow[d]], 4 * (d + 1));
    cells.strides.set([stepX[d], stepY[d], stepLength[d], LONGEST_HOP], 4 * (d + 1));
    for (let mask = 0; mask < 256; mask++) {
      if (!(mask & (1 << d))) continue;
      cells.sums[2 * mask] += stepX[d] / stepLength[d];
      cells.sums[2 * mask + 1] += stepY[d] / stepLength[d];
    }
  }
  // A hex lattice's fourth axis is its first reversed. A vector exactly along it is on neither side of both.
  if (directions === 6) cells.sectors[0b0110] = 3;
  if (directions === 6) cells.sectors[0b0000] = 5;

  for (let entry = 0; entry < directions << 9; entry++) {
    const second = (entry >> 8) & 1;
    const side = second ? -1 : 1;
    // On a square lattice a mover may also turn a right angle, or it could never follow a wall or pass a crowd.
    const turns = directions === 8 ? [0, side, -side, 2 * side, -2 * side] : [0, side, -side];
    const free = turns
      .map((turn) => ((entry >> 9) + second + turn + directions) % directions)
      .filter((d) => !(entry & (1 << d)));
    cells.choices[entry] = free.reduceRight((list, d) => (list << 4) | (d + 1), 0);
  }

  for (let parity = 0; parity < 2; parity++) {
    for (let bit = 0; bit < 25; bit++) {
      const [column, row] = [bit % 5, Math.floor(bit / 5)];
      const share = contribution(lattice, column - RINGS, row - RINGS, parity);
      if (share !== 0) cells.shapes[parity] |= 1 << bit;
      for (let bits = 0; bits < 32; bits++)
        if (bits & (1 << column)) cells.looks[parity * LOOKS_A_ROW + row * 32 + bits] += share;
    }
  }
}

/** What one taken cell, at an offset from an observer in a row of this parity, adds to a look. */
function contribution(lattice: Lattice, column: number, row: number, parity: number): number {
  const halves = 2 * (column + (((parity + row) & 1) - parity) * lattice.oddShift);
  const inside = lattice.shape === 'square' || Math.abs(halves) + Math.abs(row) <= 2 * RINGS;
  if (!inside || (column === 0 && row === 0)) return 0;
  let touching = 0;
  for (let d = 0; d < lattice.directions; d++) {
    if (lattice.stepColumn[parity * 8 + d] === column && lattice.stepRow[d] === row) touching = 1 << d;
  }
  return touching + (1 << LOOK_COUNT) + row * (1 << LOOK_ROWS) + halves * (1 << LOOK_HALF_COLUMNS);
}
