import {
  CELLS_A_BODY,
  COLUMNS,
  FIRST_CELL,
  GRID_WORDS,
  LEAST_LOOK,
  MOST_GRIDS,
  ROWS,
  SPARE_CELLS,
} from '../../kernels/bodies-memory.js';
import type { CrowdArrays } from '../../kernels/bodies-memory.js';
import type { Bounds } from '../../space/bounds.js';
import type { Members } from './members.js';
import type { Cast } from './rest.js';

/** In radii. A row is as high as a body in a crowd sees, and narrow columns fit what it sees closely. */
const ROW_HEIGHT = 2 + LEAST_LOOK;
const COLUMN_WIDTH = 2;

/**
 * Counting-sorts bodies into a grid for each size, so that one giant does not make every search wide. In a world with
 * far more cells than bodies the grids repeat, a whole number of times, so that they also wrap with it.
 */
export class Grids {
  count = 0;
  /** How often the grids repeat in a pixel. */
  repeatsX = 0.5;
  repeatsY = 0.5;
  /** By place in the cast: where the body lies, which the caller writes, and the record that it is given. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly slots: Int32Array;
  private readonly cellOf: Int32Array;
  private readonly gridOf: Uint8Array;
  private readonly sizes = new Int32Array(MOST_GRIDS);
  private cellCount = 0;

  constructor(
    private readonly arrays: CrowdArrays,
    private readonly bounds: Bounds,
    private readonly members: Members,
    private readonly cast: Cast,
  ) {
    const capacity = members.ids.length;
    this.x = new Float32Array(capacity);
    this.y = new Float32Array(capacity);
    this.slots = new Int32Array(capacity);
    this.cellOf = new Int32Array(capacity);
    this.gridOf = new Uint8Array(capacity);
  }

  /** Fits the grids to this tick's cast. */
  plan(): void {
    const { sizes } = this;
    const { grids, radii } = this.arrays;
    const { width, height } = this.bounds;
    this.classify();
    let main = 0;
    for (let grid = 1; grid < this.count; grid++) if (sizes[grid] > sizes[main]) main = grid;
    const across = Math.max(width / (COLUMN_WIDTH * radii[main]), 1);
    const down = Math.max(height / (ROW_HEIGHT * radii[main]), 1);
    const excess = (across * down) / budgetFor(sizes[main]);
    const timesDown = Math.ceil(Math.min(Math.max(Math.sqrt((excess * height) / width), 1), excess, down));
    const timesAcross = Math.ceil(excess / timesDown);
    this.repeatsX = Math.fround(timesAcross / width);
    this.repeatsY = Math.fround(timesDown / height);

    this.cellCount = 0;
    for (let grid = 0; grid < this.count; grid++) {
      const budget = budgetFor(sizes[grid]);
      const radius = radii[grid] || Infinity;
      const fineColumns = Math.max(width / (timesAcross * COLUMN_WIDTH * radius), 1);
      const fineRows = Math.max(height / (timesDown * ROW_HEIGHT * radius), 1);
      const coarsening = Math.max(Math.sqrt((fineColumns * fineRows) / budget), 1);
      const rows = Math.max(Math.floor(Math.min(fineRows / coarsening, budget)), 1);
      const columns = Math.max(Math.floor(Math.min(fineColumns / coarsening, budget / rows)), 1);
      grids[grid * GRID_WORDS + FIRST_CELL] = this.cellCount;
      grids[grid * GRID_WORDS + COLUMNS] = columns;
      grids[grid * GRID_WORDS + ROWS] = rows;
      this.cellCount += columns * rows;
    }
  }

  /** Gives each of the cast a slot. Those in one cell keep the roster's order. */
  sort(): void {
    const { x, y, slots, cellOf, gridOf, repeatsX, repeatsY, cellCount } = this;
    const { cells, grids, origins } = this.arrays;
    const { count } = this.cast;
    cells.fill(0, 0, cellCount + 1);
    for (let i = 0; i < count; i++) {
      const words = gridOf[i] * GRID_WORDS;
      const columns = grids[words + COLUMNS];
      // In 32 bits, as the kernel finds a body's own cell.
      const across = Math.fround(x[i] * repeatsX);
      const down = Math.fround(y[i] * repeatsY);
      const column = ((across - (across | 0)) * columns) | 0;
      const row = ((down - (down | 0)) * grids[words + ROWS]) | 0;
      const cell = grids[words + FIRST_CELL] + row * columns + column;
      cellOf[i] = cell;
      slots[i] = cells[cell + 1]++;
    }
    for (let cell = 1, sum = 0; cell <= cellCount; cell++) cells[cell] = sum = (sum + cells[cell]) | 0;
    for (let i = 0; i < count; i++) origins[(slots[i] += cells[cellOf[i]])] = i;
  }

  private classify(): void {
    const { gridOf, sizes, cast } = this;
    const { radius, smallest, largest } = this.members;
    const { radii } = this.arrays;
    this.count = 1;
    if (2 * smallest >= largest) {
      gridOf.fill(0, 0, cast.count);
      sizes[0] = cast.count;
      radii[0] = largest;
      return;
    }
    sizes.fill(0);
    radii.fill(0);
    for (let i = 0; i < cast.count; i++) {
      const size = radius[cast.members[i]];
      let grid = 0;
      for (let least = largest / 2; size < least && grid < MOST_GRIDS - 1; least /= 2) grid++;
      gridOf[i] = grid;
      sizes[grid]++;
      if (size > radii[grid]) radii[grid] = size;
      if (grid >= this.count) this.count = grid + 1;
    }
  }
}

function budgetFor(bodies: number): number {
  return bodies * CELLS_A_BODY + SPARE_CELLS;
}
