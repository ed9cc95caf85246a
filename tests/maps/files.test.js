import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createTerrarium, readMap, TerrariumError } from '../../src/core.js';
import { openMap } from '../../src/tiled/files/open.js';

import { describeWith, findProgram } from '../support/tools.js';
import { ENCODINGS, KINDS_OF_MAP, randomMap, toBase64, village, VILLAGE } from './samples.js';
import { catchWarnings, folderOf, readFrom } from './support.js';

const MAP = 'maps/village.tmx';

/** The village, with one piece of one file replaced. */
function changed(path, from, to, files = village()) {
  expect(files[path]).toMatch(from);
  return { ...files, [path]: files[path].replace(from, to) };
}

describe('a map as it is saved', () => {
  it.each(ENCODINGS)('is read with its tilesets and templates, and layers in %s', async (encoding) => {
    const warnings = catchWarnings();
    expect(await readFrom(village(encoding))).toEqual(VILLAGE);
    expect(warnings).toEqual([]);
  });

  it('is read as Windows may save it', async () => {
    const resave = (text) =>
      Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n').replaceAll('../', '..\\')}`, 'utf16le');
    const files = Object.entries(village()).map(([path, text]) => [path, resave(String(text))]);
    expect(await readFrom(Object.fromEntries(files))).toEqual(VILLAGE);
  });

  it('is read in the encoding that it declares', async () => {
    const text = village()[MAP].replace('UTF-8', 'ISO-8859-1').replace('"mud"', '"prés"');
    const { obstacles } = await readFrom({ ...village(), [MAP]: Buffer.from(text, 'latin1') });
    expect(obstacles[5].terrain).toBe('prés');
  });

  it('is read from a disk by path or URL, and from a server', async () => {
    const files = village();
    const path = join(folderOf(files), MAP);
    expect(await readMap(path, { read: readFile })).toEqual(VILLAGE);
    expect(await readMap(pathToFileURL(path), { read: readFile })).toEqual(VILLAGE);
    await expect(readMap(path)).rejects.toThrow(/give the option read/);

    const asked = [];
    const server = createServer(({ url }, response) => {
      const file = files[decodeURIComponent(url.slice(1).split('?')[0])];
      asked.push(url);
      response.writeHead(file ? 200 : 404, { connection: 'close' }).end(file);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    const site = `http://127.0.0.1:${server.address().port}`;
    expect(await readMap(`${site}/${MAP}?v=1/2`)).toEqual(VILLAGE);
    // Each file once, and no image.
    expect(asked).toHaveLength(6);
    await expect(readMap(`${site}/town.tmx`)).rejects.toThrow(/town\.tmx: the server answered 404/);
  });

  it('takes a tileset that only a template names', async () => {
    expect(await readFrom(changed(MAP, /<tileset firstgid="4".*/, ''))).toEqual(VILLAGE);
  });

  it('takes tilesets and templates in JSON, and the records of Tiled 1.1', async () => {
    const land = {
      name: 'land',
      image: 'land.png',
      tilewidth: 16,
      tileheight: 16,
      tileproperties: { 1: { terrain: 'water' } },
    };
    const post = { width: 4, height: 16, properties: { terrain: 'wall' } };
    const pond = { width: 10, height: 10, ellipse: true, properties: [{ name: 'terrain', value: 'water' }] };
    const files = {
      ...village(),
      'sets/land.tsx': JSON.stringify({ ...land, tiles: { 2: { objectgroup: { objects: [post] } } } }),
      'templates/pond.tx': JSON.stringify({ type: 'template', object: pond }),
    };
    expect(await readFrom(files)).toEqual(VILLAGE);
  });

  it('lies under a scenario, which may name its objects', async () => {
    const own = { x: 20, y: 8, radius: 3, terrain: 'road' };
    const species = { hen: { count: 5, radius: 1, area: 'yard', destination: 'gate' } };
    const scenario = await readFrom(village(), { scenario: { height: 80, obstacles: [own], species } });
    expect(scenario).toEqual({
      width: 96,
      height: 80,
      obstacles: [...VILLAGE.obstacles, own],
      species: {
        hen: {
          ...species.hen,
          area: { x: 32, y: 34, width: 20, height: 10 },
          destination: [{ x: 7, y: 40 }],
        },
      },
    });
    expect(createTerrarium(scenario).terrainAt(own)).toBe('road');
  });
});

describe('a map that cannot be read', () => {
  const without = (path) => ({ ...village(), [path]: undefined });
  const withData = (compression, bytes) =>
    changed(
      MAP,
      /<data[^]*?<\/data>/,
      `<data encoding="base64" compression="${compression}">${bytes.toString('base64')}</data>`,
    );
  // Blocks that each repeat a zero 131,072 times: 8 GB in all.
  const zstdBomb = Buffer.from(`28b52ffd0038${'02001000'.repeat(65_535)}03001000`, 'hex');
  const nested = `${'<group>'.repeat(100)}${'</group>'.repeat(100)}<imagelayer`;

  it.each([
    [
      'a missing tileset',
      () => without('sets/land.tsx'),
      /cannot read sets\/land\.tsx, which maps\/village\.tmx refers to: no such/,
    ],
    [
      'a missing template',
      () => without('templates/post.tx'),
      /cannot read templates\/post\.tx, which sets\/land\.tsx refers to/,
    ],
    [
      'a page in place of a file',
      () => ({ ...village(), 'sets/land.tsx': '<!DOCTYPE html><p>' }),
      /land\.tsx: got a web page/,
    ],
    [
      'a tileset that is its own source',
      () => changed('sets/land.tsx', 'name="land"', 'source="./land.tsx"'),
      /land\.tsx: .*circle/,
    ],
    [
      'a map that is its own tileset',
      () => changed(MAP, '../sets/land.tsx', 'village.tmx'),
      /village\.tmx: .*circle/,
    ],
    [
      'templates in a circle',
      () =>
        changed(
          'templates/post.tx',
          '<object',
          '<object template="pond.tx"',
          changed('templates/pond.tx', '<object', '<object template="post.tx"'),
        ),
      /circle: .*post\.tx > .*pond\.tx > .*post\.tx/,
    ],
    [
      'a template for a tileset',
      () => changed(MAP, 'sets/land.tsx', 'templates/pond.tx'),
      /pond\.tx: expected a Tiled tileset, got "template"/,
    ],
    [
      'XML cut short',
      () => changed('sets/land.tsx', '</tileset>', ''),
      /land\.tsx: this is not valid XML: .*line \d/,
    ],
    ['an empty file', () => ({ 'a.tmx': '\n' }), /a\.tmx: it is empty/],
    ['JSON cut short', () => ({ 'a.json': '{ "width": ' }), /a\.json: this is neither/],
    [
      'another encoding',
      () => ({ ...village(), [MAP]: Buffer.from(village()[MAP], 'latin1') }),
      /village\.tmx, line 3: .*UTF-8/,
    ],
    [
      'a comma in a number',
      () => changed(MAP, 'x="30"', 'x="30,5"'),
      /village\.tmx: map\.layers\.3\.objects\.3\.x: .*"30,5"/,
    ],
    ['a tile too few', () => changed(MAP, '1,\n', ''), /layer "ground": expected 6 x 4 tiles, got 23/],
    ['a tile that is no number', () => changed(MAP, '2,\n', 'x,\n'), /layer "ground", at 1, 0: .*got "x"/],
    [
      'a tile of no tileset',
      () => changed(MAP, '2,\n', '5,\n'),
      /layer "ground", at 1, 0: no tileset has the tile 5/,
    ],
    ['an unknown compression', () => withData('lzma', Buffer.alloc(9)), /compression: expected one of/],
    [
      'damaged zlib',
      () => withData('zlib', Buffer.from('no such thing')),
      /layer "ground": its zlib data is damaged/,
    ],
    [
      'zlib that inflates too far',
      () => withData('zlib', deflateSync(Buffer.alloc(2e7))),
      /village\.tmx: layer "ground": it inflates past/,
    ],
    [
      'zstd that inflates too far',
      () => withData('zstd', zstdBomb),
      /village\.tmx: layer "ground": it inflates past/,
    ],
    [
      'too many tiles',
      () => changed(MAP, 'name="ground" width="6" height="4"', 'width="9000" height="9000"'),
      /past the limit of 33554432 tiles/,
    ],
    [
      'groups too deep',
      () => changed(MAP, '<imagelayer', nested),
      /village\.tmx: map: groups nest more than 64 deep/,
    ],
  ])('is refused for %s', async (_, files, message) => {
    const error = await readFrom(files()).catch((error) => error);
    expect(error).toBeInstanceOf(TerrariumError);
    expect(error.message).toMatch(message);
  });
});

const tiled = findProgram(process.env.TILED_PATH, 'tiled');

describeWith(tiled, 'install the Tiled editor, or set TILED_PATH to where it is.', 'beside Tiled', () => {
  function exportMap(folder, ...args) {
    const env = {
      ...process.env,
      QT_QPA_PLATFORM: 'offscreen',
      XDG_CONFIG_HOME: folder,
      XDG_RUNTIME_DIR: folder,
    };
    execFileSync(tiled, args, { cwd: folder, env, stdio: 'pipe' });
  }

  it('a map opens as Tiled exports it', async () => {
    const folder = folderOf(village('zstd'));
    exportMap(
      folder,
      '--embed-tilesets',
      '--detach-templates',
      '--export-map',
      'json',
      MAP,
      'maps/whole.json',
    );
    const open = (name) => openMap(name, (path = name) => readFile(join(folder, 'maps', path)));
    const [ours, theirs] = [await open('village.tmx'), await open('whole.json')];
    // Tiled 1.8 does not export the size of an image layer.
    Object.assign(theirs.layers[2], { imagewidth: 8, imageheight: 4 });
    expect(theirs.layers).toMatchObject(ours.layers);
    expect(theirs.properties).toEqual(expect.arrayContaining(ours.properties));
    expect(theirs.tilesets.map(({ image, tiles }) => image ?? tiles[0].image)).toEqual(
      ours.tilesets.map(({ image, tiles }) => image ?? tiles[0].image),
    );
    expect(await readMap(join(folder, 'maps/whole.json'), { read: readFile })).toEqual(VILLAGE);
  });

  it('a map gives the same world once Tiled has saved it as TMX, packed in its own ways', async () => {
    for (let seed = 0; seed < KINDS_OF_MAP; seed++) {
      const files = randomMap(seed);
      const compression = ['zlib', 'gzip', 'zstd', ''][seed % 4];
      const map = JSON.parse(files['random.json'], (_, part) =>
        part?.type === 'tilelayer' ? packed(part, compression) : part,
      );
      const folder = folderOf({ ...files, 'random.json': JSON.stringify(map) });
      exportMap(folder, '--export-map', 'tmx', 'random.json', 'saved.tmx');
      const saved = await readFile(join(folder, 'saved.tmx'), 'utf8');
      expect(saved).toContain(compression ? `compression="${compression}"` : 'encoding="base64"');
      const world = await readFrom(files);
      expect(world.obstacles.length).toBeGreaterThan(50);
      expect(await readFrom({ saved })).toEqual(world);
    }
  });
});

function packed(layer, compression) {
  const pack = (chunk) =>
    chunk.data ? { ...chunk, data: toBase64(chunk.data, compression || 'base64') } : chunk;
  return { ...pack(layer), chunks: layer.chunks?.map(pack), encoding: 'base64', compression };
}
