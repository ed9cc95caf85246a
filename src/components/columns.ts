import type { NumberArray } from '../api/terrarium.js';

export interface Column {
  readonly array: NumberArray;
  /** Numbers for each id. */
  readonly stride: number;
  /** False for entity ids and for what is worked out anew on each tick. Those are still saved. */
  readonly hashed: boolean;
  /** What a new agent holds. A column that holds nothing else is left out of saves and hashes. */
  readonly blank: number;
}

/** Every array that is indexed by entity id, by name, so that resets, hashes and saves miss none. */
export class Columns {
  readonly byName = new Map<string, Column>();
  private list: Column[] = [];

  constructor(readonly idLimit: number) {}

  adopt<Array extends NumberArray>(
    name: string,
    array: Array,
    { stride = 1, hashed = true, blank = 0 }: Partial<Omit<Column, 'array'>> = {},
  ): Array {
    this.byName.set(name, { array, stride, hashed, blank });
    this.list = [...this.byName.values()];
    return array;
  }

  /** The column with this name, made on first use so that a feature costs no memory until it is used. */
  obtain<Array extends NumberArray>(name: string, Type: new (length: number) => Array): Array {
    return (this.byName.get(name)?.array as Array | undefined) ?? this.adopt(name, new Type(this.idLimit));
  }

  reset(id: number): void {
    for (const { array, stride, blank } of this.list) {
      for (let at = id * stride; at < (id + 1) * stride; at++) array[at] = blank;
    }
  }
}
