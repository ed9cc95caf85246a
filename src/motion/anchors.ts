import type { Who } from '../api/orders.js';
import { flag, parse } from '../validation/schema.js';
import { commanded } from '../world/commanded.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import type { MotionState } from './state.js';

/** `setAnchored` and `setAsleep`. */
export function setTag(world: World, tag: 'Anchored' | 'Asleep', who: Who, on: boolean): void {
  const ids = commanded(world, who, `set${tag}`);
  if (parse(flag, on, `set${tag}: on`)) for (const id of ids) world.optional[tag].add(id);
  else for (const id of ids) world.optional[tag].remove(id);
}

/** Stops the anchored of a species for this tick, whatever steers or knocks them. */
export function holdAnchored({ world, impulses }: MotionState, { bins, knocked }: SpeciesState): void {
  const { Anchored } = world.optional;
  if (Anchored.count === 0) return;
  const { roster, topSpeed, puppet } = world.data;
  const { holders } = Anchored;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    if (holders[id] === 0 || puppet[id] !== 0) continue;
    topSpeed[id] = -1;
    if (knocked) impulses.arrays.x[id] = impulses.arrays.y[id] = 0;
  }
}
