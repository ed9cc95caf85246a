import { defineFeature, type FeatureContext } from '../../api/feature.js';
import type { Species } from '../../api/scenario.js';
import { breed } from './breeding.js';
import { wear } from './wear.js';

/** Grazing, starvation, age, births and rot, each only where a species asks for it. */
export const ecology = defineFeature({
  name: 'ecology',
  systems: [
    {
      name: 'ecology',
      before: 'life',
      update(sim, feature) {
        for (const species of sim.species) {
          const { name, grazes, energy, lifespan, breeds } = species;
          if (grazes) graze(feature, name, grazes);
          if (energy || lifespan > 0) wear(feature, species);
          if (breeds) breed(feature, species, breeds);
          feature.endCourtships(name);
        }
        if (sim.corpses.length > 0) rot(feature);
      },
    },
  ],
});

function graze(feature: FeatureContext, species: string, grazes: NonNullable<Species['grazes']>): void {
  const { sim } = feature;
  const { tick } = sim;
  const { serial, puppet } = sim.components.Identity;
  const layer = sim.layer(grazes.layer);
  const interval = Math.max(1, Math.round(grazes.interval * sim.tickRate));
  const ids = sim.ids(species);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    if ((tick + serial[id]) % interval !== 0 || puppet[id] || !sim.has(id) || sim.isAsleep(id)) continue;
    const agent = feature.agent(id);
    if (agent.hungry && layer.grazeAt(agent.x, agent.y)) agent.eat(grazes.energy);
  }
}

/** A corpse whose time is up seeds cells of the background around it. */
function rot({ sim, random, removeCorpses }: FeatureContext): void {
  const { tick } = sim;
  const ground = sim.layers.find(({ name }) => name === 'life');
  removeCorpses(({ species, x, y, until }) => {
    if (until > tick) return false;
    const seeds = sim.species.find(({ name }) => name === species)?.corpseSeeds ?? 0;
    for (let seed = 0; ground && seed < seeds; seed++) {
      // Dense enough for the cells to be each other's neighbours.
      const side = ground.cellSize * Math.sqrt(2 * seeds - 1);
      ground.setAt(x + (random() - 0.5) * side, y + (random() - 0.5) * side, 1);
    }
    return true;
  });
}
