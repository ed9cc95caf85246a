import { defineBehaviour } from '../../api/agent.js';
import { checkNumbers } from './shared/checks.js';

/** Ambles in smooth, random curves. */
export const wander = defineBehaviour({
  name: 'wander',
  /** `bend`: how tight the curves get. `interval`: mean seconds between changes of curve. */
  params: { bend: 0.5, interval: 0.7 },
  state: ['turn', 'wish', 'climb'],
  check: checkNumbers,
  update(agent, { bend, interval }, { turn, wish, climb }) {
    const { id, headingX, headingY } = agent;
    const share = 1 / Math.max(interval * agent.sim.tickRate, 1);
    if (agent.random() < share) {
      wish[id] = (agent.random() * 2 - 1) * bend;
      climb[id] = agent.random() - 0.5;
    }
    turn[id] += (wish[id] - turn[id]) * Math.min(3 * share, 1);
    // A cellular mover takes up its new heading at once, where a Boid takes about ten ticks.
    const side = agent.species.movement === 'cells' ? turn[id] / 2 : turn[id];
    agent.steer(headingX - headingY * side, headingY + headingX * side, climb[id]);
    agent.separate();
  },
});
