// Where Tiled has a tile layer among the map's objects. Phaser's own place for it is right only on an orthogonal map.
import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { HEXAGONAL, ISOMETRIC, STAGGERED } from './grids.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Tilemap = Phaser.Tilemaps.Tilemap;

/** A layer or a group of them, as a map's file has it. */
interface LayerInFile {
  id?: number;
  width?: number;
  height?: number;
  offsetx?: number;
  offsety?: number;
  startx?: number;
  starty?: number;
  layers?: LayerInFile[];
}

const ZERO: Point = { x: 0, y: 0 };

const starts = new WeakMap<LayerData, Point>();

/** `offset` is that of the groups round `layers`, in pixels. */
function startAmong(layers: readonly LayerInFile[], offset: Point, map: Tilemap, layer: LayerData): Point[] {
  return layers.flatMap(
    ({ id = 0, width, height, offsetx = 0, offsety = 0, startx = 0, starty = 0, layers }) => {
      const [x, y] = [offset.x + offsetx, offset.y + offsety];
      if (layers) return startAmong(layers, { x, y }, map, layer);
      const liesThere = x + startx * map.tileWidth === layer.x && y + starty * map.tileHeight === layer.y;
      const isSame = id === layer.id && width === layer.width && height === layer.height;
      return isSame && liesThere ? { x: startx, y: starty } : [];
    },
  );
}

/** The column and row of a layer's first tile in an infinite map. Phaser drops them, so they are read from the file. */
export function startOf(map: Tilemap, layer: LayerData): Point {
  if (!starts.has(layer)) {
    const files = map.scene?.sys.cache.tilemap.entries.values() ?? [];
    const found = files.flatMap(({ data }) =>
      data?.infinite ? startAmong(data.layers, ZERO, map, layer) : [],
    );
    starts.set(layer, found[0] ?? ZERO);
  }
  return starts.get(layer) as Point;
}

/** The pixels by which the layer and its groups are offset in Tiled. */
export function offsetOf(map: Tilemap, layer: LayerData): Point {
  const start = startOf(map, layer);
  return { x: layer.x - start.x * map.tileWidth, y: layer.y - start.y * map.tileHeight };
}

/** Where a layer that begins with this cell has its origin. Tiled begins one at an even column and row. */
function placeOfCell(
  { tileWidth: width, tileHeight: height }: Tilemap,
  layer: LayerData,
  { x, y }: Point,
): Point {
  const { orientation, hexSideLength: side, staggerAxis, staggerIndex } = layer;
  if (orientation === ISOMETRIC) return { x: ((x - y) * width) / 2, y: ((x + y) * height) / 2 };
  if (orientation === STAGGERED) return { x: x * width, y: (y * height) / 2 };
  if (orientation !== HEXAGONAL) return { x: x * width, y: y * height };
  // Tiled moves the even rows on by half a cell, where Phaser moves the odd ones back.
  const shift = staggerIndex === 'even' ? 0.5 : 0;
  return staggerAxis === 'x'
    ? { x: (x * (width + side)) / 2, y: (y + shift) * height }
    : { x: (x + shift) * width, y: (y * (height + side)) / 2 };
}

/** The origin of a layer's pixels, in the map's. */
export function originOf(map: Tilemap, layer: LayerData): Point {
  const [offset, place] = [offsetOf(map, layer), placeOfCell(map, layer, startOf(map, layer))];
  return { x: offset.x + place.x, y: offset.y + place.y };
}
