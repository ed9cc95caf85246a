import { defineBehaviour } from '../../api/agent.js';
import { arriveAt } from './shared/arrive-at.js';
import { checkTarget, namesSpecies } from './shared/checks.js';
import { ANY_TARGET, keepNearest } from './shared/locate.js';

const CLOSE_BEHIND = { stop: 0, slowing: 0.3 };

/**
 * Keeps `distance` pixels behind the nearest of the `target` species, and steps out of its way.
 * With no target it follows the oldest of its own species, who flocks.
 */
export const followLeader = defineBehaviour({
  name: 'followLeader',
  params: { ...ANY_TARGET, distance: 30 },
  check: (params, names) =>
    params.target !== null && !namesSpecies(params.target)
      ? 'target: expected null or a species, or a list of them'
      : checkTarget(params, names),
  update(agent, { target, range, distance }) {
    const own = agent.species.name;
    const others = namesSpecies(target) && target !== own && !(target.length === 1 && target[0] === own);
    const id = others ? keepNearest(agent, target, range) : agent.sim.ids(own)[0];
    agent.target = id !== agent.id && agent.sim.has(id) ? id : 0;
    if (agent.target === 0) return agent.flock();

    const { x, y, z, headingX, headingY, speed } = agent.other(id);
    const offset = agent.offsetToAgent(id);
    const ahead = -(offset.x * headingX + offset.y * headingY);
    const aside = offset.x * headingY - offset.y * headingX;
    if (speed > 0 && ahead > 0 && ahead < 2 * distance && Math.abs(aside) < distance / 2) {
      agent.steer(aside < 0 ? headingY : -headingY, aside < 0 ? -headingX : headingX, 0, 3);
    }
    arriveAt(agent, agent.offsetTo(x - headingX * distance, y - headingY * distance, z), CLOSE_BEHIND);
  },
});
