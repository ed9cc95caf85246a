import { Decompress as Inflater } from 'fflate';
import { Decompress as ZstdInflater } from 'fzstd';
import { joinBytes } from '../../math/bytes.js';

/** Bytes inflated at a time. Deflated data grows by a thousand times at most. */
const STEP = 4096;

/** Unpacks zlib, gzip or zstd. It gives up, with nothing, as soon as there are more than `most` bytes. */
export function inflate(packed: Uint8Array, compression: string, most: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new (compression === 'zstd' ? ZstdInflater : Inflater)((piece: Uint8Array) => {
    // Only an error stops a stream in the middle of a step.
    if ((length += piece.length) > most) throw new RangeError('Too long.');
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  } catch (error) {
    if (length > most) return undefined;
    throw error;
  }
  return joinBytes(pieces);
}
