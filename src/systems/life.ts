import type { State } from '../terrarium/state.js';

/** Steps the background and every other layer, each at its own rate. */
export function life(state: State): void {
  for (const layer of state.layers) {
    try {
      layer.advance(state.tick);
    } catch (cause) {
      state.fault(`The layer "${layer.name}"`, cause);
    }
  }
}
