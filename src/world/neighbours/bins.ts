import type { Bins } from '../../kernels/kernels.js';
import { binBudget, MAX_TABLE_SIDE } from '../../kernels/memory.js';
import { clamp } from '../../math/numbers.js';
import type { Bounds } from '../../space/bounds.js';

/** Bins are half as wide as high: a row of them is one run of memory, so narrow bins fit a window more closely. */
const COLUMNS_PER_ROW_HEIGHT = 2;
/** Keeps a coordinate times the bins a pixel well inside what 32-bit floats hold exactly. */
const MAX_WORLD_SIDE = 1 << 20;

export function createBins(): Bins {
  return {
    start: 0,
    count: 0,
    table: 0,
    columns: 1,
    rows: 1,
    worldColumns: 1,
    worldRows: 1,
    perX: 0.5,
    perY: 0.5,
  };
}

/** Shapes a species' table for bins about `rowHeight` pixels high. Its size follows the count, not the world. */
export function shapeBins(
  bins: Bins,
  rowHeight: number,
  { width, height }: Bounds,
  speciesCount: number,
): void {
  const wantedColumns = clamp(Math.floor((width * COLUMNS_PER_ROW_HEIGHT) / rowHeight), 1, MAX_WORLD_SIDE);
  const wantedRows = clamp(Math.floor(height / rowHeight), 1, MAX_WORLD_SIDE);
  const budget = binBudget(bins.count, speciesCount);
  const mostRows = clamp(
    Math.floor(Math.sqrt((budget * wantedRows) / wantedColumns)),
    1,
    Math.min(budget, MAX_TABLE_SIDE),
  );
  const rowRepeats = Math.ceil(wantedRows / mostRows);
  bins.rows = Math.floor(wantedRows / rowRepeats);
  bins.worldRows = bins.rows * rowRepeats;
  const columnRepeats = Math.ceil(wantedColumns / Math.min(Math.floor(budget / bins.rows), MAX_TABLE_SIDE));
  bins.columns = Math.floor(wantedColumns / columnRepeats);
  bins.worldColumns = bins.columns * columnRepeats;
  bins.perX = Math.fround(bins.worldColumns / width);
  bins.perY = Math.fround(bins.worldRows / height);
}
