import { defineBehaviour } from '../../api/agent.js';
import { checkTarget } from './shared/checks.js';
import { ANY_TARGET, locate, steerByPrediction } from './shared/locate.js';

/** Heads away from where the target will be, up to `foresight` seconds ahead. */
export const evade = defineBehaviour({
  name: 'evade',
  params: { ...ANY_TARGET, foresight: 3 },
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.danger);
    if (offset) steerByPrediction(agent, offset, params, -1);
    agent.separate();
  },
});
