import { defineBehaviour } from '../api/agent.js';

/** Cohesion, alignment and separation. */
export const flock = defineBehaviour({
  name: 'flock',
  update(agent) {
    const { species } = agent;
    // Among their own kind, cellular movers flock by the lattice's rule.
    if (species.movement === 'boids' || species.flocksWith.length + species.avoids.length > 0) agent.flock();
  },
});
