import { TerrariumError } from '../../validation/errors.js';
import { oneOf, parse } from '../../validation/schema.js';
import { CONWAY, formatRule, parseRule } from '../life/rule.js';
import type { Pattern } from './pattern.js';
import { looksLikeRow } from './pictures.js';
import { stateSymbol } from './rle.js';
import { toPattern } from './stamp.js';

/** RLE's customary longest line. */
const LINE_LENGTH = 70;

/** A pattern as the text of a file. Only RLE holds a rule, and states above 1. */
export function writePattern(pattern: Pattern, format: 'rle' | 'cells' | 'grid' = 'rle'): string {
  parse(oneOf('rle', 'cells', 'grid'), format, 'format');
  const checked = toPattern(pattern, 'pattern');
  if (format === 'rle') return writeRle(checked);
  if (format === 'cells') return writeRows(checked, '.O');
  const { generations = 0, width } = checked;
  return `${looksLikeRow(String(generations), width) ? '+' : ''}${generations}\n${writeRows(checked, '01')}`;
}

/** One line a row, with the first of two symbols for dead cells. A pattern with no cells is one dead cell. */
export function writeRows({ width, height, cells }: Pattern, symbols: string): string {
  if (cells.length === 0) return `${symbols[0]}\n`;
  const bytes = new Uint8Array((width + 1) * height).fill('\n'.charCodeAt(0));
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0; x < width; x++, cell++) {
      if (cells[cell] > 1) throw new TerrariumError('format: only RLE can hold cells with states above 1.');
      bytes[cell + y] = symbols.charCodeAt(cells[cell]);
    }
  }
  return new TextDecoder().decode(bytes);
}

function writeRle({ width, height, cells, offset, rule: ruleText = CONWAY }: Pattern): string {
  const rule = parseRule(ruleText, 'pattern.rule');
  const symbols = Array.from({ length: rule.states }, (_, state) =>
    rule.states === 2 ? 'bo'[state] : state ? stateSymbol(state) : '.',
  );
  const lines = offset ? [`#CXRLE Pos=${offset.x},${offset.y}`] : [];
  lines.push(`x = ${width}, y = ${height}, rule = ${formatRule(rule)}`);

  let line: string[] = [];
  let length = 0;
  const writeRun = (count: number, symbol: string): void => {
    const run = count > 1 ? count + symbol : symbol;
    if (length + run.length > LINE_LENGTH) {
      lines.push(line.join(''));
      line = [];
      length = 0;
    }
    line.push(run);
    length += run.length;
  };

  // Row ends wait until another cell follows, so that empty rows merge and the last ones are left out.
  let rowEnds = 0;
  for (let y = 0; y < height; y++, rowEnds++) {
    const end = (y + 1) * width;
    for (let start = y * width, stop = start; start < end; start = stop) {
      const state = cells[start];
      while (stop < end && cells[stop] === state) stop++;
      if (state === 0 && stop === end) break;
      if (state >= rule.states) {
        throw new TerrariumError(
          `pattern.rule: ${ruleText} has no state ${state}. Give the pattern its own rule.`,
        );
      }
      if (rowEnds > 0) writeRun(rowEnds, '$');
      rowEnds = 0;
      writeRun(stop - start, symbols[state]);
    }
  }
  writeRun(1, '!');
  return `${[...lines, line.join('')].join('\n')}\n`;
}
