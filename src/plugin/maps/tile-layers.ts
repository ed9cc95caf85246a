import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { withTerrain } from '../../space/pixel-shapes.js';
import { terrainIn } from '../../tiled/properties.js';
import { remembering, type TileType } from '../../tiled/tile-types.js';
import { BLOCK, blocksOf, shapesOfBlock, type TileLayer } from '../../tiled/tiles.js';
import { layerTransform } from './layer-transforms.js';
import { terrainOfLayerIn } from './map-file.js';
import { changeDetector, type ShapeWatcher, type WatchOptions } from './shape-watcher.js';
import { hasTileShapes, terrainsOf, tileTypeOf } from './tilesets.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Tile = Phaser.Tilemaps.Tile;
type Tilemap = Phaser.Tilemaps.Tilemap;

/** A larger layer than this is compared over several frames. */
const BLOCKS_A_FRAME = 16;

/** Its parts are blocks of tiles. */
export function watchTiles(map: Tilemap, layer: LayerData, options: WatchOptions): ShapeWatcher {
  const reader = new TileReader(map, layer, options);
  const corners = blocksOf(layer);
  const moved = changeDetector();
  const digests: number[] = [];
  /** The blocks that gave any shape. A move changes no other, and a parallax background moves on every frame. */
  const filled = new Set<number>();
  let next = 0;

  return (fromScene, thorough) => {
    const transform = layerTransform(fromScene, map, layer);
    const blocks = corners.length;
    const { baseTileWidth, baseTileHeight, tileWidth, tileHeight } = layer;
    const hasMoved = moved([transform, baseTileWidth, baseTileHeight, tileWidth, tileHeight]);
    const whole = thorough || digests.length === 0;
    const [first, end] = whole ? [0, blocks] : [next, Math.min(blocks, next + BLOCKS_A_FRAME)];
    next = end === blocks ? 0 : end;
    const changes: ReturnType<ShapeWatcher> = [];
    for (let block = 0; block < blocks; block++) {
      const isStale = hasMoved && filled.has(block);
      if (!isStale && (block < first || block >= end)) continue;
      const digest = reader.digest(corners[block]);
      if (!isStale && digest === digests[block]) continue;
      digests[block] = digest;
      const shapes = withTerrain(shapesOfBlock(transform, reader, corners[block]), options.terrain);
      changes.push([block, shapes]);
      if (shapes.length > 0) filled.add(block);
      else filled.delete(block);
    }
    return changes;
  };
}

const mix = (digest: number, value: number): number =>
  Math.imul(digest ^ (digest >>> 15) ^ value, 0x01000193);

/** Reads one layer of a running game. */
export class TileReader implements TileLayer<Tile> {
  readonly tileShapes: boolean;
  readonly typeOf: (index: number) => TileType;
  private readonly tilesetTerrains: Set<string | undefined>;
  /** The terrain of every tile that names none, colliding or not. */
  private readonly throughout?: string;
  /** Whether any tile may have shapes of its own, so that it matters how tiles are turned. */
  readonly shaped: boolean;

  constructor(
    map: Tilemap,
    readonly grid: LayerData,
    options: WatchOptions,
  ) {
    this.tileShapes = options.tileShapes !== false;
    this.typeOf = remembering((index) => tileTypeOf(map, index));
    this.shaped = this.tileShapes && hasTileShapes(map);
    this.tilesetTerrains = terrainsOf(map);
    const collides =
      grid.collideIndexes.length > 0 || grid.data.some((row) => row.some((tile) => tile?.collides));
    this.throughout = terrainOfLayerIn(map, grid) ?? (collides ? undefined : options.terrain);
  }

  get scale(): Point {
    const { scaleX = 1, scaleY = 1 } = this.grid.tilemapLayer ?? {};
    return { x: scaleX, y: scaleY };
  }

  /** A number that changes with anything in the block's tiles that their shapes depend on. */
  digest({ x: left, y: top }: Point): number {
    const { data, width } = this.grid;
    const right = Math.min(width, left + BLOCK);
    let digest = 0;
    for (const row of data.slice(top, top + BLOCK)) {
      for (let column = left; column < right; column++) {
        const tile = row[column];
        digest = mix(digest, tile ? 2 * tile.index + (tile.collides ? 1 : 0) : -2);
        if (!tile || tile.index < 0) continue;
        if (this.shaped) digest = mix(digest, 4096 * tile.rotation + 2 * +tile.flipX + +tile.flipY);
        const terrain = tile.properties?.terrain;
        if (typeof terrain !== 'string') continue;
        for (let at = 0; at < terrain.length; at++) digest = mix(digest, terrain.charCodeAt(at));
      }
    }
    return digest;
  }

  tilesIn({ x, y }: Point): Tile[] {
    return this.grid.data.slice(y, y + BLOCK).flatMap((row) => row.slice(x, x + BLOCK).filter(Boolean));
  }

  /** `putTileAt` leaves the old tile's properties in place, so a terrain that may have come from a tileset is stale. */
  terrainOf({ index, properties }: Tile): string | undefined {
    if (index < 0) return undefined;
    const own = properties?.terrain === undefined ? undefined : terrainIn(properties);
    return (this.tilesetTerrains.has(own) ? undefined : own) ?? this.typeOf(index).terrain ?? this.throughout;
  }
}
