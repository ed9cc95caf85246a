import { defineBehaviour } from '../../api/agent.js';
import { checkTarget } from './shared/checks.js';
import { ANY_TARGET, locate } from './shared/locate.js';

/** Heads straight away from the target at full speed. */
export const flee = defineBehaviour({
  name: 'flee',
  params: ANY_TARGET,
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.danger);
    if (offset) agent.steer(-offset.x, -offset.y, -offset.z, 2);
    agent.separate();
  },
});
