// From a user's names and ids to species, with an error for one that is not there.
import { show, TerrariumError, unknownName } from '../validation/errors.js';
import type { Kind, State } from './state.js';

export function kindNamed(state: State, name: string, where: string): Kind {
  for (let i = 0; i < state.kinds.length; i++)
    if (state.kinds[i].rules.settings.name === name) return state.kinds[i];
  throw unknownName(
    where,
    'species',
    name,
    state.kinds.map(({ rules }) => rules.settings.name),
  );
}

export function kindsNamed(state: State, species: string | undefined, where: string): readonly Kind[] {
  return species === undefined ? state.kinds : [kindNamed(state, species, where)];
}

export function requireAgent(state: State, id: number, where: string): Kind {
  if (typeof id === 'number' && state.data.status[id]) return state.kinds[state.data.species[id]];
  throw new TerrariumError(
    `${where}: ${show(id)} is not the id of a living agent. Check it with sim.has(id).`,
  );
}
