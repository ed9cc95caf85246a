import { defineBehaviour } from '../../api/agent.js';
import { opensOut } from '../../motion/turning.js';
import { checkTarget } from './shared/checks.js';
import { urgeOf, yieldToCrowd } from './shared/crowding.js';
import { ANY_TARGET, locate } from './shared/locate.js';

/** Heads straight for the target at full speed. */
export const seek = defineBehaviour({
  name: 'seek',
  params: ANY_TARGET,
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.prey);
    if (offset && !opensOut(agent, offset)) agent.steer(offset.x, offset.y, offset.z, urgeOf(agent));
    yieldToCrowd(agent);
  },
});
