import { scramble } from './random.js';

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A 64-bit running digest in two 32-bit halves. It tells states and damaged files apart; it is no defence against forgery. */
export class Digest {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  integer(value: number): this {
    this.low = scramble(this.low ^ value);
    this.high = (Math.imul(this.high, 0x2c1b3c6d) + this.low) | 0;
    return this;
  }

  /** Zeros of either sign count alike, and so do all NaNs, whose bits differ between engines. */
  number(value: number): this {
    if (value === (value | 0)) return this.integer(value);
    if (Number.isNaN(value)) return this.integer(0x7ff80000);
    bits.setFloat64(0, value);
    return this.integer(bits.getInt32(0)).integer(bits.getInt32(4));
  }

  text(text: string): this {
    for (let i = 0; i < text.length; i++) this.integer(text.charCodeAt(i));
    return this.integer(text.length);
  }

  bytes(bytes: Uint8Array): this {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) this.integer(view.getInt32(at, true));
    for (; at < bytes.length; at++) this.integer(bytes[at]);
    return this.integer(bytes.length);
  }

  /** Half of it, as a checksum. */
  get short(): number {
    return this.low;
  }

  /** Sixteen hexadecimal digits. */
  toString(): string {
    return [scramble(this.high), this.low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
  }
}
