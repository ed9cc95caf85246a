import { defineBehaviour } from '../../api/agent.js';
import { arriveAt } from './shared/arrive-at.js';
import { checkTarget } from './shared/checks.js';
import { ANY_TARGET, locate } from './shared/locate.js';

/** Slows as it nears the target, and stops `stop` pixels short of it. `slowing` is the seconds that braking takes. */
export const arrive = defineBehaviour({
  name: 'arrive',
  params: { ...ANY_TARGET, stop: 0, slowing: 0.5 },
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.prey);
    if (offset) arriveAt(agent, offset, params);
    else agent.separate();
  },
});
