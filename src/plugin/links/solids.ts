// The parts of a game that can block agents, each watched for changes because Phaser reports none.
import type * as Phaser from 'phaser';
import type { Circle, Rectangle } from '../../api/geometry.js';
import { TerrariumError } from '../../validation/errors.js';
import { arcadeBodyOf, checkGameObjects, membersOf, outlineOf, type GameObjects } from './game-objects.js';

type TilemapLayer = Phaser.Tilemaps.TilemapLayer;

export interface Solid {
  /** Whether `shapes` may differ from when this was last called. */
  poll(): boolean;
  /** In the scene's coordinates. */
  shapes(): (Circle | Rectangle)[];
}

/** A map with more tiles than this is compared over several frames. */
const TILES_A_FRAME = 16384;

/** Returns a test of whether a list of numbers differs from the one before. */
export function changeDetector(): (numbers: ArrayLike<number>) => boolean {
  let last: number[] = [];
  return (numbers) => {
    if (last.length === numbers.length && last.every((value, at) => value === numbers[at])) return false;
    last = Array.from(numbers);
    return true;
  };
}

/** Covers the cells that are not 0 with few rectangles: runs along a row, joined to equal runs below. */
export function mergeCells(cells: Uint8Array, columns: number): Rectangle[] {
  const rectangles: Rectangle[] = [];
  const lastAt: Rectangle[] = [];
  for (let y = 0; y * columns < cells.length; y++) {
    for (let end = 0; end < columns; end++) {
      const x = end;
      while (end < columns && cells[y * columns + end]) end++;
      if (end === x) continue;
      const above = lastAt[x];
      if (above?.width === end - x && above.y + above.height === y) above.height++;
      else rectangles.push((lastAt[x] = { x, y, width: end - x, height: 1 }));
    }
  }
  return rectangles;
}

function tileSolid(tilemapLayer: TilemapLayer): Solid {
  const { layer } = tilemapLayer;
  // Phaser.Tilemaps.Orientation.ORTHOGONAL
  if (layer.orientation !== 0) {
    throw new TerrariumError('addObstacles: the tilemap must be orthogonal. Add polygons for other maps.');
  }
  const { width: columns, height: rows } = layer;
  const cells = new Uint8Array(columns * rows);
  const moved = changeDetector();
  let row = 0;

  const scan = (count: number): boolean => {
    let changed = false;
    for (; count > 0; count--, row = (row + 1) % rows) {
      const tiles = layer.data[row];
      for (let column = 0, at = row * columns; column < columns; column++, at++) {
        const solid = tiles[column]?.collides ? 1 : 0;
        changed ||= cells[at] !== solid;
        cells[at] = solid;
      }
    }
    return changed;
  };
  const placement = (): number[] => {
    const { x, y, scaleX, scaleY } = tilemapLayer;
    return [x, y, scaleX * layer.baseTileWidth, scaleY * layer.baseTileHeight];
  };

  return {
    poll: () => [scan(Math.min(rows, Math.ceil(TILES_A_FRAME / columns))), moved(placement())].includes(true),
    shapes() {
      scan(rows);
      const [left, top, across, down] = placement();
      return mergeCells(cells, columns).map(({ x, y, width, height }) => ({
        x: left + x * across,
        y: top + y * down,
        width: width * across,
        height: height * down,
      }));
    },
  };
}

function objectSolid(objects: GameObjects): Solid {
  checkGameObjects(objects, 'addObstacles');
  const changed = changeDetector();
  const shapes = (): (Circle | Rectangle)[] =>
    membersOf(objects)
      .filter((object) => object.scene && (arcadeBodyOf(object)?.enable ?? object.active))
      .map(outlineOf)
      .filter((shape) => ('radius' in shape ? shape.radius : shape.width * shape.height) > 0);
  const numbers = (): number[] => {
    const all: number[] = [];
    for (const shape of shapes()) all.push(...Object.values(shape));
    return all;
  };
  return { poll: () => changed(numbers()), shapes };
}

export function solidOf(source: GameObjects): Solid {
  return (source as TilemapLayer | null)?.tilemap ? tileSolid(source as TilemapLayer) : objectSolid(source);
}
