// RESTORE_SEEDS=100-600 tries those seeds in place of the usual few.
import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';
import { CASTS, randomWorld } from '../support/random-worlds.js';

const [FIRST_SEED, END_SEED] = (process.env.RESTORE_SEEDS ?? `0-${Object.keys(CASTS).length}`)
  .split('-')
  .map(Number);
const TICKS = 100;
const TICKS_PER_SAVE = 7;
/** Ticks that a restored world is followed for. Most faults show at once, and a few worlds are kept for the slow ones. */
const LIVES = [2, 2, 2, 2, 2, 2, 2, 2, 30];

const worlds = Array.from({ length: END_SEED - FIRST_SEED }, (_, i) => [
  FIRST_SEED + i,
  randomWorld(FIRST_SEED + i),
]);

it.each(worlds.map(([seed, world]) => [seed, world.label, world]))(
  'world %i (%s) plays on from any save as it does without one',
  (seed, _, { scenario, options, setUp, start, nextActions }) => {
    const follow = (sim, name, until = Infinity) => ({ sim, name, until, events: setUp(sim) });
    const original = follow(createTerrarium(scenario, options));
    // Never saved or hashed until the end, since neither may change anything.
    const unwatched = follow(createTerrarium(scenario, options));
    for (const { sim } of [original, unwatched]) start(sim);
    let copies = [];
    let saves = seed;

    function restore(moment) {
      const kernel = saves % 2 ? 'js' : 'simd';
      const sim = restoreTerrarium(original.sim.save(), { ...options, kernel });
      const name = `saved at tick ${sim.tick} ${moment}, on ${kernel}`;
      expect(sim.hash(), name).toBe(original.sim.hash());
      copies.push(follow(sim, name, sim.tick + LIVES[saves++ % LIVES.length]));
    }

    function compare(moment, observe) {
      const expected = observe(original);
      for (const copy of copies) expect(observe(copy), `${copy.name}: ${moment}`).toEqual(expected);
    }

    for (let tick = 0; tick < TICKS; tick++) {
      const isDue = (tick + seed) % TICKS_PER_SAVE === 0;
      if (isDue) restore('before its actions');
      const actions = nextActions();
      for (const act of actions) {
        act(unwatched.sim);
        compare(`${act.label} at tick ${tick}`, ({ sim }) => act(sim));
      }
      if (actions.length > 0 && tick % 3 === 0) restore(`after ${actions.map(({ label }) => label)}`);
      unwatched.sim.step();
      compare(`tick ${tick + 1}`, ({ sim, events }) => {
        sim.step();
        return { hash: copies.length > 0 && sim.hash(), events: events.splice(0), ids: sim.agents().join() };
      });
      copies = copies.filter(({ until }) => until > tick + 1);
    }
    expect(unwatched.sim.hash()).toBe(original.sim.hash());
  },
);
