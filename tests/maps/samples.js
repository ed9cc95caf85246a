// Maps as Tiled saves them: one written out with every kind of reference, and random ones of every orientation.
import { deflateSync, gzipSync } from 'node:zlib';
import { encode } from 'fast-png';
import { randomFrom } from '../space/support.js';

/** A PNG whose pixel at a place is `colourAt(x, y)`: red, green and blue. */
export function png(width, height, colourAt) {
  const pixels = Array.from({ length: width * height }, (_, at) =>
    colourAt(at % width, Math.floor(at / width)),
  );
  return Buffer.from(encode({ width, height, channels: 3, data: Uint8Array.from(pixels.flat()) }));
}

/** A zstd frame of one stored block, since Node has no packer for it. */
function zstdSync(bytes) {
  const block = Buffer.alloc(3);
  block.writeUIntLE(8 * bytes.length + 1, 0, 3);
  return Buffer.concat([Buffer.from('28b52ffd0038', 'hex'), block, bytes]);
}

const PACKERS = { base64: (bytes) => bytes, zlib: deflateSync, gzip: gzipSync, zstd: zstdSync };

export const ENCODINGS = ['csv', 'xml', ...Object.keys(PACKERS)];

export const toBase64 = (gids, encoding) =>
  PACKERS[encoding](Buffer.from(Uint32Array.from(gids).buffer)).toString('base64');

function dataXml(gids, encoding) {
  if (encoding === 'csv') return `<data encoding="csv">\n${gids.join(',\n')}\n</data>`;
  if (encoding === 'xml')
    return `<data>${gids.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')}</data>`;
  return `<data encoding="base64"${encoding === 'base64' ? '' : ` compression="${encoding}"`}>\n  ${toBase64(gids, encoding)}\n </data>`;
}

const HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n';
const terrainXml = (value) => `<properties><property name="terrain" value="${value}"/></properties>`;

/** Tile 1 is bare and green, 2 is water and blue, and 3 is red, with a wall in its left quarter. */
export function village(encoding = 'csv') {
  const mirrored = 0x80000000;
  const ground = [...[1, 2, 2, 1, 1, 1], ...[1, 1, 1, 1, 3, mirrored + 3], ...Array(12).fill(1)];
  const road = [...Array(18).fill(0), ...[1, 1, 1, 0, 0, 0]];
  return {
    'maps/village.tmx': `${HEAD}<map version="1.8" orientation="orthogonal" width="6" height="4" tilewidth="16" tileheight="16" infinite="0">
 <properties><property name="title">Bräu &amp; mill
by the pond</property><property name="level" type="int" value="3"/><property name="dark" type="bool" value="false"/></properties>
 <tileset firstgid="1" source="../sets/land.tsx"/>
 <tileset firstgid="4" source="../sets/props%231.tsx"/>
 <layer id="1" name="ground" width="6" height="4">${dataXml(ground, encoding)}</layer>
 <group id="2" name="ways">${terrainXml('road')}
  <layer id="3" name="lane" width="6" height="4">${dataXml(road, encoding)}</layer>
 </group>
 <imagelayer id="4" name="sky"><image source="../art/sky.png" width="8" height="4"/></imagelayer>
 <objectgroup id="5" name="things" offsetx="2">
  <object id="1" template="../templates/pond.tx" x="0" y="20"/>
  <object id="2" template="../templates/pond.tx" name="bog" x="14" y="20" width="6" height="6">${terrainXml('mud')}</object>
  <object id="3" template="../templates/crate.tx" x="60" y="60"/>
  <object id="4" name="yard" x="30" y="34" width="20" height="10"/>
  <object id="5" name="fence" x="80" y="40">${terrainXml('wall')}<polyline points="0,0 10,0 10,-4.5"/></object>
  <object id="6" name="gate" x="5" y="40"><point/></object>
 </objectgroup>
</map>`,
    'sets/land.tsx': `${HEAD}<tileset name="land" tilewidth="16" tileheight="16" margin="1" spacing="2" tilecount="3" columns="3">
 <image source="../art/land.png" width="54" height="18"/>
 <tile id="1">${terrainXml('water')}<animation><frame tileid="1" duration="100"/></animation></tile>
 <tile id="2"><objectgroup><object id="1" template="../templates/post.tx" x="0" y="0"/></objectgroup></tile>
</tileset>`,
    'sets/props%231.tsx': `${HEAD}<tileset name="props" tilewidth="12" tileheight="8" tilecount="1" columns="0">${terrainXml('wall')}
 <tile id="7" type="crate"><image width="12" height="8" source="../art/crate #2.png"/></tile>
</tileset>`,
    'templates/pond.tx': `${HEAD}<template><object name="pond" width="10" height="10">${terrainXml('water')}<ellipse/></object></template>`,
    'templates/post.tx': `${HEAD}<template><object width="4" height="16">${terrainXml('wall')}</object></template>`,
    'templates/crate.tx': `${HEAD}<template><tileset firstgid="1" source="../sets/props%231.tsx"/><object name="crate" gid="8" width="12" height="8"/></template>`,
    'art/land.png': png(54, 18, (x, y) =>
      x % 18 === 0 || x % 18 === 17 || y % 17 === 0
        ? [0, 0, 0]
        : [
            [0, 255, 0],
            [0, 0, 255],
            [255, 0, 0],
          ][Math.floor(x / 18)],
    ),
    'art/crate #2.png': png(12, 8, () => [255, 255, 0]),
    'art/sky.png': png(8, 4, () => [0, 255, 255]),
  };
}

/** Worked out from the text above. */
export const VILLAGE = {
  width: 96,
  height: 64,
  obstacles: [
    { x: 16, y: 0, width: 32, height: 16, terrain: 'water' },
    { x: 64, y: 16, width: 4, height: 16, terrain: 'wall' },
    { x: 92, y: 16, width: 4, height: 16, terrain: 'wall' },
    { x: 0, y: 48, width: 48, height: 16, terrain: 'road' },
    { x: 7, y: 25, radius: 5, terrain: 'water' },
    { x: 19, y: 23, radius: 3, terrain: 'mud' },
    { x: 62, y: 52, width: 12, height: 8, terrain: 'wall' },
    {
      points: [
        { x: 82, y: 40 },
        { x: 92, y: 40 },
        { x: 92, y: 35.5 },
      ],
      closed: false,
      terrain: 'wall',
    },
  ],
};

export const terrain = (value, name = 'terrain') => ({ properties: [{ name, type: 'string', value }] });

const GRIDS = [
  { orientation: 'orthogonal', tilewidth: 16, tileheight: 12 },
  { orientation: 'isometric', tilewidth: 32, tileheight: 16 },
  { orientation: 'staggered', tilewidth: 32, tileheight: 16, staggeraxis: 'y', staggerindex: 'odd' },
  ...['x', 'y'].flatMap((staggeraxis) =>
    ['odd', 'even'].map((staggerindex) => ({
      orientation: 'hexagonal',
      tilewidth: 20,
      tileheight: 16,
      hexsidelength: 8,
      staggeraxis,
      staggerindex,
    })),
  ),
];

/** Each kind of grid, finite and infinite. */
export const KINDS_OF_MAP = 2 * GRIDS.length;

/** The files of `random.json`, which has groups, offsets, flipped tiles, collision shapes and objects of every kind. */
export function randomMap(seed) {
  const random = randomFrom(seed + 1);
  const below = (count) => Math.floor(random() * count);
  const grid = GRIDS[seed % GRIDS.length];
  const infinite = seed % KINDS_OF_MAP >= GRIDS.length;
  const [width, height] = [35, 6];
  // Phaser 3 does not turn hexagons as Tiled does.
  const flips = () => (grid.orientation === 'hexagonal' ? 4 * below(2) : below(8)) * 0x20000000;
  const gids = (count) => Array.from({ length: count }, () => (below(3) ? 0 : 1 + below(6) + flips()));
  const chunk = (x, y) => ({ x, y, width: 16, height: 16, data: gids(256) });
  let id = 0;
  const common = (name, type) => ({ id: ++id, name, type, x: 0, y: 0, opacity: 1, visible: true });
  const tiles = (name, more) => ({
    ...common(name, 'tilelayer'),
    ...(infinite
      ? { chunks: [chunk(-16, 16), chunk(16 * below(2), 32)] }
      : { width, height, data: gids(width * height) }),
    ...more,
  });
  const points = () =>
    Array.from({ length: 3 }, (_, at) => ({ x: 9 * at + below(5), y: 20 * (at % 2) + below(5) }));
  const object = (more) => ({
    id: ++id,
    name: '',
    visible: true,
    x: below(200),
    y: below(90),
    width: 0,
    height: 0,
    rotation: 15 * below(24),
    ...more,
  });
  const size = () => ({ width: 5 + below(30), height: 5 + below(30) });
  const objects = () => [
    object(size()),
    object({ ...size(), ellipse: true, ...terrain('water') }),
    object({ polygon: points() }),
    object({ polyline: points(), properties: [{ name: 'thickness', type: 'int', value: 6 * below(2) }] }),
    ...[2, 3, 4, 6].map((gid) => object({ ...size(), gid: gid + 0x40000000 * below(4) })),
  ];
  const shaped = (more) => ({
    objectgroup: {
      ...common('', 'objectgroup'),
      objects: [object({ x: 2, y: 1, polygon: points(), rotation: 0, ...more })],
    },
  });
  const picture = (image, imagewidth, imageheight) => ({ image, imagewidth, imageheight });
  const map = {
    type: 'map',
    version: '1.8',
    ...grid,
    width,
    height,
    infinite,
    ...(below(2) && terrain('grass')),
    tilesets: [
      {
        firstgid: 1,
        name: 'sheet',
        ...picture('sheet.png', 5 * grid.tilewidth, grid.tileheight),
        tilewidth: grid.tilewidth,
        tileheight: grid.tileheight,
        tileoffset: { x: below(4), y: below(4) },
        tiles: [
          { id: 1, ...terrain('water') },
          { id: 2, ...terrain('wall'), ...shaped() },
          { id: 3, ...shaped(terrain('mud')) },
          { id: 4, properties: [{ name: 'collides', type: 'bool', value: true }] },
        ],
      },
      {
        firstgid: 6,
        name: 'trees',
        tilewidth: 24,
        tileheight: 40,
        ...terrain('wood'),
        tiles: [{ id: 0, ...picture('tree.png', 24, 40), ...(below(2) && shaped()) }],
      },
    ],
    layers: [
      tiles('ground'),
      {
        ...common('upper', 'group'),
        offsetx: below(9),
        offsety: -below(9),
        ...terrain('sand'),
        layers: [tiles('dunes', { offsetx: 3 }), { ...common('pits', 'objectgroup'), objects: objects() }],
      },
      tiles('fences'),
      { ...common('sheds', 'objectgroup'), offsety: 4, objects: objects() },
    ],
  };
  const white = () => [255, 255, 255];
  return {
    'random.json': JSON.stringify(map),
    'sheet.png': png(5 * grid.tilewidth, grid.tileheight, white),
    'tree.png': png(24, 40, white),
  };
}

const FROM_TILE = ['shapes', 'tile', 'colour', 'terrainSet', 'tileset', 'layer', 'inner', 'outer', 'map'];

/** Where each kind of thing may have its terrain from, nearest first. */
export const PLACES = {
  'a tile': ['shape', ...FROM_TILE],
  'an object': ['shape', 'shapes', 'object', ...FROM_TILE.slice(1)],
};

/** A map of one cell, which a tile or a tile object fills with its collision shape. `parts` adds fields, by place. */
export function plot(kind, parts) {
  const cell = { x: 0, y: 0, width: 16, height: 16 };
  const sizes = { tilewidth: 16, tileheight: 16 };
  const layer = (name, type, more) => ({ name, type, x: 0, y: 0, opacity: 1, visible: true, ...more });
  const own =
    kind === 'a tile'
      ? layer('plot', 'tilelayer', { width: 1, height: 1, data: [1] })
      : layer('plot', 'objectgroup', { objects: [{ id: 1, gid: 1, ...cell, y: 16, ...parts.object }] });
  const inner = layer('inner', 'group', { layers: [{ ...own, ...parts.layer }], ...parts.inner });
  const colours = [
    { name: 'fringe', ...terrain('fringe') },
    { name: 'most', ...parts.colour },
  ];
  const tileset = {
    firstgid: 1,
    name: 'set',
    ...sizes,
    image: 'set.png',
    imagewidth: 16,
    imageheight: 16,
    tiles: [
      { id: 0, objectgroup: { objects: [{ ...cell, ...parts.shape }], ...parts.shapes }, ...parts.tile },
    ],
    wangsets: [
      {
        type: 'corner',
        colors: colours,
        wangtiles: [{ tileid: 0, wangid: [0, 1, 0, 2, 0, 2, 0, 2] }],
        ...parts.terrainSet,
      },
    ],
    ...parts.tileset,
  };
  const layers = [layer('outer', 'group', { layers: [inner], ...parts.outer })];
  return {
    version: '1.10',
    orientation: 'orthogonal',
    width: 1,
    height: 1,
    ...sizes,
    tilesets: [tileset],
    layers,
    ...parts.map,
  };
}
