import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { unknownName } from '../../validation/errors.js';

/** A tie between a terrarium and the rest of the game. It also ends with its view. */
export interface Link {
  destroy(): void;
}

/** The moments at which a view calls on a link. */
export interface Hooks {
  /** The species that every simulation in the view must have. */
  species?: SpeciesNames;
  /** The link is new, or the view has another simulation. */
  attach?(): void;
  /** Once a frame, with the number of ticks that are about to run, which may be 0. */
  beforeTicks?(ticks: number): void;
  afterTick?(): void;
  /** Once a frame, before drawing. */
  refresh?(): void;
  end?(): void;
}

/** What all of a view's links of one kind have in common. */
export interface Keeper {
  /** The view has another simulation, and its links are about to attach. */
  reset?(): void;
  /** Once a frame, after every link's `beforeTicks`. */
  settle(): void;
}

export function checkSpecies(sim: Terrarium, species: unknown, where: string): void {
  const names = sim.species.map(({ name }) => name);
  for (const name of [species].flat())
    if (!names.includes(name as string)) throw unknownName(where, 'species', name, names);
}
