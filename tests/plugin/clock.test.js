import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Clock } from '../../src/plugin/clock.js';
import { interpolate } from '../../src/plugin/base/interpolation.js';

const run = (clock, frames, delta, timeScale) =>
  Array.from({ length: frames }, () => clock.advance(delta, timeScale));
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('the clock', () => {
  it.each([24, 30, 60, 75, 144, 240])('runs 36,000 ticks in ten minutes at %i frames a second', (rate) => {
    expect(sum(run(new Clock(60), 600 * rate, 1000 / rate))).toBe(36_000);
  });

  it('runs one tick in every frame when the rates are equal', () => {
    expect(new Set(run(new Clock(60), 100_000, 1000 / 60))).toEqual(new Set([1]));
  });

  it('draws the moment that the frames add up to, between the last two ticks', () => {
    const deltas = fc.array(fc.double({ min: 0, max: 66, noNaN: true }));
    fc.assert(
      fc.property(deltas, fc.integer({ min: 1, max: 240 }), (frames, tickRate) => {
        const clock = new Clock(tickRate);
        const ticks = sum(frames.map((delta) => clock.advance(delta)));
        expect(ticks - 1 + clock.blend).toBeCloseTo((sum(frames) * tickRate) / 1000, 6);
        expect(Math.abs(clock.blend - 0.5)).toBeLessThan(0.50001);
      }),
      { seed: 1 },
    );
  });

  it('forgets a stall instead of catching up later', () => {
    const clock = new Clock(60);
    expect([clock.advance(60_000), ...run(clock, 3, 1000 / 60)]).toEqual([4, 1, 1, 1]);
  });

  it.each([0, 0.25, 16])('scales time by %d', (timeScale) => {
    expect(sum(run(new Clock(60), 60, 1000 / 60, timeScale))).toBe(60 * timeScale);
  });
});

describe('interpolation', () => {
  it('takes the short way over a wrapping edge, in both directions', () => {
    expect([0, 0.25, 0.75, 1].map((blend) => interpolate(98, 2, blend, 100))).toEqual([98, 99, 1, 2]);
    expect([0, 0.25, 0.75, 1].map((blend) => interpolate(2, 98, blend, 100))).toEqual([2, 1, 99, 98]);
  });

  it('goes straight in a world with walls', () => {
    expect(interpolate(98, 2, 0.25)).toBe(74);
  });
});
