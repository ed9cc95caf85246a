import type { World } from '../world/world.js';

/** Steps the background and every other layer, each at its own rate. */
export function life(world: World): void {
  for (const layer of world.layers) {
    try {
      layer.advance(world.tick);
    } catch (cause) {
      world.faults.note(`The layer "${layer.name}"`, cause);
    }
  }
}
