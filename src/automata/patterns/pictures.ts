// The formats that spell out every cell: plaintext, Life 1.05, Life 1.06 and the grid of 0s and 1s.
import { show } from '../../validation/errors.js';
import { parseRule } from '../life/rule.js';
import { atLine, collect, type Line, lineError, type Pattern, type Trace } from './pattern.js';

export const isComment = ({ text }: Line): boolean => text[0] === '#' || text[0] === '!';

/** In a picture whose live cells are `#`, writes them as `O`, so that its rows are not taken for comments. */
export function unhash(lines: Line[], where: string): Line[] {
  const hashesAndDots = ({ text }: Line): boolean => /^[.#\s]+$|^#+\.[.#]/.test(text);
  const content = lines.find((line) => line.text && !isComment(line) && !hashesAndDots(line));
  if (content) {
    const stray = /^[.*ox]+$/i.test(content.text) && lines.find(({ text }) => /^#+\.[.#]*$/.test(text));
    if (stray)
      throw lineError(where, stray, 'this may be a row or a comment. Draw all live cells with one symbol');
    return lines;
  }
  const isWords = (line?: Line): boolean =>
    !!line && /^#(?!life|[pr]\s)/i.test(line.text) && !hashesAndDots(line);
  const rule = lines.find(
    (line, i) => /^#+$/.test(line.text) && (isWords(lines[i - 1]) || isWords(lines[i + 1])),
  );
  if (rule)
    throw lineError(
      where,
      rule,
      'this may be a row, or part of the comment beside it. Start comments with "!"',
    );
  return lines.map((line) =>
    hashesAndDots(line) ? { ...line, text: line.text.replaceAll('#', 'O') } : line,
  );
}

function traceRow(line: Line, x: number, y: number, where: string, put: Parameters<Trace>[0]): void {
  const [stray] = /[^.*ox]/i.exec(line.text) ?? [];
  if (stray)
    throw lineError(where, line, `expected "." for a dead cell or "O" for a live one, got ${show(stray)}`);
  for (let at = 0; at < line.text.length; at++) if (line.text[at] !== '.') put(x + at, y, 1, 1);
}

/** Reads plaintext (`.cells`), where a blank line between two rows is an empty row. */
export function readPlaintext(lines: Line[], where: string): Pattern {
  const uncommented = lines.filter((line) => !isComment(line));
  const rows = uncommented.slice(
    uncommented.findIndex((line) => line.text),
    uncommented.findLastIndex((line) => line.text) + 1,
  );
  // Two lines together, such as a comment and the first row, show that the file is not double-spaced.
  const singleSpaced = lines.some((line, i) => line.text && lines[i + 1]?.text);
  if (!singleSpaced && rows.length > 3 && rows.every((line, y) => !line.text === (y % 2 === 1))) {
    throw lineError(
      where,
      rows[1],
      'every second line is blank, which reads in two ways. If they are empty rows, write "." on each. ' +
        'If the file has had its line breaks doubled, save it with single ones',
    );
  }
  const shifted = rows.find((line) => line.text && line.indent !== rows[0].indent);
  if (shifted && !rows.some((line) => line.text.includes('.'))) {
    throw lineError(where, shifted, 'spaces may stand for dead cells here. Write "." for each');
  }
  const width = rows.reduce((widest, line) => Math.max(widest, line.text.length), 0);
  const trace: Trace = (put) => rows.forEach((line, y) => traceRow(line, 0, y, where, put));
  return { ...collect(trace, where, width, rows.length), offset: undefined };
}

/** Reads Life 1.05, which places blocks of rows with `#P`, and Life 1.06, which lists coordinates. */
export function readLifeFile(lines: Line[], where: string, listsCoordinates: boolean): Pattern {
  const ruleLine = lines.find((line) => /^#r\s/i.test(line.text));
  const rule = ruleLine?.text.slice(2).trim();
  if (ruleLine && rule) parseRule(rule, atLine(where, ruleLine));

  const point = (line: Line, text: string): number[] => {
    const [, x, y] = /^([-+]?\d{1,15})[\s,]+([-+]?\d{1,15})$/.exec(text) ?? [];
    if (!x) throw lineError(where, line, `expected two whole numbers, got ${show(text)}`);
    return [+x, +y];
  };
  const trace: Trace = (put) => {
    let [x, y] = [0, 0];
    for (const line of lines) {
      if (!listsCoordinates && /^#p(?![a-z])/i.test(line.text)) {
        [x, y] = point(line, line.text.slice(2).trim() || '0 0');
      } else if (line.text && !isComment(line)) {
        if (listsCoordinates) put(...(point(line, line.text) as [number, number]), 1, 1);
        else traceRow(line, x, y++, where, put);
      }
    }
  };
  return { ...collect(trace, where), rule };
}

/** Whether a number of generations, written plainly, would pass for a row of a grid this wide. */
export const looksLikeRow = (text: string, width: number): boolean =>
  text.length === width && /^[01]+$/.test(text);

/** Reads rows of 0s and 1s, after a line with a number of generations where there is one. */
export function readGrid(lines: Line[], where: string): Pattern {
  const rows = lines.filter((line) => line.text && !isComment(line));
  const digits = rows.map((line) => line.text.replace(/[\s,;]/g, ''));
  const [first, second = first] = rows;
  const width = (digits[1] ?? digits[0]).length;

  // A spreadsheet pads the first line with separators. No number of generations starts with 0 or has ten digits.
  const [, count] = /^(\+?(?:0|[1-9]\d{0,8}))[\s,;]*$/.exec(first.text) ?? [];
  if (count && looksLikeRow(count, width) && second.text.length === width) {
    throw lineError(
      where,
      first,
      `${count} could be a row or the number of generations. Write +${count} for the number, or put one above it`,
    );
  }
  if (count) {
    rows.shift();
    digits.shift();
  }
  if (rows.length === 0) throw lineError(where, first, 'expected rows of 0s and 1s after this line');

  const trace: Trace = (put) =>
    digits.forEach((row, y) => {
      // A first line that is spaced unlike the next, such as "1,000", is no row.
      const orCount = y === 0 && !count ? 'a number of generations or ' : '';
      if (
        row.length !== width ||
        /[^01]/.test(row) ||
        (orCount && first.text.length !== second.text.length)
      ) {
        throw lineError(
          where,
          rows[y],
          `expected ${orCount}a row of ${width} 0s and 1s, got ${show(rows[y].text)}`,
        );
      }
      for (let x = 0; x < width; x++) if (row[x] === '1') put(x, y, 1, 1);
    });
  return {
    ...collect(trace, where, width, rows.length),
    offset: undefined,
    rule: `B3/S23:T${width},${rows.length}`,
    generations: count ? +count : undefined,
  };
}
