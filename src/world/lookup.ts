// From a user's names and ids to species, with an error for one that is not there.
import type { SpeciesNames } from '../api/scenario.js';
import { show, TerrariumError, unknownName } from '../validation/errors.js';
import type { SpeciesState } from './species.js';
import type { World } from './world.js';

export function speciesNamed(world: World, name: string, where: string): SpeciesState {
  for (let i = 0; i < world.species.length; i++)
    if (world.species[i].settings.name === name) return world.species[i];
  throw unknownName(
    where,
    'species',
    name,
    world.species.map(({ settings }) => settings.name),
  );
}

/** All of them if none is named. A list gives each once, in the scenario's order. */
export function speciesAmong(
  world: World,
  names: SpeciesNames | undefined,
  where: string,
): readonly SpeciesState[] {
  if (names === undefined) return world.species;
  if (!Array.isArray(names)) return [speciesNamed(world, names as string, where)];
  const named = names.map((name) => speciesNamed(world, name, where));
  return world.species.filter((species) => named.includes(species));
}

/** As `speciesAmong`, for a call that must name some. */
export function speciesListed(world: World, names: SpeciesNames, where: string): readonly SpeciesState[] {
  return names === undefined ? [speciesNamed(world, names, where)] : speciesAmong(world, names, where);
}

export function requireAgent(world: World, id: number, where: string): SpeciesState {
  if (typeof id === 'number' && world.data.status[id]) return world.species[world.data.speciesIndex[id]];
  throw new TerrariumError(
    `${where}: ${show(id)} is not the id of a living agent. Check it with sim.has(id).`,
  );
}
