import { Digest } from '../math/digest.js';
import type { State } from '../state/state.js';
import type { Extensions } from './extensions.js';

/** Goes through agents by age and columns by name, so that ids and the order of set-up change nothing. */
export function hashState(state: State, extensions?: Extensions): string {
  const { population, columns, obstacles } = state;
  const agents = population.list(state.kinds);
  const everyone = [...agents, ...(extensions?.otherHolders() ?? [])];
  const digest = new Digest().integer(state.tick).integer(population.lastSerial).integer(agents.length);

  for (const name of [...columns.byName.keys()].sort()) {
    const column = columns.byName.get(name);
    const ids = name.startsWith('component.') ? everyone : agents;
    // A column of zeros is the same as one that has not been made yet.
    if (!column?.hashed || ids.every((id) => column.array[id] === 0)) continue;
    digest.text(name);
    for (const id of ids) digest.number(column.array[id]);
  }
  extensions?.digestHolders(digest, everyone);
  for (const layer of state.layers) digest.bytes(layer.save());
  const destinations = state.kinds.map(({ rules }) => rules.settings.destination);
  const rest = [
    state.streams.save(),
    [...obstacles.shapes.values()],
    destinations,
    state.corpses,
    extensions?.saveStates() ?? [],
  ];
  return digest.text(JSON.stringify(rest)).toString();
}
