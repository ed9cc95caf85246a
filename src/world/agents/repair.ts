import { MAX_MAGNITUDE } from '../../kernels/kernels.js';
import { clamp } from '../../math/numbers.js';
import { confine } from '../../space/bounds.js';
import { reviewTraits } from './traits.js';
import { TerrariumError } from '../../validation/errors.js';
import type { World } from '../world.js';

/**
 * Looks over what a user's code may have written. A position outside the world is brought back in. A value that
 * is no usable number is put right and reported, with `blame` naming who ran last for that agent.
 */
export function repair(world: World, blame: (id: number) => string): void {
  const { data, shape, population } = world;
  reviewTraits(world, blame);
  if (world.kernels.isSound(population.idEnd)) return;
  const { position, previous, velocity, heading, force } = data;

  for (const id of population.list(world.species)) {
    const mend = (name: string, array: Float32Array, limit: number, fallback: number): void => {
      if (Math.abs(array[id]) <= limit) return;
      const problem = `it set ${name} of agent ${id} to ${array[id]}, which has been undone. Write only finite numbers.`;
      world.faults.note(blame(id), new TerrariumError(problem));
      array[id] = fallback;
    };
    for (const axis of ['x', 'y', 'z'] as const) {
      mend(`Position.${axis}`, position[axis], MAX_MAGNITUDE, previous[axis][id] || 0);
      mend(`Velocity.${axis}`, velocity[axis], MAX_MAGNITUDE, 0);
      mend(`Heading.${axis}`, heading[axis], 2, axis === 'x' ? 1 : 0);
      mend(`the force's ${axis}`, force[axis], MAX_MAGNITUDE, 0);
    }
    const { energy } = world.species[data.speciesIndex[id]].settings;
    if (energy) mend('Energy.value', data.energy, MAX_MAGNITUDE, energy.start);
    position.x[id] = confine(position.x[id], shape.width, shape.wrap);
    position.y[id] = confine(position.y[id], shape.height, shape.wrap);
    position.z[id] = clamp(position.z[id], 0, shape.depth);
  }
}
