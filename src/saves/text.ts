// A save as text is "PTSZ", its length in bytes, a colon, and its deflated bytes in base64.
import { deflateSync, inflateSync } from 'fflate';
import { fromBase64, toBase64 } from '../math/bytes.js';
import * as LIMITS from '../validation/limits.js';
import { unreadable } from './container.js';

/** No deflated data grows by more than this. */
const BEST_RATIO = 1032;

export function toText(save: Uint8Array): string {
  return `PTSZ${save.length}:${toBase64(deflateSync(save))}`;
}

export function fromText(text: string): Uint8Array {
  const start = /^\s*PTSZ(\d{1,10}):/.exec(text);
  if (!start)
    throw unreadable('expected the Uint8Array that sim.save() returned, or the text from sim.saveText().');
  const length = Number(start[1]);
  try {
    if (length > Math.min(LIMITS.saveBytes, text.length * BEST_RATIO)) throw new RangeError('Too long.');
    return inflateSync(fromBase64(text.slice(start[0].length)), { out: new Uint8Array(length) });
  } catch (cause) {
    throw unreadable('the text of the save is truncated or damaged. Use a whole copy.', cause);
  }
}
