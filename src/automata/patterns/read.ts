import { show, TerrariumError } from '../../validation/errors.js';
import { decodeText, type FileContents } from '../text.js';
import { type Line, lineError, type Pattern } from './pattern.js';
import { isComment, readGrid, readLifeFile, readPlaintext, unhash } from './pictures.js';
import { readRle } from './rle.js';

export type PatternFormat = 'rle' | 'cells' | 'grid' | 'life105' | 'life106';

/** Catagolue's name for an object, such as xq4_153 for the glider. */
const APGCODE = /^(x[spq]\d+|yl\d+|ov|zz)_\w+(\/\S+)?$/i;

/**
 * Reads a Life pattern in RLE, plaintext, Life 1.05, Life 1.06 or the grid format, told apart by content.
 * `name` is what error messages call the file.
 */
export function readPattern(contents: FileContents, name = 'pattern'): Pattern {
  return readPatternFile(contents, name).pattern;
}

/** The same, with the format that was found. */
export function readPatternFile(
  contents: FileContents,
  where: string,
): { pattern: Pattern; format: PatternFormat } {
  const written = decodeText(contents, where)
    .split('\n')
    .map((text, index) => ({ text: text.trim(), number: index + 1, indent: text.search(/\S/) }));
  const lines = unhash(written, where);
  const format = detectFormat(lines, where);
  if (format === 'rle') return { format, pattern: readRle(lines, where) };
  if (format === 'cells') return { format, pattern: readPlaintext(lines, where) };
  if (format === 'grid') return { format, pattern: readGrid(lines, where) };
  return { format, pattern: readLifeFile(lines, where, format === 'life106') };
}

function detectFormat(lines: Line[], where: string): PatternFormat {
  const refuse = (line: Line, problem: string): TerrariumError =>
    lineError(where, line, `${problem}. Use RLE, plaintext, Life 1.05 or 1.06, or a grid of 0s and 1s`);
  let placesBlocks = false;
  for (const line of lines) {
    const { text } = line;
    if (/^#\s*life\s*1\.05/i.test(text)) return 'life105';
    if (/^#\s*life\s*1\.06/i.test(text)) return 'life106';
    if (/^(\[M2|#MCell)/i.test(text)) throw refuse(line, 'Macrocell and MCell files are not supported');
    placesBlocks ||= /^#[pr](\s|$)/i.test(text);
    if (!text || isComment(line)) continue;

    if (APGCODE.test(text)) throw refuse(line, `${show(text)} is an apgcode, which is not supported`);
    if (/^x\s*=/i.test(text)) return 'rle';
    if (/^[-+\d][\d\s,;.]*$/.test(text)) return 'grid';
    const runs = (other: Line): boolean => !isComment(other) && /[$!]/.test(other.text);
    if (/^[\d.$a-y]+(!|$)/i.test(text) && /[\d$!b]/i.test(text) && lines.some(runs)) return 'rle';
    if (/^[.*ox]/i.test(text)) return placesBlocks ? 'life105' : 'cells';
    throw refuse(line, `${show(text)} starts no pattern`);
  }
  throw new TerrariumError(`${where}: the file holds no pattern.`);
}
