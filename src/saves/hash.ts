import type { Column } from '../components/columns.js';
import { Digest } from '../math/digest.js';
import type { World } from '../world/world.js';
import type { Registered } from './registered.js';

/** Goes through agents by age and columns by name, so that ids and the order of set-up change nothing. */
export function hashState(world: World, registered: Registered): string {
  const { population, columns } = world;
  const agents = population.list(world.species);
  const everyone = [...agents, ...registered.otherHolders()];
  const digest = new Digest().integer(world.tick).integer(population.lastSerial).integer(agents.length);

  for (const name of [...columns.current().keys()].sort()) {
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
  const { subjects, ...rest } = hashedJson(world, registered);
  return digest.text(JSON.stringify([...Object.values(rest), ...subjects])).toString();
}

type Named = [name: string, value: unknown][];

/** All that is hashed and is neither a column nor a layer. */
export function hashedJson(
  world: World,
  registered: Registered,
): Record<'streams' | 'states' | 'subjects', Named> &
  Record<'obstacles' | 'destinations' | 'corpses', unknown[]> {
  return {
    streams: world.streams.save(),
    obstacles: [...world.obstacles.shapes.values()],
    destinations: world.species.map(({ settings }) => settings.destination),
    // These two only change the picture.
    corpses: world.corpses.map((corpse) => ({ ...corpse, since: undefined, look: undefined })),
    states: registered.saveStates(),
    subjects: [...world.saved.keys()].sort().flatMap((name): Named => {
      const subject = world.saved.get(name);
      const value = subject?.hashed ? subject.hashed() : subject?.save();
      return value === undefined ? [] : [[name, value]];
    }),
  };
}

function isBlank({ array, stride, blank }: Column, id: number): boolean {
  for (let at = id * stride; at < (id + 1) * stride; at++) if (array[at] !== blank) return false;
  return true;
}
