// A map in Tiled's JSON form, which is what Phaser reads. Only the fields that are used here are listed.
import type { Point } from '../math/geometry.js';

export interface Property {
  name: string;
  type?: string;
  /** The name of an enum or a class. */
  propertytype?: string;
  value?: unknown;
}

interface Described {
  name?: string;
  properties?: Property[];
}

export interface ObjectInFile extends Described {
  id?: number;
  template?: string;
  /** A tile's index, with the bits that flip it. */
  gid?: number;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  /** Degrees clockwise. */
  rotation?: number;
  polygon?: Point[];
  polyline?: Point[];
  ellipse?: boolean;
  point?: boolean;
  text?: unknown;
}

/** A rectangle of tiles. Its `data` is text until it has been decoded. */
export interface Chunk extends Point {
  width: number;
  height: number;
  data: number[] | string;
}

/** A layer of any type, or a group of them. */
export interface LayerInFile extends Described, Partial<Chunk> {
  type: 'tilelayer' | 'objectgroup' | 'imagelayer' | 'group';
  id?: number;
  offsetx?: number;
  offsety?: number;
  /** The column and row of its first tile, in an infinite map. */
  startx?: number;
  starty?: number;
  encoding?: string;
  compression?: string;
  chunks?: Chunk[];
  objects?: ObjectInFile[];
  image?: string;
  layers?: LayerInFile[];
}

export interface Pictured {
  image?: string;
  imagewidth?: number;
  imageheight?: number;
}

export interface TileInFile extends Described, Pictured {
  id: number;
  /** From Tiled's collision editor. */
  objectgroup?: Described & { objects?: ObjectInFile[] };
}

/** What Tiled's editor calls a terrain set. */
export interface WangSet extends Described {
  /** Whether it marks corners, edges, or both: `mixed`. */
  type?: string;
  colors?: Described[];
  /** A `wangid` has the colour of each edge and corner, from 1; or 0 for none. */
  wangtiles?: { tileid: number; wangid: number[] }[];
}

/** One without an `image` is a collection of images. One with a `source` has no other field but `firstgid`. */
export interface TilesetInFile extends Described, Pictured {
  firstgid: number;
  source?: string;
  tilewidth: number;
  tileheight: number;
  tilecount?: number;
  margin?: number;
  spacing?: number;
  tileoffset?: Point;
  objectalignment?: string;
  tiles?: TileInFile[];
  wangsets?: WangSet[];
}

export const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered', 'hexagonal'] as const;

export interface MapFile extends Described {
  orientation: (typeof ORIENTATIONS)[number];
  width: number;
  height: number;
  tilewidth: number;
  tileheight: number;
  infinite?: boolean;
  hexsidelength?: number;
  staggeraxis?: string;
  staggerindex?: string;
  layers: LayerInFile[];
  tilesets: TilesetInFile[];
}

/** The bits of a `gid`. On a hexagonal map the diagonal one turns a tile by 60 degrees. */
export const FLIPPED_ACROSS = 0x80000000;
export const FLIPPED_DOWN = 0x40000000;
export const FLIPPED_DIAGONALLY = 0x20000000;
export const TURNED_BY_120 = 0x10000000;
export const INDEX_BITS = 0x0fffffff;

/** A layer, with what it has from the groups round it. */
export interface NestedLayer {
  readonly layer: LayerInFile;
  /** As Phaser names it: `group/layer`. */
  readonly name: string;
  /** Pixels. */
  readonly offset: Point;
  /** From the nearest outwards. */
  readonly groups: readonly LayerInFile[];
}

/** All layers and groups, from the bottom up. */
export function layersOf({ layers = [] }: { layers?: LayerInFile[] }, parent?: NestedLayer): NestedLayer[] {
  return layers.flatMap((layer) => {
    const { name = '', offsetx = 0, offsety = 0 } = layer;
    const nested = {
      layer,
      name: parent ? `${parent.name}/${name}` : name,
      offset: { x: (parent?.offset.x ?? 0) + offsetx, y: (parent?.offset.y ?? 0) + offsety },
      groups: parent ? [parent.layer, ...parent.groups] : [],
    };
    return [nested, ...layersOf(layer, nested)];
  });
}

/** A finite layer is one chunk. */
export const chunksOf = (layer: LayerInFile): Chunk[] => layer.chunks ?? [layer as Chunk];

/** Before version 1.2 they were no list, and Phaser's own loader leaves them so. */
export const tilesOf = ({ tiles }: TilesetInFile): TileInFile[] => (Array.isArray(tiles) ? tiles : []);

export function tilesetOf({ tilesets }: MapFile, index: number): TilesetInFile | undefined {
  return tilesets.reduce<TilesetInFile | undefined>(
    (best, tileset) =>
      tileset.firstgid <= index && tileset.firstgid >= (best?.firstgid ?? 0) ? tileset : best,
    undefined,
  );
}
