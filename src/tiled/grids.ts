// The cells of each kind of map, joined into few shapes. They lie where Phaser's `Tile.pixelX` and `pixelY` put them.
import type { Point, Rectangle } from '../math/geometry.js';
import { compose, IDENTITY, scaling, type Affine } from '../math/affine.js';
import { boundsOfAll, box, polygon, type PixelShape } from '../space/pixel-shapes.js';

/** The cells of a tile layer. Phaser's `LayerData` is one. */
export interface CellGrid {
  readonly orientation: number;
  /** Columns and rows. */
  readonly width: number;
  readonly height: number;
  /** Pixels. */
  readonly baseTileWidth: number;
  readonly baseTileHeight: number;
  readonly hexSideLength: number;
  readonly staggerAxis: string;
  readonly staggerIndex: string;
}

// Phaser.Tilemaps.Orientation
export const ORTHOGONAL = 0;
export const ISOMETRIC = 1;
export const STAGGERED = 2;
export const HEXAGONAL = 3;

/** From an isometric map's columns and rows to its pixels. Tile (0, 0) is the diamond in a box at the origin. */
export function diamondOf(width: number, height: number): Affine {
  return { a: width / 2, b: height / 2, c: -width / 2, d: height / 2, e: width / 2, f: 0 };
}

/** Cells side by side in a row, as rectangles one cell high, from the top left. */
function runsOf(cells: readonly Point[]): Rectangle[] {
  const runs: Rectangle[] = [];
  for (const { x, y } of [...cells].sort((one, other) => one.y - other.y || one.x - other.x)) {
    const last = runs.at(-1);
    if (last?.y === y && last.x + last.width === x) last.width++;
    else runs.push({ x, y, width: 1, height: 1 });
  }
  return runs;
}

/** Covers cells with few rectangles: runs along a row, joined to equal runs below. */
function mergeCells(cells: readonly Point[]): Rectangle[] {
  const lastAt = new Map<number, Rectangle>();
  return runsOf(cells).filter((run) => {
    const above = lastAt.get(run.x);
    const joins = above?.width === run.width && above.y + above.height === run.y;
    if (joins) above.height++;
    else lastAt.set(run.x, run);
    return !joins;
  });
}

/** A staggered map is an isometric one whose cells are counted along the screen's rows. */
function unstagger({ x, y }: Point): Point {
  return { x: x + Math.ceil(y / 2), y: Math.floor(y / 2) - x };
}

/** The shapes of some whole cells of a layer. `transform` takes the layer's pixels. */
export function shapesOfCells(transform: Affine, layer: CellGrid, cells: readonly Point[]): PixelShape[] {
  const { orientation, baseTileWidth: width, baseTileHeight: height } = layer;
  if (orientation === HEXAGONAL) return hexagonStrips(transform, layer, cells);
  const grid = compose(transform, (orientation === ORTHOGONAL ? scaling : diamondOf)(width, height));
  return mergeCells(orientation === STAGGERED ? cells.map(unstagger) : cells).map((run) => box(grid, run));
}

const TRANSPOSE: Affine = { a: 0, b: 1, c: 1, d: 0, e: 0, f: 0 };

/** One polygon for each run of hexagons. Flat-topped ones are pointed ones with x and y exchanged. */
function hexagonStrips(transform: Affine, layer: CellGrid, cells: readonly Point[]): PixelShape[] {
  const { baseTileWidth, baseTileHeight, hexSideLength: side, staggerAxis, staggerIndex } = layer;
  const flat = staggerAxis === 'x';
  const [width, height] = flat ? [baseTileHeight, baseTileWidth] : [baseTileWidth, baseTileHeight];
  const tip = (height - side) / 2;
  return runsOf(flat ? cells.map(({ x, y }) => ({ x: y, y: x })) : cells).map((run) => {
    const left = (run.x + (run.y % 2) * (staggerIndex === 'odd' ? 0.5 : -0.5)) * width;
    const top = run.y * (tip + side);
    const upper = Array.from({ length: 2 * run.width + 1 }, (_, corner) => ({
      x: left + (corner * width) / 2,
      y: top + (corner % 2 ? 0 : tip),
    }));
    const lower = upper.map(({ x, y }) => ({ x, y: 2 * top + height - y })).reverse();
    // With sides of no length the hexagons are diamonds, and the two edges meet at the ends.
    return polygon(flat ? compose(transform, TRANSPOSE) : transform, [
      ...upper,
      ...(side > 0 ? lower : lower.slice(1, -1)),
    ]);
  });
}

/** The top left corner of the box round a cell, in the layer's pixels. */
export function cornerOfCell(layer: CellGrid, cell: Point): Point {
  const { x, y } = boundsOfAll(shapesOfCells(IDENTITY, layer, [cell]));
  return { x, y };
}

/** The box round all of a layer's cells. */
export function boundsOfLayer(transform: Affine, layer: CellGrid): Rectangle {
  const near = (size: number): number[] => [0, 1, size - 2, size - 1].filter((at) => at >= 0 && at < size);
  const corners = near(layer.width).flatMap((x) => near(layer.height).map((y) => ({ x, y })));
  return boundsOfAll(corners.flatMap((cell) => shapesOfCells(transform, layer, [cell])));
}
