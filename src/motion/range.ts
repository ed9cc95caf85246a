import { shortest } from '../math/numbers.js';
import { measure, Probe } from '../space/colliders.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { goal } from './goal.js';

/** A body touches a shape within this many radii, and a cellular mover within this many cells. */
const TOUCHING = 1.2;
const CELL_TOUCHING = 1.25;
/** Pixels short of a surface at which a line to it ends. */
const SHORT = 0.25;

/** Set its point, then call `isInRange`. */
export const spot = new Probe();

/** Whether an agent at `spot` would be within `goal.within` of its goal with a clear line, or in or against its shape. */
export function isInRange(world: World, { ground, cellular }: SpeciesState, id: number): boolean {
  const { position } = world.data;
  const { shape, quarry } = goal;
  const { x, y } = spot;
  if (!shape) {
    const dx = shortest((quarry === 0 ? goal.x : position.x[quarry]) - x, world.periodX);
    const dy = shortest((quarry === 0 ? goal.y : position.y[quarry]) - y, world.periodY);
    const dz = cellular || goal.z < 0 ? 0 : goal.z - position.z[id];
    if (dx * dx + dy * dy + dz * dz > goal.within * goal.within) return false;
    return !world.obstacles.any || !world.obstacles.blocks(x, y, x + dx, y + dy);
  }
  const middleX = (shape.left + shape.right) / 2;
  const middleY = (shape.top + shape.bottom) / 2;
  spot.x = middleX + shortest(x - middleX, world.periodX);
  spot.y = middleY + shortest(y - middleY, world.periodY);
  measure(shape, spot);
  const { distance, normalX, normalY } = spot;
  if (distance <= 0) return true;
  const touching = cellular ? CELL_TOUCHING * world.lattice.pitchX : TOUCHING * radiusOf(world, id);
  if (distance > Math.max(goal.within, touching)) return false;
  const inside = distance + SHORT;
  if (distance > goal.within && !ground.covers(spot.x - normalX * inside, spot.y - normalY * inside))
    return false;
  const near = Math.max(distance - SHORT, 0);
  return !world.obstacles.any || !world.obstacles.blocks(x, y, x - normalX * near, y - normalY * near);
}
