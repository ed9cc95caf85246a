import type { World } from '../world.js';
import { nearestSensed } from './cover.js';
import { isClear, placeOf } from './sight.js';

/** The sensed threat, or if a wall holds that one back, the nearest that none does; 0 for nobody. */
export function dangerTo(world: World, id: number, threat: number): number {
  const { species, data } = world;
  const { opaque, threats } = species[data.speciesIndex[id]];
  if (threat === 0 || !opaque.any) return threat;
  const here = placeOf(world, id);
  // One that can pass through the wall is not held back by it.
  const isExposedTo = (other: number): boolean =>
    isClear(world, opaque, here, placeOf(world, other)) ||
    isClear(world, species[data.speciesIndex[other]].ground, here, placeOf(world, other));
  return isExposedTo(threat) ? threat : nearestSensed(world, id, threats, isExposedTo);
}
