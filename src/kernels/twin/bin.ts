import type { Bins } from '../kernels.js';
import { RECORD_ID, RECORD_VX, RECORD_VY, RECORD_VZ, RECORD_X, RECORD_Y, RECORD_Z } from '../memory.js';
import type { KernelMemory } from '../memory.js';

/** A counting sort of one species into its bins, beginning at its `rotation`-th member. */
export function binSpecies(memory: KernelMemory, bins: Bins, rotation: number, binOf: Int32Array): void {
  const { position, velocity, roster, tables, sorted, sortedIds, sortedStride } = memory;
  const { start, count, table, columns, rows, perX, perY } = bins;
  const tableEnd = table + columns * rows + 2;

  tables.fill(0, table, tableEnd);
  for (let i = 0; i < count; i++) {
    const id = roster[start + i];
    const column = Math.min(Math.fround(position.x[id] * perX) >>> 0, bins.worldColumns - 1) % columns;
    const row = Math.min(Math.fround(position.y[id] * perY) >>> 0, bins.worldRows - 1) % rows;
    binOf[id] = row * columns + column;
    tables[table + binOf[id] + 2]++;
  }

  // Entry b + 1 becomes bin b's first slot, and ends up as its last plus one once the bin is filled.
  tables[table] = start;
  for (let entry = table + 1; entry < tableEnd; entry++) tables[entry] += tables[entry - 1];

  for (let i = rotation; i < count + rotation; i++) {
    const id = roster[start + (i < count ? i : i - count)];
    const record = tables[table + binOf[id] + 1]++ * sortedStride;
    sorted[record + RECORD_X] = position.x[id];
    sorted[record + RECORD_Y] = position.y[id];
    sorted[record + RECORD_VX] = velocity.x[id];
    sorted[record + RECORD_VY] = velocity.y[id];
    sortedIds[record + RECORD_ID] = id;
    if (sortedStride > RECORD_Z) {
      sorted[record + RECORD_Z] = position.z[id];
      sorted[record + RECORD_VZ] = velocity.z[id];
    }
  }
}
