import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, secondsUntil, share, snapshot } from '../simulation/support.js';

const SIZE = { width: 400, height: 200 };
/** A wall across the world from `x = 160` on, with a gap in its middle. */
const wallWith = (gap, length) => [
  { x: 160, y: 0, width: length, height: 98 },
  { x: 160, y: 98 + gap, width: length, height: 102 - gap },
];
const WEST = { x: 10, y: 20, width: 120, height: 160 };
const EAST = { ...WEST, x: 270 };
const cellsOf = (sim) => sim.agents().map((id) => sim.components.CellIndex.value[id]);

describe.each(['hex', 'square'])('cellular movers on a %s grid', (shape) => {
  const world = { ...SIZE, grid: { shape, cellSize: 8 } };
  const movers = (settings) => ({ movement: 'cells', speed: 120, ...settings });
  const crossed = (sim, east, west) => {
    const { x } = sim.components.Position;
    return share([...east.map((id) => x[id] > 240), ...west.map((id) => x[id] < 160)], Boolean);
  };

  it.each([
    ['a corridor one cell wide', 12, 80, 20],
    ['a corridor four cells wide', 32, 80, 100],
    ['a door', 12, 8, 60],
  ])('get past each other in %s, alike on both kernels', (_, gap, length, count) => {
    const species = {
      east: movers({ count, area: WEST, destination: { x: 340, y: 100 } }),
      west: movers({ count, area: EAST, destination: { x: 60, y: 100 } }),
    };
    const [sim, twin] = ['simd', 'js'].map((kernel) =>
      create({ ...world, obstacles: wallWith(gap, length), species }, { kernel, otherEntities: 0 }),
    );
    const seconds = secondsUntil(sim, 40, () => {
      if (sim.tick % 10 !== 0) return false;
      expect(new Set(cellsOf(sim)).size).toBe(2 * count);
      return crossed(sim, sim.agents('east'), sim.agents('west')) >= 0.9;
    });
    expect(seconds).toBeLessThan(40);
    twin.step(sim.tick);
    expect(twin.hash()).toBe(sim.hash());
  });

  it('get past each other when their behaviours oppose', () => {
    const seeking = (area, x) =>
      movers({ count: 60, area, behaviour: 'seek', params: { seek: { target: { x, y: 106 } } } });
    const species = { east: seeking(WEST, 340), west: seeking(EAST, 60) };
    const sim = create({ ...world, obstacles: wallWith(20, 8), species });
    expect(
      secondsUntil(sim, 40, () => crossed(sim, sim.agents('east'), sim.agents('west')) >= 0.9),
    ).toBeLessThan(40);
  });

  it.each([12, 32])('of one species carry out opposite orders through a gap of %i, and then stand', (gap) => {
    const sim = create({
      ...world,
      obstacles: wallWith(gap, 80),
      species: { a: movers({ count: 0, behaviour: 'idle' }) },
    });
    const muster = (x) => Array.from({ length: 30 }, () => sim.spawn('a', { x, y: 100 }));
    const [east, west] = [muster(60), muster(340)];
    const arrived = [];
    sim.on('arrived', ({ id }) => arrived.push(id));
    sim.send(east, { x: 340, y: 100 });
    sim.send(west, { x: 60, y: 100 });
    expect(secondsUntil(sim, 40, () => arrived.length === 60)).toBeLessThan(40);
    expect(crossed(sim, east, west)).toBe(1);
    sim.step(30);
    const standing = snapshot(sim);
    sim.step(60);
    expect(snapshot(sim)).toEqual(standing);
  });

  it('that are all sent one way file through a door of one cell', () => {
    const sim = create({
      ...world,
      obstacles: wallWith(8, 8),
      species: { a: movers({ count: 40, area: WEST, behaviour: 'idle' }) },
    });
    sim.send('a', { x: 340, y: 100 });
    expect(secondsUntil(sim, 30, () => crossed(sim, sim.agents(), []) === 1)).toBeLessThan(30);
  });

  it.each([
    ['pass one that idles in a corridor', 1, true],
    ['cannot shift one that is frozen there', 0, false],
  ])('%s', (_, speed, passes) => {
    const sim = create({
      ...world,
      obstacles: wallWith(8, 80),
      species: { a: movers({ count: 0, behaviour: 'idle' }) },
    });
    sim.spawn('a', { x: 200, y: 102, traits: { speed } });
    const walker = sim.agent(sim.spawn('a', { x: 100, y: 102 }));
    sim.send(walker.id, { x: 340, y: 102 });
    sim.step(300);
    expect(walker.x > 300).toBe(passes);
  });

  it('keep to their own terrain, though they pass others at its edge', () => {
    const pond = { x: 200, y: 100, radius: 70, terrain: 'water' };
    const species = {
      duck: movers({ count: 120, terrain: { ground: 0 }, destination: { x: 140, y: 100 } }),
      hen: movers({ count: 200, terrain: { water: 0 }, destination: { x: 280, y: 100 } }),
    };
    const sim = create({ ...world, obstacles: [pond], species });
    const afloat = (name) => share(snapshot(sim, name), ({ x, y }) => Math.hypot(x - 200, y - 100) < 70);
    for (let turn = 0; turn < 60; turn++, sim.step(7))
      expect([afloat('duck'), afloat('hen')]).toEqual([1, 0]);
  });

  it('pass across a wrapping edge on slow ground, and stay in step when restored on the other kernel', () => {
    const walls = [-40, 360].flatMap((x) => wallWith(16, 80).map((wall) => ({ ...wall, x })));
    const obstacles = [
      { x: 0, y: 0, width: 400, height: 200, terrain: 'mud' },
      ...walls,
      { x: 196, y: 0, width: 8, height: 200 },
    ];
    const species = { a: movers({ count: 0, behaviour: 'idle', terrain: { mud: 0.5 } }) };
    const sim = create({ ...world, edges: 'wrap', depth: 30, obstacles, species });
    const [east, west] = [300, 100].map((x) =>
      Array.from({ length: 12 }, () => sim.spawn('a', { x, y: 100 })),
    );
    sim.send(east, { x: 100, y: 100 });
    sim.send(west, { x: 300, y: 100 });
    sim.step(130);
    const copy = restoreTerrarium(sim.save(), { kernel: 'js' });
    for (const each of [sim, copy]) each.step(900);
    expect(copy.hash()).toBe(sim.hash());
    expect(crossed(sim, west, east)).toBe(1);
  });

  it.each([0, 0.1, 2.5])('go at %d times their speed with that trait, on both kernels', (speed) => {
    for (const kernel of ['simd', 'js']) {
      const species = { a: movers({ count: 0, behaviour: 'flock' }) };
      const sim = create({ ...world, width: 2000, edges: 'wrap', species }, { kernel });
      const agent = sim.agent(sim.spawn('a', { x: 100, y: 100, vx: 1, vy: 0, traits: { speed } }));
      const start = agent.x;
      sim.step(300);
      expect(Math.abs(agent.x - start - 600 * speed)).toBeLessThan(speed === 0 ? 1e-9 : 8);
    }
  });
});
