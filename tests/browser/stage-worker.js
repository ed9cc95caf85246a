import { createTerrarium, defineBehaviour, hostTerrarium } from '../../src/core.js';

const east = defineBehaviour({
  name: 'east',
  update(agent) {
    if (agent.y < 10) throw new RangeError('Too far north.');
    agent.steer(1, 0);
  },
});

hostTerrarium({
  create: (scenario) => createTerrarium(scenario, { behaviours: [east] }),
  apply: (sim, place) => (place ? sim.spawn('bird', place) : sim.tick),
});
