import { sortIntoBins } from '../state/finder.js';
import type { State } from '../state/state.js';

/** Sorts Boids into spatial bins and writes their `CellIndex`. Cellular movers are binned only when looked for. */
export function binning(state: State): void {
  for (const kind of state.kinds) {
    if (!kind.cellular) sortIntoBins(state, kind, state.data.cellIndex);
  }
}
