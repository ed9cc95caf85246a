import type { SpeciesState, State } from '../terrarium/state.js';

/** Works out, for this tick, the multiple of its species' speeds that each agent moves at. */
export function updatePaces({ species, optional: { Traits } }: State): void {
  for (const each of species) each.paces = Traits.count > 0 ? Traits.arrays.speed : undefined;
}

/** An agent's `speed` trait times the speed of the terrain that it began the tick on. */
export function paceOf({ paces }: SpeciesState, id: number): number {
  return paces ? paces[id] : 1;
}
