import { readFileSync } from 'node:fs';
import { createTerrarium } from '../../src/core.js';

export const scenario = JSON.parse(readFileSync(new URL('game/scenario.json', import.meta.url), 'utf8'));

/** What every build must agree with. */
export function playFromSource(ticks) {
  const sim = createTerrarium(scenario);
  sim.step(ticks);
  return sim;
}
