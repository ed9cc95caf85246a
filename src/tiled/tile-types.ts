// What a map's author has written on its tiles.
import type { Point } from '../math/geometry.js';
import { tilesetOf, tilesOf, type MapFile, type ObjectInFile, type WangSet } from './format.js';
import { nearestTerrain } from './properties.js';

/** What all tiles of one index share. */
export interface TileType {
  /** The size of its picture, and the pixels by which Phaser draws that further up and left. */
  readonly picture?: { readonly width: number; readonly height: number; readonly offset: Point };
  readonly terrain?: string;
  /** From Tiled's collision editor, in the pixels of the tile's picture. */
  readonly shapes: readonly ObjectInFile[];
  /** The terrain of all its shapes, which the collision editor can be given too. */
  readonly shapesTerrain?: string;
}

export const hasExtent = ({ point, text }: ObjectInFile): boolean => !point && !text;

export function tileTypeIn(file: MapFile, index: number): TileType {
  const tileset = tilesetOf(file, index);
  if (!tileset) return { shapes: [] };
  const id = index - tileset.firstgid;
  const tile = tilesOf(tileset).find((one) => one.id === id);
  const [width, height] = [tile?.imagewidth ?? tileset.tilewidth, tile?.imageheight ?? tileset.tileheight];
  const offset = tileset.image
    ? (tileset.tileoffset ?? { x: 0, y: 0 })
    : { x: 0, y: height - file.tileheight };
  const painted = tileset.wangsets?.flatMap((set) => paintOf(set, id)) ?? [];
  return {
    picture: { width, height, offset },
    terrain: nearestTerrain(tile, ...painted, tileset),
    shapes: tile?.objectgroup?.objects?.filter(hasExtent) ?? [],
    shapesTerrain: nearestTerrain(tile?.objectgroup),
  };
}

/** If a tile is in a terrain set: the colours that have half or more of its corners and edges, and then the set. */
function paintOf(set: WangSet, id: number): { properties?: unknown }[] {
  const marks = set.wangtiles?.find(({ tileid }) => tileid === id)?.wangid;
  if (!Array.isArray(marks)) return [];
  const half = set.type === 'mixed' ? 4 : 2;
  const covers = (at: number): boolean => marks.filter((colour) => colour === at + 1).length >= half;
  return [...(set.colors?.filter((_, at) => covers(at)) ?? []), set];
}

/** Works out each type once. */
export function remembering(typeOf: (index: number) => TileType): (index: number) => TileType {
  const types = new Map<number, TileType>();
  return (index) => {
    if (!types.has(index)) types.set(index, typeOf(index));
    return types.get(index) as TileType;
  };
}
