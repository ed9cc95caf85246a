import type { Agent } from '../../../api/agent.js';

/** One that does not mind its neighbours being close is not pressed by them. */
function pressureOn(agent: Agent): number {
  return agent.crowding * Math.min(agent.species.separation, 1);
}

/** The weight with which an agent steers at its target. In a crowd it gives up pushing, or it would crush those in front. */
export function urgeOf(agent: Agent): number {
  const pressure = pressureOn(agent);
  return 2 / (1 + 2 * pressure * pressure);
}

/** Keeps its distance, and in a crowd moves with the others, so that it does not run into them. */
export function yieldToCrowd(agent: Agent): void {
  agent.flock(Math.min(pressureOn(agent), 1.5));
}
