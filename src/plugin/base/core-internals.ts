// All that the plugin reads of a simulation beyond its public interface.
import type { Point } from '../../api/geometry.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { Simulation } from '../../terrarium/simulation.js';

export { binSize } from '../../neighbours/bin-size.js';

type Internals = Simulation['state'];

const internalsOf = (sim: Terrarium): Internals => (sim as Simulation).state;

/** Unlike `sim.components`, these say how many agents have them, and are not allocated by being looked at. */
export const optionalComponentsOf = (sim: Terrarium): Internals['optional'] => internalsOf(sim).optional;

/** The names of variants, frames and actions, which the `Look` component holds as numbers. */
export const lookNamesOf = (sim: Terrarium): Internals['lookNames'] => internalsOf(sim).lookNames;

/** No agent of the species has a larger size trait. `index` is its place in `sim.species`. */
export function largestSizeOf(sim: Terrarium, index: number): number {
  return internalsOf(sim).species[index].largest.size;
}

/** The corners of an agent's path that still lie ahead. */
export function pathCornersOf(sim: Terrarium, id: number): readonly Point[] {
  return internalsOf(sim).routes.cornersOf(id);
}
