// All that the plugin reads of a simulation beyond its public interface.
import type { ComponentField } from '../../api/feature.js';
import type { Terrarium } from '../../api/terrarium.js';
import type { LookNames } from '../../components/look-names.js';
import type { Point } from '../../math/geometry.js';
import { health } from '../../features/health/health.js';
import type { MirroredWorld } from '../../mirrors/mirror.js';
import type { Playback } from '../../mirrors/playback.js';
import type { Simulation } from '../../terrarium/simulation.js';

export { binSize } from '../../terrarium/bin-size.js';

type Internals = Simulation['state'];

const internalsOf = (sim: Terrarium): Internals => (sim as Simulation).state;

/** What runs a mirror's ticks, in place of `step`. A simulation has none. */
export const playbackOf = (sim: Terrarium): Playback | undefined => (sim as MirroredWorld).playback;

/** Unlike `sim.components`, these say how many agents have them, and are not allocated by being looked at. */
export const optionalComponentsOf = (sim: Terrarium): Internals['optional'] => internalsOf(sim).optional;

/** The names of variants, frames and actions, which the `Look` component holds as numbers. */
export const lookNamesOf = (sim: Terrarium): LookNames => internalsOf(sim).optional.lookNames;

/** The numbers that a bar can show, by names such as `'Thirst.level'`. A game's own come before built-in ones. */
export function fieldsOf(sim: Terrarium, withHealth: boolean): Map<string, ComponentField> {
  const { features, registered } = sim as Simulation;
  const builtIn = { ...sim.components, ...(withHealth && features.find(health)?.components) };
  const fields = Object.entries<object>(builtIn).flatMap(([name, component]) =>
    Object.entries(component).map(([field, values]): [string, ComponentField] => [
      `${name}.${field}`,
      { component, values, width: 1 },
    ]),
  );
  return new Map([...fields, ...features.ownFields(registered)]);
}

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
