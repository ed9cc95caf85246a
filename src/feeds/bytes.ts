import { TerrariumError } from '../validation/errors.js';

/** The most that a varint of 32 bits takes. */
export const VARINT_BYTES = 5;

export function refusal(problem: string, cause?: unknown): TerrariumError {
  return new TerrariumError(`apply: ${problem}`, { cause });
}

export function damaged(how: string, cause?: unknown): TerrariumError {
  return refusal(
    `the message is damaged: ${how}. Send a feed's bytes as they are, or start a new feed.`,
    cause,
  );
}

/** A growing buffer. Only `byte` needs room that has been reserved. */
export class ByteWriter {
  bytes = new Uint8Array(1024);
  at = 0;

  reserve(more: number): void {
    if (this.at + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.at + more));
    larger.set(this.bytes.subarray(0, this.at));
    this.bytes = larger;
  }

  byte(value: number): void {
    this.bytes[this.at++] = value;
  }

  /** Seven bits to a byte, lowest first. */
  varint(value: number): void {
    this.reserve(VARINT_BYTES);
    for (; value >>> 7 !== 0; value >>>= 7) this.byte(value | 0x80);
    this.byte(value);
  }

  /** Zigzag: 0, -1, 1, -2 become 0, 1, 2, 3. */
  signed(value: number): void {
    this.varint((value << 1) ^ (value >> 31));
  }

  copy(from: Uint8Array, start = 0, end = from.length): void {
    this.reserve(end - start);
    for (let at = start; at < end; at++) this.byte(from[at]);
  }

  /** A rising list of ids, as its length and the gaps. */
  ids(ids: readonly number[]): void {
    this.varint(ids.length);
    ids.forEach((id, i) => this.varint(id - (i > 0 ? ids[i - 1] : 0) - 1));
  }
}

/** Reads what a `ByteWriter` wrote, and throws at anything past the end. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw damaged('it ends too soon');
    return this.bytes[this.at++];
  }

  varint(): number {
    for (let value = 0, shift = 0; shift < 32; shift += 7) {
      const byte = this.byte();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw damaged('a number is too long');
  }

  signed(): number {
    const value = this.varint();
    return (value >>> 1) ^ -(value & 1);
  }

  /** A view, not a copy. */
  take(length: number): Uint8Array {
    if (length > this.left) throw damaged('it ends too soon');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  ids(): number[] {
    const ids: number[] = [];
    for (let count = this.varint(), id = 0; count > 0; count--) ids.push((id += this.varint() + 1));
    return ids;
  }
}
