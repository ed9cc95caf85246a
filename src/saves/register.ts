import { addComponent, hasComponent, removeComponent } from 'bitecs';
import type { NumberArray } from '../api/terrarium.js';
import { taken, TerrariumError } from '../validation/errors.js';
import { copyJson } from '../validation/json.js';
import { nameSchema, parse } from '../validation/schema.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import type { Registered } from './registered.js';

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
  const lost = Object.entries(saved ?? {}).find(
    ([field, array]) =>
      !Object.hasOwn(component, field) || typeNameOf(component[field]) !== typeNameOf(array),
  );
  if (lost) {
    throw new TerrariumError(
      `${where}: the save holds ${lost[0]}: ${typeNameOf(lost[1])}. Keep that field as it is; a component may only gain fields.`,
    );
  }

  if (saved) {
    const { world } = population;
    for (const id of [...population.list(state.species), ...population.dead, ...registered.otherHolders()]) {
      const has = hasComponent(world, id, saved);
      for (const field in saved) component[field][id] = saved[field][id];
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
