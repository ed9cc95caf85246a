import { TRAIT_NAMES, type Traits } from '../../api/agent.js';
import { TerrariumError } from '../../validation/errors.js';
import { between, fields } from '../../validation/schema.js';
import type { World } from '../world.js';
import * as LIMITS from '../../validation/limits.js';

const multiple = between(0, LIMITS.trait);
export const traitsSchema = fields({ speed: multiple, size: multiple, sight: multiple });

export function traitOf({ optional: { Traits } }: World, id: number, name: keyof Traits): number {
  if (Traits.count === 0) return 1;
  // A field that is looked up by a name that varies is several times as slow.
  const { speed, size, sight } = Traits.arrays;
  return (name === 'speed' ? speed : name === 'size' ? size : sight)[id];
}

export function traitsOf(world: World, id: number): Traits {
  return {
    speed: traitOf(world, id, 'speed'),
    size: traitOf(world, id, 'size'),
    sight: traitOf(world, id, 'sight'),
  };
}

/** The radius of one agent's body, in pixels. */
export function radiusOf(world: World, id: number): number {
  return world.species[world.data.speciesIndex[id]].settings.radius * traitOf(world, id, 'size');
}

/** Sets those that are given. An agent whose traits are all 1 again loses the component. */
export function writeTraits(world: World, id: number, changes: Partial<Traits>): void {
  const { Traits } = world.optional;
  const { largest } = world.species[world.data.speciesIndex[id]];
  const traits = { ...traitsOf(world, id), ...changes };
  if (TRAIT_NAMES.every((name) => traits[name] === 1)) return Traits.remove(id);
  for (const name of TRAIT_NAMES) {
    Traits.arrays[name][id] = traits[name];
    largest[name] = Math.max(largest[name], Traits.arrays[name][id]);
  }
  Traits.add(id);
}

/** Finds each species' largest traits anew, and undoes any that a user's code has written out of range. */
export function reviewTraits(world: World, blame: (id: number) => string): void {
  const { Traits } = world.optional;
  if (!Traits.inUse) return;
  const { roster } = world.data;
  const { speed, size, sight } = Traits.arrays;
  for (const { bins, largest } of world.species) {
    // The roster lacks the newborn while a system runs, so the bounds can only grow then.
    if (!world.population.held) largest.speed = largest.size = largest.sight = 1;
    let { speed: mostSpeed, size: mostSize, sight: mostSight } = largest;
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      const itsSpeed = speed[id];
      const itsSize = size[id];
      const itsSight = sight[id];
      const arePositive = itsSpeed >= 0 && itsSize >= 0 && itsSight >= 0;
      if (arePositive && itsSpeed <= mostSpeed && itsSize <= mostSize && itsSight <= mostSight) continue;
      for (const name of TRAIT_NAMES) check(world, name, id, blame);
      mostSpeed = Math.max(mostSpeed, speed[id]);
      mostSize = Math.max(mostSize, size[id]);
      mostSight = Math.max(mostSight, sight[id]);
    }
    largest.speed = mostSpeed;
    largest.size = mostSize;
    largest.sight = mostSight;
  }
}

function check(world: World, name: keyof Traits, id: number, blame: (id: number) => string): void {
  const values = world.optional.Traits.arrays[name];
  if (values[id] >= 0 && values[id] <= LIMITS.trait) return;
  const problem = `it set Traits.${name} of agent ${id} to ${values[id]}, which has been undone. Write a number from 0 to ${LIMITS.trait}.`;
  world.faults.note(blame(id), new TerrariumError(problem));
  values[id] = 1;
}

/** How hard a moving body is to push aside. */
export function weightOf(world: World, id: number): number {
  return world.species[world.data.speciesIndex[id]].settings.mass * radiusOf(world, id);
}

export { IDLE_WEIGHT } from '../../kernels/bodies-memory.js';
