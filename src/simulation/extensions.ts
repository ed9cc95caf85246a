import { addComponent, hasComponent, query, removeComponent } from 'bitecs';
import type { NumberArray } from '../api/terrarium.js';
import type { State } from '../state/state.js';
import { TerrariumError } from '../validation/errors.js';
import { parse } from '../validation/fields.js';
import { copyJson } from '../validation/json.js';
import { nameSchema, taken } from './registry.js';

export type UserComponent = Record<string, NumberArray>;

export const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

export const typeNameOf = (array: unknown): string => Object.prototype.toString.call(array).slice(8, -1);

export const columnNameOf = (component: string, field: string): string =>
  `component.${JSON.stringify(component)}.${field}`;

/**
 * The components and state that a user has registered. After a restore, stand-ins hold the saved values, so that
 * the hash is right at once, and each hands over to the user's own object when that is registered.
 */
export class Extensions {
  readonly components = new Map<string, UserComponent>();
  readonly states = new Map<string, object>();
  private readonly standIns = new Set<object>();

  constructor(private readonly state: State) {}

  registerComponent(name: string, component: UserComponent, standIn = false): void {
    const { columns, population } = this.state;
    const where = `registerComponent("${parse(nameSchema, name, 'registerComponent: name')}")`;
    if (typeof component !== 'object' || component === null)
      throw new TerrariumError(`${where}: expected an object of typed arrays.`);
    for (const [field, array] of Object.entries(component)) {
      if (Object.hasOwn(ARRAY_TYPES, typeNameOf(array)) && array.length >= columns.idLimit) continue;
      throw new TerrariumError(
        `${where}.${field}: expected a typed array with a length of at least sim.idLimit, ${columns.idLimit}.`,
      );
    }
    const saved = this.components.get(name);
    if (saved && !this.standIns.has(saved)) throw taken(where, name);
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
      for (const id of [...population.list(this.state.kinds), ...this.otherHolders()]) {
        const has = hasComponent(world, id, saved);
        if (has || this.state.data.status[id])
          for (const field in saved) component[field][id] = saved[field][id];
        if (!has) continue;
        removeComponent(world, id, saved);
        addComponent(world, id, component);
      }
    }
    for (const [field, array] of Object.entries(component)) columns.adopt(columnNameOf(name, field), array);
    this.components.set(name, component);
    if (standIn) this.standIns.add(component);
  }

  registerState(name: string, value: object, standIn = false): void {
    const where = `registerState("${parse(nameSchema, name, 'registerState: name')}")`;
    if (typeof value !== 'object' || value === null)
      throw new TerrariumError(`${where}: expected an object or a list.`);
    copyJson(value, where);
    const saved = this.states.get(name);
    if (saved && !this.standIns.has(saved)) throw taken(where, name);
    if (saved) {
      if (Array.isArray(value)) value.length = 0;
      Object.assign(value, saved);
    }
    this.states.set(name, value);
    if (standIn) this.standIns.add(value);
  }

  /** Copies of the registered state, in the order of the names. */
  saveStates(): [string, object][] {
    return [...this.states.keys()]
      .sort()
      .map((name) => [name, copyJson(this.states.get(name) as object, `The registered state "${name}"`)]);
  }

  /** Entities that are no agents but have a registered component, by id. */
  otherHolders(): number[] {
    const { population, data } = this.state;
    const ids = [...this.components.values()].flatMap((component) => [
      ...query(population.world, [component]),
    ]);
    return [...new Set(ids)]
      .filter((id) => id < data.status.length && !data.status[id])
      .sort((a, b) => a - b);
  }
}
