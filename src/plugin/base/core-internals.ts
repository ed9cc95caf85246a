// All that the plugin reads of a simulation beyond its public interface.
import type { Terrarium } from '../../api/terrarium.js';
import type { LookNames } from '../../components/look-names.js';
import type { Point } from '../../math/geometry.js';
import type { Simulation } from '../../terrarium/simulation.js';

export { binSize } from '../../terrarium/bin-size.js';

type Internals = Simulation['state'];

const internalsOf = (sim: Terrarium): Internals => (sim as Simulation).state;

/** Unlike `sim.components`, these say how many agents have them, and are not allocated by being looked at. */
export const optionalComponentsOf = (sim: Terrarium): Internals['optional'] => internalsOf(sim).optional;

/** The names of variants, frames and actions, which the `Look` component holds as numbers. */
export const lookNamesOf = (sim: Terrarium): LookNames => internalsOf(sim).optional.lookNames;

/** No agent of the species has a larger size trait. `index` is its place in `sim.species`. */
export function largestSizeOf(sim: Terrarium, index: number): number {
  return internalsOf(sim).species[index].largest.size;
}

/** The corners of an agent's path that still lie ahead. */
export function pathCornersOf(sim: Terrarium, id: number): readonly Point[] {
  return (sim as Simulation).motion.routes.cornersOf(id);
}

/** Whether an order or a feature steers an agent, in place of its behaviour. */
export function isControlled(sim: Terrarium, id: number): boolean {
  return (sim as Simulation).motion.control.has(id);
}
