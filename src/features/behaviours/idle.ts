import { defineBehaviour } from '../../api/agent.js';

/** Stands still until it is sent, pushed or frightened. */
export const idle = defineBehaviour({
  name: 'idle',
  update: (agent) => agent.rest(),
  updateAll: (batch) => batch.rest(),
});
