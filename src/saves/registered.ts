import { hasComponent, query } from 'bitecs';
import { userColumnName } from '../components/columns.js';
import type { NumberArray } from '../math/arrays.js';
import type { Digest } from '../math/digest.js';
import { copyJson } from '../validation/json.js';
import type { World } from '../world/world.js';
import { typeNameOf } from './array-types.js';
import { usedBytes, type FieldLayout } from './field-layout.js';
import type { SaveHeader } from './header.js';

export type UserComponent = Record<string, NumberArray>;

/**
 * The components and state that a user has registered. After a restore, stand-ins hold the saved values, so that
 * the hash is right at once, and each hands over to the user's own object when that is registered.
 */
export class Registered {
  readonly components = new Map<string, UserComponent>();
  /** By component and field. */
  readonly layouts = new Map<string, ReadonlyMap<string, FieldLayout>>();
  readonly states = new Map<string, object>();
  readonly standIns = new Set<object>();

  constructor(readonly world: World) {}

  adopt(name: string, component: UserComponent, layouts: ReadonlyMap<string, FieldLayout>): void {
    for (const [field, { width = 1 }] of layouts)
      this.world.columns.adopt(userColumnName(name, field), component[field], { stride: width });
    this.components.set(name, component);
    this.layouts.set(name, layouts);
  }

  /** Copies of the registered state, in the order of the names. */
  saveStates(): [string, object][] {
    return [...this.states.keys()]
      .sort()
      .map((name) => [name, copyJson(this.states.get(name) as object, `The registered state "${name}"`)]);
  }

  describeComponents(): SaveHeader['components'] {
    return [...this.components].map(([name, component]) => [
      name,
      [...(this.layouts.get(name) ?? [])].map(([field, layout]) => [
        field,
        typeNameOf(component[field]),
        layout,
      ]),
    ]);
  }

  /** For each component, a byte for each id that tells whether it has it, and then each field that is saved whole. */
  saveComponents(ids: readonly number[]): Uint8Array[] {
    const { ecs } = this.world.population;
    return [...this.components].flatMap(([name, component]) => [
      Uint8Array.from(ids, (id) => +hasComponent(ecs, id, component)),
      ...[...(this.layouts.get(name) ?? [])].flatMap(([field, { length }]) =>
        length ? [usedBytes(component[field])] : [],
      ),
    ]);
  }

  digestHolders(digest: Digest, ids: readonly number[]): void {
    for (const name of [...this.components.keys()].sort()) {
      ids.forEach((id, place) => {
        if (hasComponent(this.world.population.ecs, id, this.components.get(name)))
          digest.text(name).integer(place);
      });
    }
  }

  /** Entities that are no agents but have a registered component, by id. */
  otherHolders(): number[] {
    const { population, data } = this.world;
    const ids = [...this.components.values()].flatMap((component) => [...query(population.ecs, [component])]);
    return [...new Set(ids)]
      .filter((id) => id < data.status.length && !data.status[id])
      .sort((a, b) => a - b);
  }
}
