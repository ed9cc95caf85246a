// A short run in which every part of a feed's format is used. tests/fixtures/feed-v1.json was made from it.
import { addComponent } from 'bitecs';
import { createTerrarium, defineFeature } from '../../src/core.js';

export const SCENARIO = {
  seed: 'story',
  width: 200,
  height: 160,
  depth: 40,
  edges: 'wrap',
  capacity: 60,
  life: { cellSize: 20, rate: 20, density: 0.4 },
  obstacles: [{ x: 20, y: 20, radius: 8 }],
  portals: [{ from: { x: 5, y: 80 }, to: { x: 150, y: 10 } }],
  projectiles: { dart: { speed: 100, hits: 'pike' } },
  species: { fish: { count: 12, mood: true, health: { max: 9 } }, pike: { count: 2, hunts: ['fish'] } },
};

const mood = defineFeature({
  name: 'mood',
  settings: {},
  components: { Mood: { level: { type: Float32Array, initial: 0.5 } } },
  events: ['sulked'],
});

export function tellStory() {
  const sim = createTerrarium(SCENARIO, { features: [mood], otherEntities: 20 });
  const Bag = sim.registerComponent('Bag', { items: new Uint16Array(2 * sim.idLimit) });
  const feed = sim.createFeed({ components: ['Bag', 'Mood'] });
  const [first, second, third] = sim.agents('fish');
  const acts = [
    () => sim.fire('dart', { x: 100, y: 100, towards: { x: 0, y: 90 } }),
    () => (sim.setLook(first, { tint: 0xff8800, frame: 'gold' }), sim.damage(first, 2)),
    () => (sim.kill(second), sim.setTraits(third, { size: 2 })),
    () => (addComponent(sim.world, first, Bag), (Bag.items[2 * first + 1] = 300)),
    () => (sim.removeObstacle(1), sim.addObstacle({ x: 90, y: 0, width: 9, height: 30, terrain: 'mud' })),
    () => (sim.addSpecies('crab', { count: 1 }), sim.setSpecies(third, 'crab')),
    () => (sim.place(first, { x: 150, y: 100 }), sim.feature(mood).emit('sulked', { id: first })),
    () => (sim.feature(mood).components.Mood.level[first] = 0.25),
  ];
  const messages = acts.map((act, turn) => (act(), sim.step(turn % 4), feed.next()));
  return { sim, messages };
}

/** What a mirror of the story shows, as plain JSON. */
export function summary(mirror) {
  const { Position, Heading, Mood } = mirror.components;
  const rounded = (...values) => values.map((value) => Math.round(1000 * value));
  return {
    tick: mirror.tick,
    agents: mirror.agents().map((id) => ({
      id,
      species: mirror.agent(id).species.name,
      place: rounded(Position.x[id], Position.y[id], Position.z[id]),
      heading: rounded(Heading.x[id], Heading.y[id], Heading.z[id]),
      size: mirror.agent(id).size,
      look: mirror.lookOf(id),
      health: mirror.healthOf(id),
      mood: Mood?.level?.[id],
    })),
    species: mirror.species.map(({ name }) => name),
    obstacles: [...mirror.obstacles],
    projectiles: mirror.projectiles.map(({ kind, x, y }) => [kind, ...rounded(x, y)]),
    portals: [...mirror.portals],
    corpses: mirror.corpses,
    life: mirror.layer('life').count(),
  };
}
