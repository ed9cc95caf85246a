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
  // For `reset`. Most columns are blank at 0, and a loop over arrays of one type is several times as quick as one over any.
  private zeroWords: Int32Array[] = [];
  private zeroBytes: Uint8Array[] = [];
  private others: Column[] = [];

  constructor(readonly idLimit: number) {}

  adopt<Array extends NumberArray>(
    name: string,
    array: Array,
    { stride = 1, hashed = true, blank = 0 }: Partial<Omit<Column, 'array'>> = {},
  ): Array {
    this.byName.set(name, { array, stride, hashed, blank });
    this.sortByType();
    return array;
  }

  /** The column with this name, made on first use so that a feature costs no memory until it is used. */
  obtain<Array extends NumberArray>(name: string, Type: new (length: number) => Array): Array {
    return (this.byName.get(name)?.array as Array | undefined) ?? this.adopt(name, new Type(this.idLimit));
  }

  reset(id: number): void {
    for (const words of this.zeroWords) words[id] = 0;
    for (const bytes of this.zeroBytes) bytes[id] = 0;
    for (const { array, stride, blank } of this.others) {
      for (let at = id * stride; at < (id + 1) * stride; at++) array[at] = blank;
    }
  }

  private sortByType(): void {
    this.zeroWords = [];
    this.zeroBytes = [];
    this.others = [];
    for (const column of this.byName.values()) {
      const { buffer, byteOffset, length, BYTES_PER_ELEMENT } = column.array;
      const size = column.stride === 1 && column.blank === 0 ? BYTES_PER_ELEMENT : 0;
      if (size === 4) this.zeroWords.push(new Int32Array(buffer, byteOffset, length));
      else if (size === 1) this.zeroBytes.push(new Uint8Array(buffer, byteOffset, length));
      else this.others.push(column);
    }
  }
}
