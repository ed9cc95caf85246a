// Where Tiled has a map's tile layers, and the world that they make.
import { compose, IDENTITY, scaling, type Affine } from '../math/affine.js';
import type { Point, Rectangle } from '../math/geometry.js';
import { length } from '../math/numbers.js';
import { box, cornersOf, polygon, type PixelShape } from '../space/pixel-shapes.js';
import { boundsOfLayer, diamondOf, HEXAGONAL, ISOMETRIC, STAGGERED, type CellGrid } from './grids.js';

/** A tile layer's place in its map. */
export interface LayerPlace {
  readonly grid: CellGrid;
  /** The column and row of its first tile, in an infinite map. */
  readonly start: Point;
  /** The pixels by which it and its groups are offset. */
  readonly offset: Point;
}

/** Where a layer that begins with this cell has its origin. Tiled begins one at an even column and row. */
function placeOfCell(grid: CellGrid, { x, y }: Point): Point {
  const { orientation, baseTileWidth: width, baseTileHeight: height, hexSideLength: side } = grid;
  if (orientation === ISOMETRIC) return { x: ((x - y) * width) / 2, y: ((x + y) * height) / 2 };
  if (orientation === STAGGERED) return { x: x * width, y: (y * height) / 2 };
  if (orientation !== HEXAGONAL) return { x: x * width, y: y * height };
  // Tiled moves the even rows on by half a cell, where Phaser moves the odd ones back.
  const shift = grid.staggerIndex === 'even' ? 0.5 : 0;
  return grid.staggerAxis === 'x'
    ? { x: (x * (width + side)) / 2, y: (y + shift) * height }
    : { x: (x + shift) * width, y: (y * (height + side)) / 2 };
}

/** The origin of a layer's pixels, among the map's objects. Phaser's own place for it is right only on an orthogonal map. */
export function originOf({ grid, start, offset }: LayerPlace): Point {
  const { x, y } = placeOfCell(grid, start);
  return { x: offset.x + x, y: offset.y + y };
}

/** Whether a layer has the same cells as another of its map, and is offset further, as roofs and treetops are. */
export function isRaised({ grid, start, offset }: LayerPlace, other: LayerPlace): boolean {
  if (grid.width !== other.grid.width || grid.height !== other.grid.height) return false;
  if (start.x !== other.start.x || start.y !== other.start.y) return false;
  return length(offset.x, offset.y) > length(other.offset.x, other.offset.y);
}

/** To a thousandth of a pixel, which hides the rounding of Phaser's matrices. */
export const rounded = (pixels: number): number => Math.round(pixels * 1000) / 1000;

/** The size of a world that reaches the far edges of some bounds. */
export function sizeReaching({ x, y, width, height }: Rectangle): { width: number; height: number } {
  return { width: rounded(x + width), height: rounded(y + height) };
}

const cellsOf = ({ width, height }: CellGrid): Rectangle => ({ x: 0, y: 0, width, height });

const onDiamond = (placed: Affine, grid: CellGrid): Affine =>
  compose(placed, diamondOf(grid.baseTileWidth, grid.baseTileHeight));

/** Walls in the four corners that an isometric layer leaves empty. */
export function surroundingsOf(placed: Affine, grid: CellGrid): PixelShape[] {
  if (grid.orientation !== ISOMETRIC) return [];
  const { points } = polygon(onDiamond(placed, grid), cornersOf(cellsOf(grid)));
  return points.map((from, side) => {
    const to = points[(side + 1) % 4];
    return { points: [from, side % 2 ? { x: from.x, y: to.y } : { x: to.x, y: from.y }, to] };
  });
}

/** A layer's cells, and the transform that takes its pixels. */
export type PlacedGrid = [placed: Affine, grid: CellGrid];

/** What some layers reach, with no shape twice. */
export function outlinesOf(layers: readonly PlacedGrid[]): PixelShape[] {
  const outlines = layers.map(([placed, grid]) =>
    grid.orientation === ISOMETRIC
      ? box(onDiamond(placed, grid), cellsOf(grid))
      : box(placed, boundsOfLayer(IDENTITY, grid)),
  );
  return [...new Map(outlines.map((shape) => [JSON.stringify(shape), shape])).values()];
}

export const canProject = (grid?: CellGrid): boolean =>
  grid?.orientation === ISOMETRIC || grid?.orientation === STAGGERED;

/**
 * From the ground to the scene. There a tile is a square whose side is the tile's height, as it is for Tiled's objects.
 * A staggered map is a rectangle as it lies, so its ground is only stretched, not turned.
 */
export function groundOf(
  placed: Affine,
  { orientation, baseTileWidth: width, baseTileHeight: height }: CellGrid,
): Affine {
  const side = height * length(placed.c, placed.d);
  const tile =
    orientation === ISOMETRIC
      ? diamondOf(width, height)
      : scaling(width * Math.SQRT1_2, height * Math.SQRT1_2);
  return compose(placed, tile, scaling(1 / side, 1 / side));
}
