import { defineBehaviour } from '../api/agent.js';
import { flockWith } from './flock.js';

/** Chases prey while it is hungry, and otherwise flocks. The `hunting` system does the chasing. */
export const hunt = defineBehaviour({
  name: 'hunt',
  update(agent) {
    if (agent.hungry) agent.hunt();
    else agent.target = 0;
    if (agent.target === 0) flockWith(agent, 1);
    else agent.separate(0.5);
  },
});
