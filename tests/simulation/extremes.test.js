// Some faults grow for hundreds of ticks before they show. The soak plays every pair.
import { expect, it } from 'vitest';
import { EXTREMES, LIVES, PAIRS, playExtremes } from './extremes.js';

const lives = Object.keys(LIVES);

it.each(lives)('each legal extreme alone keeps the invariants while %s', (life) => {
  const singles = EXTREMES.map((extreme) => [extreme]);
  for (const world of [{ edges: 'bounce' }, { edges: 'wrap', depth: 40 }]) {
    const { played, problems } = playExtremes(singles, life, { ticks: 900, ...world });
    expect(problems).toEqual([]);
    expect(played).toBeGreaterThan(0.9 * singles.length);
  }
});

it.each(lives)('a sample of the pairs keeps them while %s', (life) => {
  const sample = PAIRS.filter((_, i) => i % 25 === lives.indexOf(life));
  const { played, problems } = playExtremes(sample, life, { ticks: 600 });
  expect(problems).toEqual([]);
  expect(played).toBeGreaterThan(0.8 * sample.length);
});
