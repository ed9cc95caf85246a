// From a user's names and ids to species, with an error for one that is not there.
import type { SpeciesNames } from '../api/scenario.js';
import { show, TerrariumError, unknownName } from '../validation/errors.js';
import type { SpeciesState, State } from '../terrarium/state.js';

export function speciesNamed(state: State, name: string, where: string): SpeciesState {
  for (let i = 0; i < state.species.length; i++)
    if (state.species[i].settings.name === name) return state.species[i];
  throw unknownName(
    where,
    'species',
    name,
    state.species.map(({ settings }) => settings.name),
  );
}

/** All of them if none is named. A list gives each once, in the scenario's order. */
export function speciesAmong(
  state: State,
  names: SpeciesNames | undefined,
  where: string,
): readonly SpeciesState[] {
  if (names === undefined) return state.species;
  if (!Array.isArray(names)) return [speciesNamed(state, names as string, where)];
  const named = names.map((name) => speciesNamed(state, name, where));
  return state.species.filter((species) => named.includes(species));
}

/** As `speciesAmong`, for a call that must name some. */
export function speciesListed(state: State, names: SpeciesNames, where: string): readonly SpeciesState[] {
  return names === undefined ? [speciesNamed(state, names, where)] : speciesAmong(state, names, where);
}

export function requireAgent(state: State, id: number, where: string): SpeciesState {
  if (typeof id === 'number' && state.data.status[id]) return state.species[state.data.speciesIndex[id]];
  throw new TerrariumError(
    `${where}: ${show(id)} is not the id of a living agent. Check it with sim.has(id).`,
  );
}
