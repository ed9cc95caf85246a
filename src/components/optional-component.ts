import { addComponent, And, observe, onAdd, onRemove, removeComponent } from 'bitecs';
import type { World as EcsWorld } from 'bitecs';
import type { NumberArray } from '../math/arrays.js';
import type { Columns } from './columns.js';

/** A field's type of array, and what it holds for an agent without the component. */
export interface Field<Array extends NumberArray = NumberArray> {
  readonly Type: new (length: number) => Array;
  readonly blank?: number;
  /** Values for each id. */
  readonly stride?: number;
  /** False for an entity id, and for what only changes the picture. */
  readonly hashed?: boolean;
}

export type FieldsOf<Arrays> = { readonly [Name in keyof Arrays]: Field<Extract<Arrays[Name], NumberArray>> };

export interface OptionalHost {
  readonly ecs: EcsWorld;
  readonly columns: Columns;
  readonly status: Uint8Array;
}

/**
 * A bitECS component that only some agents have. It takes no memory until `arrays` is read. Its fields and its holders
 * are columns, so they are saved and hashed, and a user may add and remove it through bitECS.
 */
export class OptionalComponent<Arrays extends object> {
  /** How many entities have it. While this is 0, leave `arrays` alone. */
  count = 0;
  /** Told when an entity gains or loses it. */
  onChange: ((id: number, has: boolean) => void) | undefined = undefined;
  private made?: Arrays;
  /** By id: 1 for an agent that has it. Empty until it is in use. */
  holders = new Uint8Array(0);

  constructor(
    private readonly host: OptionalHost,
    readonly name: string,
    private readonly fields: FieldsOf<Arrays>,
    /** Whether having it is part of the hash. */
    private readonly hashed = Object.values<Field>(fields).some((field) => field.hashed !== false),
  ) {}

  /** The bitECS component itself. */
  get arrays(): Arrays {
    return (this.made ??= this.make());
  }

  get inUse(): boolean {
    return this.made !== undefined;
  }

  has(id: number): boolean {
    return this.count > 0 && this.holders[id] !== 0;
  }

  add(id: number): void {
    if (!this.has(id)) addComponent(this.host.ecs, id, this.arrays);
  }

  /** Its fields go back to their blanks. */
  remove(id: number): void {
    if (this.has(id)) removeComponent(this.host.ecs, id, this.arrays);
  }

  /** Gives it back to those of `ids` that a restored column marks. */
  restore(ids: Iterable<number>): void {
    for (const id of ids) {
      if (!this.holders[id]) continue;
      this.holders[id] = 0;
      this.add(id);
    }
  }

  private make(): Arrays {
    const { ecs, columns, status } = this.host;
    const fields = Object.entries<Field>(this.fields).map(
      ([name, { Type, blank = 0, stride = 1, hashed }]) => ({
        name,
        blank,
        stride,
        array: columns.obtain(`${this.name}.${name}`, Type, { blank, stride, hashed }),
      }),
    );
    const arrays = Object.fromEntries(fields.map(({ name, array }) => [name, array]));
    const holders = (this.holders = columns.obtain(`${this.name}.`, Uint8Array, { hashed: this.hashed }));

    // `And` gives these a query of their own, which a user's `removeQuery` leaves alone.
    observe(ecs, onAdd(And(arrays)), (id: number) => {
      this.count++;
      holders[id] = 1;
      this.onChange?.(id, true);
    });
    observe(ecs, onRemove(And(arrays)), (id: number) => {
      this.count--;
      holders[id] = 0;
      this.onChange?.(id, false);
      // The fields of the dead stay, for listeners to read.
      if (!status[id]) return;
      for (const { array, blank, stride } of fields)
        for (let at = id * stride; at < (id + 1) * stride; at++) array[at] = blank;
    });
    return arrays as Arrays;
  }
}
