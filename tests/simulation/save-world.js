import { addComponent, addEntity, query } from 'bitecs';
import { defineBehaviour } from 'phaser-terrarium/core';

/** A world with one of everything that a save holds. tests/fixtures/save-v1.bin was made from it. */
export const SCENARIO = {
  seed: 'save',
  width: 320,
  height: 240,
  capacity: 400,
  life: { cellSize: 8, regrowth: 0.05 },
  layers: { scent: { type: 'pheromone', cellSize: 20 } },
  obstacles: [{ x: 100, y: 100, radius: 20 }],
  species: {
    fry: {
      count: 50,
      energy: {},
      grazes: {},
      breeds: { maturity: 1, interval: 4, above: 40, cost: 15 },
      corpse: 1,
      behaviour: { flock: 3, dance: 1, spin: 1 },
    },
    goat: { count: 20, movement: 'cells', lifespan: 20 },
    pike: { count: 2, hunts: ['fry', 'goat'], behaviour: 'hunt', digestion: 0.5 },
  },
};

const spin = defineBehaviour({
  name: 'spin',
  params: { force: 1 },
  state: ['ticks'],
  update: (agent, { force }, { ticks }) =>
    agent.push(agent.headingY * force, (ticks[agent.id]++ % 7) * agent.random()),
});

export const OPTIONS = { behaviours: [spin], otherEntities: 400 };

/** What a game does to a new world and to a restored one alike. */
export function setUp(sim) {
  const Scar = sim.registerComponent('Scar', { depth: new Float64Array(sim.idLimit) });
  const score = sim.registerState('score', { meals: 0 });
  sim.on('consumed', () => score.meals++);
  sim.addSystem({
    name: 'scars',
    update() {
      const agents = sim.agents();
      addComponent(sim.world, agents[Math.floor(sim.random('scars')() * agents.length)], Scar);
      for (const id of query(sim.world, [Scar])) Scar.depth[id] += 0.1;
      sim.layer('scent').setAt(sim.tick % 320, 100, 1);
    },
  });
  return { Scar, score };
}

export function meddle(sim, { Scar }) {
  addComponent(sim.world, addEntity(sim.world), Scar);
  sim.step(200);
  sim.configure('fry', { speed: 75, params: { spin: { force: 2 } } });
  sim.setDestination('goat', { x: 20, y: 20 });
  sim.addObstacle({
    points: [
      { x: 200, y: 50 },
      { x: 260, y: 60 },
      { x: 220, y: 120 },
    ],
  });
  sim.impulse(sim.agents()[0], { x: 300, y: 0 });
  sim.disableSystem('avoiding');
}
