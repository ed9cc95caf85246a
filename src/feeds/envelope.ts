// A message is: "PTF", a version byte, a checksum of all that follows it, the checksum of the message before (0 in a
// whole one; both are little-endian 32-bit integers), and then the tick, the notes, the roll call, the motion, the
// columns and the layers. Each of those has a file here.
import { Digest } from '../math/digest.js';
import { ByteReader, damaged, refusal, type ByteWriter } from './bytes.js';

const MAGIC = 0x465450;
const VERSION = 1;
const [CHECKSUM_AT, FOLLOWS_AT] = [4, 8];
export const HEADER_BYTES = 12;

/** Never 0, which stands for no message. */
const checksumOf = (message: Uint8Array): number =>
  new Digest().bytes(message.subarray(FOLLOWS_AT)).short || 1;

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

function putWord(bytes: Uint8Array, at: number, word: number): void {
  for (let byte = 0; byte < 4; byte++) bytes[at + byte] = word >> (8 * byte);
}

/** Fills in the header, for which room has been left, and returns the checksum. */
export function seal({ bytes, at: length }: Pick<ByteWriter, 'bytes' | 'at'>, follows: number): number {
  putWord(bytes, 0, MAGIC | (VERSION << 24));
  putWord(bytes, FOLLOWS_AT, follows);
  const checksum = checksumOf(bytes.subarray(0, length));
  putWord(bytes, CHECKSUM_AT, checksum);
  return checksum;
}

export function open(
  input: unknown,
  maxBytes: number,
): { checksum: number; follows: number; body: ByteReader } {
  const view = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (!ArrayBuffer.isView(view)) throw refusal('expected the Uint8Array that feed.next() returned.');
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  if (bytes.length > maxBytes) {
    throw refusal(
      `the message is too large: ${bytes.length} bytes, past the limit of ${maxBytes}. Raise options.maxBytes, or limit the feed.`,
    );
  }
  if (bytes.length < HEADER_BYTES) throw damaged(`it has only ${bytes.length} bytes`);
  if ((wordAt(bytes, 0) & 0xffffff) !== MAGIC)
    throw refusal('this is no message of a feed. Pass the bytes that feed.next() returned.');
  if (bytes[3] !== VERSION) {
    throw refusal(
      `the message has format version ${bytes[3]}, not ${VERSION}. Run the same release of phaser-terrarium at both ends.`,
    );
  }
  const checksum = wordAt(bytes, CHECKSUM_AT);
  if (checksum !== checksumOf(bytes)) throw damaged('its checksum does not match');
  return { checksum, follows: wordAt(bytes, FOLLOWS_AT), body: new ByteReader(bytes, HEADER_BYTES) };
}
