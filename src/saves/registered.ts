import { hasComponent, query } from 'bitecs';
import type { NumberArray } from '../api/terrarium.js';
import type { Digest } from '../math/digest.js';
import type { State } from '../terrarium/state.js';
import { copyJson } from '../validation/json.js';
import { typeNameOf } from './array-types.js';
import type { SaveHeader } from './write.js';

export type UserComponent = Record<string, NumberArray>;

/**
 * The components and state that a user has registered. After a restore, stand-ins hold the saved values, so that
 * the hash is right at once, and each hands over to the user's own object when that is registered.
 */
export class Registered {
  readonly components: Map<string, UserComponent>;
  readonly states = new Map<string, object>();
  readonly standIns = new Set<object>();

  constructor(readonly state: State) {
    this.components = state.registeredComponents;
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
      Object.entries(component).map(([field, array]) => [field, typeNameOf(array)]),
    ]);
  }

  /** For each component, a byte for each id that tells whether it has it. */
  saveHolders(ids: readonly number[]): Uint8Array[] {
    const { world } = this.state.population;
    return [...this.components.values()].map((component) =>
      Uint8Array.from(ids, (id) => +hasComponent(world, id, component)),
    );
  }

  digestHolders(digest: Digest, ids: readonly number[]): void {
    for (const name of [...this.components.keys()].sort()) {
      ids.forEach((id, place) => {
        if (hasComponent(this.state.population.world, id, this.components.get(name)))
          digest.text(name).integer(place);
      });
    }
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
