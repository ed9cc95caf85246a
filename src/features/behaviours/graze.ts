import { defineBehaviour } from '../../api/agent.js';
import { checkNumbers } from './shared/checks.js';

/** Cells that each of the three feelers samples. */
const SAMPLES = 4;
/** Ticks between looks for food, which are staggered across agents. */
const LOOK_TICKS = 6;

/** While hungry, turns towards live cells of the layer that its species grazes. The `ecology` system does the eating. */
export const graze = defineBehaviour({
  name: 'graze',
  params: { weight: 1, flocking: 0.5 },
  state: ['x', 'y'],
  check: checkNumbers,
  update(agent, { weight, flocking }, food) {
    const { id, sim } = agent;
    const { grazes } = agent.species;
    if (!grazes || !agent.hungry) return agent.flock();

    if ((sim.tick + agent.serial) % LOOK_TICKS === 0) {
      const layer = sim.layer(grazes.layer);
      const { headingX, headingY, sight } = agent;
      food.x[id] = food.y[id] = 0;
      for (let side = -1; side <= 1; side++) {
        const dx = (headingX - headingY * side) * (side === 0 ? 1 : Math.SQRT1_2);
        const dy = (headingY + headingX * side) * (side === 0 ? 1 : Math.SQRT1_2);
        for (let step = 1; step <= SAMPLES; step++) {
          const x = agent.x + (dx * sight * step) / SAMPLES;
          const y = agent.y + (dy * sight * step) / SAMPLES;
          if (!layer.hasFoodAt(x, y)) continue;
          // Food beyond a shore would hold it there for ever.
          if (!agent.canReach(x, y) && agent.canSee(x, y)) break;
          food.x[id] += dx / step;
          food.y[id] += dy / step;
        }
      }
    }
    // With no food in view it keeps going, which a cellular mover would not do of itself.
    if (food.x[id] === 0 && food.y[id] === 0) agent.steer(agent.headingX, agent.headingY, 0, weight / 2);
    else agent.steer(food.x[id], food.y[id], 0, weight);
    agent.flock(flocking);
  },
});
