import type { NumberArray } from '../math/arrays.js';

export interface Column {
  readonly array: NumberArray;
  /** Numbers for each id. */
  readonly stride: number;
  /** False for entity ids and for what is worked out anew on each tick. Those are still saved. */
  readonly hashed: boolean;
  /** What a new agent holds. A column that holds nothing else is left out of saves and hashes. */
  readonly blank: number;
}

/** Most columns are blank at 0, and a loop over arrays of one type is several times as quick as one over any. */
interface ByType {
  readonly zeroWords: Int32Array[];
  readonly zeroBytes: Uint8Array[];
  readonly others: Column[];
}

/** The name of the column that holds a field of a user's component. */
export function userColumnName(component: string, field: string): string {
  return `component.${JSON.stringify(component)}.${field}`;
}

/** Every array that is indexed by entity id, by name, so that resets, hashes and saves miss none. */
export class Columns {
  readonly byName = new Map<string, Column>();
  /** The names of those that a save of an earlier format brought, and that nothing reads. */
  retired: readonly string[] = [];
  /** Of those that keep their values elsewhere while they work. Each writes its columns, before a hash or a save. */
  readonly writers: (() => void)[] = [];
  /** Made at the first `reset` after a change, since columns come many at a time. */
  private byType: ByType | undefined = undefined;

  constructor(readonly idLimit: number) {}

  adopt<Array extends NumberArray>(
    name: string,
    array: Array,
    { stride = 1, hashed = true, blank = 0 }: Partial<Omit<Column, 'array'>> = {},
  ): Array {
    this.byName.set(name, { array, stride, hashed, blank });
    this.byType = undefined;
    return array;
  }

  /** The column with this name, made on first use so that a feature costs no memory until it is used. */
  obtain<Array extends NumberArray>(
    name: string,
    Type: new (length: number) => Array,
    options: Partial<Omit<Column, 'array'>> = {},
  ): Array {
    const present = this.byName.get(name);
    if (present) return present.array as Array;
    const array = new Type(this.idLimit * (options.stride ?? 1));
    if (options.blank) array.fill(options.blank);
    return this.adopt(name, array, options);
  }

  dropRetired(): void {
    if (this.retired.length === 0) return;
    for (const name of this.retired) this.byName.delete(name);
    this.retired = [];
    this.byType = undefined;
  }

  /** Every column, up to date. */
  current(): ReadonlyMap<string, Column> {
    for (const write of this.writers) write();
    return this.byName;
  }

  reset(id: number): void {
    const { zeroWords, zeroBytes, others } = (this.byType ??= sortByType(this.byName.values()));
    for (const words of zeroWords) words[id] = 0;
    for (const bytes of zeroBytes) bytes[id] = 0;
    for (const { array, stride, blank } of others) {
      for (let at = id * stride; at < (id + 1) * stride; at++) array[at] = blank;
    }
  }
}

function sortByType(columns: Iterable<Column>): ByType {
  const sorted: ByType = { zeroWords: [], zeroBytes: [], others: [] };
  for (const column of columns) {
    const { buffer, byteOffset, length, BYTES_PER_ELEMENT } = column.array;
    const size = column.stride === 1 && column.blank === 0 ? BYTES_PER_ELEMENT : 0;
    if (size === 4) sorted.zeroWords.push(new Int32Array(buffer, byteOffset, length));
    else if (size === 1) sorted.zeroBytes.push(new Uint8Array(buffer, byteOffset, length));
    else sorted.others.push(column);
  }
  return sorted;
}
