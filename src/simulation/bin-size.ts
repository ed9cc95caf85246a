import type { Terrarium } from '../api/terrarium.js';
import { createBins, shapeBins } from '../space/bins.js';
import { insideOf } from './simulation.js';

/** The size of a species' spatial bins, in pixels. `index` is its place in `sim.species`. */
export function binSize(sim: Terrarium, index: number): { width: number; height: number } {
  const { kinds, shape } = insideOf(sim, 'showDebug').state;
  const bins = { ...createBins(), count: kinds[index].living };
  shapeBins(bins, kinds[index].rules.binHeight, shape);
  return { width: shape.width / bins.worldColumns, height: shape.height / bins.worldRows };
}
