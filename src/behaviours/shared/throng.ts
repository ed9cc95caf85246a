import type { Agent } from '../../api/agent.js';

/** The weight of an agent's drive. In a throng it gives up pushing, or those behind would crush those in front. */
export function drive({ crowding }: Agent): number {
  return 2 / (1 + 2 * crowding * crowding);
}

/** Keeps its distance, and in a throng moves with the others, so that it does not run into them. */
export function yieldToThrong(agent: Agent): void {
  agent.flock(Math.min(agent.crowding, 1.5));
}
