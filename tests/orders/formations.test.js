import { describe, expect, it } from 'vitest';
import { mean, offset, secondsUntil, snapshot } from '../simulation/support.js';
import { camp, closest, farthest, finish, isStill, KINDS, wallWithGap } from './support.js';

const GOAL = { x: 620, y: 300 };
const span = (values) => Math.max(...values) - Math.min(...values);
const spanOf = (sim, axis) => span(snapshot(sim, 'unit').map((agent) => agent[axis]));

/** How many stand in each rank, from the right to the left. */
function ranks(sim) {
  const xs = snapshot(sim, 'unit')
    .map(({ x }) => x)
    .sort((a, b) => b - a);
  const counts = [];
  xs.forEach((x, i) => (i > 0 && xs[i - 1] - x < 9 ? counts[counts.length - 1]++ : counts.push(1)));
  return counts;
}

describe.each(KINDS)('formations of %s', (_, kind) => {
  const slack = kind.movement ? 8 : 1.5;

  it.each([
    ['line', 7, [7]],
    ['grid', 12, [4, 4, 4]],
    ['wedge', 10, [1, 2, 3, 4]],
    ['wedge', 1, [1]],
  ])('a %s of %d ends in its ranks, facing the given way', (formation, count, expected) => {
    const { sim, log } = camp({ ...kind, count });
    sim.send('unit', GOAL, { formation, facing: 0, spacing: 24 });
    expect(finish(sim)).toBeLessThan(16);
    expect(log.map(({ name }) => name)).toEqual(Array(count).fill('arrived'));
    expect(ranks(sim)).toEqual(expected);
    sim.step();
    for (const { hx } of snapshot(sim)) expect(hx).toBeCloseTo(1, 4);
    expect(isStill(sim)).toBe(true);
  });

  it('a circle stands round the goal', () => {
    const { sim } = camp({ ...kind, count: 16 });
    sim.send('unit', GOAL, { formation: 'circle', spacing: 20 });
    finish(sim);
    const radius = 10 / Math.sin(Math.PI / 16);
    for (const agent of snapshot(sim))
      expect(Math.abs(offset(sim, agent, GOAL).distance - radius)).toBeLessThan(slack);
  });

  it('offsets turn with the way that it came', () => {
    const { sim } = camp({ ...kind, count: 3, area: { x: 398, y: 40, width: 4, height: 60 } });
    const formation = [0, 30, 60].map((back) => ({ x: -back, y: back / 3 }));
    sim.send('unit', { x: 400, y: 500 }, { formation });
    finish(sim);
    const agents = snapshot(sim).sort((a, b) => b.y - a.y);
    agents.forEach((agent, i) => {
      expect(offset(sim, agent, { x: 400 - 10 * i, y: 500 - 30 * i }).distance).toBeLessThan(slack + 1);
      expect(agent.hy).toBeGreaterThan(0.99);
    });
  });

  it('it marches in shape at the pace of its slowest', () => {
    const { sim, ids } = camp({ ...kind, count: 6 });
    sim.setTraits(ids[2], { speed: 0.5 });
    sim.send(ids, { x: 750, y: 300 }, { formation: 'line' });
    const middle = () => mean(snapshot(sim).map(({ x }) => x));
    secondsUntil(sim, 30, () => middle() > 400);
    const seconds = secondsUntil(
      sim,
      30,
      () => (expect(spanOf(sim, 'x')).toBeLessThan(8 + 2 * slack), middle() > 600),
    );
    expect(200 / seconds).toBeGreaterThan(kind.movement ? 20 : 27);
    expect(200 / seconds).toBeLessThan(31);
  });

  it('it narrows for a gap, and forms again before it gets there', () => {
    const { sim, log } = camp({ ...kind, count: 25 }, { obstacles: wallWithGap(285, 30, 320) });
    sim.send('unit', { x: 720, y: 300 }, { formation: 'grid', spacing: 20 });
    secondsUntil(sim, 40, () => snapshot(sim).every(({ x }) => x > 540));
    expect(Math.abs(spanOf(sim, 'y') - 80)).toBeLessThan(4 + 2 * slack);
    expect(Math.abs(spanOf(sim, 'x') - 80)).toBeLessThan(4 + 2 * slack);
    finish(sim);
    expect(log.map(({ name }) => name)).toEqual(Array(25).fill('arrived'));
  });

  it('places in a wall or beyond it move to free ground on this side', () => {
    const { sim, log } = camp({ ...kind, count: 36 }, { obstacles: wallWithGap(300, 0) });
    sim.send('unit', { x: 385, y: 300 }, { formation: 'grid', spacing: 20 });
    finish(sim);
    expect(log.map(({ name }) => name)).toEqual(Array(36).fill('arrived'));
    expect(Math.max(...snapshot(sim).map(({ x }) => x))).toBeLessThan(400);
    expect(closest(sim)).toBeGreaterThan(7);
    expect(farthest(sim, { x: 385, y: 300 })).toBeLessThan(110);
  });

  it('it may be sent on every frame', () => {
    const { sim } = camp({ ...kind, count: 9 });
    const send = (x) => sim.send('unit', { x, y: 300 }, { formation: 'grid' });
    for (let tick = 0; tick < 1100; tick++) (send(Math.min(300 + tick / 2, GOAL.x)), sim.step());
    expect(farthest(sim, GOAL)).toBeLessThan(35);
    expect(isStill(sim, () => send(GOAL.x))).toBe(true);
  });
});

it('members take their places without running into each other', () => {
  const { sim } = camp({ count: 0 });
  for (let i = 0; i < 36; i++) sim.spawn('unit', { x: 100 + 20 * (i % 3), y: 190 + 20 * Math.floor(i / 3) });
  let least = Infinity;
  sim.on('ticked', () => (least = Math.min(least, closest(sim))));
  for (const formation of ['wedge', 'circle', 'grid']) {
    sim.send('unit', formation === 'circle' ? { x: 200, y: 300 } : GOAL, { formation });
    expect(finish(sim)).toBeLessThan(20);
  }
  expect(least).toBeGreaterThan(6);
});

it('a formation patrols, and finds another way when a door shuts', () => {
  const obstacles = [
    { x: 400, y: 80, width: 20, height: 180 },
    { x: 400, y: 340, width: 20, height: 260 },
  ];
  const { sim, log } = camp({ count: 9, speed: 120 }, { obstacles });
  sim.send('unit', [GOAL, { x: 150, y: 300 }], { formation: 'wedge', loop: true });
  sim.step(40);
  sim.addObstacle({ x: 400, y: 260, width: 20, height: 80 });
  expect(secondsUntil(sim, 60, () => log.length >= 27)).toBeLessThan(60);
  expect(log.map(({ name, x }) => `${name} ${x > 400}`)).toEqual(
    [true, false, true].flatMap((east) => Array(9).fill(`arrived ${east}`)),
  );
});

it.each([undefined, 'grid'])('a few giants do not spread the small out (formation: %s)', (formation) => {
  const giant = {
    count: 2,
    radius: 16,
    solid: true,
    behaviour: 'idle',
    area: { x: 40, y: 60, width: 160, height: 100 },
  };
  const { sim, log } = camp({ count: 25, solid: true }, { species: { giant } });
  sim.send(['unit', 'giant'], GOAL, { formation });
  expect(secondsUntil(sim, 30, () => log.length === 27)).toBeLessThan(20);
  expect(farthest(sim, GOAL)).toBeLessThan(65);
  expect(closest(sim, snapshot(sim, 'giant'))).toBeGreaterThan(31);
});

it('two thousand form a grid', () => {
  const area = { x: 50, y: 350, width: 700, height: 700 };
  const { sim, log } = camp({ count: 2000, speed: 240, area }, { width: 2000, height: 1400 });
  sim.send('unit', { x: 1400, y: 700 }, { formation: 'grid', facing: 0 });
  expect(finish(sim)).toBeLessThan(10);
  expect(log).toHaveLength(2000);
  expect(ranks(sim)).toEqual([...Array(44).fill(45), 20]);
});
