import { defineFeature } from 'phaser-terrarium/core';
import * as version2 from './save-world-v2.js';

/** A world with one of everything that version 3 added to a save. tests/fixtures/save-v3.bin was made from it. */
export const SCENARIO = {
  seed: 'save 3',
  width: 400,
  height: 300,
  capacity: 60,
  layers: { fog: { type: 'fog', seenBy: 'scout', cellSize: 20 } },
  obstacles: [{ x: 190, y: 0, width: 20, height: 300 }],
  portals: [{ from: { x: 170, y: 50 }, to: { x: 230, y: 50 }, seconds: 0.2 }],
  projectiles: { dart: { speed: 40, damage: 1, hits: ['ogre'] } },
  species: {
    scout: {
      count: 6,
      radius: 5,
      solid: true,
      behaviour: 'idle',
      area: { x: 20, y: 20, width: 100, height: 100 },
    },
    ogre: {
      count: 3,
      radius: 8,
      solid: true,
      behaviour: 'idle',
      health: { max: 20 },
      rust: { rate: 2 },
      area: { x: 250, y: 200, width: 100, height: 80 },
    },
  },
};

const rust = defineFeature({
  name: 'rust',
  settings: { rate: 1 },
  components: { Rust: { depth: { type: Float32Array, width: 2 } } },
  state: { ticks: 0 },
  systems: [
    {
      name: 'rust',
      update(_, { components, state, each, random }) {
        state.ticks++;
        each(({ id }, { rate }) => (components.Rust.depth[2 * id + 1] += rate * random()));
      },
    },
  ],
});

export const OPTIONS = { features: [rust], otherEntities: 60 };

export const setUp = (sim) => sim.registerComponent('Bag', { slots: new Uint8Array(3 * sim.idLimit) });

export function meddle(sim) {
  const [guard, ...party] = sim.agents('scout');
  const [wounded, taken] = sim.agents('ogre');
  setUp(sim).slots.set([1, 2, 3], 3 * guard);
  sim.setAnchored(guard, true);
  sim.send(party, { x: 350, y: 60 }, { within: 20 });
  sim.damage(wounded, 5);
  sim.setTraits(wounded, { size: 1.5 }, { seconds: 10 });
  sim.feature(rust).takeControl(taken);
  sim.fire('dart', { x: 220, y: 120, towards: { agent: wounded } });
  sim.step(60);
}

/** What the restored world must show. */
export const factsOf = (sim) => ({
  ...version2.factsOf(sim),
  bags: [...setUp(sim).slots.subarray(0, 30)],
  health: sim.agents().map((id) => sim.healthOf(id)),
  projectiles: sim.projectiles.map(({ kind, x, y }) => ({ kind, x, y })),
  rust: [
    sim.feature(rust).state,
    sim.feature(rust).controlled(),
    [...sim.components.Rust.depth.subarray(0, 20)],
  ],
});
