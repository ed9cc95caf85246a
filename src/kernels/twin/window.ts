import { modulo } from '../../math/numbers.js';
import type { Bins } from '../kernels.js';
import type { KernelMemory } from '../memory.js';

/** A square of the world, and the runs of sorted slots that may lie in it. */
export class Window {
  // Fields, not arguments: a number passed to a call that is not inlined is allocated.
  x = 0.5;
  y = 0.5;
  /** Half its side. Infinity takes every slot. */
  reach = 0.5;
  /** Most slots to take from one bin. */
  limit = 0x3fffffff;
  private length = 0;

  constructor(
    private readonly memory: KernelMemory,
    private readonly wrap: boolean,
  ) {}

  /** Writes the runs to `memory.spans`, in rising order, and returns how many numbers that is. */
  findSpans(bins: Bins): number {
    const { columns, rows } = bins;
    let left = Math.floor((this.x - this.reach) * bins.perX);
    let right = Math.floor((this.x + this.reach) * bins.perX);
    let top = Math.floor((this.y - this.reach) * bins.perY);
    let bottom = Math.floor((this.y + this.reach) * bins.perY);
    if (!this.wrap) {
      left = Math.min(Math.max(left, 0), bins.worldColumns - 1);
      right = Math.min(Math.max(right, 0), bins.worldColumns - 1);
      top = Math.min(Math.max(top, 0), bins.worldRows - 1);
      bottom = Math.min(Math.max(bottom, 0), bins.worldRows - 1);
    }
    const allColumns = right - left + 1 >= columns;
    const allRows = bottom - top + 1 >= rows;
    const firstColumn = allColumns ? 0 : modulo(left | 0, columns);
    const lastColumn = allColumns ? columns - 1 : modulo(right | 0, columns);
    const firstRow = allRows ? 0 : modulo(top | 0, rows);
    const lastRow = allRows ? rows - 1 : modulo(bottom | 0, rows);

    this.length = 0;
    if (firstRow > lastRow) this.addRows(bins, 0, lastRow, firstColumn, lastColumn);
    this.addRows(bins, firstRow, firstRow > lastRow ? rows - 1 : lastRow, firstColumn, lastColumn);
    return this.length;
  }

  private addRows(bins: Bins, top: number, bottom: number, left: number, right: number): void {
    for (let row = top; row <= bottom; row++) {
      const entry = bins.table + row * bins.columns;
      if (left > right) this.addRun(entry, entry + right);
      this.addRun(entry + left, entry + (left > right ? bins.columns - 1 : right));
    }
  }

  private addRun(firstEntry: number, lastEntry: number): void {
    const { tables } = this.memory;
    let from = tables[firstEntry];
    const to = tables[lastEntry + 1];
    for (let entry = firstEntry; entry <= lastEntry && to - from > this.limit; entry++) {
      if (tables[entry + 1] - tables[entry] <= this.limit) continue;
      this.addSpan(from, tables[entry] + this.limit);
      from = tables[entry + 1];
    }
    if (to > from) this.addSpan(from, to);
  }

  private addSpan(from: number, to: number): void {
    this.memory.spans[this.length++] = from;
    this.memory.spans[this.length++] = to;
  }
}
