import { hasComponent } from 'bitecs';
import type { SaveDifference } from '../api/difference.js';
import type { Scenario } from '../api/scenario.js';
import type { Column } from '../components/columns.js';
import { show } from '../validation/errors.js';
import { hashedJson } from './hash.js';
import type { Saveable } from './write.js';

type Compared = Saveable & { readonly scenario: Scenario };
type Pair<Value> = readonly [Value, Value];
type Found = Omit<SaveDifference, 'message'> | undefined;

const both = <From, To>([one, other]: Pair<From>, read: (from: From, side: number) => To): Pair<To> => [
  read(one, 0),
  read(other, 1),
];

/** Goes through what `hashState` does. */
export function firstDifference(sims: Pair<Compared>): SaveDifference | null {
  const agents = both(sims, ({ state }) => state.population.list(state.species));
  const entities = both(sims, ({ registered }, side) => [...agents[side], ...registered.otherHolders()]);
  const counts = both(sims, ({ state }, side) => ({
    tick: state.tick,
    agents: agents[side].length,
    births: state.population.lastSerial,
    entities: entities[side].length,
  }));
  const found =
    inJson(counts) ??
    inColumns(sims, entities) ??
    inHolders(sims, entities) ??
    inLayers(sims) ??
    inJson(both(sims, namedJson));
  if (!found) return null;

  const { subject, agent, values } = found;
  const whose = agent ? ` of agent ${agent.id} (${agent.species}, serial ${agent.serial})` : '';
  const setting = inJson(both(sims, ({ scenario }) => ({ ...scenario, obstacles: undefined })));
  const cause = setting ? ` Their scenarios differ too, at ${setting.subject}.` : '';
  const [first, second] = both(values, (value) => (value === undefined ? 'absent' : show(value)));
  return {
    ...found,
    message: `${subject}${whose} is ${first} in the first save, and ${second} in the second.${cause}`,
  };
}

/** Who is who comes first, since any other column is compared by place in the roster. */
function inColumns(sims: Pair<Compared>, entities: Pair<number[]>): Found {
  const names = sims.flatMap(({ state }) => [...state.columns.current().keys()]);
  for (const name of new Set(['serial', 'species', ...names])) {
    const columns = both(sims, ({ state }) => state.columns.byName.get(name));
    const { hashed, stride, blank } = (columns[0] ?? columns[1]) as Column;
    if (!hashed) continue;
    const count = name.startsWith('component.') ? entities[0].length : sims[0].state.population.living;
    const valueAt = (side: number, place: number, part: number): number =>
      columns[side]?.array[entities[side][place] * stride + part] ?? blank;
    for (let place = 0; place < count; place++) {
      for (let part = 0; part < stride; part++) {
        const [one, other] = [valueAt(0, place, part), valueAt(1, place, part)];
        if (one === other || Object.is(one, other)) continue;
        const subject =
          name.replace(/^component\."(.*)"/, '$1').replace(/\.$/, '') + (stride > 1 ? `.${part}` : '');
        return { subject, agent: agentOf(sims[0], entities[0][place]), values: [one, other] };
      }
    }
  }
  return undefined;
}

function inHolders(sims: Pair<Compared>, entities: Pair<number[]>): Found {
  for (const name of new Set(sims.flatMap(({ registered }) => [...registered.components.keys()]))) {
    for (let place = 0; place < entities[0].length; place++) {
      const values = both(sims, ({ state, registered }, side) => {
        const component = registered.components.get(name);
        return !!component && hasComponent(state.population.ecs, entities[side][place], component);
      });
      if (values[0] !== values[1])
        return { subject: name, agent: agentOf(sims[0], entities[0][place]), values };
    }
  }
  return undefined;
}

function inLayers(sims: Pair<Compared>): Found {
  const found = inJson(
    both(sims, ({ state }) => ({ layers: state.layers.map((layer) => layer.save().length) })),
  );
  if (found) return found;
  for (const [index, { name, columns, rows }] of sims[0].state.layers.entries()) {
    const layers = both(sims, ({ state }) => state.layers[index]);
    const saves = both(layers, (layer) => layer.save());
    const at = saves[0].findIndex((byte, at) => byte !== saves[1][at]);
    if (at < 0) continue;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const values = both(layers, (layer) => layer.get(column, row));
        if (values[0] !== values[1]) return { subject: `layers.${name} (${column}, ${row})`, values };
      }
    }
    return { subject: `layers.${name}, byte ${at}`, values: both(saves, (save) => save[at]) };
  }
  return undefined;
}

function namedJson({ state, registered }: Compared): object {
  const { streams, states, subjects, ...lists } = hashedJson(state, registered);
  // Streams come last, since nearly any other difference soon makes one in them.
  const byName = Object.fromEntries;
  return { ...lists, states: byName(states), ...byName(subjects), streams: byName(streams) };
}

function inJson(values: Pair<unknown>, path: string[] = []): Found {
  if (JSON.stringify(values[0]) === JSON.stringify(values[1])) return undefined;
  const subject = path.join('.');
  if (!values.every((value) => typeof value === 'object' && value !== null)) return { subject, values };
  const objects = values as Pair<Record<string, unknown>>;
  for (const key of new Set(objects.flatMap(Object.keys))) {
    const found = inJson(
      both(objects, (object) => object[key]),
      [...path, key],
    );
    if (found) return found;
  }
  // The hash covers the order of an object's keys too.
  const keys = both(objects, (object) => Object.keys(object).join());
  return path.length > 0 ? { subject: `${subject}, the order of its keys`, values: keys } : undefined;
}

function agentOf({ state: { data, species } }: Compared, id: number): SaveDifference['agent'] {
  if (!data.status[id]) return undefined;
  return { id, serial: data.serial[id], species: species[data.speciesIndex[id]].settings.name };
}
