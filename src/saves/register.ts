import { addComponent, hasComponent, removeComponent } from 'bitecs';
import type { NumberArray } from '../api/terrarium.js';
import { taken, TerrariumError } from '../validation/errors.js';
import { copyJson } from '../validation/json.js';
import { nameSchema, parse } from '../validation/schema.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import type { Registered, UserComponent } from './registered.js';

export function registerComponent<Component extends Record<string, NumberArray>>(
  registered: Registered,
  name: string,
  component: Component,
): Component {
  const { state } = registered;
  const { columns, population } = state;
  const where = `registerComponent("${parse(nameSchema, name, 'registerComponent: name')}")`;
  if (typeof component !== 'object' || component === null)
    throw new TerrariumError(`${where}: expected an object of typed arrays.`);
  for (const [field, array] of Object.entries(component)) {
    if (Object.hasOwn(ARRAY_TYPES, typeNameOf(array)) && array.length >= columns.idLimit) continue;
    throw new TerrariumError(
      `${where}.${field}: expected a typed array with a length of at least sim.idLimit, ${columns.idLimit}.`,
    );
  }
  const saved = registered.components.get(name);
  if (saved && !registered.standIns.has(saved)) throw taken(where, name);
  const layoutOf = (some: UserComponent): string =>
    Object.entries(some)
      .map(([field, array]) => `${field}: ${typeNameOf(array)}`)
      .sort()
      .join(', ');
  if (saved && layoutOf(saved) !== layoutOf(component)) {
    throw new TerrariumError(
      `${where}: the save holds it as { ${layoutOf(saved)} }. Register it with those fields.`,
    );
  }

  if (saved) {
    const { world } = population;
    for (const id of [...population.list(state.species), ...registered.otherHolders()]) {
      const has = hasComponent(world, id, saved);
      if (has || state.data.status[id]) for (const field in saved) component[field][id] = saved[field][id];
      if (!has) continue;
      removeComponent(world, id, saved);
      addComponent(world, id, component);
    }
  }
  for (const [field, array] of Object.entries(component))
    columns.adopt(`component.${JSON.stringify(name)}.${field}`, array);
  registered.components.set(name, component);
  return component;
}

export function registerState<Value extends object>(
  registered: Registered,
  name: string,
  value: Value,
): Value {
  const where = `registerState("${parse(nameSchema, name, 'registerState: name')}")`;
  if (typeof value !== 'object' || value === null)
    throw new TerrariumError(`${where}: expected an object or a list.`);
  copyJson(value, where);
  const saved = registered.states.get(name);
  if (saved && !registered.standIns.has(saved)) throw taken(where, name);
  if (saved) {
    if (Array.isArray(value)) value.length = 0;
    Object.assign(value, saved);
  }
  registered.states.set(name, value);
  return value;
}
