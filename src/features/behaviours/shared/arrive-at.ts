import type { Agent, Offset } from '../../../api/agent.js';
import { goal } from '../../../motion/goal.js';
import type { Cursor } from '../../../motion/state.js';

export interface Braking {
  /** Pixels short of the place to stop at. */
  readonly stop: number;
  /** Seconds that braking takes. */
  readonly slowing: number;
}

/** Goes straight to a place and stops there, or as near as the others who are bound there let it. */
export function arriveAt(agent: Agent, { x, y, z }: Offset, { stop, slowing }: Braking): void {
  goal.reset();
  goal.straight = true;
  goal.x = agent.x + x;
  goal.y = agent.y + y;
  goal.z = agent.z + z;
  goal.within = stop;
  goal.slowing = slowing;
  (agent as Cursor).goToGoal();
}
