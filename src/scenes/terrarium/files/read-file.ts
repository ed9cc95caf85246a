import { createGrowth, readPattern, restoreTerrarium, TerrariumError } from '../../../index.js';
import { writePattern, type Scenario, type Terrarium } from '../../../index.js';

/** What a dropped file turned out to hold. */
export type Contents =
  | { kind: 'scenario'; scenario: Scenario }
  | { kind: 'simulation'; sim: Terrarium }
  | { kind: 'recording' | 'grammar'; text: string }
  | { kind: 'pattern'; text: string; width: number; height: number };

/** How the bytes from `sim.save()` begin, and the text from `sim.saveText()`. */
const SAVE_MARK = 'PTSV';
const TEXT_SAVE_MARK = 'PTSZ';

/** Tells a file's kind by its content, and by its name where a broken file leaves doubt. */
export function readFile(bytes: Uint8Array, name: string): Contents {
  const text = decode(bytes);
  if (text.startsWith(SAVE_MARK)) return { kind: 'simulation', sim: restoreTerrarium(bytes) };
  if (text.startsWith(TEXT_SAVE_MARK)) return { kind: 'simulation', sim: restoreTerrarium(text) };
  if (/^\s*\{/.test(text) || /\.json$/i.test(name)) return readJson(text);
  if (/^[ \t]*(VAR|BEGIN)\b/im.test(text) || /\.grow$/i.test(name)) {
    createGrowth(bytes);
    return { kind: 'grammar', text };
  }
  const pattern = readPattern(bytes);
  return { kind: 'pattern', text: writePattern(pattern), width: pattern.width, height: pattern.height };
}

/** Every format here starts in ASCII, so a zero in the first two bytes gives away UTF-16 that has no mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    second === 0 || first === 0xff ? 'utf-16le' : first === 0 || first === 0xfe ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/, '');
  // Some DOS editors end a file with control-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

function readJson(text: string): Contents {
  if (text.includes('\uFFFD')) throw new TerrariumError('It is not in UTF-8. Save it as UTF-8.');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    throw new TerrariumError(`It is not valid JSON (${(cause as Error).message}).`, { cause });
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw new TerrariumError('Expected a scenario or a saved game, in curly brackets.');
  return 'format' in json ? { kind: 'recording', text } : { kind: 'scenario', scenario: json };
}
