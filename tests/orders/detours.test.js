import { describe, expect, it } from 'vitest';
import { restoreTerrarium } from 'phaser-terrarium/core';
import { camp, finish, isStill, wallWithGap } from './support.js';

const MUD = { x: 416, y: 224, width: 96, height: 160, terrain: 'mud' };
const BODY = { count: 0, solid: true, behaviour: 'idle', terrain: { mud: 0.3 } };

/** Soldiers and idle ogres at the given points. */
function field(soldiers, ogres, { mass = 1000, ...world } = {}) {
  const species = { ogre: { ...BODY, radius: 22, mass }, flag: { count: 0, behaviour: 'idle' } };
  const { sim, log } = camp({ ...BODY, radius: 6 }, { obstacles: [MUD], species, ...world });
  const spawn = (name) => (point) => sim.spawn(name, { ...point, vx: 0, vy: 0 });
  return { sim, log, ogres: ogres.map(spawn('ogre')), ids: soldiers.map(spawn('unit')), spawn };
}

/** Ogres shoulder to shoulder, in a half ring that is open to the left. */
const cup = (x, y) =>
  [-2, -1, 0, 1, 2].map((i) => ({ x: (x + 60 * Math.cos(0.76 * i)) % 800, y: y + 60 * Math.sin(0.76 * i) }));
const squad = (x, y, count) =>
  Array.from({ length: count }, (_, i) => ({ x: x - 14 * Math.floor(i / 3), y: y + 14 * ((i % 3) - 1) }));
const distanceTo = (sim, id, { x, y }) => sim.agent(id).offsetTo(x, y).distance;

describe('a solid agent with standing bodies in its way', () => {
  it.each([
    { x: 507, y: 288 },
    { x: 502, y: 271 },
  ])('gets past an ogre at the edge of the mud, from %o', (start) => {
    const { sim, ids, log } = field([start], [{ x: 532, y: 269 }], { mass: 1 });
    sim.send(ids, { x: 515, y: 150 });
    finish(sim, 20);
    expect(log.map(({ name }) => name)).toEqual(['arrived']);
    expect(distanceTo(sim, ids[0], { x: 515, y: 150 })).toBeLessThan(3);
  });

  it('arrives wherever ogres stand round the mud', () => {
    let seed = 7;
    const between = (low, high) => low + ((seed = (seed * 16807) % 2147483647) / 2147483647) * (high - low);
    for (let round = 0; round < 12; round++) {
      const start = { x: between(485, 500), y: between(250, 350) };
      const ogres = [-1, 0, 1].map((i) => ({ x: between(528, 540), y: start.y + 50 * i + between(-3, 3) }));
      const goal = { x: between(480, 780), y: round % 2 ? between(30, 100) : between(500, 570) };
      const { sim, ids } = field([start], ogres.slice(round % 3));
      sim.send(ids, goal);
      finish(sim, 40);
      expect(distanceTo(sim, ids[0], goal), `round ${round}`).toBeLessThan(3);
    }
  });

  it.each([
    ['alone', 1, {}],
    ['in a group', 12, {}],
    ['in a formation', 9, { formation: 'wedge' }],
  ])('backs out of a cup %s', (_, count, options) => {
    const { sim, ids, log } = field(squad(200, 314, count), cup(220, 300), { obstacles: [] });
    sim.send(ids, { x: 600, y: 300 }, options);
    finish(sim, 60);
    expect(log).toHaveLength(count);
    for (const id of ids) expect(distanceTo(sim, id, { x: 600, y: 300 })).toBeLessThan(70);
    sim.step(120);
    expect(isStill(sim)).toBe(true);
  });

  it('does so in a chase, across a wrapping edge', () => {
    const { sim, ids, spawn } = field([{ x: 750, y: 300 }], cup(770, 300), { obstacles: [], edges: 'wrap' });
    sim.send(ids, { agent: spawn('flag')({ x: 200, y: 300 }) });
    sim.step(1200);
    expect(distanceTo(sim, ids[0], { x: 200, y: 300 })).toBeLessThan(15);
  });

  it('waits at a door that an ogre fills, and goes on when it has gone', () => {
    const obstacles = wallWithGap(277, 46);
    const { sim, ids, ogres, log } = field([{ x: 300, y: 300 }], [{ x: 410, y: 300 }], { obstacles });
    sim.send(ids, { x: 700, y: 300 });
    sim.step(900);
    const { x, y } = sim.agent(ids[0]);
    sim.step(600);
    expect(distanceTo(sim, ids[0], { x, y })).toBeLessThan(0.01);
    expect(log).toEqual([]);
    sim.remove(ogres[0]);
    finish(sim, 10);
    expect(log).toHaveLength(1);
  });

  it('stays in step when it is saved on the way round', () => {
    const { sim, ids } = field([{ x: 240, y: 300 }], cup(220, 300), { obstacles: [] });
    sim.send(ids, { x: 600, y: 300 });
    for (let second = 0; second < 8; second++) {
      const copy = restoreTerrarium(sim.save());
      expect(copy.hash()).toBe(sim.hash());
      for (const world of [sim, copy]) world.step(60);
      expect(copy.hash()).toBe(sim.hash());
    }
    expect(sim.agent(ids[0]).x).toBeGreaterThan(300);
  });
});

describe('a long list of agents', () => {
  it('counts a repeated id once', () => {
    const { sim, ids, log } = camp();
    sim.send(new Int32Array(1_000_000).fill(ids[0]), { x: 300, y: 300 }, { formation: [{ x: 0, y: 0 }] });
    finish(sim);
    expect(log).toHaveLength(1);
  });

  it('is refused past the limit on agents', () => {
    const { sim, ids } = camp();
    expect(() => sim.send(new Int32Array(4_000_001).fill(ids[0]), { x: 1, y: 1 })).toThrow(
      /limit is 4000000/,
    );
    expect(sim.ordersOf(ids[0])).toEqual([]);
  });
});

it.each([{ solid: true }, { movement: 'cells' }])(
  'an agent with %o goes round a long line of the anchored',
  (kind) => {
    const guard = { ...kind, count: 0, radius: 4, behaviour: 'idle' };
    const { sim, ids, log } = camp(kind, { species: { guard }, grid: { shape: 'square' } });
    // Three deep, since a cellular mover can leap one cell. Its ends are beyond the first search.
    for (const x of [396, 404, 412])
      for (let y = 44; y < 560; y += 8) sim.spawn('guard', { x, y, vx: 0, vy: 0 });
    sim.setAnchored('guard', true);
    const line = () => sim.agents('guard').map((id) => [sim.agent(id).x, sim.agent(id).y]);
    const before = line();
    sim.place(ids[0], { x: 340, y: 300 });
    sim.send(ids, { x: 500, y: 300 });
    expect(finish(sim, 40)).toBeLessThan(40);
    expect([log[0].name, log[0].x > 490]).toEqual(['arrived', true]);
    expect(line()).toEqual(before);
  },
);
