import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createTerrarium, restoreTerrarium } from '../../src/core.js';
import { randomFrom, randomShape, speedOf, terrainOf } from './support.js';

const placesOf = (sim, species) => {
  const { x, y } = sim.components.Position;
  return sim.agents(species).map((id) => ({ x: x[id], y: y[id] }));
};
const terrainsUnder = (sim, species) => new Set(placesOf(sim, species).map((place) => sim.terrainAt(place)));

const RIVER = { x: 0, y: 130, width: 300, height: 60, terrain: 'water' };
const BRIDGE = { x: 140, y: 130, width: 40, height: 60, terrain: 'road' };
const WORLD = { seed: 1, width: 300, height: 300, obstacles: [RIVER, BRIDGE] };

describe.each(['boids', 'cells'])('%s', (movement) => {
  it('never stand on terrain that is forbidden to them, as it is edited, and restore in step', () => {
    const tables = { hen: { water: 0 }, duck: { ground: 0, road: 0 }, crow: { wall: 1, road: 2, water: 0 } };
    const species = Object.fromEntries(
      Object.entries(tables).map(([name, terrain]) => [
        name,
        { count: 12, movement, speed: 200, avoidance: 0.2, terrain },
      ]),
    );
    for (let seed = 0; seed < 4; seed++) {
      const random = randomFrom(seed);
      // Something is left for everyone, whatever the edits cover.
      const refuges = ['water', 'ground'].map((terrain, i) => ({
        x: 140 * i,
        y: 250,
        width: 100,
        height: 50,
        terrain,
      }));
      const obstacles = [...Array.from({ length: 14 }, () => randomShape(random, 300, 200)), ...refuges];
      const sim = createTerrarium({
        ...WORLD,
        seed,
        edges: seed % 2 ? 'wrap' : 'bounce',
        obstacles,
        species,
      });
      let copy;
      for (let tick = 0; tick < 90; tick++) {
        const shape = randomShape(random, 300, 200);
        for (const each of tick % 10 === 0 ? [sim, copy] : []) {
          each?.addObstacle(shape, { over: 14 });
          each?.removeObstacle(1 + tick / 10);
        }
        if (tick === 40) copy = restoreTerrarium(sim.save(), { kernel: 'js' });
        for (const each of [sim, copy]) each?.step();
        const shapes = [...sim.obstacles.values()];
        const astray = Object.entries(tables).flatMap(([name, table]) =>
          placesOf(sim, name).filter(({ x, y }) => speedOf(table, terrainOf(shapes, x, y)) === 0),
        );
        expect(astray, `seed ${seed}, tick ${tick}`).toEqual([]);
      }
      expect(copy.hash()).toBe(sim.hash());
    }
  });

  it('cross a bridge, pass a wrapping edge in a river, and fly over walls', () => {
    const area = { x: 0, y: 0, width: 120, height: 120 };
    const sim = createTerrarium({
      ...WORLD,
      edges: 'wrap',
      obstacles: [RIVER, BRIDGE, { x: 0, y: 280, width: 300, height: 20 }],
      species: {
        hen: { count: 20, movement, area, terrain: { water: 0 }, destination: { x: 160, y: 240 } },
        duck: {
          count: 20,
          movement,
          area: { ...RIVER, width: 100 },
          terrain: { ground: 0, road: 0 },
          destination: { x: 240, y: 160 },
        },
        crow: { count: 20, movement, area, terrain: { wall: 1 }, destination: { x: 60, y: 290 } },
      },
    });
    const flownOver = Array.from({ length: 20 }, () => (sim.step(30), [...terrainsUnder(sim, 'crow')]));
    expect(placesOf(sim, 'hen').filter(({ y }) => y > 190).length).toBeGreaterThan(15);
    expect(placesOf(sim, 'duck').filter(({ x }) => x > 180).length).toBeGreaterThan(15);
    expect(flownOver.flat()).toContain('wall');
  });

  it('leave a bridge that is taken away, and terrain that configure forbids', () => {
    const sim = createTerrarium({
      ...WORLD,
      species: {
        hen: { count: 4, movement, speed: 0, area: { x: 160, y: 160, radius: 8 }, terrain: { water: 0 } },
      },
    });
    sim.step();
    expect([...terrainsUnder(sim, 'hen')]).toEqual(['road']);
    sim.removeObstacle(2);
    sim.step();
    expect([...terrainsUnder(sim, 'hen')]).toEqual(['ground']);
    sim.configure('hen', { terrain: { water: 1, ground: 0 } });
    sim.step();
    expect([...terrainsUnder(sim, 'hen')]).toEqual(['water']);
  });
});

describe('a start on a thousandth of the world', () => {
  const ponds = (terrain) => [
    { x: 500, y: 700, width: 100, height: 80, terrain },
    { x: 550, y: 700, width: 100, height: 80, terrain },
    { x: 3000, y: 3500, width: 50, height: 80, terrain },
  ];
  const sea = { x: 0, y: 0, width: 4000, height: 4000 };

  it.each([
    ['in ponds', ponds('water'), { ground: 0 }],
    ['on islands', [sea, ...ponds('ground')], {}],
  ])('is even: %s', (_, obstacles, terrain) => {
    const sim = createTerrarium({
      seed: 1,
      width: 4000,
      height: 4000,
      obstacles,
      species: { a: { count: 800, terrain } },
    });
    // Eight patches of one size, of which two lie where the shapes overlap.
    const counts = [500, 550, 600, 3000].flatMap((x) =>
      [0, 40].map(
        (down) =>
          sim.inRectangle({ x: x + 2.5, y: (x < 1000 ? 702.5 : 3502.5) + down, width: 45, height: 35 })
            .length,
      ),
    );
    expect(Math.min(...counts)).toBeGreaterThan(70);
    expect(Math.max(...counts)).toBeLessThan(130);
    const onShore = placesOf(sim).filter(({ x, y }) =>
      sim.isBlocked({ x1: x - 0.5, y1: y - 0.5, x2: x + 0.5, y2: y + 0.5 }, 'a'),
    );
    expect(onShore.length).toBeLessThan(50);
  });

  it('is refused where there is no such ground', () => {
    expect(() => createTerrarium({ species: { duck: { terrain: { ground: 0 } } } })).toThrow(
      /species\.duck\.count/,
    );
  });
});

describe('terrainAt', () => {
  it('names the top shape, which lies over solid layers', () => {
    const life = { density: 1, rate: 0, terrain: 'reeds' };
    const sim = createTerrarium({ ...WORLD, life });
    sim.layer('life').setAt(20, 20, 0);
    sim.addObstacle({ x: 150, y: 130, radius: 40, terrain: 'mud' }, { over: 1 });
    const at = (x, y) => restoreTerrarium(sim.save()).terrainAt({ x, y });
    expect([at(20, 20), at(40, 20), at(20, 150), at(130, 150), at(150, 150)]).toEqual([
      'ground',
      'reeds',
      'water',
      'mud',
      'road',
    ]);
    expect(sim.isBlocked({ x: 40, y: 20 })).toBe(false);
  });
});

describe('names of terrains', () => {
  const withTable = (terrain) => createTerrarium({ ...WORLD, species: { hen: { count: 1, terrain } } });

  it.each(['watr', 'Water', 'wtaer', 'watar', 'roads', 'walls'])(
    'refuse the slip %s, and change nothing',
    (slip) => {
      expect(() => withTable({ [slip]: 0 })).toThrow(
        /scenario\.species\.hen\.terrain: .*Did you mean "(water|road|wall)"/,
      );
      const sim = withTable({});
      const before = sim.hash();
      expect(() => sim.configure('hen', { terrain: { [slip]: 0 } })).toThrow(/Did you mean/);
      sim.configure('hen', { terrain: { water: 1, road: 1 } });
      expect(() => sim.addObstacle({ ...RIVER, terrain: slip })).toThrow(/Did you mean/);
      expect(sim.hash()).toBe(before);
    },
  );

  const laying = (terrains, table = { water: 0, grass: 0.5 }) => {
    const obstacles = terrains.map((terrain) => ({ ...RIVER, terrain }));
    return createTerrarium({ obstacles, species: { hen: { count: 0, terrain: table } } });
  };

  it.each(['Wall', 'WALL', 'walls', 'wall ', '  Walls ', 'wal', 'Water', 'waters'])(
    'refuse the slip "%s" in a scenario, beside the right name too',
    (slip) => {
      expect(() => laying(['water', 'wall', slip])).toThrow(
        /obstacles\.2\.terrain: .*Did you mean "wa(ll|ter)"/,
      );
      expect(laying([slip], { [slip]: 0 }).isBlocked({ x: 5, y: 140 }, 'hen')).toBe(true);
    },
  );

  it('refuse a slip in a layer', () => {
    expect(() => createTerrarium({ layers: { rock: { type: 'life', terrain: 'Wall' } } })).toThrow(
      /layers\.rock\.terrain: .*Did you mean "wall"/,
    );
  });

  it('let a scenario have a near pair, with a warning, and a name like the ground that no table has', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    expect(laying(['grass', 'well', 'Ground', 'glass']).terrainAt({ x: 5, y: 140 })).toBe('glass');
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/obstacles\.3\.terrain: .*Did you mean "grass"/)],
    ]);
    expect(() => laying(['Ground'], { ground: 0 })).toThrow(/Did you mean "ground"/);
  });

  it.each([
    [{ Terrain: 'water' }, 'terrain'],
    [{ terain: 'water' }, 'terrain'],
    [{ angel: 30 }, 'angle'],
    [{ type: 'Ellipse' }, 'ellipse'],
    [{ points: [0, 5, 9].map((x) => ({ x, y: x % 2 })), x: 0, y: 0, close: false }, 'closed'],
  ])('refuse %j in a shape, which may have other fields of its own', (slip, meant) => {
    const box = { x: 1, y: 1, width: 9, height: 5, name: 'shed', type: 'building' };
    expect(() => createTerrarium({ obstacles: [{ ...box, ...slip }] })).toThrow(`Did you mean "${meant}"?`);
    expect(createTerrarium({ obstacles: [box] }).obstacles.size).toBe(1);
  });

  it('may come before their shapes, and be like others', () => {
    const sim = withTable({ lava: 0, toad: 0.5, water2: 0, waters: 0, water: 1 });
    for (const terrain of ['lava', 'waters', 'well']) sim.addObstacle({ ...RIVER, terrain }, { over: 0 });
    sim.addObstacle({ x: 50, y: 50, radius: 9, terrain: 'lava' });
    expect(sim.isBlocked({ x: 50, y: 50 }, 'hen')).toBe(true);
  });

  it('have a limit, as speeds do', () => {
    expect(() => withTable({ water: -1 })).toThrow(/terrain\.water: expected a number from 0 to 100/);
    const table = Object.fromEntries(Array.from({ length: 257 }, (_, i) => [`t${i}`, 1]));
    expect(() => withTable(table)).toThrow(/hen\.terrain: .*at most 256/);
    const obstacles = Array.from({ length: 255 }, (_, i) => ({ ...RIVER, terrain: `t${i}` }));
    expect(() => createTerrarium({ obstacles })).toThrow(/obstacles\.254\.terrain: there are 256 terrains/);
  });
});
