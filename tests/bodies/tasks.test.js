import { describe, expect, test } from 'vitest';
import { CrowdMeasures } from '../../src/scenes/gallery/worlds/crowd-measures.ts';
import { chase, CROWD_TASKS } from '../../src/scenes/gallery/worlds/crowd-tasks.ts';
import { createCrowd, watchCrowd } from '../../src/scenes/gallery/worlds/crowds.ts';
import { poses } from './support.js';

/** Seconds within which 95% must arrive. */
const ALLOWED = {
  Counterflow: 30,
  Crossing: 22,
  Ring: 26,
  Doorway: 38,
  'One-body gap': 50,
  'Mixed sizes': 28,
  'Dead end': 40,
  Chase: 22,
};
const TASKS = { ...CROWD_TASKS, Chase: () => chase(300, 900) };

function play(name, options) {
  const task = TASKS[name]();
  const world = createCrowd(task, options);
  const measures = watchCrowd(task, world);
  const { sim } = world;
  while (measures.seconds === Infinity && sim.tick < ALLOWED[name] * sim.tickRate) sim.step(sim.tickRate);
  return { sim, measures };
}

function expectWellDone(name, { measures }) {
  expect(measures.seconds).toBeLessThanOrEqual(ALLOWED[name]);
  expect(measures.meanOverlapping).toBeLessThan(0.01);
  expect(measures.worstOverlap).toBeLessThan(0.25);
  expect(measures.worstDip).toBeLessThan(0.1);
}

describe.each(Object.keys(TASKS))('%s', (name) => {
  test('is done in time, with bodies apart and out of walls, and ends perfectly still', () => {
    const { sim, measures } = play(name, { seed: 1 });
    expectWellDone(name, { measures });
    sim.step(25 * sim.tickRate);
    const before = poses(sim);
    for (let tick = 0; tick < 10; tick++) {
      sim.step();
      expect(poses(sim)).toEqual(before);
    }
  });

  test('is done as well at 20 ticks a second and a quarter of the size', () => {
    expectWellDone(name, play(name, { seed: 2, tickRate: 20, scale: 0.25 }));
  });
});

test.each(['Counterflow', 'One-body gap', 'Dead end'])(
  '%s is done as well at 120 ticks a second and six times the size',
  (name) => {
    expectWellDone(name, play(name, { seed: 3, tickRate: 120, scale: 6 }));
  },
);

test('the measures find what bodies that are not solid do', () => {
  const { measures } = play('One-body gap', { seed: 1, solid: false });
  expect(measures.worstOverlap).toBeGreaterThan(0.25);
  expect(measures.worstDip).toBeGreaterThan(0.1);
});

test('the measures give known answers', () => {
  const walkers = ['giant', 'runner', 'walker'].map((kind) => ({ kind }));
  const walls = [{ x: 0, y: 0, width: 10, height: 10 }];
  const measures = new CrowdMeasures({ walkers, walls, hasArrived: (_, { x }) => x > 50 });
  const places = [
    { x: 100, y: 100 },
    { x: 82, y: 100 },
    { x: 14.5, y: 5 },
  ];
  measures.sample(new Map(places.entries()), 2);
  expect(measures).toMatchObject({
    worstOverlap: 0.5,
    worstDip: 0.25,
    overlapping: 2 / 3,
    seconds: Infinity,
  });
});
