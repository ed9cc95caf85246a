import { sortIntoBins } from '../world/neighbours/finder.js';
import type { World } from '../world/world.js';

/**
 * Sorts Boids into spatial bins and writes their `CellIndex`. Cellular movers and solid bodies are binned
 * only when they look or are looked for.
 */
export function binning(world: World): void {
  for (const species of world.species) {
    if (!species.cellular && !species.settings.solid) sortIntoBins(world, species, world.data.cellIndex);
  }
}
