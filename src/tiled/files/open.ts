// Reads a map and the files that it refers to into one, as Tiled exports it with tilesets embedded and templates detached.
import { decodeText, type FileContents } from '../../automata/text.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { isRecord, parse, type Schema } from '../../validation/schema.js';
import {
  INDEX_BITS,
  layersOf,
  tilesOf,
  type MapFile,
  type ObjectInFile,
  type Pictured,
  type Property,
  type TilesetInFile,
} from '../format.js';
import { beside } from './paths.js';
import { mapSchema, templateSchema, tilesetSchema } from './schemas.js';
import { countOf, decodeLayers } from './tile-data.js';

/** Gets a file by its path from the map's folder; or with no path, the map. */
export type ReadFile = (path?: string) => FileContents | Promise<FileContents>;

/** The files that led to one, as paths from the map's folder: the map first, and that one last. */
type Trail = readonly string[];

/** A circle through linked folders has a new path each time round. */
const LONGEST_TRAIL = 16;

const BLANK_OBJECT = { name: '', type: '', x: 0, y: 0, width: 0, height: 0, rotation: 0, visible: true };

const SHAPES = ['polygon', 'polyline', 'ellipse', 'point', 'text'] as const;

/** Tiled writes UTF-8, and XML from other tools may declare another encoding. */
function textOf(contents: FileContents, where: string): string {
  const text = decodeText(contents, where);
  const garbled = text.indexOf('\uFFFD');
  if (garbled < 0) return text;
  const [, encoding = 'utf-8'] = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(text) ?? [];
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(contents as Uint8Array);
  } catch (cause) {
    const line = text.slice(0, garbled).split('\n').length;
    throw new TerrariumError(`${where}, line ${line}: this is not in UTF-8. Save the file as UTF-8.`, {
      cause,
    });
  }
}

async function parseFile(contents: FileContents, where: string): Promise<unknown> {
  const text = textOf(contents, where).trim();
  if (text === '') throw new TerrariumError(`${where}: it is empty. Save it again from Tiled.`);
  if (/^<(!doctype )?html/i.test(text))
    throw new TerrariumError(
      `${where}: got a web page, which some servers send for a missing file. Check its path.`,
    );
  if (text.startsWith('<')) return (await import('./tmx.js')).readXml(text, where);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const problem = (cause as Error).message.replace(/\s+/g, ' ');
    throw new TerrariumError(`${where}: this is neither Tiled's XML nor valid JSON. ${problem}.`, { cause });
  }
}

/** Makes the paths in a part of `file` lead from the map's folder. */
function rebase(part: Pictured & { properties?: Property[] }, file: string): void {
  if (part.image) part.image = beside(file, part.image);
  for (const property of part.properties ?? [])
    if (property.type === 'file' && property.value) property.value = beside(file, String(property.value));
}

class MapOpener {
  private readonly files = new Map<string, Promise<unknown>>();
  /** The map's external tilesets, by their paths. */
  private readonly external = new Map<string, TilesetInFile>();
  private readonly root: string;

  constructor(
    private readonly name: string,
    private readonly read: ReadFile,
  ) {
    this.root = name.replace(/^.*[/\\]/s, '');
  }

  async open(): Promise<MapFile> {
    const trail = [this.root];
    const map = await this.load(trail, 'map', mapSchema);
    const given = map.tilesets;
    map.tilesets = await Promise.all(given.map((tileset) => this.embed(tileset, trail)));
    given.forEach(
      ({ source }, at) => source && this.external.set(beside(this.root, source), map.tilesets[at]),
    );

    const layers = layersOf(map).map(({ layer }) => layer);
    for (const layer of layers) {
      rebase(layer, this.root);
      if (layer.type === 'group') layer.layers ??= [];
      if (layer.type === 'objectgroup') layer.objects ??= [];
    }
    const objects = layers.flatMap((layer) => layer.objects ?? []);
    // All are fetched at once, and then applied in order, since a template may add a tileset.
    const templates = new Set(objects.flatMap(({ template }) => template || []));
    await Promise.all([...templates].map((path) => this.fetch(this.follow(trail, path))));
    for (const object of objects)
      Object.assign(object, { ...BLANK_OBJECT, ...(await this.detach(object, trail, map)) });
    await decodeLayers(map, this.name);
    return map;
  }

  private nameOf(trail: Trail): string {
    return trail.length === 1 ? this.name : beside(this.name, trail[trail.length - 1]);
  }

  private follow(trail: Trail, written: string): Trail {
    const path = beside(trail[trail.length - 1], written);
    if (!trail.includes(path) && trail.length < LONGEST_TRAIL) return [...trail, path];
    throw new TerrariumError(
      `${this.nameOf(trail)}: its references go in a circle: ${[...trail, path].join(' > ')}. Remove the last of them.`,
    );
  }

  /** Each file is read once. */
  private fetch(trail: Trail): Promise<unknown> {
    const path = trail[trail.length - 1];
    if (!this.files.has(path))
      this.files.set(
        path,
        this.contentsOf(trail).then((contents) => parseFile(contents, this.nameOf(trail))),
      );
    return this.files.get(path) as Promise<unknown>;
  }

  private async contentsOf(trail: Trail): Promise<FileContents> {
    try {
      return await this.read(trail.slice(1).at(-1));
    } catch (cause) {
      const referrer = trail.length > 1 ? `, which ${this.nameOf(trail.slice(0, -1))} refers to` : '';
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new TerrariumError(
        `cannot read ${this.nameOf(trail)}${referrer}: ${reason.replace(/\.$/, '')}.`,
        { cause },
      );
    }
  }

  /** A checked copy of a file. */
  private async load<Value>(trail: Trail, type: string, schema: Schema<Value>): Promise<Value> {
    const [file, where] = [await this.fetch(trail), this.nameOf(trail)];
    const found = isRecord(file) ? (file.type ?? type) : file;
    if (found !== type) throw new TerrariumError(`${where}: expected a Tiled ${type}, got ${show(found)}.`);
    return parse(schema, file, `${where}: ${type}`);
  }

  private async embed(tileset: TilesetInFile, trail: Trail): Promise<TilesetInFile> {
    const { source, firstgid } = tileset;
    if (source !== undefined) {
      const next = this.follow(trail, source);
      return this.embed({ ...(await this.load(next, 'tileset', tilesetSchema)), firstgid }, next);
    }
    const tiles = tilesOf(tileset);
    for (const part of [tileset, ...tiles]) rebase(part, trail[trail.length - 1]);
    for (const shape of tiles.flatMap(({ objectgroup }) => objectgroup?.objects ?? []))
      Object.assign(shape, { ...BLANK_OBJECT, ...(await this.detach(shape, trail)) });
    return tileset;
  }

  /** An object with all that it has from its template. A collision shape has no `map`, and shows no tile. */
  private async detach(object: ObjectInFile, trail: Trail, map?: MapFile): Promise<ObjectInFile> {
    const { template, ...own } = object;
    delete object.template;
    if (!template) return own;
    const next = this.follow(trail, template);
    const { object: given, tileset } = await this.load(next, 'template', templateSchema);
    rebase(given, next[next.length - 1]);
    const { gid = 0, properties = [], ...inherited } = await this.detach(given, next, map);
    if (SHAPES.some((shape) => own[shape]))
      for (const shape of SHAPES) Reflect.deleteProperty(inherited, shape);
    const kept = properties.filter(({ name }) => !own.properties?.some((other) => other.name === name));
    const detached: ObjectInFile = { ...inherited, ...own };
    if (kept.length > 0) detached.properties = [...kept, ...(own.properties ?? [])];
    if (gid && map && !own.gid)
      detached.gid = tileset ? gid - tileset.firstgid + (await this.firstGidOf(tileset, next, map)) : gid;
    return detached;
  }

  /** Where a template's tileset begins in the map. One that the map lacks is added, as it is by Tiled. */
  private async firstGidOf(tileset: TilesetInFile, trail: Trail, map: MapFile): Promise<number> {
    const path = beside(trail[trail.length - 1], tileset.source ?? trail[trail.length - 1]);
    let found = this.external.get(path);
    if (!found) {
      found = await this.embed(
        { ...tileset, firstgid: map.tilesets.reduce((end, one) => Math.max(end, endOf(one)), 1) },
        trail,
      );
      this.external.set(path, found);
      map.tilesets.push(found);
    }
    return found.firstgid;
  }
}

/** The first index after a tileset's. One of unknown size is given plenty of room. */
function endOf(tileset: TilesetInFile): number {
  const listed = tilesOf(tileset).reduce((most, { id }) => Math.max(most, id + 1), 0);
  return tileset.firstgid + Math.max(listed, tileset.image ? (countOf(tileset) ?? INDEX_BITS >> 12) : 0);
}

/** `name` is the map's path or URL, for errors. The paths of images in the result lead from the map's folder. */
export function openMap(name: string, read: ReadFile): Promise<MapFile> {
  return new MapOpener(name, read).open();
}
