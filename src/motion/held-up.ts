import type { MotionBasis } from './basis.js';

/** Bits of `rest`: its last step moved it nowhere, and it has given up a wish that those ahead leave no room for. */
export const STILL = 1;
export const HELD_UP = 2;

/** Whether a solid agent wants to move, but stands still because those who stand ahead of it leave it no room. */
export function isHeldUp(motion: MotionBasis, id: number): boolean {
  const { species, data } = motion.world;
  return species[data.speciesIndex[id]].settings.solid && (motion.rest[id] & HELD_UP) !== 0;
}
