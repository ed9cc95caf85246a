import { addComponent, hasComponent, removeComponent } from 'bitecs';
import type { ComponentOptions } from '../api/terrarium.js';
import { taken, TerrariumError, unknownName } from '../validation/errors.js';
import { copyJson } from '../validation/json.js';
import { byName, fields, nameSchema, parse, whole } from '../validation/schema.js';
import { ARRAY_TYPES, typeNameOf } from './array-types.js';
import { checkFit, continueLayout, inferLayout, type FieldLayout } from './field-layout.js';
import type { Registered, UserComponent } from './registered.js';
import * as LIMITS from '../validation/limits.js';

const optionsSchema = fields({ widths: byName(whole(1, LIMITS.componentWidth)) });

export function registerComponent<Component extends UserComponent>(
  registered: Registered,
  name: string,
  component: Component,
  options: ComponentOptions<Component> = {},
): Component {
  const { idLimit } = registered.world.columns;
  const where = `registerComponent("${parse(nameSchema, name, 'registerComponent: name')}")`;
  if (typeof component !== 'object' || component === null)
    throw new TerrariumError(`${where}: expected an object of typed arrays.`);
  const widths = new Map(Object.entries(parse(optionsSchema, options, `${where}: options`).widths ?? {}));
  const stray = [...widths.keys()].find((field) => !Object.hasOwn(component, field));
  if (stray !== undefined)
    throw unknownName(`${where}: options.widths`, 'field', stray, Object.keys(component));
  for (const [field, array] of Object.entries(component)) checkArray(`${where}.${field}`, array, 1, idLimit);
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

  const layouts = new Map<string, FieldLayout>();
  for (const [field, array] of Object.entries(component)) {
    const width = widths.get(field);
    const before = registered.layouts.get(name)?.get(field);
    const layout = width
      ? { width }
      : before
        ? continueLayout(before, array, idLimit)
        : inferLayout(array, idLimit);
    if (saved && before)
      checkFit(`${where}.${field}`, { array: saved[field], layout: before }, { array, layout }, !!width);
    checkArray(`${where}.${field}`, array, layout.width ?? 1, idLimit);
    layouts.set(field, layout);
  }
  if (saved) takeOver(registered, name, saved, component);
  registered.adopt(name, component, layouts);
  return component;
}

function checkArray(where: string, array: ArrayLike<number>, width: number, idLimit: number): void {
  if (Object.hasOwn(ARRAY_TYPES, typeNameOf(array)) && array.length >= width * idLimit) return;
  const least = width > 1 ? `${width} * sim.idLimit` : 'sim.idLimit';
  throw new TerrariumError(
    `${where}: expected a typed array with a length of at least ${least}, ${width * idLimit}.`,
  );
}

/** Moves the values and the holders of a stand-in to the user's own component. */
function takeOver(
  registered: Registered,
  name: string,
  standIn: UserComponent,
  component: UserComponent,
): void {
  const { population, species } = registered.world;
  const ids = [...population.list(species), ...population.dead, ...registered.otherHolders()];
  for (const [field, { width = 1, length = 0 }] of registered.layouts.get(name) ?? []) {
    const [from, to] = [standIn[field], component[field]];
    to.set(from.subarray(0, Math.min(length, to.length)));
    for (const id of ids) for (let at = id * width; at < (id + 1) * width; at++) to[at] = from[at];
  }
  for (const id of ids) {
    if (!hasComponent(population.ecs, id, standIn)) continue;
    removeComponent(population.ecs, id, standIn);
    addComponent(population.ecs, id, component);
  }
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
