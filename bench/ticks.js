import { createTerrarium } from '../src/core.ts';
import { sideBySide } from './measure.js';

/** Runs a small copy of a scenario, so that the engine has compiled all that the real one needs. */
export function warmUp(scenario, options) {
  createTerrarium(scenario, options).step(200);
}

/** Milliseconds a tick for each simulation, timed in turns of `ticks` ticks. */
export function tickTimes(sims, { ticks = 4, rounds = 15, warmUp = 2 } = {}) {
  const work = Object.fromEntries(Object.entries(sims).map(([name, sim]) => [name, () => sim.step(ticks)]));
  const times = sideBySide(work, { rounds, warmUp });
  const perTick = Object.entries(times).map(([name, time]) => [name, time / ticks]);
  for (const [name, time] of perTick)
    console.log(`       ${name}: ${time.toFixed(3)} ms a tick, ${sims[name].count()} agents`);
  return Object.fromEntries(perTick);
}
