// Where an author may put a terrain, and what is said of one that is not read.
import { describe, expect, it } from 'vitest';
import { createTerrarium } from '../../src/core.js';
import { PLACES, plot, terrain } from './samples.js';
import { catchWarnings, readFrom } from './support.js';

const read = (map, options) => readFrom({ 'plot.json': JSON.stringify(map) }, options);
const terrainOf = async (map, options) => createTerrarium(await read(map, options)).terrainAt({ x: 8, y: 8 });

describe('a terrain', () => {
  it.each(Object.entries(PLACES))('of %s is the nearest that there is', async (kind, places) => {
    catchWarnings();
    for (let first = 0; first < places.length; first++) {
      const named = Object.fromEntries(places.slice(first).map((place) => [place, terrain(place)]));
      expect(await terrainOf(plot(kind, named))).toBe(places[first]);
    }
  });

  it.each([
    terrain('water', 'Terrain'),
    terrain('water', 'ｔｅｒｒａｉｎ'),
    terrain(' water ', 'terrain '),
    { properties: [{ name: 'terrain', type: 'string', propertytype: 'Terrain', value: 'water' }] },
    {
      properties: [{ name: 'physics', type: 'class', propertytype: 'Physics', value: { terrain: 'water' } }],
    },
  ])('is read from %j', async (tile) => {
    expect(await terrainOf(plot('a tile', { tile }))).toBe('water');
  });

  it('is refused as an enum saved as a number', async () => {
    const tile = { properties: [{ name: 'terrain', type: 'int', propertytype: 'Ground', value: 2 }] };
    await expect(read(plot('a tile', { tile }))).rejects.toThrow(
      /plot\.json: tile 0 of tileset "set": .*"Ground".*"Save as" to String/,
    );
  });

  it('is a wall where the game would make one', async () => {
    const warnings = catchWarnings();
    const tile = { properties: [{ name: 'collides', type: 'bool', value: true }] };
    expect(await terrainOf(plot('a tile', { tile }), { wallProperty: 'collides' })).toBe('wall');
    expect(await terrainOf(plot('a tile', {}), { wallShapes: true })).toBe('wall');
    for (const kind of Object.keys(PLACES))
      expect(await terrainOf(plot(kind, {}), { wallLayers: ['outer/inner/plot'] })).toBe('wall');
    expect(warnings).toEqual([]);
    await expect(read(plot('a tile', { tile }), { wallProperty: 'Collides' })).rejects.toThrow(
      'Did you mean "collides"',
    );
    await expect(read(plot('a tile', {}), { wallLayers: ['plot'] })).rejects.toThrow(
      'Use one of: outer/inner/plot',
    );
  });
});

describe('a warning', () => {
  const wall = terrain('wall');
  const polyline = [
    { x: 0, y: 0 },
    { x: 9, y: 0 },
  ];

  it.each([
    ['no obstacle', plot('an object', {}), /gives no obstacle, since .*terrain = wall/],
    [
      'unused shapes',
      plot('a tile', {}),
      /layer "outer\/inner\/plot": the collision shapes of the tile at 0, 0 are not used/,
    ],
    [
      'a misspelt property',
      plot('a tile', { tileset: terrain('wall', 'terain') }),
      /tileset "set": .*Did you mean "terrain"/,
    ],
    [
      'a number',
      plot('a tile', { layer: terrain(2) }),
      /layer "outer\/inner\/plot": its terrain is not text/,
    ],
    [
      'a point',
      plot('an object', { object: { ...wall, gid: 0, point: true } }),
      /object 1 of .*covers nothing/,
    ],
    [
      'a thickness',
      plot('an object', { object: { gid: 0, polyline, ...terrain('4px', 'Thickness') } }),
      /thickness is not read/,
    ],
    [
      'an image layer',
      plot('an object', { layer: { ...wall, type: 'imagelayer' } }),
      /an image layer has no terrain/,
    ],
    [
      'an alignment',
      plot('an object', { tileset: { ...wall, objectalignment: 'center' } }),
      /Object Alignment/,
    ],
    [
      'a stagger',
      plot('a tile', { map: { orientation: 'staggered', staggeraxis: 'x' } }),
      /staggers only odd rows/,
    ],
  ])('is given for %s', async (_, map, message) => {
    const warnings = catchWarnings();
    await read(map);
    expect(warnings).toContainEqual(expect.stringMatching(message));
  });

  it('is given for an object that a name just misses', async () => {
    const warnings = catchWarnings();
    const objects = ['exit', 'Exit ', 'exit 2'].map((name, x) => ({ name, x, point: true }));
    const scenario = { species: { hen: { destination: 'exit' } } };
    const { species } = await read(plot('an object', { map: wall, layer: { objects } }), { scenario });
    expect(species.hen.destination).toEqual([{ x: 0, y: 0 }]);
    expect(warnings).toEqual([expect.stringContaining('"exit" leaves out the object "Exit "')]);
  });
});
