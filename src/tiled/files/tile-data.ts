// Turns each tile layer's data, however it was saved, into a checked list of numbers.
import { fromBase64 } from '../../math/bytes.js';
import { boundsOfAll } from '../../space/pixel-shapes.js';
import { show, TerrariumError } from '../../validation/errors.js';
import * as LIMITS from '../../validation/limits.js';
import {
  chunksOf,
  INDEX_BITS,
  layersOf,
  tilesetOf,
  tilesOf,
  type Chunk,
  type LayerInFile,
  type MapFile,
  type TilesetInFile,
} from '../format.js';

const REMEDY = 'Save the map again from Tiled.';

/** How many tiles a tileset's picture holds, if its file says. */
export function countOf(tileset: TilesetInFile): number | undefined {
  const { imagewidth, imageheight, tilewidth, tileheight, margin = 0, spacing = 0 } = tileset;
  if (!imagewidth || !imageheight) return tileset.tilecount;
  const along = (pixels: number, tile: number): number =>
    Math.floor((pixels - margin + spacing) / (tile + spacing));
  return along(imagewidth, tilewidth) * along(imageheight, tileheight);
}

function hasTile(map: MapFile, index: number): boolean {
  const tileset = tilesetOf(map, index);
  if (!tileset) return false;
  const id = index - tileset.firstgid;
  return tileset.image
    ? id < (countOf(tileset) ?? Infinity)
    : tilesOf(tileset).some((tile) => tile.id === id);
}

/** A layer of an infinite map reaches as far as its chunks. */
function measure(layer: LayerInFile, map: MapFile, where: string): void {
  if (map.infinite ? !layer.chunks : layer.data === undefined)
    throw new TerrariumError(`${where}: it has no ${map.infinite ? 'chunks' : 'data'}. ${REMEDY}`);
  if (!map.infinite) delete layer.chunks;
  if (!layer.chunks) {
    layer.width ??= map.width;
    layer.height ??= map.height;
    return;
  }
  const { x, y, width, height } =
    layer.chunks.length > 0 ? boundsOfAll(layer.chunks) : { x: 0, y: 0, width: 0, height: 0 };
  Object.assign(layer, { startx: x, starty: y, width, height });
}

async function unpack({ data, width, height }: Chunk, layer: LayerInFile, where: string): Promise<unknown[]> {
  if (typeof data !== 'string') return data;
  if (layer.encoding !== 'base64')
    return (data.match(/[^\s,]+/g) ?? []).map((gid) => (/^\d+$/.test(gid) ? +gid : gid));
  const { compression } = layer;
  const inflate = compression && (await import('./inflate.js')).inflate;
  let bytes: Uint8Array | undefined;
  try {
    bytes = fromBase64(data);
    if (inflate) bytes = inflate(bytes, compression, 4 * width * height);
  } catch (cause) {
    throw new TerrariumError(`${where}: its ${compression || 'base64'} data is damaged. ${REMEDY}`, {
      cause,
    });
  }
  if (!bytes)
    throw new TerrariumError(
      `${where}: it inflates past the limit of its ${width} x ${height} tiles. ${REMEDY}`,
    );
  const view = new DataView(bytes.buffer);
  return Array.from({ length: bytes.length >>> 2 }, (_, at) => view.getUint32(4 * at, true));
}

/** `known` holds the values that have passed already. */
function checkTiles(
  gids: unknown[],
  chunk: Chunk,
  map: MapFile,
  known: Set<unknown>,
  where: string,
): number[] {
  const { x, y, width, height } = chunk;
  if (gids.length !== width * height)
    throw new TerrariumError(`${where}: expected ${width} x ${height} tiles, got ${gids.length}. ${REMEDY}`);
  gids.forEach((gid, at) => {
    if (known.has(gid)) return;
    const place = `${where}, at ${x + (at % width)}, ${y + Math.floor(at / width)}`;
    if (typeof gid !== 'number' || gid >>> 0 !== gid)
      throw new TerrariumError(`${place}: expected a tile's number, got ${show(gid)}. ${REMEDY}`);
    const index = gid & INDEX_BITS;
    if (index > 0 && !hasTile(map, index))
      throw new TerrariumError(
        `${place}: no tileset has the tile ${index}. In Tiled, erase it or mend its tileset.`,
      );
    known.add(gid);
  });
  return gids as number[];
}

/** The map's tilesets must have been read. */
export async function decodeLayers(map: MapFile, file: string): Promise<void> {
  const layers = layersOf(map)
    .filter(({ layer }) => layer.type === 'tilelayer')
    .map(({ layer, name }) => ({ layer, where: `${file}: layer ${show(name)}` }));
  const area = ({ width = 0, height = 0 }: Partial<Chunk>): number => width * height;
  let tiles = 0;
  for (const { layer, where } of layers) {
    measure(layer, map, where);
    // Chunks may lie far apart, or on each other.
    tiles += Math.max(
      area(layer),
      chunksOf(layer).reduce((sum, chunk) => sum + area(chunk), 0),
    );
    if (tiles > LIMITS.mapTiles)
      throw new TerrariumError(
        `${where}: it takes the map past the limit of ${LIMITS.mapTiles} tiles in all layers. Split the map.`,
      );
  }
  const known = new Set();
  for (const { layer, where } of layers) {
    for (const chunk of chunksOf(layer))
      chunk.data = checkTiles(await unpack(chunk, layer, where), chunk, map, known, where);
    delete layer.encoding;
    delete layer.compression;
  }
}
