import { defineBehaviour } from '../api/agent.js';
import type { Agent } from '../api/agent.js';

// What a weight of 1 is worth. Cohesion is per sight radius, and the others are per top speed.
const COHESION = 0.65;
const ALIGNMENT = 2.5;
const CRUISING = 0.3;

/** Reynolds's three rules, and the urge to keep up speed. */
export function flockWith(agent: Agent, weight: number): void {
  const { cohesion, alignment, sight, speed, movement } = agent.species;
  const together = (weight * COHESION * cohesion) / sight;
  agent.separate();
  if (movement === 'cells' || speed === 0)
    return agent.push(agent.centreX * together, agent.centreY * together);

  const { vx, vy, vz } = agent;
  const match = agent.neighbours > 0 ? (weight * ALIGNMENT * alignment) / speed : 0;
  const own = ((weight * CRUISING) / speed) * (1 - (vx * vx + vy * vy + vz * vz) / (speed * speed)) - match;
  agent.push(
    agent.centreX * together + agent.flockVx * match + vx * own,
    agent.centreY * together + agent.flockVy * match + vy * own,
    agent.centreZ * together + agent.flockVz * match + vz * own,
  );
}

export const flock = defineBehaviour({
  name: 'flock',
  update(agent) {
    const { movement, flocksWith, avoids } = agent.species;
    // Among their own kind, cellular movers flock by the lattice's rule.
    if (movement === 'boids' || flocksWith.length + avoids.length > 0) flockWith(agent, 1);
  },
});
