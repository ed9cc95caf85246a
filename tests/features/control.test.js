import { query } from 'bitecs';
import { createTerrarium, defineFeature } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { errands, runErrand } from './errands.js';
import { expectRestoredInStep, listen } from './support.js';

const options = { features: [errands] };
const GOAL = { x: 700, y: 100 };
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

function town(runner = {}, more = {}, features = [errands]) {
  const sim = createTerrarium(
    {
      seed: 1,
      obstacles: [{ x: 380, y: 0, width: 40, height: 450 }],
      species: { runner: { count: 0, radius: 6, speed: 100, errands: true, ...runner }, ...more },
    },
    { features },
  );
  return { sim, id: sim.spawn('runner', { x: 100, y: 100 }) };
}

describe("a game's own orders", () => {
  it.each([
    ['a Boid', {}],
    ['a solid body', { solid: true }],
    ['a cellular mover', { movement: 'cells' }],
    ['one with a destination elsewhere', { destination: { x: 20, y: 20 } }],
  ])('take %s round a wall, about as quickly as send', (_, settings) => {
    const timeOf = (start, event) => {
      const { sim, id } = town(settings);
      const heard = listen(sim, event);
      start(sim, id);
      while (heard.length === 0 && sim.tick < 3000) sim.step();
      expect(gap(heard[0], GOAL)).toBeLessThan(8);
      return sim.tick;
    };
    const own = timeOf((sim, id) => runErrand(sim, id, GOAL), 'done');
    expect(own / timeOf((sim, id) => sim.send(id, GOAL), 'arrived')).toBeLessThan(1.15);
  });

  it('outrank its behaviour and its fear, which it goes back to', () => {
    const { sim, id } = town({ behaviour: 'wander', fears: ['dog'] }, { dog: { count: 0 } });
    sim.spawn('dog', { x: GOAL.x + 8, y: GOAL.y, puppet: true });
    const done = listen(sim, 'done');
    runErrand(sim, id, GOAL);
    expect([...query(sim.world, [sim.components.Errand])]).toEqual([id]);
    while (done.length === 0 && sim.tick < 1500) sim.step();
    expect(gap(done[0], GOAL)).toBeLessThan(2);
    sim.step(60);
    expect(gap(sim.agent(id), GOAL)).toBeGreaterThan(30);
    expect([done.length, query(sim.world, [sim.components.Errand]).length]).toEqual([1, 0]);
  });

  it('come before an order, which then goes on', () => {
    const { sim, id } = town({ behaviour: 'idle' });
    const heard = [];
    for (const name of ['done', 'arrived'])
      sim.on(name, ({ x, y }) => heard.push([name, Math.round(x), Math.round(y)]));
    sim.send(id, { x: 200, y: 100 });
    sim.step(20);
    runErrand(sim, id, { x: 100, y: 400 });
    sim.step(900);
    expect(heard).toEqual([
      ['done', 100, 400],
      ['arrived', 200, 100],
    ]);
  });

  it('wait while a later feature has the agent', () => {
    const stun = defineFeature({ name: 'stun' });
    const { sim, id } = town({}, {}, [errands, stun]);
    const controlled = () => [errands, stun].map((feature) => sim.feature(feature).controlled());
    sim.feature(stun).takeControl(id);
    runErrand(sim, id, GOAL);
    expect(controlled()).toEqual([[], [id]]);
    sim.feature(stun).releaseControl(id);
    expect(controlled()).toEqual([[id], []]);
  });

  it('can tell that an agent is blocked', () => {
    const corridor = { width: 400, height: 16, seed: 1 };
    const runner = { count: 0, radius: 6, solid: true, behaviour: 'idle', errands: true };
    const sim = createTerrarium({ ...corridor, species: { runner } }, options);
    const [gaveUp, done] = ['gaveUp', 'done'].map((name) => listen(sim, name));
    sim.spawn('runner', { x: 200, y: 8, puppet: true });
    runErrand(sim, sim.spawn('runner', { x: 20, y: 8 }), { x: 380, y: 8 });
    sim.step(900);
    expect([gaveUp.length, done.length]).toEqual([1, 0]);
    expect(gap(gaveUp[0], { x: 200, y: 8 })).toBeLessThan(24);
  });

  it('are saved in the middle, and end the same', () => {
    const { sim } = town({ count: 20, solid: true, area: { x: 250, y: 380, radius: 60 } });
    for (const id of sim.agents()) runErrand(sim, id, { x: 500, y: 400 });
    sim.step(40);
    const restored = expectRestoredInStep(sim, options, 120);
    const done = listen(restored, 'done');
    const left = restored.feature(errands).controlled().length;
    restored.step(900);
    expect([done.length, left > 5]).toEqual([left, true]);
  });

  it('end with the agent, and are not left to the next owner of its id', () => {
    const { sim, id } = town();
    runErrand(sim, id, GOAL);
    sim.remove(id);
    sim.step();
    expect([sim.spawn('runner'), sim.feature(errands).controlled()]).toEqual([id, []]);
    expect(() => runErrand(sim, sim.spawn('runner', { puppet: true }), GOAL)).toThrow(/puppet/);
  });
});
