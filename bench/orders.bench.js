import { createTerrarium } from '../src/core.ts';
import { sideBySide } from './measure.js';
import { tickTimes } from './ticks.js';

const COUNT = 2000;
const GOAL = { x: 5000, y: 1500 };

function army(behaviour, formation) {
  const area = { x: 200, y: 1100, width: 800, height: 800 };
  const sim = createTerrarium({
    seed: 1,
    width: 6000,
    height: 3000,
    obstacles: [{ x: 2500, y: 0, width: 40, height: 1400 }],
    species: { soldier: { count: COUNT, radius: 4, behaviour, area } },
  });
  if (behaviour === 'idle') sim.send('soldier', GOAL, { formation });
  sim.step(200);
  return sim;
}

/** An army under way beside one that flocks, and the tick in which a formation is planned. */
export default function run() {
  const sims = { flocking: army('flock'), sent: army('idle'), 'in a grid': army('idle', 'grid') };
  tickTimes(sims);
  let moved = 0;
  const sim = sims['in a grid'];
  const { planning } = sideBySide({
    planning() {
      sim.send('soldier', { x: GOAL.x, y: GOAL.y + ++moved }, { formation: 'grid' });
      sim.step();
    },
  });
  console.log(`       a tick that plans a grid of ${COUNT}: ${planning.toFixed(1)} ms`);
}
