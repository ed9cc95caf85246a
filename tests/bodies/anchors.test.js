import { addComponent, hasComponent } from 'bitecs';
import { describe, expect, test } from 'vitest';
import { restoreTerrarium } from '../../src/core.ts';
import { distance, placeOf, stand, standBlock, world, worstOver, worstOverlap } from './support.js';

describe.each([
  ['a solid Boid', {}],
  ['a Boid that is not solid', { solid: false }],
  ['a cellular mover', { solid: false, movement: 'cells' }],
])('%s that is anchored', (_, settings) => {
  test('holds its position against its behaviour, an order, a crowd and a knock, until it is let go', () => {
    const sim = world({ a: { ...settings, behaviour: 'wander' } });
    const archer = stand(sim, 'a', 300, 200);
    sim.step(25);
    sim.setAnchored(archer, true);
    const post = placeOf(sim, archer);
    const moved = () => distance(sim, post, placeOf(sim, archer));
    sim.send(standBlock(sim, 'a', 180, post.y - 30, 6, 6, 12), { x: 520, y: post.y });
    expect(worstOver(sim, 200, moved)).toBe(0);
    sim.impulse(archer, { x: 900, y: 0 });
    sim.send(archer, { x: 60, y: 60 });
    expect(worstOver(sim, 200, moved)).toBe(0);
    sim.setAnchored('a', false);
    sim.step(120);
    expect(moved()).toBeGreaterThan(40);
  });
});

test('an anchored body stops a heavy one, a knocked one and a horde in a passage', () => {
  const obstacles = [0, 206].map((y) => ({ x: 0, y, width: 600, height: 194 }));
  const sim = world({ a: {}, ox: { mass: 50 } }, { obstacles });
  const [guard, ox] = [stand(sim, 'a', 300, 200), stand(sim, 'ox', 270, 200)];
  sim.setAnchored(guard, true);
  sim.send([ox, ...standBlock(sim, 'a', 100, 200, 10, 1)], { x: 580, y: 200 });
  sim.impulse(ox, { x: 500, y: 0 });
  sim.step(600);
  expect(placeOf(sim, guard)).toMatchObject({ x: 300, y: 200 });
  expect(placeOf(sim, ox).x).toBeLessThan(293);
  expect(worstOverlap(sim)).toBeLessThan(0.15);
});

test('`Anchored` is a component, which saves keep and bitECS can add', () => {
  const sim = world({ a: { behaviour: 'wander' } });
  const [first, second] = [stand(sim, 'a', 100, 100), stand(sim, 'a', 300, 100)];
  const loose = sim.hash();
  sim.setAnchored(first, true);
  addComponent(sim.world, second, sim.components.Anchored);
  expect(sim.hash()).not.toBe(loose);
  const restored = restoreTerrarium(sim.save());
  restored.step(60);
  expect(hasComponent(restored.world, first, restored.components.Anchored)).toBe(true);
  expect([first, second].map((id) => placeOf(restored, id).x)).toEqual([100, 300]);
});

test('a wrong call is refused, and anchors nobody', () => {
  const sim = world({ a: {} });
  const id = stand(sim, 'a', 100, 100);
  const before = sim.hash();
  expect(() => sim.setAnchored(id)).toThrow(/setAnchored: on/);
  expect(() => sim.setAnchored([id, 999], true)).toThrow(/setAnchored: 999/);
  expect(sim.hash()).toBe(before);
});
