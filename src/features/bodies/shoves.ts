// A shove is a knock or a puppet's move. A hard one, of over a radius in a tick, must be passed on in small steps.
import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import * as k from '../../kernels/bodies-memory.js';
import { confine } from '../../space/bounds.js';
import type { World } from '../../world/world.js';

/**
 * Gives substeps to the shovers, by index, and to a ring of neighbours for each substep, along with room to be carried.
 * Returns how many substeps that is.
 */
export function passOnShoves({ arrays, settings }: BodiesKernel, shovers: readonly number[]): number {
  const { ids, radii, haste, shoveSubsteps, slotOf, indexAt, firstNeighbour, neighbours } = arrays;
  const hardest = shovers.reduce((most, index) => Math.max(most, haste[index] / radii[index]), 1);
  const substeps = Math.min(Math.ceil(hardest), k.MOST_SUBSTEPS);
  for (const index of shovers) shoveSubsteps[index] = substeps;
  for (let rings = 0, ring = shovers; rings < substeps; rings++) {
    const next: number[] = [];
    for (const index of ring) {
      const slot = slotOf[ids[index]];
      for (let i = firstNeighbour[slot]; i < firstNeighbour[slot + 1]; i++) {
        const other = indexAt[neighbours[i]];
        if (shoveSubsteps[other] > 0) continue;
        shoveSubsteps[other] = substeps;
        haste[other] += Math.min(haste[index], substeps * radii[other]) / 2;
        next.push(other);
      }
    }
    ring = next;
  }
  // Spare lanes repeat the last body.
  for (const array of [haste, shoveSubsteps])
    array.fill(array[settings.count - 1], settings.count, settings.count + 4);
  return substeps;
}

/** Puts the puppets among the shovers where a share of the tick ends, so that others yield to them in time. */
export function advancePuppets(
  world: World,
  { arrays }: BodiesKernel,
  shovers: readonly number[],
  share: number,
): void {
  const { position, puppet } = world.data;
  const { width, height, wrap } = world.shape;
  const { ids, slotOf, stepX, stepY, records } = arrays;
  for (const index of shovers) {
    const id = ids[index];
    if (puppet[id] === 0) continue;
    const record = slotOf[id] * k.BODY_FLOATS;
    records[record + k.X] = confine(position.x[id] - stepX[index] * (1 - share), width, wrap);
    records[record + k.Y] = confine(position.y[id] - stepY[index] * (1 - share), height, wrap);
  }
}
