// The shapes of a layer's tiles.
import { around, compose, scaling, translation, turning, type Affine } from '../math/affine.js';
import type { Point } from '../math/geometry.js';
import { box, withTerrain, type PixelShape } from '../space/pixel-shapes.js';
import { cornerOfCell, ORTHOGONAL, shapesOfCells, type CellGrid } from './grids.js';
import { shapesOnTile } from './objects.js';
import type { TileType } from './tile-types.js';

/** Tiles along the side of a block. Shapes are merged within a block, so a changed tile disturbs nothing beyond it. */
export const BLOCK = 32;

/** A tile at a column and a row. Phaser's `Tile` is one. */
export interface PlacedTile extends Point {
  readonly index: number;
  readonly width: number;
  readonly height: number;
  /** Radians. It is mirrored first. */
  readonly rotation: number;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly collides: boolean;
}

/** A layer of tiles, from a file or from a running game. */
export interface TileLayer<Tile extends PlacedTile = PlacedTile> {
  readonly grid: CellGrid;
  /** With `false`, a tile fills its cell whatever collision shapes it has. */
  readonly tileShapes: boolean;
  /** The layer's own, which Phaser does not apply to a picture's offset. */
  readonly scale: Point;
  /** The tiles of the block with this top left cell, row by row. */
  tilesIn(block: Point): Tile[];
  typeOf(index: number): TileType;
  terrainOf(tile: Tile): string | undefined;
}

/** The top left cell of each block, row by row. */
export function blocksOf({ width, height }: CellGrid): Point[] {
  const across = Math.ceil(width / BLOCK);
  return Array.from({ length: across * Math.ceil(height / BLOCK) }, (_, block) => ({
    x: (block % across) * BLOCK,
    y: Math.floor(block / across) * BLOCK,
  }));
}

/** `transform` takes the layer's pixels. */
export function shapesOfBlock(transform: Affine, layer: TileLayer, block: Point): PixelShape[] {
  const { grid } = layer;
  const whole = new Map<string | undefined, Point[]>();
  const others: PixelShape[] = [];
  for (const tile of layer.tilesIn(block)) {
    const type = layer.typeOf(tile.index);
    const terrain = layer.terrainOf(tile);
    const counts = tile.collides || terrain !== undefined;
    if (type.shapes.length > 0 && layer.tileShapes) {
      const own = withTerrain(collisionShapes(transform, layer, tile), terrain);
      others.push(...own.filter((shape) => counts || shape.terrain !== undefined));
    } else if (counts && !fillsCell(grid, tile)) {
      const { width, height } = tile;
      others.push(...withTerrain([box(transform, { ...cornerOfCell(grid, tile), width, height })], terrain));
    } else if (counts) {
      if (!whole.get(terrain)?.push(tile)) whole.set(terrain, [tile]);
    }
  }
  const merged = [...whole].flatMap(([terrain, cells]) =>
    withTerrain(shapesOfCells(transform, grid, cells), terrain),
  );
  return [...merged, ...others];
}

/** Whether a tile fills just its cell. Phaser draws and collides an orthogonal tile at its own size. */
function fillsCell(grid: CellGrid, { width, height }: PlacedTile): boolean {
  return grid.orientation !== ORTHOGONAL || (width === grid.baseTileWidth && height === grid.baseTileHeight);
}

/** A tile's collision shapes, flipped and turned as its picture is drawn. */
function collisionShapes(transform: Affine, layer: TileLayer, tile: PlacedTile): PixelShape[] {
  const type = layer.typeOf(tile.index);
  if (!type.picture) return [];
  const { width, height, offset } = type.picture;
  const { x, y } = cornerOfCell(layer.grid, tile);
  const turn = compose(turning(tile.rotation), scaling(tile.flipX ? -1 : 1, tile.flipY ? -1 : 1));
  const picture = compose(
    transform,
    translation(x - offset.x / layer.scale.x, y - offset.y / layer.scale.y),
    around({ x: width / 2, y: height / 2 }, turn),
  );
  return shapesOnTile(picture, type);
}
