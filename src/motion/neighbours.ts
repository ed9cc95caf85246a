import { LIVING } from '../components/agent-data.js';
import { IDLE_WEIGHT } from '../kernels/bodies-memory.js';
import { shortest } from '../math/numbers.js';
import { radiusOf, weightOf } from '../world/agents/traits.js';
import type { World } from '../world/world.js';
import type { UnderWay } from './under-way.js';

/**
 * Lists in `world.finder.ids` those that could be in the way of `id`, and are within `gap` pixels of the body of `around`.
 * Only solid bodies are in the way of a solid one, and only cellular movers in that of a cellular one. Returns how many.
 */
export function findNeighbours(world: World, id: number, around: number, gap: number): number {
  const { finder } = world;
  const { position, status, speciesIndex } = world.data;
  const own = world.species[speciesIndex[id]];
  const reach = radiusOf(world, around) + gap;
  finder.x = position.x[around];
  finder.y = position.y[around];
  finder.count = 0;
  for (const species of world.species) {
    if ((own.settings.solid && !species.settings.solid) || (own.cellular && !species.cellular)) continue;
    finder.radius = Math.max(reach + species.settings.radius * species.largest.size, 0);
    finder.gather(species, false);
  }
  let count = 0;
  for (let i = 0; i < finder.count; i++) {
    const other = finder.ids[i];
    if (other === id || other === around || status[other] !== LIVING) continue;
    const radius = radiusOf(world, other);
    const x = shortest(position.x[other] - finder.x, world.periodX);
    const y = shortest(position.y[other] - finder.y, world.periodY);
    const level = Math.abs(position.z[other] - position.z[id]) < radiusOf(world, id) + radius;
    if (radius > 0 && level && x * x + y * y < (reach + radius) * (reach + radius))
      finder.ids[count++] = other;
  }
  return count;
}

/** The same for an agent's own neighbours, as a list that lasts until the next search. */
export function neighboursOf(world: World, id: number, gap: number): Int32Array {
  const count = findNeighbours(world, id, id, gap);
  return world.finder.ids.subarray(0, count);
}

/** Whether an agent stands because it wants to. A solid one that is held up still has a velocity. */
export function isStanding({ world, progress, yielders }: UnderWay, id: number): boolean {
  const { velocity, speciesIndex } = world.data;
  if (velocity.x[id] !== 0 || velocity.y[id] !== 0) return false;
  if (yielders.has(id)) return false;
  // A cellular mover has no velocity while it waits for a cell.
  const { stalled, settled } = progress.arrays;
  const waits = progress.isUnderWay(id) && stalled[id] > 0 && settled[id] === 0;
  return !(waits && world.species[speciesIndex[id]].cellular);
}

/** Whether `other` stands idle, and is light enough for `id` to push. Such a body steps out of the way when it is asked to. */
export function isMovable(motion: UnderWay, id: number, other: number): boolean {
  const { world, control, paces } = motion;
  const species = world.species[world.data.speciesIndex[other]];
  const canWalk = world.data.mover[other] !== 0 && species.settings.speed * paces.of(species, other) > 0;
  const isLight = IDLE_WEIGHT * weightOf(world, other) < weightOf(world, id);
  return (
    canWalk &&
    isLight &&
    !control.has(other) &&
    isStanding(motion, other) &&
    !world.optional.Anchored.has(other)
  );
}
