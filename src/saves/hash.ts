import type { Column } from '../components/columns.js';
import { Digest } from '../math/digest.js';
import type { World } from '../world/world.js';
import type { Registered } from './registered.js';

/** Goes through agents by age and columns by name, so that ids and the order of set-up change nothing. */
export function hashState(world: World, registered: Registered): string {
  const { population, columns, obstacles } = world;
  const agents = population.list(world.species);
  const everyone = [...agents, ...registered.otherHolders()];
  const digest = new Digest().integer(world.tick).integer(population.lastSerial).integer(agents.length);

  for (const name of [...columns.byName.keys()].sort()) {
    const column = columns.byName.get(name);
    const ids = name.startsWith('component.') ? everyone : agents;
    // A column of blanks is the same as one that has not been made yet.
    if (!column?.hashed || ids.every((id) => isBlank(column, id))) continue;
    const { array, stride } = column;
    digest.text(name);
    for (const id of ids) for (let at = id * stride; at < (id + 1) * stride; at++) digest.number(array[at]);
  }
  registered.digestHolders(digest, everyone);
  for (const layer of world.layers) digest.bytes(layer.save());
  const destinations = world.species.map(({ settings }) => settings.destination);
  const rest = [
    world.streams.save(),
    [...obstacles.shapes.values()],
    destinations,
    // These two only change the picture.
    world.corpses.map((corpse) => ({ ...corpse, since: undefined, look: undefined })),
    registered.saveStates(),
    ...[...world.saved.keys()].sort().flatMap((name) => {
      const subject = world.saved.get(name);
      const value = subject?.hashed ? subject.hashed() : subject?.save();
      return value === undefined ? [] : [[name, value]];
    }),
  ];
  return digest.text(JSON.stringify(rest)).toString();
}

function isBlank({ array, stride, blank }: Column, id: number): boolean {
  for (let at = id * stride; at < (id + 1) * stride; at++) if (array[at] !== blank) return false;
  return true;
}
