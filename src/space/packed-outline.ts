import type { Ground } from './ground.js';

/** An edge's numbers. A `RADIUS` of 0 is a straight line. */
export const X1 = 0;
export const Y1 = 1;
export const X2 = 2;
export const Y2 = 3;
export const CENTRE_X = 4;
export const CENTRE_Y = 5;
export const RADIUS = 6;
export const EDGE = 7;

/** In place of where a cell's edges are: it has none, and is all free or all forbidden. */
export const FREE = -1;
const FORBIDDEN = -2;
/** When this many cells are known, all are forgotten. */
const MOST_CELLS = 1 << 18;

/**
 * A copy of an outline's cells in flat arrays, since a ray that met them as objects would miss the cache at every step.
 * Cells are copied as they are asked for, and all are forgotten at an edit.
 */
export class PackedOutline {
  /** For each cell with edges: how many, and then each one's numbers. */
  numbers = new Float64Array(64 * EDGE);
  private length = 1;
  /** By cell: a place in `numbers`, `FREE`, `FORBIDDEN`, or 0 for not known. */
  private readonly places: Int32Array;
  private readonly known: number[] = [];
  private revision = -1;

  constructor(private readonly ground: Ground) {
    this.places = new Int32Array(ground.outline.columns * ground.outline.rows);
  }

  /** Call it before a run of `placeOf`. */
  catchUp(): void {
    const { revision } = this.ground;
    if (revision === this.revision && this.known.length < MOST_CELLS) return;
    for (const cell of this.known.splice(0)) this.places[cell] = 0;
    this.length = 1;
    this.revision = revision;
  }

  /** The cell must be in the world. */
  placeOf(column: number, row: number): number {
    return this.places[row * this.ground.outline.columns + column] || this.copy(column, row);
  }

  private copy(column: number, row: number): number {
    const { outline, speeds, map } = this.ground;
    const cell = row * outline.columns + column;
    const edges = outline.edgesOfCell(column, row);
    this.known.push(cell);
    if (edges.length === 0) {
      const terrain = map.terrainAt((column + 0.5) * outline.pitchX, (row + 0.5) * outline.pitchY);
      return (this.places[cell] = speeds[terrain] > 0 ? FREE : FORBIDDEN);
    }
    const place = (this.places[cell] = this.length);
    this.length += 1 + edges.length * EDGE;
    if (this.length > this.numbers.length) {
      const { numbers } = this;
      (this.numbers = new Float64Array(2 * this.length)).set(numbers);
    }
    this.numbers[place] = edges.length;
    edges.forEach(({ x1, y1, x2, y2, centreX, centreY, radius }, i) =>
      this.numbers.set([x1, y1, x2, y2, centreX, centreY, radius], place + 1 + i * EDGE),
    );
    return place;
  }
}
