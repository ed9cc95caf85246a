import { addComponent, hasComponent, removeComponent } from 'bitecs';
import type { NumberArray, Terrarium } from '../api/terrarium.js';
import { TerrariumError } from '../validation/errors.js';
import { copyJson } from '../validation/json.js';
import { nameSchema, parse } from '../validation/schema.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import { Extensions } from './extensions.js';
import type { UserComponent } from './extensions.js';
import { taken } from './registry.js';
import { insideOf } from './simulation.js';

export function extensionsOf(sim: Terrarium, where: string): Extensions {
  const inside = insideOf(sim, where);
  return (inside.extensions ??= new Extensions(inside.state));
}

/**
 * Has a bitECS component of typed arrays saved, hashed and zeroed for each new agent, and returns it.
 * On a restored simulation it fills the arrays, and adds the component to the entities that had it.
 */
export function registerComponent<Component extends Record<string, NumberArray>>(
  sim: Terrarium,
  name: string,
  component: Component,
): Component {
  const extensions = extensionsOf(sim, 'registerComponent');
  const { state } = extensions;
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
  const saved = extensions.components.get(name);
  if (saved && !extensions.standIns.has(saved)) throw taken(where, name);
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
    for (const id of [...population.list(state.kinds), ...extensions.otherHolders()]) {
      const has = hasComponent(world, id, saved);
      if (has || state.data.status[id]) for (const field in saved) component[field][id] = saved[field][id];
      if (!has) continue;
      removeComponent(world, id, saved);
      addComponent(world, id, component);
    }
  }
  for (const [field, array] of Object.entries(component))
    columns.adopt(`component.${JSON.stringify(name)}.${field}`, array);
  extensions.components.set(name, component);
  return component;
}

/** Has a JSON object saved and hashed, and returns it. On a restored simulation it is filled from the save. */
export function registerState<Value extends object>(sim: Terrarium, name: string, value: Value): Value {
  const extensions = extensionsOf(sim, 'registerState');
  const where = `registerState("${parse(nameSchema, name, 'registerState: name')}")`;
  if (typeof value !== 'object' || value === null)
    throw new TerrariumError(`${where}: expected an object or a list.`);
  copyJson(value, where);
  const saved = extensions.states.get(name);
  if (saved && !extensions.standIns.has(saved)) throw taken(where, name);
  if (saved) {
    if (Array.isArray(value)) value.length = 0;
    Object.assign(value, saved);
  }
  extensions.states.set(name, value);
  return value;
}
