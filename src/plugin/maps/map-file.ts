// What Phaser drops as it parses a map, such as the properties of groups and tilesets, is read from the cached file.
import * as Phaser from 'phaser';
import { fromBase64 } from '../../math/bytes.js';
import { startOf } from '../../tiled/file-layers.js';
import { chunksOf, INDEX_BITS, layersOf, type MapFile, type NestedLayer } from '../../tiled/format.js';
import type { LayerPlace } from '../../tiled/layout.js';
import { nearestTerrain } from '../../tiled/properties.js';

type LayerData = Phaser.Tilemaps.LayerData;
type Layer = LayerData | Phaser.Tilemaps.ObjectLayer;
type Tilemap = Phaser.Tilemaps.Tilemap;

export interface CachedFile {
  readonly key: string;
  readonly file: MapFile;
  readonly layers: readonly NestedLayer[];
}

const files = new WeakMap<Tilemap, CachedFile | undefined>();
const sources = new WeakMap<Layer, NestedLayer | undefined>();

/** A Tilemap does not keep its key, so its file is the one that it is most like. */
export function fileOf(map: Tilemap): CachedFile | undefined {
  if (!files.has(map)) {
    const candidates = candidatesFor(map);
    const likeness = candidates.length > 1 ? candidates.map((cached) => likenessOf(map, cached)) : [0];
    files.set(map, candidates[likeness.lastIndexOf(Math.max(...likeness))]);
  }
  return files.get(map);
}

function candidatesFor(map: Tilemap): CachedFile[] {
  const { TILED_JSON } = Phaser.Tilemaps.Formats;
  if (map.format !== TILED_JSON || !map.scene) return [];
  const cache = map.scene.sys.cache.tilemap;
  const sets = [...map.tilesets, ...map.imageCollections];
  return cache.getKeys().flatMap((key) => {
    const { format, data: file }: { format: number; data: MapFile } = cache.get(key);
    if (format !== TILED_JSON || file?.width !== map.width || file.height !== map.height) return [];
    const isKept = ({ source, firstgid }: MapFile['tilesets'][0]): boolean =>
      !!source || sets.some((set) => set.firstgid === firstgid);
    return file.tilesets?.every(isKept) ? { key, file, layers: layersOf(file) } : [];
  });
}

/** Counts what agrees, less what does not: levels of one game may differ in nothing but their tiles. */
function likenessOf(map: Tilemap, { file, layers }: CachedFile): number {
  let likeness = 0;
  const compare = (one: unknown, other: unknown): void => {
    likeness += one === other || JSON.stringify(one) === JSON.stringify(other) ? 1 : -1;
  };
  compare(file.properties ?? {}, map.properties);
  for (const { name } of file.tilesets)
    compare(
      [...map.tilesets, ...map.imageCollections].some((set) => set.name === name),
      true,
    );
  const parsed: Layer[] = [...map.layers, ...map.objects];
  for (const nested of layers) {
    const { layer } = nested;
    if (layer.type === 'group' || layer.type === 'imagelayer') continue;
    const own = parsed.find((one) => isSourceOf(one, nested));
    compare(!!own, true);
    if (!own) continue;
    compare(layer.properties, Object.keys(own.properties ?? {}).length > 0 ? own.properties : undefined);
    if ('objects' in own) {
      const gist = (
        { id, x = 0, width, properties }: NonNullable<typeof layer.objects>[0],
        shift = 0,
      ): unknown => [id, x + shift, width, properties];
      compare(layer.objects?.length, own.objects.length);
      layer.objects?.forEach((object, at) =>
        compare(gist(object, nested.offset.x), gist(own.objects[at] ?? {})),
      );
      continue;
    }
    const start = startOf(layer);
    for (const { x, y, width, data } of chunksOf(layer)) {
      const gids = typeof data === 'string' ? new Uint32Array(fromBase64(data).buffer) : data;
      gids.forEach((gid: number, at: number) => {
        const tile = own.data[y - start.y + Math.floor(at / width)]?.[x - start.x + (at % width)];
        if ((gid & INDEX_BITS) !== Math.max(0, tile?.index ?? 0)) likeness--;
      });
    }
  }
  return likeness;
}

function isSourceOf(own: Layer, { layer, name }: NestedLayer): boolean {
  const type = 'objects' in own ? 'objectgroup' : 'tilelayer';
  return layer.type === type && !layer.compression && (layer.id ?? 0) === own.id && name === own.name;
}

/** There is none for a layer that the game has made. */
function sourceOf(map: Tilemap | undefined, layer: Layer): NestedLayer | undefined {
  if (map && !sources.has(layer))
    sources.set(
      layer,
      fileOf(map)?.layers.find((nested) => isSourceOf(layer, nested)),
    );
  return sources.get(layer);
}

/** A layer's own terrain, or else that of the nearest group round it. */
export function terrainOfLayerIn(map: Tilemap | undefined, layer: Layer): string | undefined {
  return nearestTerrain(layer, ...(sourceOf(map, layer)?.groups ?? []));
}

export function placeOf(map: Tilemap, layer: LayerData): LayerPlace {
  const source = fileOf(map)?.file.infinite ? sourceOf(map, layer) : undefined;
  const start = source ? startOf(source.layer) : { x: 0, y: 0 };
  return {
    grid: layer,
    start,
    offset: { x: layer.x - start.x * map.tileWidth, y: layer.y - start.y * map.tileHeight },
  };
}
