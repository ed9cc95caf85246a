// Orders as a game could write them, on the public API alone.
import { addComponent, removeComponent } from 'bitecs';
import { defineFeature } from 'phaser-terrarium/core';

export const errands = defineFeature({
  name: 'errands',
  settings: { patience: 2 },
  components: { Errand: { x: Float32Array, y: Float32Array, waited: Uint16Array } },
  optional: ['Errand'],
  events: ['done', 'gaveUp'],
  systems: [
    {
      name: 'errands',
      after: 'steering',
      update(sim, { components: { Errand }, controlled, agent, settingsOf, releaseControl, emit }) {
        for (const id of controlled()) {
          const runner = agent(id);
          const stopped = runner.goTo(Errand.x[id], Errand.y[id]);
          Errand.waited[id] = runner.blocked ? Errand.waited[id] + 1 : 0;
          if (!stopped && Errand.waited[id] < settingsOf(id).patience * sim.tickRate) continue;
          emit(stopped ? 'done' : 'gaveUp', { id, x: runner.x, y: runner.y });
          removeComponent(sim.world, id, Errand);
          releaseControl(id);
        }
      },
    },
  ],
});

export function runErrand(sim, id, { x, y }) {
  const { components, takeControl } = sim.feature(errands);
  takeControl(id);
  addComponent(sim.world, id, components.Errand);
  components.Errand.x[id] = x;
  components.Errand.y[id] = y;
}
