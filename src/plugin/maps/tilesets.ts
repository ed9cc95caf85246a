// What a map's author has written on its tiles.
import type * as Phaser from 'phaser';

type Tilemap = Phaser.Tilemaps.Tilemap;
export type TiledObject = Phaser.Types.Tilemaps.TiledObject;

/** What all tiles of one index share. */
export interface TileType {
  tileset?: Phaser.Tilemaps.Tileset;
  terrain?: string;
  /** From Tiled's collision editor, in the pixels of the tile's picture. */
  shapes: readonly TiledObject[];
}

/** A tile as a map's file has it. */
interface TileInFile {
  id: number;
  image?: string;
  properties?: unknown;
  objectgroup?: { objects?: TiledObject[] };
}

/** Tiled lists properties, and Phaser turns some of those lists into records. */
export function propertyOf(properties: unknown, name: string): unknown {
  if (Array.isArray(properties)) return properties.find((property) => property?.name === name)?.value;
  return (properties as Record<string, unknown> | null | undefined)?.[name];
}

export function terrainIn(properties: unknown): string | undefined {
  const terrain = propertyOf(properties, 'terrain');
  return typeof terrain === 'string' && terrain !== '' ? terrain : undefined;
}

export function tileTypeOf(map: Tilemap, index: number): TileType {
  const tileset = map.tilesets.find((candidate) => candidate.containsTileIndex(index));
  if (!tileset) return { shapes: [] };
  const { properties, objectgroup }: Partial<TileInFile> = imageTileOf(map, index, tileset.name) ?? {
    properties: tileset.getTileProperties(index),
    objectgroup: tileset.getTileCollisionGroup(index) ?? undefined,
  };
  const shapes = objectgroup?.objects?.filter(({ point, text }) => !point && !text) ?? [];
  return { tileset, terrain: terrainIn(properties), shapes };
}

/** Phaser 3 drops the properties and shapes of a collection of images, so they are read from the loaded file. */
function imageTileOf(map: Tilemap, index: number, image: string): TileInFile | undefined {
  const collection = map.imageCollections.find(({ images }) => images.some(({ gid }) => gid === index));
  if (!collection) return undefined;
  for (const { data } of map.scene.sys.cache.tilemap.entries.values()) {
    for (const { name, firstgid, tiles } of data.tilesets ?? []) {
      if (name !== collection.name || firstgid !== collection.firstgid) continue;
      const tile = tiles?.find((one: TileInFile) => one.id === index - firstgid && one.image === image);
      if (tile) return tile;
    }
  }
  return undefined;
}

/** Every terrain that the tiles of a map's tilesets name. */
export function terrainsOf({ tilesets }: Tilemap): Set<string | undefined> {
  return new Set(tilesets.flatMap(({ tileProperties }) => Object.values(tileProperties).map(terrainIn)));
}

export function hasTileShapes({ tilesets, imageCollections }: Tilemap): boolean {
  const described = tilesets.flatMap(({ tileData }) => Object.values(tileData) as TileInFile[]);
  return imageCollections.length > 0 || described.some(({ objectgroup }) => objectgroup);
}
