import type { Traits } from '../api/agent.js';
import type { State } from '../terrarium/state.js';
import { TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import { between, fields } from '../validation/schema.js';

export const TRAIT_NAMES = ['speed', 'size', 'sight'] as const;

export const isTraitName = (name: string): name is keyof Traits =>
  (TRAIT_NAMES as readonly string[]).includes(name);

const multiple = between(0, LIMITS.trait);
export const traitsSchema = fields({ speed: multiple, size: multiple, sight: multiple });

export function traitOf({ optional: { Traits } }: State, id: number, name: keyof Traits): number {
  if (Traits.count === 0) return 1;
  // A field that is looked up by a name that varies is several times as slow.
  const { speed, size, sight } = Traits.arrays;
  return (name === 'speed' ? speed : name === 'size' ? size : sight)[id];
}

export function traitsOf(state: State, id: number): Traits {
  return {
    speed: traitOf(state, id, 'speed'),
    size: traitOf(state, id, 'size'),
    sight: traitOf(state, id, 'sight'),
  };
}

/** The radius of one agent's body, in pixels. */
export function radiusOf(state: State, id: number): number {
  return state.species[state.data.speciesIndex[id]].settings.radius * traitOf(state, id, 'size');
}

/** Sets those that are given. An agent whose traits are all 1 again loses the component. */
export function writeTraits(state: State, id: number, changes: Partial<Traits>): void {
  const { Traits } = state.optional;
  const { largest } = state.species[state.data.speciesIndex[id]];
  const traits = { ...traitsOf(state, id), ...changes };
  if (TRAIT_NAMES.every((name) => traits[name] === 1)) return Traits.remove(id);
  for (const name of TRAIT_NAMES) {
    Traits.arrays[name][id] = traits[name];
    largest[name] = Math.max(largest[name], Traits.arrays[name][id]);
  }
  Traits.add(id);
}

/** Finds each species' largest traits anew, and undoes any that a user's code has written out of range. */
export function reviewTraits(state: State, blame: (id: number) => string): void {
  const { Traits } = state.optional;
  if (!Traits.inUse) return;
  const { roster } = state.data;
  const { speed, size, sight } = Traits.arrays;
  for (const { bins, largest } of state.species) {
    // The roster lacks the newborn while a system runs, so the bounds can only grow then.
    if (!state.population.held) largest.speed = largest.size = largest.sight = 1;
    let { speed: mostSpeed, size: mostSize, sight: mostSight } = largest;
    for (let i = bins.start, end = i + bins.count; i < end; i++) {
      const id = roster[i];
      const itsSpeed = speed[id];
      const itsSize = size[id];
      const itsSight = sight[id];
      const arePositive = itsSpeed >= 0 && itsSize >= 0 && itsSight >= 0;
      if (arePositive && itsSpeed <= mostSpeed && itsSize <= mostSize && itsSight <= mostSight) continue;
      for (const name of TRAIT_NAMES) check(state, name, id, blame);
      mostSpeed = Math.max(mostSpeed, speed[id]);
      mostSize = Math.max(mostSize, size[id]);
      mostSight = Math.max(mostSight, sight[id]);
    }
    largest.speed = mostSpeed;
    largest.size = mostSize;
    largest.sight = mostSight;
  }
}

function check(state: State, name: keyof Traits, id: number, blame: (id: number) => string): void {
  const values = state.optional.Traits.arrays[name];
  if (values[id] >= 0 && values[id] <= LIMITS.trait) return;
  const problem = `it set Traits.${name} of agent ${id} to ${values[id]}, which has been undone. Write a number from 0 to ${LIMITS.trait}.`;
  state.fault(blame(id), new TerrariumError(problem));
  values[id] = 1;
}

/** How hard a moving body is to push aside. */
export function weightOf(state: State, id: number): number {
  return state.species[state.data.speciesIndex[id]].settings.mass * radiusOf(state, id);
}
