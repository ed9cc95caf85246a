// Checks Tiled's files, and fills in what Phaser needs and older versions of Tiled leave out.
import { TerrariumError } from '../../validation/errors.js';
import * as LIMITS from '../../validation/limits.js';
import {
  anything,
  between,
  byDefault,
  custom,
  flag,
  having,
  isRecord,
  listOf,
  oneOf,
  parse,
  text,
  whole,
  type Schema,
} from '../../validation/schema.js';
import { INDEX_BITS, ORIENTATIONS, type MapFile, type ObjectInFile, type TilesetInFile } from '../format.js';

type Fields = Record<string, unknown>;
type Entries = Record<string, Schema>;

const MOST_NESTED_GROUPS = 64;

const number = between(-1e9, 1e9);
const count = whole(0, INDEX_BITS);
const cell = whole(-INDEX_BITS, INDEX_BITS);
const side = whole(1, LIMITS.worldSide);
const path = text("a file's path");
const point = having('a point', { x: number, y: number });

/** An object that keeps its other fields, for the game's use. */
function part<Value>(
  needed: Entries,
  optional: Entries = {},
  upgrade = (input: Fields) => input,
): Schema<Value> {
  const known = having('an object', needed, { properties: propertiesSchema, ...optional });
  return {
    ...known,
    read(input: Fields, where) {
      const upgraded = upgrade(input);
      return { ...upgraded, ...parse(known, upgraded, where) } as Value;
    },
  } as Schema<Value>;
}

const propertyList = listOf(
  having('a property', { name: text() }, { type: text(), propertytype: text(), value: anything }),
);

/** Before version 1.2 they were a record. */
const propertiesSchema: Schema = {
  expected: propertyList.expected,
  accepts: (input) => Array.isArray(input) || isRecord(input),
  read: (input: unknown, where) =>
    parse(
      propertyList,
      isRecord(input) ? Object.entries(input).map(([name, value]) => ({ name, value })) : input,
      where,
    ),
};

/** Version 1.9 alone calls it a class. */
const withType = (input: Fields): Fields => (input.class ? { type: input.class, ...input } : input);

const objectSchema = part<ObjectInFile>(
  {},
  {
    name: text(),
    template: path,
    gid: whole(0, 0xffffffff),
    x: number,
    y: number,
    width: number,
    height: number,
    rotation: number,
    polygon: listOf(point),
    polyline: listOf(point),
  },
  withType,
);

const picture = { image: path, imagewidth: count, imageheight: count };

const tileSchema = part(
  { id: count },
  { ...picture, objectgroup: part({}, { objects: listOf(objectSchema) }) },
  withType,
);

/** Before version 1.2 the tiles were a record, and their properties another. */
function withTileList({ tiles = {}, tileproperties = {}, ...tileset }: Fields): Fields {
  if (!isRecord(tiles) || !isRecord(tileproperties)) return { ...tileset, tiles };
  const ids = Object.keys({ ...tiles, ...tileproperties });
  return {
    ...tileset,
    tiles: ids.map((id) => ({ id: +id, properties: tileproperties[id], ...(tiles[id] as Fields) })),
  };
}

const wangSetSchema = part({}, { colors: listOf(part({})), wangtiles: listOf(part({ tileid: count })) });

const wholeTileset = part<TilesetInFile>(
  { tilewidth: count, tileheight: count },
  {
    name: byDefault(text(), ''),
    ...picture,
    tilecount: count,
    margin: byDefault(count, 0),
    spacing: byDefault(count, 0),
    tileoffset: point,
    tiles: listOf(tileSchema),
    wangsets: listOf(wangSetSchema),
  },
  withTileList,
);

export const tilesetSchema: Schema<TilesetInFile> = {
  ...wholeTileset,
  read: (input: Fields, where) =>
    parse('source' in input ? part<TilesetInFile>({ source: path }) : wholeTileset, input, where),
};

const numberedTileset: Schema<TilesetInFile> = {
  ...tilesetSchema,
  read: (input, where) => ({
    ...parse(tilesetSchema, input, where),
    ...parse(having('', { firstgid: whole(1, INDEX_BITS) }), input, where),
  }),
};

export interface TemplateFile {
  object: ObjectInFile;
  tileset?: TilesetInFile;
}

export const templateSchema = part<TemplateFile>({ object: objectSchema }, { tileset: numberedTileset });

const data = custom('a list of tiles, or text', (input) => Array.isArray(input) || typeof input === 'string');

function layerSchema(depth: number): Schema {
  const inner: Schema = {
    ...listOf(anything),
    read(input, where) {
      if (depth < MOST_NESTED_GROUPS) return parse(listOf(layerSchema(depth + 1)), input, where);
      throw new TerrariumError(
        `${where.replace(/(\.layers\.\d+)+\.layers$/, '')}: groups nest more than ${MOST_NESTED_GROUPS} deep.`,
      );
    },
  };
  return part(
    { type: oneOf('tilelayer', 'objectgroup', 'imagelayer', 'group') },
    {
      name: byDefault(text(), ''),
      x: byDefault(number, 0),
      y: byDefault(number, 0),
      opacity: byDefault(number, 1),
      visible: byDefault(flag, true),
      offsetx: number,
      offsety: number,
      width: count,
      height: count,
      encoding: oneOf('csv', 'base64'),
      compression: oneOf('', 'zlib', 'gzip', 'zstd'),
      data,
      chunks: listOf(part({ x: cell, y: cell, width: count, height: count, data })),
      objects: listOf(objectSchema),
      image: path,
      layers: inner,
    },
  );
}

export const mapSchema = part<MapFile>(
  { width: count, height: count, tilewidth: side, tileheight: side, layers: listOf(layerSchema(0)) },
  {
    orientation: byDefault(oneOf(...ORIENTATIONS), 'orthogonal'),
    infinite: byDefault(flag, false),
    hexsidelength: count,
    staggeraxis: oneOf('x', 'y'),
    staggerindex: oneOf('odd', 'even'),
    tilesets: byDefault(listOf(numberedTileset), []),
  },
  // By the version, Phaser tells whether properties and tiles are lists.
  (map) => ({ ...map, version: Number(map.version) > 1 ? map.version : '1.2' }),
);
