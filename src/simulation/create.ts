import type { Scenario } from '../api/scenario.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import { spawnAgent } from '../state/lifecycle.js';
import type { Catalogue } from './catalogue.js';
import { addObstacle, noRoom } from './commands.js';
import { fullCatalogue } from './full-catalogue.js';
import { Simulation } from './simulation.js';

/** Checks a scenario and builds its world at tick 0. */
export function createTerrarium(scenario: Scenario = {}, options: TerrariumOptions = {}): Terrarium {
  return createFrom(fullCatalogue(), scenario, options);
}

/** @internal */
export function createFrom(catalogue: Catalogue, scenario: Scenario, options: TerrariumOptions): Terrarium {
  const sim = new Simulation(catalogue, scenario, options);
  const { state } = sim;
  try {
    scenario.obstacles?.forEach((shape, i) => addObstacle(state, shape, `scenario.obstacles.${i}`));
    let vacant = state.lattice.columns * state.lattice.rows;
    for (const kind of state.kinds) {
      const { name, count } = kind.rules.settings;
      if (kind.cellular) vacant -= count;
      for (let i = 0; i < count; i++) {
        if (vacant < 0 || spawnAgent(state, kind, {}) === 0)
          throw noRoom(`scenario.species.${name}.count`, name);
      }
    }
  } catch (error) {
    sim.destroy();
    throw error;
  }
  state.population.settle();
  return sim;
}
