import type { SettlingState } from '../behaviours/shared/settling.js';
import type { State } from '../terrarium/state.js';
import { Detours } from './detours.js';
import { Itineraries } from './itineraries.js';
import { Marches } from './marches.js';
import { Stops } from './stops.js';

/** What orders keep beside the `Order` component. */
export interface OrderBook {
  readonly itineraries: Itineraries;
  readonly marches: Marches;
  readonly detours: Detours;
  readonly stops: Stops;
  /** Absent until a throng first follows a route. */
  settling: SettlingState | undefined;
  /** By id. Absent until terrain changes someone's speed. */
  paces: Float32Array | undefined;
}

export function createOrderBook(state: State): OrderBook {
  const itineraries = new Itineraries(state);
  state.saved.set('itineraries', itineraries);
  const marches = new Marches(state);
  state.saved.set('marches', marches);
  const detours = new Detours(state);
  state.saved.set('detours', detours);
  return {
    itineraries,
    marches,
    detours,
    stops: new Stops(state),
    settling: undefined,
    paces: undefined,
  };
}
