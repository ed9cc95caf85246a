// The tiles and objects of Phaser's Tilemap, in the form that the core's geometry takes.
import type * as Phaser from 'phaser';
import type { TileInFile } from '../../tiled/format.js';
import type { ObjectMap } from '../../tiled/objects.js';
import { terrainIn } from '../../tiled/properties.js';
import { hasExtent, remembering, tileTypeIn, type TileType } from '../../tiled/tile-types.js';
import { isRecord } from '../../validation/schema.js';
import { fileOf } from './map-file.js';

type Tilemap = Phaser.Tilemaps.Tilemap;
export type TiledObject = Phaser.Types.Tilemaps.TiledObject;

/** Phaser gives each object that it has parsed one of these. */
const KINDS = ['rectangle', 'ellipse', 'polygon', 'polyline', 'point', 'text', 'gid'];

export function isTiledObject(thing: unknown): thing is TiledObject {
  return isRecord(thing) && !('scene' in thing) && KINDS.some((kind) => thing[kind]);
}

/** What Phaser has kept comes first, since the game may have changed it. */
export function tileTypeOf(map: Tilemap, index: number): TileType {
  const tileset = map.tilesets.find((candidate) => candidate.containsTileIndex(index));
  const file = fileOf(map)?.file;
  const saved = file && tileTypeIn(file, index);
  if (!tileset) return saved ?? { shapes: [] };
  const group = tileset.getTileCollisionGroup(index) as TileInFile['objectgroup'];
  return {
    picture: { width: tileset.tileWidth, height: tileset.tileHeight, offset: tileset.tileOffset },
    terrain: terrainIn(tileset.getTileProperties(index)) ?? saved?.terrain,
    shapes: group?.objects?.filter(hasExtent) ?? saved?.shapes ?? [],
    shapesTerrain: terrainIn(group?.properties) ?? saved?.shapesTerrain,
  };
}

export function objectMapOf(map?: Tilemap): ObjectMap | undefined {
  if (!map) return undefined;
  const { orientation, tileWidth, tileHeight } = map;
  return {
    orientation: Number(orientation),
    tileWidth,
    tileHeight,
    typeOf: remembering((index) => tileTypeOf(map, index)),
  };
}

/** Every terrain that the tiles of a map's tilesets name. */
export function terrainsOf({ tilesets }: Tilemap): Set<string | undefined> {
  return new Set(tilesets.flatMap(({ tileProperties }) => Object.values(tileProperties).map(terrainIn)));
}

export function hasTileShapes({ tilesets, imageCollections }: Tilemap): boolean {
  const described = tilesets.flatMap(({ tileData }) => Object.values(tileData) as TileInFile[]);
  return imageCollections.length > 0 || described.some(({ objectgroup }) => objectgroup);
}
