import { addComponent } from 'bitecs';
import { describe, expect, test } from 'vitest';
import { createTerrarium, restoreTerrarium } from '../../src/core.ts';

const KINDS = [
  ['Boids', {}],
  ['solid Boids', { solid: true }],
  ['cellular movers', { movement: 'cells' }],
];

const create = (species, more, options) =>
  createTerrarium({ seed: 1, width: 400, height: 300, species, ...more }, options);

function stateOf(sim, id) {
  const { x, y, headingX, behaviour, energy } = sim.agent(id);
  return { x, y, headingX, behaviour, energy };
}

describe.each(KINDS)('sleeping %s', (_, kind) => {
  const deer = { count: 60, behaviour: { wander: 1, flock: 1 }, decisionInterval: 0.2, ...kind };

  test.each([
    ['a few', 5],
    ['most', 55],
    ['all', 60],
  ])('do nothing while %s sleep, are found by queries, and go on when woken', (_, count) => {
    const sim = create({ deer: { ...deer, energy: { drain: 1 } } });
    sim.step(23);
    const ids = sim.agents();
    const sleepers = ids.slice(0, count);
    sim.setAsleep(sleepers, true);
    const before = ids.map((id) => stateOf(sim, id));
    sim.step(120);
    ids.forEach((id, i) => {
      expect(sim.isAsleep(id)).toBe(i < count);
      if (i < count) expect(stateOf(sim, id)).toEqual(before[i]);
      else expect(stateOf(sim, id).x).not.toBe(before[i].x);
    });
    expect(sim.nearest({ x: before[0].x, y: before[0].y })).toBe(ids[0]);
    sim.setAsleep('deer', false);
    sim.step(60);
    expect(sleepers.filter((id, i) => stateOf(sim, id).x !== before[i].x).length).toBeGreaterThan(
      0.9 * count,
    );
  });

  test('are woken by an order or a knock, and by nothing else', () => {
    const sim = create({ deer: { ...deer, count: 3 } });
    const [sent, knocked, left] = sim.agents();
    sim.setAsleep('deer', true);
    sim.step(5);
    const { x } = stateOf(sim, knocked);
    sim.send(sent, { x: 50, y: 50 });
    sim.impulse(knocked, { x: 300, y: 0 });
    sim.place(left, { x: 300, y: 200 });
    let arrivals = 0;
    sim.on('arrived', () => arrivals++);
    sim.step(600);
    expect([sent, knocked, left].map((id) => sim.isAsleep(id))).toEqual([false, false, true]);
    expect(arrivals).toBe(1);
    expect(stateOf(sim, knocked).x).not.toBe(x);
  });

  test('play alike on the twin and from a save', () => {
    const sims = ['simd', 'js'].map((kernel) => create({ deer }, {}, { kernel }));
    for (const sim of sims) {
      sim.step(17);
      for (const id of sim.agents().slice(0, 45)) addComponent(sim.world, id, sim.components.Asleep);
      sim.step(5);
    }
    sims.push(restoreTerrarium(sims[0].save()));
    for (let tick = 0; tick < 40; tick++) {
      expect(new Set(sims.map((sim) => sim.hash())).size).toBe(1);
      for (const sim of sims) {
        if (tick === 20) sim.setAsleep('deer', false);
        sim.step();
      }
    }
  });
});

test('those who are awake among many sleepers sense them all', () => {
  const sim = create({ deer: { count: 300, sight: 40, fieldOfView: 360 } });
  const ids = sim.agents();
  sim.setAsleep(ids.slice(20), true);
  const places = ids.map((id) => stateOf(sim, id));
  sim.step();
  ids.slice(0, 20).forEach((id, i) => {
    const seen = places.filter(({ x, y }) => Math.hypot(x - places[i].x, y - places[i].y) < 40).length - 1;
    expect(sim.agent(id).neighbours).toBe(seen);
  });
});

test('a sleeping hunter eats nothing, and sleeping prey is eaten', () => {
  const sim = create({ deer: { count: 0 }, wolf: { count: 0, hunts: ['deer'], behaviour: 'hunt' } });
  const [deer, wolf] = ['deer', 'wolf'].map((name) => sim.spawn(name, { x: 200, y: 150 }));
  sim.spawn('wolf', { x: 10, y: 10, vx: 0, vy: 0 });
  sim.setAsleep([deer, wolf], true);
  sim.step(10);
  expect(sim.has(deer)).toBe(true);
  sim.setAsleep(wolf, false);
  sim.step(10);
  expect(sim.has(deer)).toBe(false);
});
