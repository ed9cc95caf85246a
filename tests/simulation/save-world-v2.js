import { defineLayer } from 'phaser-terrarium/core';

/** A world with one of everything that version 2 added to a save. tests/fixtures/save-v2.bin was made from it. */
export const SCENARIO = {
  seed: 'save 2',
  width: 400,
  height: 300,
  capacity: 120,
  layers: { marsh: { type: 'custom', rule: 'marsh', cellSize: 25 } },
  obstacles: [
    { x: 0, y: 140, width: 400, height: 30, terrain: 'water' },
    { x: 180, y: 140, width: 50, height: 30, terrain: 'road' },
    { x1: 300, y1: 180, x2: 300, y2: 260 },
  ],
  species: {
    soldier: {
      count: 12,
      radius: 5,
      solid: true,
      behaviour: { idle: 1, wander: 0 },
      terrain: { water: 0, road: 1.5, mud: 0.5 },
      area: { x: 20, y: 20, width: 100, height: 100 },
    },
    hare: { count: 20, flocks: 2, heeds: 7, breeds: { maturity: 0, interval: 3 }, evolves: { speed: 0.05 } },
    goat: { count: 6, movement: 'cells', terrain: { water: 0 } },
  },
};

const marsh = defineLayer({
  name: 'marsh',
  states: { dry: {}, wet: { colour: '#554433', terrain: 'mud' } },
  update: (cell, { dry, wet }) => (cell.chance(0.01) ? wet : cell.chance(0.1) ? dry : undefined),
});

export const OPTIONS = { layers: [marsh], otherEntities: 120 };

export function meddle(sim) {
  sim.addSpecies('fox', { count: 2, solid: true });
  const [guard, dog, ...squad] = sim.agents('soldier');
  const [first, second, third] = sim.agents('hare');
  sim.send(squad, { x: 350, y: 240 }, { formation: 'wedge' });
  sim.send(
    guard,
    [
      { x: 50, y: 250 },
      { x: 350, y: 50 },
    ],
    { loop: true },
  );
  sim.send('goat', { x: 30, y: 280 });
  sim.send('fox', { agent: guard });
  sim.holdBehaviour(dog, 'wander');
  sim.setTraits(guard, { size: 1.5 });
  sim.setLook(dog, { tint: '#ff0000', frame: 'sitting' });
  sim.setSpecies(first, 'fox');
  sim.kill(second);
  sim.step(100);
  sim.on('removed', () => {});
  sim.remove(third);
}

/** What the restored world must show. */
export const factsOf = (sim) => ({
  tick: sim.tick,
  hash: sim.hash(),
  scenario: sim.scenario,
  corpses: sim.corpses,
  agents: sim.agents().map((id) => {
    const { traits, generation } = sim.agent(id);
    return { id, traits, generation, orders: sim.ordersOf(id), look: sim.lookOf(id) };
  }),
});
