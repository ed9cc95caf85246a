import { createTerrarium } from '../src/core.ts';
import { report } from './measure.js';
import { tickTimes, warmUp } from './ticks.js';
import { foodWeb, referenceFlock } from './worlds.js';

/** A simulation that has already run. */
function after(ticks, scenario, prepare) {
  const sim = createTerrarium(scenario);
  prepare?.(sim);
  sim.step(ticks);
  return sim;
}

/** Harder worlds, each beside the reference flock of its size in its first ticks. */
function compare(what, sim, count, atMost) {
  const { reference, loaded } = tickTimes({ reference: createTerrarium(referenceFlock(count)), loaded: sim });
  report(what, loaded / reference, { atMost });
}

export default function run() {
  const lone = { falcon: { count: 1, hunts: ['boid'], sight: 400, behaviour: 'hunt' } };
  for (const scenario of [referenceFlock(2000), foodWeb(2000), referenceFlock(2000, {}, lone)])
    warmUp(scenario);

  compare('one predator with 20 times the sight', after(0, referenceFlock(1e4, {}, lone)), 1e4, 1.2);
  compare('after 3,000 ticks', after(3000, referenceFlock(1e4)), 1e4, 2);

  const converging = after(1500, referenceFlock(2e4, { destinationRadius: 0 }), (sim) =>
    sim.setDestination('boid', { x: sim.width / 2, y: sim.height / 2 }),
  );
  compare('20,000 converged on one point', converging, 2e4, 5);

  // By then every agent has rolled its table, and the eaten are replaced so that the count is a fair one.
  const web = after(150, foodWeb(1e5), (sim) => sim.on('consumed', () => sim.spawn('boid')));
  compare('prey tables, 1% predators and Life, 100,000', web, 1e5, 1.5);
}
