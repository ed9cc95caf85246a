import { describe, expect, test } from 'vitest';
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

/** Walls that leave a passage along y = 200. */
const passage = (width) => [
  { x: 0, y: 0, width: 600, height: 200 - width / 2 },
  { x: 0, y: 200 + width / 2, width: 600, height: 200 - width / 2 },
];

describe('walkers', () => {
  test('one alone walks as it would if it were not solid', () => {
    const [solid, plain] = [true, false].map((solid) => {
      const sim = world({ a: { solid, avoidance: 0 } });
      const id = stand(sim, 'a', 100, 100);
      sim.send(id, { x: 500, y: 300 });
      sim.step(300);
      return placeOf(sim, id);
    });
    expect(Math.hypot(solid.x - plain.x, solid.y - plain.y)).toBeLessThan(0.1);
  });

  test('two that meet exactly head on step aside early, each to its right, and never touch', () => {
    const sim = world({ a: {} });
    const [west, east] = [100, 500].map((x) => stand(sim, 'a', x, 200));
    sim.send(west, { x: 500, y: 200 });
    sim.send(east, { x: 100, y: 200 });
    while (placeOf(sim, east).x - placeOf(sim, west).x > 25) sim.step();
    expect(placeOf(sim, west).y).toBeGreaterThan(202);
    expect(placeOf(sim, east).y).toBeLessThan(198);
    expect(worstOver(sim, 300, () => worstOverlap(sim))).toBe(0);
    expect(placeOf(sim, west).x).toBeCloseTo(500, -1);
  });

  test.each([
    ['the heavier', { mass: 8 }, true],
    ['the one that moves', {}, false],
  ])('%s pushes the other along a passage for one', (_, settings, resists) => {
    const sim = world({ a: settings, b: {} }, { obstacles: passage(12) });
    const [a, b] = [stand(sim, 'a', 200, 200), stand(sim, 'b', 300, 200)];
    sim.send(a, { x: 500, y: 200 });
    if (resists) sim.send(b, { x: 50, y: 200 });
    expect(worstOver(sim, 1500, () => worstOverlap(sim))).toBeLessThan(0.25);
    expect(placeOf(sim, a).x).toBeGreaterThan(450);
    expect(placeOf(sim, b).x).toBeGreaterThan(placeOf(sim, a).x);
  });

  test('those that are shouldered aside keep their headings', () => {
    const sim = world({ a: {} }, { obstacles: passage(56) });
    standBlock(sim, 'a', 250, 179, 6, 5);
    sim.step();
    const before = poses(sim);
    const walker = stand(sim, 'a', 200, 200);
    sim.send(walker, { x: 450, y: 200 });
    sim.step(1200);
    expect(placeOf(sim, walker).x).toBeGreaterThan(440);
    const after = poses(sim).slice(0, -1);
    expect(after).not.toEqual(before);
    expect(after.map((pose) => pose.slice(2))).toEqual(before.map((pose) => pose.slice(2)));
  });

  test('a horde at rest sets off again when its quarry does', () => {
    const sim = world({ a: {}, player: {} });
    const horde = standBlock(sim, 'a', 50, 150, 10, 10);
    const player = stand(sim, 'player', 200, 200, { puppet: true });
    sim.send(horde, { agent: player });
    sim.step(1500);
    const before = poses(sim);
    sim.step(30);
    expect(poses(sim)).toEqual(before);
    sim.place(player, { x: 480, y: 200 });
    sim.step(600);
    for (const id of horde) expect(distance(sim, placeOf(sim, id), placeOf(sim, player))).toBeLessThan(90);
  });
});

describe('a puppet', () => {
  test('is not walked through, and is pressed from the side that the horde is on', () => {
    const sim = world({ a: {}, player: {} }, { obstacles: passage(14) });
    const player = stand(sim, 'player', 300, 200, { puppet: true });
    expect(sim.pushOn(player)).toEqual({ x: 0, y: 0 });
    const horde = standBlock(sim, 'a', 100, 200, 10, 1);
    sim.send(horde, { x: 580, y: 200 });
    expect(worstOver(sim, 600, () => worstOverlap(sim))).toBeLessThan(0.25);
    expect(placeOf(sim, player)).toMatchObject({ x: 300, y: 200 });
    for (const id of horde) expect(placeOf(sim, id).x).toBeLessThan(300);
    expect(sim.pushOn(player).x).toBeGreaterThan(10);
    expect(sim.pushOn(player).x).toBeLessThan(50);
  });

  test('that runs into a crowd clears a way, and feels it push back', () => {
    const sim = world({ a: {}, player: { radius: 8 } });
    const crowd = standBlock(sim, 'a', 250, 140, 10, 10, 13);
    const player = stand(sim, 'player', 200, 200, { puppet: true });
    let push = 0;
    for (let x = 200; x < 450; x += 2) {
      sim.place(player, { x, y: 200, vx: 120, vy: 0 });
      sim.step();
      push += sim.pushOn(player).x;
      for (const id of crowd) expect(distance(sim, placeOf(sim, id), { x, y: 200 })).toBeGreaterThan(9);
    }
    expect(push).toBeLessThan(0);
  });

  test('that is not solid is neither in the way nor pushed', () => {
    const sim = world({ a: {}, ghost: { solid: false } });
    const [a, ghost] = [stand(sim, 'a', 300, 200), stand(sim, 'ghost', 302, 200, { puppet: true })];
    sim.step(20);
    expect(placeOf(sim, a)).toMatchObject({ x: 300, y: 200 });
    expect(sim.pushOn(ghost)).toEqual({ x: 0, y: 0 });
    expect(() => sim.pushOn(999)).toThrow(/pushOn/);
  });
});

describe('knock-back', () => {
  test('carries one alone as far as if it were not solid', () => {
    const [solid, plain] = [true, false].map((solid) => {
      const sim = world({ a: { solid } });
      const id = stand(sim, 'a', 100, 200);
      sim.impulse(id, { x: 900, y: 0 });
      sim.step(90);
      return placeOf(sim, id).x;
    });
    expect(solid).toBeCloseTo(plain, 0);
  });

  test('passes down a row, which keeps its order', () => {
    const sim = world({ a: {}, b: {} });
    const row = [stand(sim, 'a', 189, 200), ...standBlock(sim, 'b', 200, 200, 4, 1)];
    sim.impulse(row[0], { x: 1200, y: 0 });
    sim.step(120);
    const xs = row.map((id) => placeOf(sim, id).x);
    expect(xs).toEqual(xs.toSorted((a, b) => a - b));
    expect(xs[4]).toBeGreaterThan(255);
    expect(worstOverlap(sim)).toBeLessThan(0.05);
  });

  test.each([500, 5000, 500_000])('of %d puts nobody in a thin wall, or past it', (x) => {
    const wall = { x: 300, y: 0, width: 1, height: 400 };
    const sim = world({ a: {} }, { obstacles: [wall] });
    const crowd = standBlock(sim, 'a', 220, 160, 8, 8);
    for (const id of crowd.filter((_, i) => i % 8 < 4)) sim.impulse(id, { x, y: x / 9 });
    expect(worstOver(sim, 180, () => worstDip(sim, wall))).toBeLessThan(0.1);
    for (const id of crowd) expect(placeOf(sim, id).x).toBeLessThan(300);
    expect(worstOverlap(sim)).toBeLessThan(0.1);
  });
});

test('bodies on one spot part gently, all round, and come to rest', () => {
  const sim = world({ a: {} });
  const ids = Array.from({ length: 100 }, () => stand(sim, 'a', 300, 200));
  const { Position, PreviousPosition } = sim.components;
  const step = (id) =>
    Math.hypot(Position.x[id] - PreviousPosition.x[id], Position.y[id] - PreviousPosition.y[id]);
  expect(60 * worstOver(sim, 240, () => Math.max(...ids.map(step)))).toBeLessThan(51);
  expect(worstOverlap(sim)).toBeLessThan(0.1);
  for (const id of ids) expect(distance(sim, placeOf(sim, id), { x: 300, y: 200 })).toBeLessThan(75);
  sim.step(600);
  expect(Math.max(...ids.map(step))).toBe(0);
});
