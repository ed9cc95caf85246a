import { sortIntoBins } from '../world/neighbours/finder.js';
import type { World } from '../world/world.js';

/**
 * Sorts Boids into spatial bins and writes their `CellIndex`. Cellular movers, solid bodies and a species
 * that is all asleep are binned only when they look or are looked for.
 */
export function binning(world: World): void {
  for (const species of world.species) {
    if (species.cellular || species.settings.solid || world.sleepers.areAll(species)) continue;
    sortIntoBins(world, species, world.data.cellIndex);
  }
}
