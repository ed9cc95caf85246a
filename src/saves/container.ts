// A save is: "PTSV", a version, the length of a JSON header and of the whole (three little-endian 32-bit
// integers), the header, the blocks of bytes that it describes, and 16 hexadecimal digits that digest all before.
import { joinBytes, totalBytes } from '../math/bytes.js';
import { Digest } from '../math/digest.js';
import { TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';

const VERSION = 3;
const MAGIC = 0x56535450;
const PREAMBLE_BYTES = 16;
const DIGEST_BYTES = 16;

export function pack(header: object, blocks: readonly ArrayBufferView[]): Uint8Array {
  const encoder = new TextEncoder();
  const text = encoder.encode(
    JSON.stringify({ ...header, blockBytes: blocks.map((block) => block.byteLength) }),
  );
  const size = PREAMBLE_BYTES + text.length + totalBytes(blocks) + DIGEST_BYTES;
  if (size > LIMITS.saveBytes)
    throw new TerrariumError(
      `save: it would take ${size} bytes, past the limit of ${LIMITS.saveBytes}. Save a smaller world.`,
    );
  const preamble = Uint32Array.of(MAGIC, VERSION, text.length, size);
  const bytes = joinBytes([preamble, text, ...blocks, new Uint8Array(DIGEST_BYTES)]);
  const end = size - DIGEST_BYTES;
  bytes.set(encoder.encode(new Digest().bytes(bytes.subarray(0, end)).toString()), end);
  return bytes;
}

export function unreadable(problem: string, cause?: unknown): TerrariumError {
  return new TerrariumError(`restoreTerrarium: ${problem}`, { cause });
}

export function unpack(input: Uint8Array | ArrayBuffer): {
  version: number;
  header: unknown;
  blocks: Uint8Array[];
} {
  const bytes = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (!ArrayBuffer.isView(bytes)) throw unreadable('expected the Uint8Array that sim.save() returned.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (view.byteLength < PREAMBLE_BYTES)
    throw unreadable(`the save is truncated: it has only ${view.byteLength} bytes. Use a whole copy.`);
  const [magic, version, textBytes, size] = [0, 4, 8, 12].map((at) => view.getUint32(at, true));
  if (magic !== MAGIC)
    throw unreadable('this is not a phaser-terrarium save. Pass the bytes that sim.save() returned.');
  if (version > VERSION) {
    throw unreadable(
      `the save has format version ${version}, which is newer than ${VERSION}. Upgrade phaser-terrarium.`,
    );
  }
  if (view.byteLength < size)
    throw unreadable(`the save is truncated: it has ${view.byteLength} of ${size} bytes. Use a whole copy.`);

  const decoder = new TextDecoder();
  const end = bytes.length - DIGEST_BYTES;
  if (
    bytes.length !== size ||
    new Digest().bytes(bytes.subarray(0, end)).toString() !== decoder.decode(bytes.subarray(end))
  ) {
    throw unreadable(
      'the save is damaged: its checksum does not match. Use another copy, stored as bytes and not as text.',
    );
  }
  let at = PREAMBLE_BYTES + textBytes;
  const header = JSON.parse(decoder.decode(bytes.subarray(PREAMBLE_BYTES, at))) as { blockBytes: number[] };
  // Copied, so that each block starts at an address that any typed array can have.
  const blocks = header.blockBytes.map((length) => new Uint8Array(bytes.subarray(at, (at += length))));
  return { version, header, blocks };
}
