import { sortIntoBins } from '../neighbours/finder.js';
import type { State } from '../terrarium/state.js';

/** Sorts Boids into spatial bins and writes their `CellIndex`. Cellular movers are binned only when looked for. */
export function binning(state: State): void {
  for (const species of state.species) {
    if (!species.cellular) sortIntoBins(state, species, state.data.cellIndex);
  }
}
