// An agent's life as bitECS and listeners see it, and a simulation's life in a game's own world.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { setTimeout } from 'node:timers/promises';
import * as bitecs from 'bitecs';
import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create } from './support.js';

const { addComponent, addEntity, createWorld, getAllEntities, observe, onAdd, query, removeEntity } = bitecs;
const SLIMES = { species: { slime: { count: 0 } } };

function withLoot(sim) {
  const Loot = sim.registerComponent('Loot', { gold: new Float32Array(sim.idLimit) });
  const dropped = [];
  sim.on('removed', ({ id }) => dropped.push([Loot.gold[id], sim.has(id)]));
  const spawn = (gold) => {
    const id = sim.spawn('slime');
    Loot.gold[id] = gold;
    return id;
  };
  return { spawn, dropped };
}

describe("a 'removed' listener reads the dead agent's data", () => {
  const removals = { remove: (sim, id) => sim.remove(id), bitECS: (sim, id) => removeEntity(sim.world, id) };
  const once = (act) => {
    let done = false;
    return () => done || ((done = true), act());
  };
  const moments = {
    'between ticks': (sim, act) => act(),
    'in a system': (sim, act) => sim.addSystem({ name: 'mine', update: once(act) }, { before: 'moving' }),
    'in a loop': (sim, act) => sim.each('slime', once(act)),
    "on 'spawned'": (sim, act) => (sim.on('spawned', once(act)), sim.spawn('slime')),
    "on 'ticked'": (sim, act) => sim.on('ticked', once(act)),
  };
  const cases = Object.keys(removals).flatMap((how) => Object.keys(moments).map((when) => [how, when]));

  it.each(cases)('after %s %s', (how, when) => {
    const sim = create(SLIMES);
    const { spawn, dropped } = withLoot(sim);
    const boss = spawn(500);
    moments[when](sim, () => (removals[how](sim, boss), spawn(1)));
    for (let tick = 0; tick < 3; tick++) (spawn(2), sim.step());
    expect(dropped).toEqual([[500, false]]);
    expect(spawn(3)).toBeLessThan(8);
    expect(sim.has(boss)).toBe(true);
  });

  it('after a save and a restore, which then hands out the same ids', () => {
    const sim = create(SLIMES);
    const first = withLoot(sim);
    const ids = [1, 2, 3, 4, 5, 6].map((gold) => first.spawn(gold));
    for (const id of ids.slice(0, 3)) sim.remove(id);
    sim.step();
    for (const id of ids.slice(3, 5)) sim.remove(id);
    const restored = restoreTerrarium(sim.save());
    const second = withLoot(restored);
    for (const [world, { spawn }] of [
      [sim, first],
      [restored, second],
    ]) {
      for (let i = 0; i < 4; i++) (spawn(9), spawn(9), world.step());
    }
    expect(second.dropped).toEqual([
      [4, false],
      [5, false],
    ]);
    expect(restored.agents()).toEqual(sim.agents());
  });

  it('and a world that never ticks does not run out of ids', () => {
    const sim = create({ ...SLIMES, capacity: 3 }, { otherEntities: 0 });
    withLoot(sim);
    for (let i = 0; i < 50; i++) sim.remove(sim.spawn('slime'));
    expect([1, 2, 3].map(() => sim.spawn('slime')).sort()).toEqual([1, 2, 3]);
  });
});

describe("bitECS's onAdd observers", () => {
  it('see a whole agent, spawned between ticks or in a system', () => {
    const sim = create(SLIMES);
    const seen = [];
    const watch = ({ world, components: { Position, Velocity } }) =>
      observe(world, onAdd(Position), (id) => seen.push([Position.x[id], Position.y[id], Velocity.x[id]]));
    watch(sim);
    sim.spawn('slime', { x: 10, y: 20, vx: 3 });
    sim.addSystem({ name: 'mine', update: () => sim.spawn('slime', { x: 30, y: 40, vx: 5 }) });
    sim.step();
    expect(seen).toEqual([
      [10, 20, 3],
      [30, 40, 5],
    ]);
  });
});

it('a puppet that is given no height stands on the floor of its band', () => {
  const sim = create({
    depth: 200,
    species: { player: { count: 0 }, drone: { count: 0, heights: [50, 90] } },
  });
  const heightOf = (name, options) => sim.agent(sim.spawn(name, { puppet: true, ...options })).z;
  expect([heightOf('player'), heightOf('drone'), heightOf('player', { z: 70 })]).toEqual([0, 50, 70]);
});

describe("a game's own world", () => {
  const POND = { capacity: 100, species: { minnow: { count: 20 } } };

  it('lets go of a destroyed simulation, and does not grow with restarts', async () => {
    const world = createWorld();
    const Mine = {};
    const own = addEntity(world, Mine);
    const restart = () => {
      const sim = create(POND, { world });
      const { Position, Traits } = sim.components;
      observe(world, onAdd(Position), () => sim.count());
      sim.setTraits(sim.agents()[0], { size: 2 });
      addComponent(world, own, Position);
      query(world, [Position, Traits, bitecs.Not(Mine)]);
      sim.on('removed', () => {});
      sim.remove(sim.agents()[1]);
      sim.destroy();
      return new WeakRef(Position.x.buffer);
    };
    const memories = Array.from({ length: 12 }, restart);
    setFlagsFromString('--expose-gc');
    await setTimeout();
    runInNewContext('gc')();
    // An engine may keep the last one in its inline caches.
    expect(memories.filter((memory) => memory.deref()).length).toBeLessThan(3);
    const { entityMasks, entityIndex } = world[bitecs.$internal];
    expect([bitecs.getWorldComponents(world), entityMasks.length, entityIndex.maxId]).toEqual([
      [Mine],
      1,
      21,
    ]);
    const [Later, entity] = [{}, addEntity(world)];
    addComponent(world, entity, Later);
    expect([[...query(world, [Mine])], [...query(world, [Later])]]).toEqual([[own], [entity]]);
  });

  it('keeps another simulation whole when one is destroyed', () => {
    const world = createWorld();
    const [first, second, alone] = [create(POND, { world }), create(POND, { world }), create(POND)];
    first.destroy();
    const third = create(POND, { world });
    for (const sim of [second, third, alone]) sim.step(10);
    for (const sim of [second, third]) {
      expect(sim.hash()).toBe(alone.hash());
      expect([...query(world, [sim.components.Position])].sort()).toEqual(sim.agents().sort());
    }
  });

  it('that has been reset is left alone by the old simulation', () => {
    const world = createWorld();
    const old = create(POND, { world });
    bitecs.resetWorld(world);
    addEntity(world);
    const sim = create(POND, { world });
    expect(() => old.spawn('minnow')).toThrow(/world has been reset/);
    old.remove(old.agents()[0]);
    old.destroy();
    sim.step();
    expect([sim.count(), getAllEntities(world).length]).toEqual([20, 21]);
    bitecs.deleteWorld(world);
    sim.destroy();
  });
});

it('goes on noticing removals after a user has removed a query for the same component', () => {
  const sim = create(SLIMES);
  const { Identity, Traits } = sim.components;
  const first = sim.spawn('slime', { traits: { size: 2 } });
  for (const component of [Identity, Traits]) {
    query(sim.world, [component]);
    bitecs.removeQuery(sim.world, [component]);
  }
  removeEntity(sim.world, first);
  expect(sim.has(first)).toBe(false);
  sim.step();
  const second = sim.spawn('slime', { traits: { size: 3 } });
  expect([second, sim.agent(second).size, [...query(sim.world, [Traits])]]).toEqual([first, 3, [first]]);
  sim.setTraits(second, null);
  expect([sim.agent(second).size, query(sim.world, [Traits]).length]).toEqual([1, 0]);
});
