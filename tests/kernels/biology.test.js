import { expect, it } from 'vitest';
import { settledOrder, staysWhole } from '../../bench/experiments/flocks.js';
import { RANGES } from '../../src/scenes/gallery/worlds/mill.js';

const SEEDS = [1, 2, 3, 4, 5];
const countOf = (values, test) => values.filter(test).length;

it('makes a swarm, a mill and a parallel school by changing one range', () => {
  const [swarms, mills, schools] = Object.values(RANGES).map((range) =>
    SEEDS.map((seed) => settledOrder(seed, range)),
  );
  expect(countOf(swarms, ({ polarisation, milling }) => polarisation < 0.2 && milling < 0.2)).toBe(5);
  // Now and then a seed becomes a school instead.
  expect(countOf(mills, ({ milling }) => milling > 0.6)).toBeGreaterThanOrEqual(4);
  expect(countOf(schools, ({ polarisation }) => polarisation > 0.9)).toBe(5);
});

it('keeps a flock of 2,000 whole under a falcon more often by the nearest seven than by distance', () => {
  const [byDistance, byRank] = [0, 7].map((heeds) => countOf(SEEDS, (seed) => staysWhole(seed, { heeds })));
  expect(byRank).toBeGreaterThan(byDistance);
});
