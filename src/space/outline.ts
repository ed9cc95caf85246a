import { clamp, modulo } from '../math/numbers.js';
import type { Edge } from './edge.js';
import type { Ground } from './ground.js';
import { BUCKET_PIXELS } from './collider-index.js';
import { Probe, SKIN } from './colliders.js';
import type { Box } from './colliders.js';
import { trace } from './trace.js';

/** Cells each way, at most, that are searched for the nearest edge. */
export const OUTLINE_REACH = 32;
const MOST_CELLS_A_SIDE = 2048;
/** When this many cells have been traced, all are forgotten. */
const MOST_CELLS_KEPT = 1 << 17;
const NONE: readonly Edge[] = [];

/**
 * The exact outline of a species' forbidden terrain, with no edge where tiles abut or under a bridge.
 * It is traced a cell at a time, when first asked for.
 */
export class Outline {
  /** Pixels: the longer side of a cell. */
  readonly cellSize: number;
  readonly columns: number;
  readonly rows: number;
  readonly pitchX: number;
  readonly pitchY: number;
  private readonly cells = new Map<number, readonly Edge[]>();
  /** A probe as the cell under test sees it, which may be from across a wrapping edge. */
  private readonly local = new Probe();

  constructor(private readonly ground: Ground) {
    const { width, height } = ground.map.bounds;
    this.columns = Math.min(Math.ceil(width / BUCKET_PIXELS), MOST_CELLS_A_SIDE);
    this.rows = Math.min(Math.ceil(height / BUCKET_PIXELS), MOST_CELLS_A_SIDE);
    this.pitchX = width / this.columns;
    this.pitchY = height / this.rows;
    this.cellSize = Math.max(this.pitchX, this.pitchY);
  }

  /** Forgets the cells that some changes touch, or all. */
  forget(changes: readonly Box[] | undefined): void {
    const { cells, columns, rows, pitchX, pitchY } = this;
    if (!changes) return cells.clear();
    for (const { left, top, right, bottom } of changes) {
      if (((right - left) / pitchX) * ((bottom - top) / pitchY) >= cells.size) return cells.clear();
      const [firstColumn, firstRow] = [Math.floor((left - 1) / pitchX), Math.floor((top - 1) / pitchY)];
      for (let row = firstRow; row * pitchY <= bottom + 1 && row < firstRow + rows; row++) {
        for (
          let column = firstColumn;
          column * pitchX <= right + 1 && column < firstColumn + columns;
          column++
        )
          cells.delete(modulo(row, rows) * columns + modulo(column, columns));
      }
    }
  }

  /** Whether the probe's segment touches it. If so, the probe describes the touched edge nearest to its start. */
  touches(probe: Probe): boolean {
    const { local, pitchX, pitchY } = this;
    const lastColumn = Math.floor((Math.max(probe.x, probe.toX) + SKIN) / pitchX);
    const lastRow = Math.floor((Math.max(probe.y, probe.toY) + SKIN) / pitchY);
    const firstColumn = Math.floor((Math.min(probe.x, probe.toX) - SKIN) / pitchX);
    const firstRow = Math.floor((Math.min(probe.y, probe.toY) - SKIN) / pitchY);
    probe.distance = Infinity;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const edges = this.enter(column, row, probe);
        for (let i = 0; i < edges.length; i++) if (edges[i].touches(local)) this.offer(edges[i], probe);
      }
    }
    return probe.distance < Infinity;
  }

  /** Whether it comes within the probe's `distance` of its point. If so, the probe describes the nearest edge. */
  measureNearest(probe: Probe): boolean {
    const { columns, rows, pitchX, pitchY } = this;
    const { wrap } = this.ground.map.bounds;
    const reach = probe.distance;
    const middleColumn = clamp(Math.floor(probe.x / pitchX), 0, columns - 1);
    const middleRow = clamp(Math.floor(probe.y / pitchY), 0, rows - 1);
    // Rows and columns are taken from the middle outwards, so that a near edge soon rules the far cells out.
    for (let down = 1; down >= -1; down -= 2) {
      for (
        let row = middleRow + (down >> 1);
        Math.abs(row - middleRow) <= Math.min(rows, OUTLINE_REACH);
        row += down
      ) {
        const gapY = Math.max(row * pitchY - probe.y, probe.y - (row + 1) * pitchY, 0);
        if (gapY > probe.distance || (!wrap && (row < 0 || row >= rows))) break;
        for (let across = 1; across >= -1; across -= 2) {
          for (
            let column = middleColumn + (across >> 1);
            Math.abs(column - middleColumn) <= Math.min(columns, OUTLINE_REACH);
            column += across
          ) {
            const gapX = Math.max(column * pitchX - probe.x, probe.x - (column + 1) * pitchX, 0);
            if (gapX * gapX + gapY * gapY > probe.distance * probe.distance) break;
            const edges = this.enter(column, row, probe);
            for (let i = 0; i < edges.length; i++) this.offer(edges[i], probe);
          }
        }
      }
    }
    return probe.distance < reach;
  }

  /**
   * Visits the edges within the probe's `distance` of its point, always in the same order. One that lies across a
   * wrapping edge comes with the shift that brings it to the probe's side.
   */
  eachNear(probe: Probe, visit: (edge: Edge, shiftX: number, shiftY: number) => void): void {
    const { local, pitchX, pitchY, columns, rows } = this;
    const { width, height } = this.ground.map.bounds;
    const { x, y, distance } = probe;
    for (let row = Math.floor((y - distance) / pitchY); row * pitchY <= y + distance; row++) {
      for (let column = Math.floor((x - distance) / pitchX); column * pitchX <= x + distance; column++) {
        for (const edge of this.enter(column, row, probe)) {
          edge.measure(local);
          if (local.distance <= distance)
            visit(edge, Math.floor(column / columns) * width, Math.floor(row / rows) * height);
        }
      }
    }
  }

  /** Has the probe describe an edge of the cell last entered, if that is nearer than what it describes. */
  private offer(edge: Edge, probe: Probe): void {
    const { local } = this;
    edge.measure(local);
    if (local.distance >= probe.distance) return;
    probe.distance = local.distance;
    probe.normalX = local.normalX;
    probe.normalY = local.normalY;
  }

  /** A cell's edges. It sets `local` from the probe. */
  private enter(column: number, row: number, probe: Probe): readonly Edge[] {
    const { local, columns, rows } = this;
    const { width, height, wrap } = this.ground.map.bounds;
    const turnsX = Math.floor(column / columns);
    const turnsY = Math.floor(row / rows);
    if (!wrap && (turnsX !== 0 || turnsY !== 0)) return NONE;
    local.x = probe.x - turnsX * width;
    local.y = probe.y - turnsY * height;
    local.toX = probe.toX - turnsX * width;
    local.toY = probe.toY - turnsY * height;
    return this.edgesOfCell(column - turnsX * columns, row - turnsY * rows);
  }

  /** The cell must be in the world. */
  edgesOfCell(column: number, row: number): readonly Edge[] {
    const key = row * this.columns + column;
    return this.cells.get(key) ?? this.traceCell(key);
  }

  private traceCell(key: number): readonly Edge[] {
    const { cells, columns, pitchX, pitchY } = this;
    const left = (key % columns) * pitchX;
    const top = Math.floor(key / columns) * pitchY;
    const found = trace(this.ground, { left, top, right: left + pitchX, bottom: top + pitchY });
    const edges = found.length > 0 ? found : NONE;
    if (cells.size >= MOST_CELLS_KEPT) cells.clear();
    cells.set(key, edges);
    return edges;
  }
}
