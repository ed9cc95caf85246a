import { defineBehaviour, restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, secondsUntil, snapshot } from '../simulation/support.js';
import { listen } from './support.js';

const [WEST, EAST] = [128, 544].map((x) => ({ x, y: 128 }));
const corridor = (length = 160, top = 96) => [
  { x: 256, y: 0, width: length, height: top },
  { x: 256, y: top + 32, width: length, height: 224 - top },
];

/** Two teams, in rooms that a corridor of 32 pixels joins. */
function rooms(unit, { obstacles = corridor(), west, east, ...world } = {}, options = {}) {
  const team = (x) => ({
    speed: 70,
    solid: true,
    behaviour: 'idle',
    area: { x, y: 16, width: 224, height: 224 },
    ...unit,
  });
  const species = { west: { ...team(16), ...west }, east: { ...team(432), ...east } };
  return create({ width: 672, height: 256, obstacles, species, ...world }, options);
}
const haveCrossed = (sim) =>
  snapshot(sim, 'west').every(({ x }) => x > 420) && snapshot(sim, 'east').every(({ x }) => x < 252);

describe.each([
  ['two abreast', { count: 25, radius: 7 }],
  ['one body', { count: 6, radius: 14 }],
])('teams that meet in a corridor for %s get through', (_, unit) => {
  it.each([{}, { formation: 'grid' }])('under orders with %o', (options) => {
    const sim = rooms(unit);
    sim.send('west', EAST, options);
    sim.send('east', WEST, options);
    expect(secondsUntil(sim, 70, () => haveCrossed(sim))).toBeLessThan(70);
  });

  it('to their destinations', () => {
    const sim = rooms(unit, { west: { destination: EAST }, east: { destination: WEST } });
    expect(secondsUntil(sim, 70, () => haveCrossed(sim))).toBeLessThan(70);
  });

  it('by goTo', () => {
    const update = (agent) => void agent.goTo(agent.species.name === 'west' ? EAST.x : WEST.x, 128);
    const sim = rooms(
      { ...unit, behaviour: 'go' },
      {},
      { behaviours: [defineBehaviour({ name: 'go', update })] },
    );
    expect(secondsUntil(sim, 70, () => haveCrossed(sim))).toBeLessThan(70);
  });
});

it('one that comes against an endless stream has its turn', () => {
  const sim = rooms({ count: 0, radius: 13 });
  sim.on('arrived', ({ id, species }) => species === 'west' && sim.remove(id));
  const feed = () =>
    void (sim.tick % 40 === 0 && sim.count('west') < 20 && sim.send(sim.spawn('west', WEST), EAST));
  secondsUntil(sim, 6, feed);
  const lone = sim.spawn('east', { x: 600, y: 40 });
  sim.send(lone, { x: 60, y: 40 });
  expect(secondsUntil(sim, 60, () => (feed(), sim.ordersOf(lone).length === 0))).toBeLessThan(45);
});

it('the one that is bound into a dead end backs out, though it set out first', () => {
  const obstacles = [...corridor(416)];
  const sim = rooms({ count: 0, radius: 13 }, { obstacles });
  const log = listen(sim);
  const [inward, outward] = [200, 640].map((x) => sim.spawn('west', { x, y: 112 }));
  sim.send(inward, { x: 655, y: 112 });
  sim.step(200);
  sim.send(outward, WEST);
  expect(secondsUntil(sim, 40, () => log.length === 2)).toBeLessThan(22);
  expect(log.map(({ id }) => id)).toEqual([outward, inward]);
});

it('one steps into a side passage, where there is no room to back out to', () => {
  const obstacles = [
    { x: 0, y: 0, width: 672, height: 96 },
    { x: 0, y: 128, width: 480, height: 128 },
    { x: 512, y: 128, width: 160, height: 128 },
  ];
  const sim = rooms({ count: 0, radius: 13 }, { obstacles });
  const log = listen(sim);
  for (const x of [15, 657]) sim.send(sim.spawn('west', { x, y: 112 }), { x: 672 - x, y: 112 });
  expect(secondsUntil(sim, 40, () => log.length === 2)).toBeLessThan(25);
  expect(log.map(({ x }) => Math.round(Math.abs(x - 336) / 10))).toEqual([32, 32]);
});

it('those who wait for their turn stand still, and twins stay in step on every tick', () => {
  const [sim, twin] = ['auto', 'js'].map((kernel) => {
    const world = rooms({ count: 4, radius: 13 }, { edges: 'wrap', width: 2000 }, { kernel });
    world.addObstacle({ x: 256, y: -10, width: 160, height: 20 });
    world.send('west', EAST);
    world.send('east', WEST);
    return world;
  });
  let [copy, waited] = [restoreTerrarium(sim.save()), 0];
  for (let tick = 1; tick <= 900; tick++) {
    for (const world of [sim, twin, copy]) world.step();
    expect([twin.hash(), copy.hash()]).toEqual([sim.hash(), sim.hash()]);
    if (tick % 37 === 0) copy = restoreTerrarium(sim.save());
    waited += sim.agents().filter((id) => sim.agent(id).speed === 0 && sim.ordersOf(id).length > 0).length;
  }
  expect(waited).toBeGreaterThan(300);
});

it('bodies that wedge each other at a door let one go first', () => {
  const obstacles = [
    { x: 256, y: 0, width: 32, height: 192 },
    { x: 256, y: 224, width: 32, height: 376 },
    { x: 0, y: 256, width: 256, height: 32 },
    { x: 186, y: 181, width: 48, height: 48 },
    { x: 221, y: 136, width: 48, height: 48 },
  ];
  const sim = create({
    obstacles,
    species: { unit: { count: 0, radius: 11, speed: 50, solid: true, behaviour: 'idle' } },
  });
  const log = listen(sim);
  for (const [x, y] of [
    [245, 195],
    [248.4, 216.1],
    [241.5, 241.3],
    [214.8, 242.3],
  ])
    sim.send(sim.spawn('unit', { x, y, vx: 0, vy: 0 }), { x: 600, y: 350 });
  expect(secondsUntil(sim, 60, () => log.length === 4)).toBeLessThan(60);
});

it('an idle body that is stuck in a bend walks out of the way', () => {
  const obstacles = [
    { x: 0, y: 0, width: 672, height: 96 },
    { x: 256, y: 128, width: 384, height: 128 },
  ];
  const sim = rooms({ count: 0, radius: 13 }, { obstacles });
  sim.spawn('east', { x: 659, y: 109, vx: 0, vy: 0 });
  const walker = sim.spawn('west', { x: 656, y: 240 });
  sim.send(walker, { x: 100, y: 200 });
  expect(secondsUntil(sim, 40, () => sim.ordersOf(walker).length === 0)).toBeLessThan(25);
  expect(sim.agent(walker).x).toBeLessThan(110);
});
