// For each layer that has changed: its number from 1, patches to the bytes of its save, and a 0. Then a last 0.
// A patch is its length, the gap before it, and its bytes. A whole message patches zeros.
import type { SimulatedLayer } from '../automata/layer.js';
import { damaged, type ByteReader, type ByteWriter } from './bytes.js';

/** Equal bytes that are cheaper to send than to start another patch after. */
const BRIDGED = 2;

export class LayerWriter {
  private readonly sent: { revision: number; bytes?: Uint8Array }[];

  constructor(readonly layers: readonly SimulatedLayer[]) {
    this.sent = layers.map(() => ({ revision: NaN }));
  }

  write(out: ByteWriter): void {
    this.layers.forEach((layer, index) => {
      const sent = this.sent[index];
      if (sent.revision === layer.revision) return;
      const bytes = layer.save();
      out.varint(index + 1);
      writePatches(out, sent.bytes ?? new Uint8Array(bytes.length), bytes);
      this.sent[index] = { revision: layer.revision, bytes };
    });
    out.varint(0);
  }
}

function writePatches(out: ByteWriter, before: Uint8Array, after: Uint8Array): void {
  for (let start = 0, done = 0; start < after.length; start++) {
    if (before[start] === after[start]) continue;
    let end = start + 1;
    for (let at = end; at < after.length && at <= end + BRIDGED; at++)
      if (before[at] !== after[at]) end = at + 1;
    out.varint(end - start);
    out.varint(start - done);
    out.copy(after, start, end);
    start = done = end;
  }
  out.varint(0);
}

/** The layers' saves as they now are. Those that have not changed are the same arrays. */
export function readLayers(body: ByteReader, before: readonly Uint8Array[]): Uint8Array[] {
  const saves = [...before];
  for (let number, last = 0; (number = body.varint()) !== 0; last = number) {
    if (number <= last || number > saves.length) throw damaged('it names a layer that the feed lacks');
    const save = (saves[number - 1] = before[number - 1].slice());
    for (let length, at = 0; (length = body.varint()) !== 0; at += length) {
      at += body.varint();
      if (at + length > save.length) throw damaged('it writes past the end of a layer');
      save.set(body.take(length), at);
    }
  }
  return saves;
}
