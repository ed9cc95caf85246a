import { expect, it } from 'vitest';
import { Chores } from '../../src/scenes/terrarium/chores.js';

/** The frames, of 600 at 60 a second, in which each of two chores ran. */
function framesRun(isBusy) {
  const runs = [[], []];
  const chores = new Chores(
    [90, 150].map((interval, i) => ({ interval, run: (now) => runs[i].push(Math.round(now * 0.06)) })),
  );
  for (let frame = 0; frame < 600; frame++) chores.update(frame / 0.06, isBusy(frame));
  // All run in the very first frame.
  return runs.map((frames) => frames.slice(1));
}

it('gives each chore a frame of its own between ticks', () => {
  const [weed, controls] = framesRun((frame) => frame % 3 === 0);
  expect([...weed, ...controls].filter((frame) => frame % 3 === 0)).toEqual([]);
  expect(weed.filter((frame) => controls.includes(frame))).toEqual([]);
  expect(weed.length).toBeGreaterThan(90);
  expect(controls.length).toBeGreaterThan(48);
});

it('still runs them when every frame ticks', () => {
  const [weed, controls] = framesRun(() => true);
  expect(weed.length).toBeGreaterThan(55);
  expect(controls.length).toBeGreaterThan(42);
});

it('keeps none waiting for a frame that is far off', () => {
  const runs = [];
  const chores = new Chores([{ interval: 150, run: (now) => runs.push(now) }]);
  for (const now of [0, 200, 400, 600]) chores.update(now, true);
  expect(runs).toEqual([0, 200, 400, 600]);
});
