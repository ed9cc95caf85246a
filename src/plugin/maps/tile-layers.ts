import type * as Phaser from 'phaser';
import { around, compose, scaling, translation, turning, type Affine } from '../../math/affine.js';
import { fillsCell, shapesOfCells } from './grids.js';
import { layerTransform } from './layer-transforms.js';
import { box, withTerrain, type PixelShape } from '../../space/pixel-shapes.js';
import { shapesOfTiledObject } from './tiled-objects.js';
import { hasTileShapes, terrainIn, terrainsOf, tileTypeOf, type TileType } from './tilesets.js';
import { changeDetector, type ShapeWatcher, type WatchOptions } from './shape-watcher.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Tile = Phaser.Tilemaps.Tile;
type Tilemap = Phaser.Tilemaps.Tilemap;

/** Tiles along the side of a block. Shapes are merged within a block, so a changed tile disturbs nothing beyond it. */
const BLOCK = 32;

/** A larger layer than this is compared over several frames. */
const BLOCKS_A_FRAME = 16;

/** Its parts are blocks of tiles. */
export function watchTiles(map: Tilemap, layer: LayerData, options: WatchOptions): ShapeWatcher {
  const reader = new TileReader(map, layer, options);
  const moved = changeDetector();
  const digests: number[] = [];
  /** The blocks that gave any shape. A move changes no other, and a parallax background moves on every frame. */
  const filled = new Set<number>();
  let next = 0;

  return (fromScene, thorough) => {
    const transform = layerTransform(fromScene, map, layer);
    const across = Math.ceil(layer.width / BLOCK);
    const blocks = across * Math.ceil(layer.height / BLOCK);
    const { baseTileWidth, baseTileHeight, tileWidth, tileHeight } = layer;
    const hasMoved = moved([transform, baseTileWidth, baseTileHeight, tileWidth, tileHeight]);
    const whole = thorough || digests.length === 0;
    const [first, end] = whole ? [0, blocks] : [next, Math.min(blocks, next + BLOCKS_A_FRAME)];
    next = end === blocks ? 0 : end;
    const changes: ReturnType<ShapeWatcher> = [];
    for (let block = 0; block < blocks; block++) {
      const isStale = hasMoved && filled.has(block);
      if (!isStale && (block < first || block >= end)) continue;
      const [left, top] = [(block % across) * BLOCK, Math.floor(block / across) * BLOCK];
      const digest = reader.digest(left, top);
      if (!isStale && digest === digests[block]) continue;
      digests[block] = digest;
      const shapes = reader.shapes(transform, left, top);
      changes.push([block, shapes]);
      if (shapes.length > 0) filled.add(block);
      else filled.delete(block);
    }
    return changes;
  };
}

const mix = (digest: number, value: number): number =>
  Math.imul(digest ^ (digest >>> 15) ^ value, 0x01000193);

/** Reads one layer, a block at a time. A block is named by its top left tile. */
class TileReader {
  private readonly types = new Map<number, TileType>();
  private readonly tilesetTerrains: Set<string | undefined>;
  /** The terrain of every tile that names none, colliding or not. */
  private readonly throughout?: string;
  /** Whether any tile may have shapes of its own, so that it matters how tiles are turned. */
  private readonly shaped: boolean;

  constructor(
    private readonly map: Tilemap,
    private readonly layer: LayerData,
    private readonly options: WatchOptions,
  ) {
    this.shaped = options.tileShapes !== false && hasTileShapes(map);
    this.tilesetTerrains = terrainsOf(map);
    const collides =
      layer.collideIndexes.length > 0 || layer.data.some((row) => row.some((tile) => tile?.collides));
    this.throughout = terrainIn(layer.properties) ?? (collides ? undefined : options.terrain);
  }

  /** A number that changes with anything that `shapes` reads from the block's tiles. */
  digest(left: number, top: number): number {
    const { data, width } = this.layer;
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

  shapes(transform: Affine, left: number, top: number): PixelShape[] {
    const whole = new Map<string | undefined, Tile[]>();
    const others: PixelShape[] = [];
    for (const row of this.layer.data.slice(top, top + BLOCK)) {
      for (const tile of row.slice(left, left + BLOCK)) {
        if (!tile) continue;
        const type = this.typeOf(tile.index);
        const terrain = this.terrainOf(tile, type);
        const counts = tile.collides || terrain !== undefined;
        if (type.shapes.length > 0 && this.options.tileShapes !== false) {
          const own = withTerrain(collisionShapes(transform, tile, type), terrain);
          others.push(...own.filter((shape) => counts || shape.terrain !== undefined));
        } else if (counts && !fillsCell(tile)) {
          const { pixelX: x, pixelY: y, width, height } = tile;
          others.push(...withTerrain([box(transform, { x, y, width, height })], terrain));
        } else if (counts) {
          if (!whole.get(terrain)?.push(tile)) whole.set(terrain, [tile]);
        }
      }
    }
    const merged = [...whole].flatMap(([terrain, tiles]) =>
      withTerrain(shapesOfCells(transform, this.layer, tiles), terrain),
    );
    return withTerrain([...merged, ...others], this.options.terrain);
  }

  private typeOf(index: number): TileType {
    const type = this.types.get(index) ?? tileTypeOf(this.map, index);
    this.types.set(index, type);
    return type;
  }

  /** `putTileAt` leaves the old tile's properties in place, so a terrain that may have come from a tileset is stale. */
  private terrainOf({ index, properties }: Tile, type: TileType): string | undefined {
    if (index < 0) return undefined;
    const own = terrainIn(properties);
    return (this.tilesetTerrains.has(own) ? undefined : own) ?? type.terrain ?? this.throughout;
  }
}

/** A tile's collision shapes, flipped and turned as its picture is drawn. */
function collisionShapes(transform: Affine, tile: Tile, { tileset, shapes }: TileType): PixelShape[] {
  const { tileWidth, tileHeight, tileOffset } = tileset as Phaser.Tilemaps.Tileset;
  const turn = compose(turning(tile.rotation), scaling(tile.flipX ? -1 : 1, tile.flipY ? -1 : 1));
  // Phaser does not scale the offset with the layer.
  const { scaleX = 1, scaleY = 1 } = tile.layer.tilemapLayer ?? {};
  const picture = compose(
    transform,
    translation(tile.pixelX - tileOffset.x / scaleX, tile.pixelY - tileOffset.y / scaleY),
    around({ x: tileWidth / 2, y: tileHeight / 2 }, turn),
  );
  return shapes.flatMap((shape) => shapesOfTiledObject(picture, shape));
}
