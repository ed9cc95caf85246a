import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import {
  CELLS_A_BODY,
  COLUMNS,
  FIRST_CELL,
  GRID_WORDS,
  LISTED_GAP,
  MEMBERS,
  ROWS,
  SPARE_CELLS,
} from '../../kernels/bodies-memory.js';

/** In radii. A row is as high as a body's neighbours are far, and narrow columns fit them closely. */
const ROW_HEIGHT = 2 + LISTED_GAP;
const COLUMN_WIDTH = 2;

/**
 * Fits a grid to each size of body, so that one giant does not make every search wide. In a world with far more cells than
 * bodies the grids repeat, a whole number of times, so that they also wrap with it. Returns how many cells they have.
 */
export function planGrids(kernel: BodiesKernel): number {
  const { settings } = kernel;
  const { grids, widest } = kernel.arrays;
  const { width, height } = settings;
  const membersOf = (grid: number): number => grids[grid * GRID_WORDS + MEMBERS];
  let main = 0;
  for (let grid = 1; grid < settings.gridCount; grid++) if (membersOf(grid) > membersOf(main)) main = grid;
  const across = Math.max(width / (COLUMN_WIDTH * widest[main]), 1);
  const down = Math.max(height / (ROW_HEIGHT * widest[main]), 1);
  const excess = (across * down) / budgetFor(membersOf(main));
  const timesDown = Math.ceil(Math.min(Math.max(Math.sqrt((excess * height) / width), 1), excess, down));
  const timesAcross = Math.ceil(excess / timesDown);
  settings.repeatsX = Math.fround(timesAcross / width);
  settings.repeatsY = Math.fround(timesDown / height);

  let cellCount = 0;
  for (let grid = 0; grid < settings.gridCount; grid++) {
    const budget = budgetFor(membersOf(grid));
    const radius = widest[grid] || Infinity;
    const fineColumns = Math.max(width / (timesAcross * COLUMN_WIDTH * radius), 1);
    const fineRows = Math.max(height / (timesDown * ROW_HEIGHT * radius), 1);
    const coarsening = Math.max(Math.sqrt((fineColumns * fineRows) / budget), 1);
    const rows = Math.max(Math.floor(Math.min(fineRows / coarsening, budget)), 1);
    const columns = Math.max(Math.floor(Math.min(fineColumns / coarsening, budget / rows)), 1);
    grids[grid * GRID_WORDS + FIRST_CELL] = cellCount;
    grids[grid * GRID_WORDS + COLUMNS] = columns;
    grids[grid * GRID_WORDS + ROWS] = rows;
    cellCount += columns * rows;
  }
  return cellCount;
}

function budgetFor(bodies: number): number {
  return bodies * CELLS_A_BODY + SPARE_CELLS;
}
