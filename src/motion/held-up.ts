import type { MotionBasis } from './basis.js';
import { HELD_UP } from '../kernels/bodies-memory.js';

/** Whether a solid agent wants to move, but stands still because those who stand ahead of it leave it no room. */
export function isHeldUp(motion: MotionBasis, id: number): boolean {
  const { species, data } = motion.world;
  return species[data.speciesIndex[id]].settings.solid && (motion.rest[id] & HELD_UP) !== 0;
}
