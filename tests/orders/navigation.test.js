import { defineBehaviour } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { offset, secondsUntil, snapshot, STILL } from '../simulation/support.js';
import { camp, closest, farthest, finish, isStill, KINDS, sentBy, WAYS } from './support.js';

const GOAL = { x: 600, y: 300 };
const acting = (update, unit = {}, world = {}) =>
  camp({ behaviour: 'act', ...unit }, world, { behaviours: [defineBehaviour({ name: 'act', update })] });

describe.each(WAYS)('by %s', (way) => {
  it('60 bodies gather tightly, and rest', () => {
    const { sim } = sentBy(way, GOAL, { count: 60, radius: 5, solid: true });
    sim.step(1200);
    // The tightest disc that holds them has a radius of 41.
    expect(farthest(sim, GOAL)).toBeLessThan(58);
    expect(isStill(sim)).toBe(true);
  });

  it('a body goes round a cup of others that stand', () => {
    const species = { post: { ...STILL, radius: 20, solid: true } };
    const area = { x: 200, y: 300, width: 1, height: 1 };
    const { sim } = sentBy(way, GOAL, { solid: true, radius: 6, area }, { species });
    for (const i of [-2, -1, 0, 1, 2])
      sim.spawn('post', { x: 220 + 55 * Math.cos(0.76 * i), y: 300 + 55 * Math.sin(0.76 * i), puppet: true });
    expect(secondsUntil(sim, 20, () => farthest(sim, GOAL) < 2)).toBeLessThan(20);
  });
});

describe.each(KINDS)('goTo for %s', (_, kind) => {
  it.each([20, 150])('keeps to a top speed of %d that is set before or after it', (speed) => {
    const [before, after] = [
      (agent) => (agent.setTopSpeed(speed), agent.goTo(GOAL.x, 300)),
      (agent) => (agent.goTo(GOAL.x, 300), agent.setTopSpeed(speed)),
    ].map((update) => {
      const { sim, ids } = acting((agent) => void update(agent), kind);
      sim.place(ids[0], { x: 100, y: 300, vx: 0, vy: 0 });
      sim.step(180);
      return sim.agent(ids[0]).x - 100;
    });
    expect(after).toBe(before);
    expect(before / 3 / speed).toBeCloseTo(1, 0.6);
  });

  it.each([{ before: 'steering' }, { before: 'moving' }, {}])(
    'works from a system placed %o',
    (placement) => {
      const [ordered, steered] = [camp(kind), camp(kind)];
      ordered.sim.send('unit', GOAL);
      let stopped = false;
      const update = (sim) => sim.each('unit', (agent) => void (stopped = agent.goTo(GOAL.x, GOAL.y)));
      steered.sim.addSystem({ name: 'go', update }, placement);
      expect(secondsUntil(steered.sim, 20, () => stopped)).toBeLessThan(finish(ordered.sim) + 0.5);
      steered.sim.step(20);
      expect(farthest(steered.sim, GOAL)).toBeLessThan(kind.movement ? 7 : 1);
    },
  );
});

it('a blend weighs goTo against its other parts', () => {
  const behaviours = [
    defineBehaviour({ name: 'go', update: (agent) => void agent.goTo(1e5, 300) }),
    defineBehaviour({ name: 'south', update: (agent) => agent.steer(0, 1) }),
  ];
  for (const south of [0.5, 2, 4]) {
    const unit = { behaviour: 'both', blends: { both: { go: 1, south } } };
    const { sim, ids } = camp(unit, { width: 1e5, height: 2000 }, { behaviours });
    sim.step(180);
    // goTo steers with a weight of 2.
    expect(sim.agent(ids[0]).vy / sim.agent(ids[0]).vx).toBeCloseTo(south / 2, 1);
  }
});

it('fear turns an agent from its goTo, and drives it off when it has stopped', () => {
  const go = (agent) => void agent.goTo(GOAL.x, GOAL.y);
  const { sim, ids } = acting(go, { fears: ['fox'] }, { species: { fox: STILL } });
  sim.step(900);
  sim.spawn('fox', { x: 595, y: 300, puppet: true });
  sim.step(300);
  expect(sim.agent(ids[0]).offsetTo(595, 300).distance).toBeGreaterThan(20);
});

it('solid creeps with the default behaviour walk a maze to their destination', () => {
  const obstacles = [0, 1, 2].map((k) => ({ x: 128 + k * 64, y: k % 2 ? 0 : 32, width: 32, height: 128 }));
  const unit = { count: 0, radius: 12, solid: true, behaviour: undefined, destination: { x: 560, y: 80 } };
  const { sim } = camp({ ...unit, area: null }, { width: 600, height: 160, obstacles });
  const seconds = secondsUntil(sim, 60, () => {
    if (sim.tick < 1000 && sim.tick % 40 === 0) sim.spawn('unit', { x: 16, y: 80 });
    for (const id of sim.agents()) if (sim.agent(id).x > 340) sim.remove(id);
    return sim.tick > 1000 && sim.count() === 0;
  });
  expect(seconds).toBeLessThan(40);
});

it('agents that may overlap step aside for each other under orders', () => {
  const { sim } = camp({ count: 0 });
  sim.send(sim.spawn('unit', { x: 200, y: 300 }), { x: 500, y: 300 });
  sim.send(sim.spawn('unit', { x: 400, y: 301 }), { x: 100, y: 301 });
  let least = Infinity;
  sim.on('ticked', () => (least = Math.min(least, closest(sim))));
  finish(sim);
  expect(least).toBeGreaterThan(3);
});

it('a detour is dropped when the goal moves', () => {
  const species = { post: { ...STILL, radius: 20, solid: true } };
  const { sim, ids } = camp({ solid: true, radius: 6 }, { species });
  for (let y = 140; y <= 460; y += 40) sim.spawn('post', { x: 300, y, puppet: true });
  sim.place(ids[0], { x: 270, y: 320 });
  sim.send(ids, { x: 400, y: 320 });
  secondsUntil(sim, 10, () => Math.abs(sim.agent(ids[0]).y - 320) > 30);
  const [from] = snapshot(sim, 'unit');
  // The goal drifts over to the agent's own side, so it need not go round any more.
  for (let tick = 1; tick <= 120; tick++) {
    sim.send(ids, { x: Math.max(400 - 4 * tick, 200), y: 320 });
    sim.step();
  }
  expect(Math.abs(from.y - 320)).toBeGreaterThan(30);
  expect(offset(sim, sim.agent(ids[0]), { x: 200, y: 320 }).distance).toBeLessThan(30);
});

it('a wide turner slows for a turn among walls, and so keeps near its path', () => {
  const obstacles = [{ x: 0, y: 0, width: 10, height: 10 }];
  const { sim, ids } = camp({ speed: 200, turnRate: 90 }, { width: 3000, height: 3000, obstacles });
  sim.place(ids[0], { x: 500, y: 500, vx: 200, vy: 0 });
  sim.send(ids, { x: 500, y: 2500 });
  let widest = 0;
  sim.on('ticked', () => (widest = Math.max(widest, sim.agent(ids[0]).x - 500)));
  finish(sim);
  expect(widest).toBeLessThan(50);
});
