// Opaque terrain other than walls, such as reeds or smoke, hides threats and prey from the senses.
import type { Sensed } from '../../kernels/kernels.js';
import { shortest } from '../../math/numbers.js';
import { isAmong } from '../neighbours/finder.js';
import type { SpeciesState } from '../species.js';
import type { World } from '../world.js';
import { isClear, placeOf, rangeOf } from './sight.js';

/** Where cover hides the one that an agent has sensed, it senses the nearest that is in the open instead. */
export function lookPastCover(
  world: World,
  species: SpeciesState,
  sensed: readonly Sensed[],
  found: Int32Array,
): void {
  const { bins, cover } = species;
  if (!cover?.any) return;
  const { roster } = world.data;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    if (found[id] === 0) continue;
    const eye = placeOf(world, id);
    const isInTheOpen = (other: number): boolean => isClear(world, cover, eye, placeOf(world, other));
    if (isInTheOpen(found[id])) continue;
    found[id] = cover.covers(eye.x, eye.y) ? 0 : nearestSensed(world, id, sensed, isInTheOpen);
  }
}

/** The nearest that an agent senses of some species, among those that pass a test; 0 for nobody. */
export function nearestSensed(
  world: World,
  id: number,
  sensed: readonly Sensed[],
  test: (other: number) => boolean,
): number {
  const { finder, data, periodX, periodY } = world;
  const { x, y, z } = data.position;
  finder.from(id);
  finder.view = world.species[data.speciesIndex[id]].vision.view;
  finder.radius = rangeOf(world, id);
  finder.count = 0;
  for (const species of world.species) if (isAmong(species, sensed)) finder.collect(species);
  const squared = (other: number): number => {
    const [dx, dy, dz] = [
      shortest(x[other] - x[id], periodX),
      shortest(y[other] - y[id], periodY),
      z[other] - z[id],
    ];
    return dx * dx + dy * dy + dz * dz;
  };
  const near = Array.from(finder.ids.subarray(0, finder.count));
  return near.sort((a, b) => squared(a) - squared(b) || data.serial[a] - data.serial[b]).find(test) ?? 0;
}
