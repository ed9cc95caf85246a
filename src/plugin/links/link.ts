import type { SpeciesNames } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { TerrariumError, unknownName } from '../../validation/errors.js';

/** A tie between a terrarium and the rest of the game. It also ends with its view. */
export interface Link {
  destroy(): void;
}

/** The moments at which a view calls on a link. */
export interface LinkHooks {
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

/** Returns the names as a list. */
export function checkSpecies(sim: Terrarium, species: unknown, where: string): string[] {
  const known = sim.species.map(({ name }) => name);
  const names = [...new Set([species].flat() as string[])];
  for (const name of names) if (!known.includes(name)) throw unknownName(where, 'species', name, known);
  return names;
}

/** As `checkSpecies`, for a call that can do nothing with an empty list. */
export function checkSomeSpecies(sim: Terrarium, species: unknown, where: string): string[] {
  const names = checkSpecies(sim, species, where);
  if (names.length === 0)
    throw new TerrariumError(`${where}: the list of species is empty. Name at least one.`);
  return names;
}

/** Whether an id still names the agent that had this serial number. */
export function isSameAgent(sim: Terrarium, id: number, serial: number): boolean {
  return sim.has(id) && sim.components.Identity.serial[id] === serial;
}

export function speciesOf(sim: Terrarium, id: number): string {
  return sim.species[sim.components.Identity.species[id]].name;
}
