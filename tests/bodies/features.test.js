import { describe, expect, test } from 'vitest';
import { createTerrarium, restoreTerrarium } from '../../src/core.ts';
import {
  distance,
  placeOf,
  poses,
  stand,
  standBlock,
  world,
  worstDip,
  worstOver,
  worstOverlap,
} from './support.js';

describe('behaviours', () => {
  test.each([
    ['the default table', {}],
    ['flock', { behaviour: 'flock', cohesion: 6, separation: 0 }],
    ['dance', { behaviour: { flock: 1, dance: 5 } }],
    ['seek', { behaviour: 'seek', params: { seek: { target: { x: 150, y: 100 } } } }],
  ])('%s keeps bodies apart', (_, settings) => {
    const sim = createTerrarium({
      seed: 1,
      width: 300,
      height: 200,
      species: { a: { count: 100, solid: true, ...settings } },
    });
    sim.step(60);
    expect(worstOver(sim, 600, () => worstOverlap(sim), 10)).toBeLessThan(0.25);
  });

  test.each([true, false])(
    'a horde that hunts a standing player (solid: %s) reaches it and stays apart',
    (solid) => {
      const sim = world({
        ghoul: { count: 150, behaviour: 'hunt', hunts: ['player'] },
        player: { radius: 10, solid },
      });
      stand(sim, 'player', 300, 200, { puppet: true });
      let bites = 0;
      sim.on('consumed', () => bites++);
      sim.step(300);
      expect(
        worstOver(sim, 600, () => worstOverlap(sim, sim.agents(solid ? undefined : 'ghoul')), 20),
      ).toBeLessThan(0.25);
      expect(bites).toBeGreaterThan(10);
    },
  );

  test('solid hunters catch about as much solid prey as others do', () => {
    const [solid, plain] = [true, false].map((solid) => {
      const species = {
        fish: { count: 200, solid },
        shark: { count: 4, solid, hunts: ['fish'], behaviour: 'hunt' },
      };
      const sim = createTerrarium({ seed: 1, width: 500, height: 400, species });
      sim.step(900);
      return 200 - sim.count('fish');
    });
    expect(plain).toBeGreaterThan(20);
    expect(solid).toBeGreaterThan(0.6 * plain);
  });
});

describe('space', () => {
  test('bodies meet across a wrapping edge and its corner', () => {
    const sim = world({ a: {} }, { edges: 'wrap' });
    for (const x of [1, 599]) for (const y of [1, 399]) stand(sim, 'a', x, y);
    sim.step(60);
    expect(worstOverlap(sim)).toBeLessThan(0.02);
  });

  test('bodies at different heights pass, and those that graze are spheres', () => {
    const sim = world(
      { low: { heights: [0, 0] }, near: { heights: [8, 8] }, high: { heights: [11, 11] } },
      { depth: 20 },
    );
    const under = [100, 300].map((x) => stand(sim, 'low', x, 200));
    const [near, high] = [stand(sim, 'near', 101, 200), stand(sim, 'high', 301, 200)];
    sim.step(60);
    expect(placeOf(sim, high).x - placeOf(sim, under[1]).x).toBe(1);
    expect(distance(sim, placeOf(sim, near), placeOf(sim, under[0]))).toBeCloseTo(10, 0);
  });

  test("each species keeps its body off its own forbidden terrain, and off the world's edge", () => {
    const lake = { x: 300, y: 0, width: 100, height: 400 };
    const charge = {
      count: 30,
      behaviour: 'seek',
      params: { seek: { target: { x: 600, y: 0 } } },
      avoidance: 0,
    };
    const area = { x: 20, y: 20, width: 200, height: 300 };
    const sim = world(
      { hen: { ...charge, area, terrain: { water: 0 } }, duck: { ...charge, area } },
      { obstacles: [{ ...lake, terrain: 'water' }] },
    );
    const sky = { x: 0, y: -10, width: 600, height: 10 };
    const dip = () => Math.max(worstDip(sim, lake, sim.agents('hen')), worstDip(sim, sky));
    expect(worstOver(sim, 900, dip, 3)).toBeLessThan(0.02);
    expect(Math.max(...sim.agents('duck').map((id) => placeOf(sim, id).x))).toBeGreaterThan(500);
  });

  test('a body is not pushed through a gap that is narrower than it', () => {
    const obstacles = [0, 204].map((y) => ({ x: 300, y, width: 4, height: 196 }));
    const sim = world(
      { a: { behaviour: 'seek', params: { seek: { target: { x: 500, y: 200 } } }, avoidance: 0 } },
      { obstacles },
    );
    const ids = standBlock(sim, 'a', 200, 179, 5, 5);
    expect(
      worstOver(sim, 600, () => Math.max(...obstacles.map((wall) => worstDip(sim, wall))), 2),
    ).toBeLessThan(0.1);
    for (const id of ids) expect(placeOf(sim, id).x).toBeLessThan(300);
  });

  test('one that is too big for where it stands keeps still', () => {
    const sim = world({ a: {} }, { obstacles: [0, 303].map((x) => ({ x, y: 0, width: 297, height: 400 })) });
    stand(sim, 'a', 299, 200);
    sim.step(30);
    const before = poses(sim);
    expect(worstOver(sim, 20, () => Math.abs(poses(sim)[0][0] - before[0][0]))).toBe(0);
  });

  test('sleepers make room for a new wall, a newcomer and one that grows', () => {
    const sim = world({ a: {} });
    const ids = standBlock(sim, 'a', 200, 100, 12, 12, 12);
    sim.step(30);
    const wall = { x: 150, y: 90, width: 48, height: 200 };
    sim.addObstacle(wall);
    stand(sim, 'a', 261, 161);
    sim.setTraits(ids[100], { size: 3 });
    sim.step(240);
    expect(worstOverlap(sim)).toBeLessThan(0.05);
    expect(worstDip(sim, wall)).toBeLessThan(0.02);
  });

  test.each([600, 900_000])('bodies of very different sizes keep apart in a world %d wide', (width) => {
    const area = { x: width - 400, y: 0, width: 400, height: 400 };
    const sizes = { gnat: [100, 1], hen: [60, 4], cow: [10, 13], whale: [1, 70] };
    const species = Object.entries(sizes).map(([name, [count, radius]]) => [name, { count, radius, area }]);
    const sim = world(Object.fromEntries(species), { width, height: Math.max(width, 400) });
    sim.step(600);
    expect(worstOverlap(sim)).toBeLessThan(0.1);
  });
});

describe('settings', () => {
  test('`solid` can be switched on and off in a running world, which then outgrows its first memory', () => {
    const sim = world({ a: { solid: false } }, { capacity: 1000 });
    const pair = [300, 301].map((x) => stand(sim, 'a', x, 200));
    const apart = () => distance(sim, ...pair.map((id) => placeOf(sim, id)));
    sim.configure('a', { solid: true });
    sim.step(30);
    expect(apart()).toBeGreaterThan(9.8);
    standBlock(sim, 'a', 20, 20, 25, 16, 9.5);
    sim.step(600);
    expect(worstOverlap(sim)).toBeLessThan(0.05);
    sim.configure('a', { solid: false, separation: 0 });
    sim.place(pair[0], placeOf(sim, pair[1]));
    sim.step(30);
    expect(apart()).toBe(0);
  });

  test('cellular movers are refused', () => {
    expect(() => world({ a: { movement: 'cells' } })).toThrow(/species\.a\.solid.*boids/);
  });
});

describe.each([
  ['walled', {}],
  ['wrapping', { edges: 'wrap', tickRate: 24 }],
  ['deep', { depth: 25 }],
  ['cramped', { edges: 'wrap', width: 70, height: 50 }],
  ['vast', { width: 50_000, height: 30_000 }],
])('in a %s world', (_, scenario) => {
  function busy(options, reuseIds = false) {
    const area = { x: 0, y: 0, width: 250, height: 200 };
    const sim = world(
      {
        sheep: { count: 0, radius: 3, behaviour: 'flock', area },
        wolf: { count: 0, radius: 11, behaviour: 'hunt', hunts: ['sheep'], digestion: 1, area },
        ant: { radius: 1.2, speed: 30 },
        player: {},
      },
      { obstacles: [{ x: 25, y: 20, radius: 8 }], ...scenario },
      options,
    );
    const spare = Array.from({ length: 30 }, () => stand(sim, 'player', 5, 5));
    for (const id of reuseIds ? spare : spare.toReversed()) sim.remove(id);
    for (let i = 0; i < 43; i++) sim.spawn(i < 40 ? 'sheep' : 'wolf');
    const ants = Array.from({ length: 30 }, () => stand(sim, 'ant', 50, 40));
    sim.send(ants, { agent: stand(sim, 'player', 55, 12, { puppet: true }) });
    return sim;
  }

  function play(sim, ticks) {
    sim.impulse(sim.agents('wolf')[0], { x: 400, y: -150 });
    sim.step(ticks);
    return sim.hash();
  }

  test('the twin, other ids and a restored save all give the same hash', () => {
    const sims = [busy({ kernel: 'simd' }), busy({ kernel: 'js' }), busy({ kernel: 'simd' }, true)];
    expect(sims[2].agents()).not.toEqual(sims[0].agents());
    expect(new Set(sims.map((sim) => play(sim, 25))).size).toBe(1);
    sims.push(restoreTerrarium(sims[0].save()));
    expect(new Set(sims.map((sim) => play(sim, 60))).size).toBe(1);
  });
});

test('a horde that comes to rest does so alike on the twin, and in a save taken on the way', () => {
  const sims = ['simd', 'js'].map((kernel) => {
    const sim = world(
      { a: {}, player: {} },
      { tickRate: 30, obstacles: [{ x: 0, y: 0, width: 600, height: 175 }] },
      { kernel },
    );
    sim.send(standBlock(sim, 'a', 240, 185, 6, 5), {
      agent: stand(sim, 'player', 320, 190, { puppet: true }),
    });
    sim.step(150);
    return sim;
  });
  sims.push(restoreTerrarium(sims[0].save()));
  for (const sim of sims) sim.step(400);
  expect(new Set(sims.map((sim) => sim.hash())).size).toBe(1);
  const before = poses(sims[0]);
  sims[0].step(10);
  expect(poses(sims[0])).toEqual(before);
});
