// Features that work alone, where they meet.
import { addEntity, createWorld, entityExists, removeEntity } from 'bitecs';
import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { violations } from './invariants.js';
import { create, snapshot, STILL } from './support.js';

const POND = {
  width: 300,
  height: 200,
  species: { minnow: { count: 150 }, pike: { count: 6, hunts: ['minnow'] } },
};
const WALL = { x: 400, y: -5, width: 4, height: 700 };
const furthestRight = (sim) => Math.max(...snapshot(sim).map(({ x }) => x));

describe('saves', () => {
  it('hold events that are yet to be delivered', () => {
    const setUp = (sim) => {
      const tally = sim.registerState('tally', { removed: 0 });
      sim.on('removed', () => tally.removed++);
      return sim;
    };
    const sim = setUp(create(POND));
    sim.remove(sim.agents()[0]);
    const restored = setUp(restoreTerrarium(sim.save()));
    for (const world of [sim, restored]) world.step(5);
    expect(restored.hash()).toBe(sim.hash());
  });

  it("fit a game's long-lived component arrays, and keep new defaults in its state", () => {
    const world = createWorld();
    const sim = create(POND, { world });
    const Health = sim.registerComponent('Health', { points: new Float32Array(sim.idLimit) });
    sim.registerState('score', { meals: 4 });
    const bytes = sim.save();
    sim.destroy();
    const restored = restoreTerrarium(bytes, { world });
    restored.registerComponent('Health', Health);
    expect(restored.registerState('score', { meals: 0, added: 5 })).toEqual({ meals: 4, added: 5 });
    expect(() => sim.spawn('pike')).toThrow(/destroyed/);
  });

  it("miss no stand-in for a built-in behaviour, and no change made to a species' settings in place", () => {
    const sim = create(
      { species: { a: { behaviour: 'wander', energy: {} } } },
      { behaviours: [{ name: 'wander', update() {} }] },
    );
    expect(() => restoreTerrarium(sim.save())).toThrow(/your own behaviour "wander"/);
    expect(() => (sim.species[0].energy.drain = 50)).toThrow(TypeError);
  });
});

describe('walls', () => {
  it('hold against a system that writes positions', () => {
    const sim = create({
      obstacles: [WALL],
      species: { a: { area: { x: 0, y: 0, width: 390, height: 600 } } },
    });
    sim.addSystem({
      name: 'current',
      update: () => sim.ids().forEach((id) => (sim.components.Position.x[id] += 2)),
    });
    sim.step(400);
    expect(furthestRight(sim)).toBeLessThan(400);
  });

  it.each(['boids', 'cells'])('hold %s that a new obstacle pushes out, and their young', (movement) => {
    const a = { count: 60, movement, area: { x: 340, y: 250, width: 50, height: 100 } };
    const crated = create({ obstacles: [WALL], species: { a } });
    crated.addObstacle({ x: 330, y: 240, width: 70, height: 120 });
    crated.step();
    expect(furthestRight(crated)).toBeLessThan(400);

    const breeders = {
      count: 10,
      movement,
      area: { x: 0, y: 0, width: 50, height: 50 },
      breeds: { maturity: 0.5, interval: 0.5 },
    };
    const pen = create({
      height: 80,
      capacity: 400,
      obstacles: [{ ...WALL, x: 80 }],
      species: { a: breeders },
    });
    pen.step(400);
    expect(pen.count()).toBeGreaterThan(80);
    expect(furthestRight(pen)).toBeLessThan(80);
  });
});

it('follows a long ray round a wrapping world', () => {
  const sim = create({ edges: 'wrap', species: { a: STILL } });
  const [near, far, behind, aside] = [
    [140, 100],
    [500, 100],
    [50, 100],
    [120, 120],
  ].map(([x, y]) => sim.spawn('a', { x, y }));
  expect(sim.alongRay({ x1: 100, y1: 100, x2: 1000, y2: 100 })).toEqual([near, far, behind]);
  expect(sim.alongRay({ x1: 100, y1: 100, x2: 800, y2: 800 })).toEqual([aside]);
});

describe('ids', () => {
  it("are not reused before the tick's events are out", () => {
    const sim = create({ ...POND, capacity: 156 });
    sim.configure('minnow', { breeds: { maturity: 0, interval: 0.1 } });
    const reused = [];
    sim.on('consumed', ({ prey }) => reused.push(sim.has(prey)));
    sim.step(600);
    expect(reused.length).toBeGreaterThan(20);
    expect(reused).not.toContain(true);
    expect(Math.max(...sim.agents())).toBeLessThan(180);
  });

  it('may be removed through bitECS while their birth or death is pending', () => {
    const sim = create(POND);
    let own;
    const update = () => {
      removeEntity(sim.world, sim.spawn('minnow'));
      const [id] = sim.agents();
      sim.remove(id);
      removeEntity(sim.world, id);
      own = addEntity(sim.world);
    };
    sim.addSystem({ name: 'mine', update });
    sim.step();
    expect([violations(sim), entityExists(sim.world, own)]).toEqual([[], true]);
  });
});

describe('lives', () => {
  it('are not cut short by a lifespan below maturity, or by one given late', () => {
    const sim = create({ species: { early: { lifespan: 8, breeds: {} }, late: {} } });
    sim.step(30);
    expect(sim.count('early')).toBe(100);
    sim.step(600);
    sim.configure('late', { lifespan: 5 });
    sim.step(30);
    expect(sim.count('late')).toBe(100);
  });

  it('end when a system drains more energy than there is', () => {
    const sim = create({ species: { a: { energy: {} } } });
    sim.each('a', (agent) => (agent.energy -= 500));
    sim.step();
    expect(sim.count()).toBe(0);
  });

  it('leave a puppet hungry for good', () => {
    const sim = create({ species: { fry: STILL, hero: { ...STILL, hunts: ['fry'], energy: {} } } });
    sim.spawn('hero', { x: 50, y: 50, puppet: true });
    for (let meal = 0; meal < 10; meal++) {
      sim.spawn('fry', { x: 50, y: 50 });
      sim.step();
    }
    expect(sim.count('fry')).toBe(0);
  });
});

it('runs a behaviour for all the others when it throws for one', () => {
  let runs = 0;
  const update = () => {
    if (runs++ === 0) throw new Error('oops');
  };
  const sim = create({ species: { a: { behaviour: 'mine' } } }, { behaviours: [{ name: 'mine', update }] });
  expect(() => sim.step()).toThrow(/"mine".*oops/);
  expect(runs).toBe(100);
});
