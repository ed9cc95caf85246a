import { defineFeature } from 'phaser-terrarium/core';

export const thirst = defineFeature({
  name: 'thirst',
  settings: { seconds: 20, pool: { x: 400, y: 300, radius: 50 } },
  ranges: { seconds: [1, 3600] },
  components: { Thirst: { level: Float32Array } },
  state: { drinks: 0 },
  events: ['drank'],
  onJoin: (agent, { components, random }) => (components.Thirst.level[agent.id] = random()),
  systems: [
    {
      name: 'thirst',
      before: 'deciding',
      update(sim, { components: { Thirst }, state, each, emit }) {
        each((agent, { seconds, pool }) => {
          Thirst.level[agent.id] += 1 / (seconds * sim.tickRate);
          if (Thirst.level[agent.id] < 1 || agent.offsetTo(pool.x, pool.y).distance > pool.radius) return;
          Thirst.level[agent.id] = 0;
          state.drinks++;
          emit('drank', { id: agent.id });
        });
      },
    },
  ],
  conditions: { thirsty: (agent, { components }) => components.Thirst.level[agent.id] >= 1 },
  behaviours: [
    {
      name: 'drink',
      update(agent, _params, _state, { settingsOf }) {
        const { pool } = settingsOf(agent.id);
        agent.goTo(pool.x, pool.y);
      },
    },
  ],
  switches: [{ when: 'thirsty', to: 'drink' }],
});

// Types `thirst` in a species' settings, and `drank` in `sim.on`.
declare module 'phaser-terrarium/core' {
  interface Features {
    thirst: typeof thirst;
  }
  interface TerrariumEvents {
    drank: { id: number };
  }
}
