import { readFileSync } from 'node:fs';
import { defineBehaviour, restoreTerrarium } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';
import { OPTIONS } from '../simulation/save-world-v2.js';
import { snapshot } from '../simulation/support.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const textOf = (bytes) => Buffer.from(bytes).toString('latin1');
const STALE = /"(settling\.|behaviour\.\w+\.(nearest|company)|detour\.|stop\.|Order\.(room|leg|march))/;

it('a save of crowds that arrive keeps its hash, and sheds their old records of progress when it steps', () => {
  const bytes = fixture('save-v2-arriving.bin');
  const options = { behaviours: [defineBehaviour({ name: 'errand', update: (a) => void a.goTo(150, 100) })] };
  const sim = restoreTerrarium(bytes, options);
  const again = restoreTerrarium(sim.save(), options);
  expect([sim.hash(), again.hash()]).toEqual(['9b5e3b39c4adf3f0', '9b5e3b39c4adf3f0']);
  for (const world of [sim, again]) world.step(1200);
  expect(again.hash()).toBe(sim.hash());
  expect(textOf(bytes)).toMatch(STALE);
  expect(textOf(sim.save())).not.toMatch(STALE);
  for (const { x, y } of snapshot(sim)) expect(Math.hypot(x - 150, y - 100)).toBeLessThan(70);
});

it('the orders of a version 2 save go on without their old working state', () => {
  const sim = restoreTerrarium(fixture('save-v2.bin'), OPTIONS);
  expect(textOf(sim.save())).not.toMatch(STALE);
  const [guard, , ...others] = sim.agents('soldier');
  sim.step(3000);
  expect(sim.ordersOf(guard)).toHaveLength(2);
  expect([...others, ...sim.agents('goat')].flatMap((id) => sim.ordersOf(id))).toEqual([]);
  for (const id of others) expect(sim.agent(id).offsetTo(350, 240).distance).toBeLessThan(60);
});
