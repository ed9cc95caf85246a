import { defineBehaviour } from '../../api/agent.js';
import type { Species } from '../../api/scenario.js';

/** Cohesion, alignment and separation. */
export const flock = defineBehaviour({
  name: 'flock',
  update(agent) {
    if (needsForces(agent.species)) agent.flock();
  },
  updateAll(batch) {
    if (needsForces(batch.species)) batch.flock();
  },
});

/** Among their own kind, cellular movers flock by the lattice's rule. */
function needsForces({ movement, flocksWith, avoids }: Species): boolean {
  return movement === 'boids' || flocksWith.length + avoids.length > 0;
}
