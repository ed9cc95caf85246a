import { TerrariumError } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create } from '../simulation/support.js';
import { centreOf, diceFrom, openTiles, scattered, TILE } from './maps.js';
import { box, lengthOf, onGrid, seeds } from './support.js';

const [west, east] = [
  { x: 100, y: 296 },
  { x: 700, y: 296 },
];
/** A wall with a slit of 16 pixels on the straight line, and a doorway of 120 at the bottom. */
const SLIT_AND_DOORWAY = [box(384, 0, 32, 288), box(384, 304, 32, 176)];
const DOOR = box(384, 480, 32, 120);
const gapOf = (way) => way && (way.some(({ y }) => y > 480) ? 'doorway' : 'slit');

describe('findPath', () => {
  it('gives the goal alone where nothing is in the way', () => {
    expect(create({}).findPath(west, east)).toEqual([east]);
    expect(create({}).findPath(west, west)).toEqual([west]);
  });

  it('gives the corners of the walls that a point goes round', () => {
    const way = create({ obstacles: [box(300, 200, 100, 400)] }).findPath(west, east);
    expect(way.map(({ x, y }) => [Math.round(x), Math.round(y)])).toEqual([
      [300, 200],
      [400, 200],
      [700, 296],
    ]);
  });

  it('gives null from or to a wall, or out of the world', () => {
    const sim = create({ obstacles: SLIT_AND_DOORWAY, species: { a: { count: 0, radius: 9 } } });
    for (const options of [{}, { species: 'a' }]) {
      expect(sim.findPath(west, { x: 385, y: 100 }, options)).toBeNull();
      expect(sim.findPath({ x: 385, y: 100 }, west, options)).toBeNull();
      expect(sim.findPath(west, { x: -1, y: 100 }, options)).toBeNull();
      expect(sim.findPath({ x: -1, y: 100 }, west, options)).toBeNull();
      expect(sim.findPath(west, { x: 383, y: 100 }, options)).not.toBeNull();
    }
  });

  it('takes a gap that the body fits, and squeezes only if it is not solid and there is no other', () => {
    const body = (radius, solid) => ({ count: 0, radius, solid });
    const species = { exact: body(8, true), ogre: body(30, false), troll: body(30, true) };
    const sim = create({ obstacles: SLIT_AND_DOORWAY, species });
    const gaps = () => Object.keys(species).map((name) => gapOf(sim.findPath(west, east, { species: name })));
    expect(gaps()).toEqual(['slit', 'doorway', 'doorway']);
    sim.addObstacle(DOOR);
    expect(gaps()).toEqual(['slit', 'slit', null]);
  });

  it("suits an agent's own species and size", () => {
    const sim = create({ obstacles: SLIT_AND_DOORWAY, species: { a: { count: 0, radius: 5 } } });
    const ids = [1, 1.5, 1.7].map((size) => sim.spawn('a', { ...west, traits: { size } }));
    expect(ids.map((id) => gapOf(sim.findPath(id, east)))).toEqual(['slit', 'slit', 'doorway']);
  });

  it('keeps each species to its own terrain, and crosses a bridge that ends flush with the banks', () => {
    const obstacles = [box(380, 0, 60, 600, 'water'), box(380, 500, 60, 40, 'road'), box(200, 0, 8, 450)];
    const kind = (terrain) => ({ count: 0, radius: 6, solid: true, terrain });
    const species = { hen: kind({ water: 0 }), crow: kind({ wall: 1 }), duck: kind({ ground: 0, road: 0 }) };
    const sim = create({ obstacles, species });
    expect(gapOf(sim.findPath(west, east, { species: 'hen' }))).toBe('doorway');
    expect(sim.findPath(west, east, { species: 'crow' })).toEqual([east]);
    const swim = (y) => sim.findPath({ x: 400, y: 20 }, { x: 420, y }, { species: 'duck' });
    expect([swim(480), swim(580)]).toEqual([[{ x: 420, y: 480 }], null]);
  });

  it('goes across a wrapping edge, and the long way round in legs of under half the world', () => {
    const sim = create({ edges: 'wrap', obstacles: [box(400, 0, 10, 100)] });
    expect(sim.findPath(west, east)).toEqual([east]);
    sim.addObstacle(box(0, 0, 10, 600));
    expect(lengthOf(sim, west, sim.findPath(west, east))).toBeCloseTo(600);
  });

  it('follows the cells of a solid layer', () => {
    const sim = create({ life: { cellSize: 20, solid: true, density: 0, rate: 0 } });
    const layer = sim.layer('life');
    for (let row = 0; row < layer.rows; row++) layer.set(20, row, 1);
    expect(sim.findPath(west, east)).toBeNull();
    layer.set(20, 27, 0);
    expect(gapOf(sim.findPath(west, east))).toBe('doorway');
  });

  it.each([
    [/findPath: from/, (sim) => sim.findPath({ x: NaN, y: 0 }, east)],
    [/findPath: from: 99 is not the id of a living agent/, (sim) => sim.findPath(99, east)],
    [/findPath: to/, (sim) => sim.findPath(west)],
    [/hen/, (sim) => sim.findPath(west, east, { species: 'hem' })],
    [/findPath: options/, (sim) => sim.findPath(west, east, 'hen')],
    [/wouldCutOff: shape/, (sim) => sim.wouldCutOff({ x: 1 }, west, east)],
    [/wouldCutOff: to/, (sim) => sim.wouldCutOff(DOOR, west, [])],
  ])('refuses bad input: %s', (message, call) => {
    const sim = create({ species: { hen: { count: 0 } } });
    expect(() => call(sim)).toThrow(TerrariumError);
    expect(() => call(sim)).toThrow(message);
  });
});

describe('wouldCutOff', () => {
  it('tells what building the wall would show, and changes nothing', () => {
    let cuts = 0;
    for (const seed of seeds(4)) {
      const dice = diceFrom(seed);
      const grid = scattered(10, dice, 0.2);
      const tiles = openTiles(grid);
      const options = { species: 'a' };
      const sim = onGrid(
        grid,
        { a: { count: 0, radius: 4, solid: seed < 2 } },
        { edges: seed % 2 ? 'wrap' : 'bounce' },
      );
      const [starts, exits] = [seeds(3), seeds(2)].map((some) => some.map(() => dice.pick(...tiles)));
      for (const { x, y } of seeds(50).map(() => centreOf(dice.below(10), dice.below(10)))) {
        const tower = box(x - TILE / 2, y - TILE / 2, TILE, TILE);
        const hash = sim.hash();
        const foretold = sim.wouldCutOff(tower, starts, exits, options);
        expect(sim.hash()).toBe(hash);
        const built = sim.addObstacle(tower);
        const cut = starts.some((start) => exits.every((exit) => !sim.findPath(start, exit, options)));
        expect(foretold, `seed ${seed}`).toBe(cut);
        if (cut) sim.removeObstacle(built);
        cuts += cut;
      }
    }
    expect(cuts).toBeGreaterThan(10);
  });

  it('counts only what the species cannot cross, and only those who have a way', () => {
    const species = { troll: { count: 0, radius: 30, solid: true, terrain: { water: 0 } } };
    const sim = create({ obstacles: [...SLIT_AND_DOORWAY, box(0, 0, 1, 1, 'water')], species });
    const troll = sim.spawn('troll', west);
    const cuts = (terrain) => sim.wouldCutOff({ ...DOOR, terrain }, sim.ids('troll'), east);
    expect(['wall', 'water', 'mud'].map(cuts)).toEqual([true, true, false]);
    sim.addObstacle(DOOR);
    expect(sim.wouldCutOff(box(600, 0, 10, 600), troll, east)).toBe(false);
  });
});

it("takes wouldCutOff's starts as send takes agents, and notices a slip in the shape's terrain", () => {
  const sim = create({
    obstacles: SLIT_AND_DOORWAY,
    species: { troll: { count: 0, radius: 20, solid: true, terrain: { water: 0 } } },
  });
  const id = sim.spawn('troll', west);
  for (const from of ['troll', ['troll'], Uint32Array.of(id)]) {
    expect(sim.wouldCutOff(DOOR, from, east)).toBe(true);
    expect(sim.wouldCutOff(DOOR, from, west)).toBe(false);
  }
  expect(() => sim.wouldCutOff({ ...DOOR, terrain: 'watr' }, id, east)).toThrow(/Did you mean "water"/);
});
