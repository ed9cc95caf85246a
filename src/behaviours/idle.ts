import { defineBehaviour } from '../api/agent.js';
import type { SpeciesBehaviour } from '../terrarium/state.js';

/** Stands still until it is sent, pushed or frightened. */
export const idle = defineBehaviour({
  name: 'idle',
  update: (agent) => agent.rest(),
  updateAll: (batch) => batch.rest(),
});

export function isIdle({ blend }: SpeciesBehaviour): boolean {
  return blend.length === 1 && blend[0].behaviour === idle;
}
