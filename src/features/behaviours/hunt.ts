import { defineBehaviour } from '../../api/agent.js';

/** Chases prey while it is hungry, and otherwise flocks. The `hunting` system does the chasing. */
export const hunt = defineBehaviour({
  name: 'hunt',
  update(agent) {
    if (agent.hungry) agent.hunt();
    else agent.target = 0;
    if (agent.target === 0) agent.flock();
    else agent.separate(0.5);
  },
});
