import { defineBehaviour } from '../../api/agent.js';
import { checkNumbers } from './shared/checks.js';

/** Now and then changes one random axis of its heading, and keeps its speed. */
export const vary = defineBehaviour({
  name: 'vary',
  /** `interval`: seconds between changes. `amount`: the most that is added to an axis of the unit heading. */
  params: { interval: 1, amount: 1, weight: 0.5, flocking: 0.7 },
  state: ['x', 'y', 'z', 'ticksLeft'],
  check: checkNumbers,
  update(agent, { interval, amount, weight, flocking }, wish) {
    const { id, species } = agent;
    if (--wish.ticksLeft[id] <= 0) {
      wish.ticksLeft[id] = interval * agent.sim.tickRate;
      wish.x[id] = agent.headingX;
      wish.y[id] = agent.headingY;
      wish.z[id] = agent.headingZ;
      const axis = Math.floor(agent.random() * (species.heights[1] > species.heights[0] ? 3 : 2));
      (axis === 0 ? wish.x : axis === 1 ? wish.y : wish.z)[id] += (agent.random() * 2 - 1) * amount;
    }
    // Only the part of the wish that lies across the heading, which turns it and leaves the speed alone.
    const { headingX, headingY, headingZ } = agent;
    const along = wish.x[id] * headingX + wish.y[id] * headingY + wish.z[id] * headingZ;
    agent.push(
      (wish.x[id] - along * headingX) * weight,
      (wish.y[id] - along * headingY) * weight,
      (wish.z[id] - along * headingZ) * weight,
    );
    // A cellular mover has no momentum to carry it on.
    if (species.movement === 'cells') agent.push(headingX * weight, headingY * weight);
    agent.flock(flocking);
  },
});
