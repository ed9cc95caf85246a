import { sortIntoBins } from '../neighbours/finder.js';
import type { State } from '../terrarium/state.js';

/**
 * Sorts Boids into spatial bins and writes their `CellIndex`. Cellular movers and solid bodies are binned
 * only when they look or are looked for.
 */
export function binning(state: State): void {
  for (const species of state.species) {
    if (!species.cellular && !species.settings.solid) sortIntoBins(state, species, state.data.cellIndex);
  }
}
