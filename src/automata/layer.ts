import type { TerrainLayer } from '../space/layer-colliders.js';

/** A grid of cells that lies over the world from its top left corner, and steps at its own rate. */
export interface Layer {
  readonly name: string;
  readonly type: 'life' | 'elementary' | 'growth' | 'pheromone' | 'custom' | 'fog';
  readonly columns: number;
  readonly rows: number;
  /** Pixels. The last column and row may reach past the world's edge. */
  readonly cellSize: number;
  /** Whether cells that are not 0 are terrain: walls, unless its settings name another. */
  readonly solid: boolean;
  /** Goes up whenever a cell may have changed, so that a view knows when to redraw. */
  readonly revision: number;
  /** A cell's value: 0 is dead or empty, and so is every cell outside the grid. */
  get(column: number, row: number): number;
  /** Writes a cell. A cell outside the grid is left alone. */
  set(column: number, row: number, value: number): void;
  /** The value of the cell under a point in the world. */
  getAt(x: number, y: number): number;
  /** Writes the cell under a point in the world. */
  setAt(x: number, y: number, value: number): void;
  /** Whether the cell under a point can be grazed. In a built-in layer, any that is not 0 can. */
  hasFoodAt(x: number, y: number): boolean;
  /** Eats the cell under a point, if it is food, and tells whether it was. */
  grazeAt(x: number, y: number): boolean;
  /** How many cells are not 0. */
  count(): number;
  /** Fills `pixels` with one RGBA pixel a cell, row by row, alpha not premultiplied. Empty cells are clear. */
  paint(pixels: Uint8ClampedArray): void;
}

/** The side of a layer that only the simulation uses. */
export interface SimulatedLayer extends Layer, TerrainLayer {
  /** Runs the generations that fall in tick number `tick`, counted from 0. */
  advance(tick: number): void;
  revision: number;
  /** Views of all that changes while running, the same bytes on every kernel and engine. */
  memory(): ArrayBufferView[];
  /** Those bytes end to end, for saves and hashes. */
  save(): Uint8Array;
  /** Throws if a save of the right length holds what this layer cannot. */
  check?(saved: Uint8Array): void;
  /** Is told that its memory has been written to. */
  wake?(): void;
}
