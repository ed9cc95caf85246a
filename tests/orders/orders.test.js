import { addComponent, query, removeComponent } from 'bitecs';
import { restoreTerrarium, TerrariumError } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, mean, offset, secondsUntil, snapshot, STILL } from '../simulation/support.js';
import { camp, closest, farthest, finish, isStill, KINDS, wallWithGap } from './support.js';

const GOAL = { x: 600, y: 300 };
const A = { x: 300, y: 100 };
const B = { x: 300, y: 500 };

describe.each(KINDS)('orders to %s', (_, kind) => {
  const slack = kind.movement ? 8 : 1;
  const least = kind.movement ? 7 : 7.6;

  it('an idle agent stays where it was spawned', () => {
    const { sim } = camp({ ...kind, count: kind.solid ? 1 : 200 });
    const places = () => snapshot(sim).map(({ x, y }) => [x, y]);
    const before = places();
    sim.step(30);
    expect(places()).toEqual(before);
  });

  it('it goes at about full speed, stops, and arrives once', () => {
    const { sim, ids, log } = camp(kind);
    const { distance } = offset(sim, sim.agent(ids[0]), GOAL);
    sim.send(ids[0], GOAL);
    const seconds = finish(sim);
    expect(seconds).toBeGreaterThan((0.95 * distance) / 60);
    expect(seconds).toBeLessThan((1.2 * distance) / 60 + 0.5);
    expect(farthest(sim, GOAL)).toBeLessThan(slack);
    sim.step();
    expect(isStill(sim)).toBe(true);
    const { x, y } = sim.agent(ids[0]);
    expect(log).toEqual([{ name: 'arrived', id: ids[0], species: 'unit', x, y }]);
  });

  it.each([
    ['together', (sim) => sim.send('unit', GOAL)],
    ['one by one', (sim) => sim.agents().forEach((id) => (sim.send(id, GOAL), sim.step(20)))],
  ])('a group sent %s through a door spreads round the point and stands still', (_, send) => {
    const { sim, ids, log } = camp({ ...kind, count: 50 }, { obstacles: wallWithGap(100, 40) });
    send(sim);
    expect(finish(sim)).toBeLessThan(40);
    expect(log.map(({ name, id }) => `${name} ${id}`).sort()).toEqual(
      ids.map((id) => `arrived ${id}`).sort(),
    );
    sim.step(120);
    expect(isStill(sim)).toBe(true);
    expect(closest(sim)).toBeGreaterThan(least);
    expect(farthest(sim, GOAL)).toBeLessThan(85);
    const middle = { x: mean(snapshot(sim).map(({ x }) => x)), y: mean(snapshot(sim).map(({ y }) => y)) };
    expect(offset(sim, middle, GOAL).distance).toBeLessThan(20);
  });

  it('a game may send on every frame, to a point that moves and then stays', () => {
    const { sim } = camp({ ...kind, count: 20 });
    for (let tick = 0; tick < 900; tick++) {
      sim.send('unit', { x: Math.min(300 + tick, GOAL.x), y: GOAL.y });
      sim.step();
    }
    expect(farthest(sim, GOAL)).toBeLessThan(60);
    expect(closest(sim)).toBeGreaterThan(least);
    expect(isStill(sim, () => sim.send('unit', GOAL))).toBe(true);
  });

  it('with no way there, a group gathers as near as it can and says so once', () => {
    const { sim, log } = camp({ ...kind, count: 10 }, { obstacles: wallWithGap(300, 0) });
    sim.send('unit', GOAL);
    finish(sim);
    sim.step(60);
    expect(log.map(({ name }) => name)).toEqual(Array(10).fill('unreachable'));
    expect(farthest(sim, { x: 400, y: 300 })).toBeLessThan(50);
    expect(closest(sim)).toBeGreaterThan(least);
  });

  it('it takes the short way over a wrapping edge, and a group spreads across it', () => {
    const { sim } = camp({ ...kind, count: 12 }, { edges: 'wrap' });
    sim.send('unit', { x: 795, y: 300 });
    expect(finish(sim)).toBeLessThan(8);
    expect(farthest(sim, { x: 795, y: 300 })).toBeLessThan(40);
    expect(closest(sim)).toBeGreaterThan(least);
  });

  it('chasers keep up with a runner, rest round it, and stop when it is gone', () => {
    const { sim, log } = camp({ ...kind, count: 20 }, { species: { player: STILL } });
    const player = sim.spawn('player', { x: 300, y: 300, puppet: true });
    sim.send('unit', { agent: player });
    for (let tick = 1; tick <= 600; tick++) {
      sim.place(player, { x: 300 + tick / 2 });
      sim.step();
    }
    expect(farthest(sim, GOAL)).toBeLessThan(110);
    sim.step(1200);
    expect(farthest(sim, GOAL)).toBeLessThan(70);
    expect(closest(sim)).toBeGreaterThan(0.75 * least);
    const before = snapshot(sim, 'unit');
    sim.step(60);
    snapshot(sim, 'unit').forEach((now, i) => expect(offset(sim, now, before[i]).distance).toBeLessThan(0.5));
    expect(log).toEqual([]);

    sim.remove(player);
    sim.spawn('player', { x: 50, y: 50, puppet: true });
    sim.step(2);
    expect(log.map(({ name }) => name)).toEqual(Array(20).fill('unreachable'));
  });

  it.each([0.5, 2])('a speed trait or a terrain of %d changes the time by as much', (factor) => {
    const time = (unit, traits) => {
      const { sim, ids } = camp({ ...kind, ...unit });
      sim.setTraits(ids[0], traits);
      sim.send(ids, GOAL);
      return finish(sim);
    };
    expect((time({}, { speed: factor }) * factor) / time({}, {})).toBeCloseTo(1, 0.8);
    expect((time({ terrain: { ground: factor } }, {}) * factor) / time({}, {})).toBeCloseTo(1, 0.8);
  });

  it('orders are saved in every stage, and both kernels agree', () => {
    const [one, twin] = ['auto', 'js'].map((kernel) => {
      const { sim, ids } = camp({ ...kind, count: 16 }, { obstacles: wallWithGap(280, 40, 260) }, { kernel });
      sim.send(ids.slice(0, 6), [A, { x: 320, y: 300 }], { loop: true });
      sim.send(ids.slice(6, 13), { x: 380, y: 300 }, { formation: 'wedge' });
      sim.send(ids.slice(6, 13), B, { queue: true });
      sim.send(ids.slice(13), { agent: ids[0] });
      return sim;
    });
    for (let round = 0; round < 12; round++) {
      const restored = restoreTerrarium(one.save());
      expect(restored.hash()).toBe(one.hash());
      for (const sim of [one, twin, restored]) sim.step(67);
      expect([twin.hash(), restored.hash()]).toEqual([one.hash(), one.hash()]);
    }
  });
});

describe('one agent', () => {
  const stopsOf = (sim, log) =>
    log.map((stop) => [A, B, GOAL].findIndex((p) => offset(sim, stop, p).distance < 5));

  it('takes queued orders in turn, and a plain order replaces them all', () => {
    const { sim, ids, log } = camp();
    sim.send(ids, A, { queue: true });
    sim.send(ids, [B, GOAL], { queue: true });
    expect(sim.ordersOf(ids[0])).toEqual([A, B, GOAL]);
    finish(sim);
    sim.send(ids, [A, B]);
    sim.step(30);
    sim.send(Int32Array.from(ids), B);
    finish(sim);
    expect(stopsOf(sim, log)).toEqual([0, 1, 2, 1]);
  });

  it('patrols the looped orders until cancelled, even if they are given on every frame', () => {
    const { sim, ids, log } = camp({ speed: 300 });
    secondsUntil(sim, 30, () => (sim.send(ids, [A, B], { loop: true }), log.length === 4));
    sim.send(ids, GOAL);
    sim.send(ids, [A, B], { queue: true, loop: true });
    secondsUntil(sim, 30, () => log.length === 9);
    expect(stopsOf(sim, log)).toEqual([0, 1, 0, 1, 2, 0, 1, 0, 1]);
    sim.send(['unit'], null);
    sim.step();
    expect(isStill(sim)).toBe(true);
    expect(log).toHaveLength(9);
  });

  it('goes back to its own behaviour', () => {
    const { sim, ids } = camp({ behaviour: 'arrive', params: { arrive: { target: A } } });
    sim.send(ids, GOAL);
    finish(sim);
    expect(farthest(sim, GOAL)).toBeLessThan(1);
    sim.step(600);
    expect(farthest(sim, A)).toBeLessThan(1);
  });

  it('climbs to a height if it is given one', () => {
    const { sim, ids } = camp({ heights: [10, 150] }, { depth: 200 });
    sim.send(ids, { ...GOAL, z: 120 });
    finish(sim);
    expect(farthest(sim, { ...GOAL, z: 120 })).toBeLessThan(1);
    sim.send(ids, { ...GOAL, z: 0 });
    sim.send(ids, A, { queue: true });
    finish(sim);
    expect(sim.agent(ids[0]).z).toBeLessThan(20);
  });

  it.each([
    { speed: 200, turnRate: 30 },
    { speed: 200, acceleration: 40 },
    { speed: 2000 },
    { speed: 100, minSpeed: 100, turnRate: 60 },
  ])('reaches goals beside and behind it with %o', (unit) => {
    const { sim, ids, log } = camp(unit, { width: 3000, height: 3000 });
    sim.place(ids[0], { x: 1500, y: 1500, vx: unit.speed, vy: 0 });
    const goals = [
      { x: 1500, y: 1530 },
      { x: 1450, y: 1530 },
      { x: 1900, y: 1540 },
    ];
    for (const goal of goals) {
      sim.send(ids, goal);
      finish(sim);
      expect(farthest(sim, goal)).toBeLessThan(1);
    }
    expect(log).toHaveLength(3);
  });

  it('reaches a goal beside a wall, past a threat', () => {
    const { sim, ids } = camp(
      { fears: ['fox'] },
      { obstacles: wallWithGap(300, 0), species: { fox: STILL } },
    );
    sim.spawn('fox', { x: 380, y: 305, puppet: true });
    sim.send(ids, { x: 395, y: 300 });
    finish(sim);
    expect(farthest(sim, { x: 395, y: 300 })).toBeLessThan(1);
  });

  it('has an Order component, which can be queried, removed and added', () => {
    const { sim, ids, log } = camp({ count: 3 });
    const { Order } = sim.components;
    sim.send(ids[1], [A, B]);
    expect([...query(sim.world, [Order])]).toEqual([ids[1]]);
    sim.step(10);
    expect(Order.distance[ids[1]]).toBeCloseTo(offset(sim, sim.agent(ids[1]), A).distance, -0.5);
    removeComponent(sim.world, ids[1], Order);
    sim.step();
    expect(isStill(sim)).toBe(true);

    addComponent(sim.world, ids[1], Order);
    [Order.x[ids[1]], Order.y[ids[1]]] = [GOAL.x, GOAL.y];
    finish(sim);
    expect(stopsOf(sim, log)).toEqual([2]);
    sim.send(ids[0], A);
    Order.x[ids[0]] = NaN;
    expect(() => sim.step()).toThrow(/no finite point/);
    expect(sim.ordersOf(ids[0])).toEqual([]);
  });
});

it('a solid agent arrives beside a large body that stands on its goal', () => {
  const { sim, ids, log } = camp(
    { solid: true },
    { species: { keep: { ...STILL, radius: 40, solid: true } } },
  );
  sim.spawn('keep', { ...GOAL, puppet: true });
  sim.send(ids, GOAL);
  expect(finish(sim)).toBeLessThan(20);
  expect(log[0].name).toBe('arrived');
  expect(farthest(sim, GOAL)).toBeLessThan(48);
});

it.each(KINDS)('%s fill a dead end that holds them only in single file', (_, kind) => {
  const obstacles = [0, 308].map((y) => ({ x: 300, y, width: 500, height: 292 }));
  const { sim, log } = camp({ ...kind, count: 15 }, { obstacles });
  for (const id of sim.agents()) {
    sim.send(id, { x: 790, y: 300 });
    sim.step(60);
  }
  expect(finish(sim)).toBeLessThan(30);
  expect(log).toHaveLength(15);
  expect(closest(sim)).toBeGreaterThan(7);
});

it.each([false, true])('a hunter that is sent after its prey runs it down (solid: %s)', (solid) => {
  const hen = { count: 1, solid, behaviour: 'wander', area: { ...GOAL, width: 1, height: 1 } };
  const { sim, ids } = camp({ solid, hunts: ['hen'] }, { species: { hen } });
  sim.send(ids, { agent: sim.agents('hen')[0] });
  expect(secondsUntil(sim, 30, () => sim.count('hen') === 0)).toBeLessThan(30);
});

it("a wide turner gets out of the world's corner", () => {
  const { sim, ids } = camp({ speed: 300, turnRate: 90 });
  sim.place(ids[0], { x: 0, y: 0, vx: -19.6, vy: -6.2 });
  sim.send(ids, { x: 365, y: 52 });
  expect(finish(sim)).toBeLessThan(10);
});

it('a bad order says why, and changes nothing', () => {
  const { sim, ids } = camp({ count: 3 }, { species: { player: STILL } });
  const player = sim.spawn('player', { puppet: true });
  const sprite = { x: 1, y: 2, setActive() {}, addToDisplayList() {} };
  sim.send(ids, A);
  const before = sim.hash();
  for (const [message, ...call] of [
    [/999 is not the id/, [...ids, 999], B],
    [/Did you mean "unit"/, 'unti', B],
    [/who: expected an id/, undefined, B],
    [/is a puppet/, player, B],
    [/to\.x: expected a number/, ids, { x: NaN, y: 0 }],
    [/to\.1\.y is missing/, ids, [B, { x: 1 }]],
    [/expected a point/, ids, undefined],
    [/list is empty/, ids, []],
    [/to\.agent: 999 is not/, ids, { agent: 999 }],
    [/cannot chase itself/, ids[0], { agent: ids[0] }],
    [/view\.track/, ids, sprite],
    [/view\.track/, ids, { agent: sprite }],
    [/Did you mean "queue"/, ids, B, { queu: true }],
    [/Did you mean "wedge"/, ids, B, { formation: 'wedg' }],
    [/1 offsets for 3 agents/, ids, B, { formation: [A] }],
    [/stands on a point or an agent/, ids, B, { formation: 'line', within: 20 }],
    [/within: expected a number/, ids, B, { within: -1 }],
    [/to\.shape/, ids, { shape: { x: 1 } }],
    [/comes first, and once/, ids, B, { interrupt: true, queue: true }],
    [/for a formation/, ids, B, { facing: 90 }],
    [/no direction/, ids, B, { formation: 'line', facing: { x: 0, y: 0 } }],
    [/1024 orders at most/, ids, Array(1024).fill(B), { queue: true }],
  ]) {
    expect(() => sim.send(...call)).toThrow(message);
    expect(() => sim.send(...call)).toThrow(TerrariumError);
    expect(sim.hash()).toBe(before);
  }
});

it('a held behaviour outlasts rolls, switches and a save, until it is released', () => {
  const unit = { behaviour: { flock: 1, idle: 0 }, switches: [{ when: 'alone', to: 'flock' }] };
  const { sim, ids } = camp(unit);
  expect(() => sim.holdBehaviour(ids, 'wander')).toThrow(/weight of 0/);
  sim.holdBehaviour('unit', 'idle');
  const restored = restoreTerrarium(sim.save());
  restored.step(300);
  expect(restored.agent(ids[0]).behaviour).toBe('idle');
  expect([...query(restored.world, [restored.components.Held])]).toEqual(ids);
  restored.releaseBehaviour(ids[0]);
  restored.step();
  expect(restored.agent(ids[0]).behaviour).toBe('flock');
});

it('tells of no arrival of one that has died since, so a listener may give the next order unchecked', () => {
  const sim = create({ species: { ant: { count: 200, radius: 6, behaviour: 'idle', lifespan: 5 } } });
  const heard = [];
  sim.on('arrived', ({ id }) => {
    sim.setTraits(id, { speed: 0.5 });
    heard.push(id);
  });
  // Stands for any death between the `orders` system and the end of the tick.
  const doomed = sim.spawn('ant', GOAL);
  sim.addSystem({
    name: 'trap',
    update: () => sim.has(doomed) && !sim.ordersOf(doomed).length && sim.kill(doomed),
  });
  sim.send('ant', GOAL);
  sim.step(900);
  expect(heard.length).toBeGreaterThan(5);
  expect(heard).not.toContain(doomed);
});
