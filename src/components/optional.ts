import type { World } from 'bitecs';
import type { Columns } from './columns.js';
import type { Components } from './components.js';
import { LOOK_FIELDS } from './look.js';
import { OptionalComponent } from './optional-component.js';
import { HELD_FIELDS } from './held.js';
import { ORDER_FIELDS, type OrderColumns } from './order.js';
import { TRAITS_FIELDS } from './traits.js';

type OptionalName = 'Held' | 'Lineage' | 'Traits' | 'Look';

/** The components that only some agents have, under their names in `sim.components`. */
export type OptionalComponents = { readonly [Name in OptionalName]: OptionalComponent<Components[Name]> } & {
  readonly Order: OptionalComponent<OrderColumns>;
};

export function createOptionalComponents(
  world: World,
  columns: Columns,
  status: Uint8Array,
): OptionalComponents {
  const host = { world, columns, status };
  return {
    // Nothing in the simulation depends on a generation, so it stays out of the hash.
    Lineage: new OptionalComponent(host, 'Lineage', { generation: { Type: Uint32Array, hashed: false } }),
    Held: new OptionalComponent(host, 'Held', HELD_FIELDS),
    Order: new OptionalComponent(host, 'Order', ORDER_FIELDS),
    Traits: new OptionalComponent(host, 'Traits', TRAITS_FIELDS),
    Look: new OptionalComponent(host, 'Look', LOOK_FIELDS),
  };
}
