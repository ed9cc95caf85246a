import type { Terrarium } from '../api/terrarium.js';
import { createBins, shapeBins } from '../world/neighbours/bins.js';
import type { Simulation } from './simulation.js';

/** The size of a species' spatial bins, in pixels. `index` is its place in `sim.species`. */
export function binSize(sim: Terrarium, index: number): { width: number; height: number } {
  const { species, shape } = (sim as Simulation).state;
  const bins = { ...createBins(), count: species[index].living };
  shapeBins(bins, species[index].binHeight, shape, species.length);
  return { width: shape.width / bins.worldColumns, height: shape.height / bins.worldRows };
}
