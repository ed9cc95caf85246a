import { defineBehaviour } from '../../api/agent.js';
import { opensOut } from '../../motion/turning.js';
import { checkTarget } from './shared/checks.js';
import { yieldToCrowd } from './shared/crowding.js';
import { ANY_TARGET, locate, steerByPrediction } from './shared/locate.js';

/** Heads for where the target will be, up to `foresight` seconds ahead. */
export const pursue = defineBehaviour({
  name: 'pursue',
  params: { ...ANY_TARGET, foresight: 3 },
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.prey);
    if (offset && !opensOut(agent, offset)) steerByPrediction(agent, offset, params, 1);
    yieldToCrowd(agent);
  },
});
