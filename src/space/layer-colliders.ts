import type { Polygon, Rectangle } from '../math/geometry.js';
import { toCollider, type Collider } from './colliders.js';
import type { TerrainMap } from './terrain-map.js';

/** Cells of a row that are remade together, and so the longest run. */
const STRIP = 32;
const NONE: readonly Collider[] = [];

/** A grid whose cells may be terrain. */
export interface TerrainLayer {
  readonly columns: number;
  readonly rows: number;
  readonly solid: boolean;
  readonly revision: number;
  get(column: number, row: number): number;
  /** The terrain of a solid layer's cells that hold this value, if they have one. */
  terrainOf(value: number): string | undefined;
  /** The ground that some cells of a row cover, from `first` up to `end`. */
  shapeOfRun(row: number, first: number, end: number): Rectangle | Polygon;
  /** The rows that may have changed since the last call, from the first up to the second. */
  takeChangedRows(): [number, number];
}

/** Keeps a solid layer on the terrain map, as one collider for each run of like cells in a row. */
export class LayerColliders {
  private revision = NaN;
  /** Each cell's terrain as the map has it, plus 1; or 0 for none. */
  private readonly cells: Uint16Array;
  /** By the number of their first cell. */
  private readonly strips = new Map<number, Collider[]>();

  /** Its colliders' orders count up from `firstOrder`, by cell. */
  constructor(
    private readonly layer: TerrainLayer,
    private readonly map: TerrainMap,
    private readonly firstOrder: number,
  ) {
    this.cells = new Uint16Array(layer.columns * layer.rows);
  }

  catchUp(): void {
    const { layer } = this;
    if (this.revision === layer.revision) return;
    this.revision = layer.revision;
    const [firstRow, endRow] = layer.takeChangedRows();
    for (let row = firstRow; row < endRow; row++) {
      for (let first = 0; first < layer.columns; first += STRIP) {
        const end = Math.min(first + STRIP, layer.columns);
        const changed = this.read(row, first, end);
        if (changed !== 0) this.remake(row, first, end, changed);
      }
    }
  }

  /** Copies a strip's terrains, and returns a bit for each that has changed. */
  private read(row: number, first: number, end: number): number {
    const { layer, cells, map } = this;
    let changed = 0;
    let lastName: string | undefined;
    let terrain = 0;
    for (let column = first, cell = row * layer.columns + first; column < end; column++, cell++) {
      const name = layer.terrainOf(layer.get(column, row));
      if (name !== lastName) terrain = name === undefined ? 0 : map.numberOf(name) + 1;
      lastName = name;
      if (cells[cell] !== terrain) changed |= 1 << (column - first);
      cells[cell] = terrain;
    }
    return changed;
  }

  private remake(row: number, first: number, end: number, changed: number): void {
    const { layer } = this;
    const start = row * layer.columns;
    const colliders: Collider[] = [];
    for (let column = first, next = first; column < end; column = next) {
      const terrain = this.cells[start + column];
      while (next < end && this.cells[start + next] === terrain) next++;
      if (terrain === 0) continue;
      colliders.push(
        toCollider(layer.shapeOfRun(row, column, next), terrain - 1, this.firstOrder + start + column),
      );
    }
    const [lowest, highest] = [31 - Math.clz32(changed & -changed), 31 - Math.clz32(changed)];
    const { left, top, right, bottom } = toCollider(
      layer.shapeOfRun(row, first + lowest, first + highest + 1),
    );
    this.map.replace(this.strips.get(start + first) ?? NONE, colliders, { left, top, right, bottom });
    if (colliders.length > 0) this.strips.set(start + first, colliders);
    else this.strips.delete(start + first);
  }
}
