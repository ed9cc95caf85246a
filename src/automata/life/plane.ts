import type { KernelChoice } from '../../kernels/webassembly.js';
import { modulo } from '../../math/numbers.js';
import { checkSize, fitsSizeLimit } from '../patterns/pattern.js';
import { LifeGrid } from './grid.js';
import type { LifeRule, Topology } from './rule.js';

/** A rectangle of cells, from its top left one. */
export interface CellBounds {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Cells of empty room kept beyond the pattern on an unbounded axis: at least this, and an eighth of its size. */
const MARGIN = 128;
/** The grid is laid out anew when the pattern has come this close to its edge. */
const NARROWEST_MARGIN = 32;

/**
 * Life on a plane whose axes may be unbounded. It keeps a finite grid around the pattern, and moves or enlarges it
 * in time: nothing travels faster than a cell a generation, so a margin of n cells is good for n generations.
 */
export class LifePlane {
  generation = 0;
  #grid: LifeGrid;
  /** Where the grid's first cell lies. `#left` is a multiple of 32, so that moving copies whole words. */
  #left = 0;
  #top = 0;
  /** Generations that can run before the margin must be measured again. */
  #safe = 0;
  readonly #rule: LifeRule;
  readonly #topology: Topology;
  readonly #kernel: KernelChoice;

  constructor(rule: LifeRule, kernel: KernelChoice) {
    this.#rule = rule;
    this.#topology = rule.topology ?? { width: 0, height: 0, wrap: false };
    this.#kernel = kernel;
    this.#grid = this.#createGrid(this.#topology.width || 1, this.#topology.height || 1);
  }

  get(x: number, y: number): number {
    const column = this.#fold(x, this.#topology.width) - this.#left;
    const row = this.#fold(y, this.#topology.height) - this.#top;
    return this.#inGrid(column, row) ? this.#grid.get(column | 0, row | 0) : 0;
  }

  /** Writes a cell that `makeRoom` has covered. Beyond a dead edge, nothing is written. */
  set(x: number, y: number, state: number): void {
    const column = this.#fold(x, this.#topology.width) - this.#left;
    const row = this.#fold(y, this.#topology.height) - this.#top;
    if (this.#inGrid(column, row)) this.#grid.set(column, row, state);
  }

  /** Makes sure that the grid covers an area that is about to be written. */
  makeRoom(area: CellBounds, where: string): void {
    if (this.#marginAround(area) < 0) this.#layOut(area, where);
    this.#safe = Math.min(this.#safe, this.#marginAround(area));
  }

  count(): number {
    return this.#grid.count();
  }

  forEach(visit: (x: number, y: number, state: number) => void): void {
    this.#grid.forEach((column, row, state) => visit(column + this.#left, row + this.#top, state));
  }

  /** The smallest rectangle around the cells that are not dead, or undefined when all are. */
  bounds(): CellBounds | undefined {
    const grid = this.#grid;
    let [left, right, top, bottom] = [Infinity, -1, Infinity, -1];
    for (let y = 0; y < grid.height; y++) {
      let first = 0;
      let last = grid.rowWords - 1;
      while (first <= last && grid.present(first, y) === 0) first++;
      if (first > last) continue;
      while (grid.present(last, y) === 0) last--;
      const lowest = grid.present(first, y) & -grid.present(first, y);
      left = Math.min(left, first * 32 + 31 - Math.clz32(lowest));
      right = Math.max(right, last * 32 + 31 - Math.clz32(grid.present(last, y)));
      top = Math.min(top, y);
      bottom = y;
    }
    if (bottom < 0) return undefined;
    return { x: left + this.#left, y: top + this.#top, width: right - left + 1, height: bottom - top + 1 };
  }

  /** Runs generations. When the pattern outgrows the size limit it throws, and none of them has run. */
  step(generations: number): void {
    const start = { grid: this.#grid, left: this.#left, top: this.#top, generation: this.generation };
    // Only a run that could reach the limit pays for a copy to go back to.
    const { width, height } = this.#topology;
    const reach = (bounded: number, size: number): number => bounded || size + 2 * generations;
    if (
      generations > this.#safe &&
      !fitsSizeLimit(reach(width, start.grid.width), reach(height, start.grid.height))
    ) {
      this.#layOut(undefined, `generation ${this.generation}`);
    }
    try {
      this.#run(generations);
    } catch (error) {
      ({ grid: this.#grid, left: this.#left, top: this.#top, generation: this.generation } = start);
      this.#safe = 0;
      throw error;
    }
  }

  #run(generations: number): void {
    for (let left = generations; left > 0; left--) {
      if (this.#safe <= 0) {
        const bounds = this.bounds();
        if (bounds && this.#marginAround(bounds) < NARROWEST_MARGIN) {
          this.#layOut(undefined, `generation ${this.generation}`);
        }
        this.#safe = bounds ? this.#marginAround(bounds) : Infinity;
      }
      this.#grid.step();
      this.#safe--;
      this.generation++;
    }
  }

  /** Cells between an area and the nearest edge of the grid on an unbounded axis. Negative if it sticks out. */
  #marginAround({ x, y, width, height }: CellBounds): number {
    const across = Math.min(x - this.#left, this.#left + this.#grid.width - x - width);
    const down = Math.min(y - this.#top, this.#top + this.#grid.height - y - height);
    return Math.min(this.#topology.width ? Infinity : across, this.#topology.height ? Infinity : down);
  }

  /** Moves the cells to a new grid that has room around them, and around `extra`. */
  #layOut(extra: CellBounds | undefined, where: string): void {
    const bounds = this.bounds();
    const areas = [bounds, extra].filter((area) => area !== undefined);
    if (areas.length === 0) areas.push({ x: 0, y: 0, width: 0, height: 0 });
    const span = (
      from: 'x' | 'y',
      size: 'width' | 'height',
    ): { start: number; size: number; margin: number } => {
      if (this.#topology[size]) return { start: 0, size: this.#topology[size], margin: 0 };
      const start = Math.min(...areas.map((area) => area[from]));
      const length = Math.max(...areas.map((area) => area[from] + area[size])) - start;
      return { start, size: length, margin: Math.max(MARGIN, length >> 3) };
    };
    const across = span('x', 'width');
    const down = span('y', 'height');
    checkSize(across.size, down.size, where, 'Stop sooner, or bound the grid, as in B3/S23:P8000,8000');

    const left = Math.floor((across.start - across.margin) / 32) * 32;
    const top = down.start - down.margin;
    const grid = this.#createGrid(
      across.start + across.size + across.margin - left,
      down.size + 2 * down.margin,
    );
    if (bounds) {
      const firstWord = (bounds.x - this.#left) >> 5;
      const endWord = ((bounds.x + bounds.width - 1 - this.#left) >> 5) + 1;
      for (let plane = 0; plane < grid.planes.length; plane++) {
        for (let y = bounds.y; y < bounds.y + bounds.height; y++) {
          const words = this.#grid.row(plane, y - this.#top).subarray(firstWord, endWord);
          grid.row(plane, y - top).set(words, (bounds.x - left) >> 5);
        }
      }
      grid.wake();
    }
    this.#grid = grid;
    this.#left = left;
    this.#top = top;
    this.#safe = 0;
  }

  #createGrid(width: number, height: number): LifeGrid {
    const topology = this.#topology;
    const [wrapX, wrapY] = [topology.wrap && topology.width > 0, topology.wrap && topology.height > 0];
    return new LifeGrid({ width, height, wrapX, wrapY }, this.#rule, this.#kernel);
  }

  #fold(coordinate: number, size: number): number {
    return this.#topology.wrap && size ? modulo(coordinate, size) : coordinate;
  }

  #inGrid(column: number, row: number): boolean {
    return column >= 0 && column < this.#grid.width && row >= 0 && row < this.#grid.height;
  }
}
