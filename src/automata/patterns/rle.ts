import { show } from '../../validation/errors.js';
import { CONWAY, formatRule, parseRule } from '../life/rule.js';
import { atLine, checkSize, collect, type Line, lineError, type Pattern, type Trace } from './pattern.js';

const HEADER = /^x\s*=\s*(\d+)[\s,]+y\s*=\s*(\d+)[\s,]*(?:rule\s*=(.*))?$/i;
/** Letters from A to X name 24 states, and each prefix from p to y adds 24 more. */
const STATE_LETTERS = 24;

/** Reads run-length encoding, with two states or many. */
export function readRle(lines: Line[], where: string): Pattern {
  const header: Partial<Pattern> = {};
  const body: Line[] = [];
  let states = 2;
  let marked = false;
  let ended = false;
  const useRule = (text: string, line: Line): void => {
    const rule = parseRule(text.trim(), atLine(where, line));
    marked = rule.markedStates !== undefined;
    header.rule = marked ? formatRule(rule) : text.trim();
    states = rule.markedStates ?? rule.states;
  };

  for (const line of lines) {
    const { text } = line;
    if (text[0] === '#') {
      const [, x, y] = /^#CXRLE.*Pos\s*=\s*(-?\d+),\s*(-?\d+)/i.exec(text) ?? [];
      if (x) header.offset = { x: +x, y: +y };
      if (/^#r\s+([bs]\d|[bs]?\d*\/)/i.test(text)) useRule(text.slice(2), line);
    } else if (body.length === 0 && /^x\s*=/i.test(text)) {
      const [, width, height, rule] = HEADER.exec(text) ?? [];
      if (!width)
        throw lineError(where, line, `expected "x = 3, y = 3, rule = ${CONWAY}", got ${show(text)}`);
      checkSize((header.width = +width), (header.height = +height), atLine(where, line));
      if (rule) useRule(rule, line);
    } else if (text) {
      const [cells, rest] = text.split('!', 2);
      body.push({ ...line, text: cells });
      ended = rest !== undefined;
      if (ended) break;
    }
  }

  const { width = 0, height = 0 } = header;
  const stateOf = chooseAlphabet(body.map((line) => line.text).join(''), states, header.width !== undefined);
  if (marked) for (const [symbol, state] of stateOf) stateOf.set(symbol, state % 2);
  const trace: Trace = (put) => {
    let x = 0;
    let y = 0;
    let count = 0;
    for (const line of body) {
      const { text } = line;
      for (let at = 0; at < text.length; at++) {
        let symbol = text[at];
        if (symbol >= '0' && symbol <= '9') {
          count = count * 10 + +symbol;
          continue;
        }
        if (symbol === ' ' || symbol === '\t' || symbol === '\u00a0') continue;
        const length = count || 1;
        count = 0;
        if (symbol === '$') {
          x = 0;
          y += length;
          continue;
        }
        if (states > STATE_LETTERS + 1 && symbol >= 'p' && symbol <= 'y') symbol += text[++at] ?? '';
        const state = stateOf.get(symbol);
        if (state === undefined) {
          throw lineError(where, line, `${show(symbol)} is not a cell of a rule with ${states} states`);
        }
        if (state && width && height && (x + length > width || y >= height)) {
          throw lineError(
            where,
            line,
            `cells lie outside the header's ${width} x ${height}. Correct x and y`,
          );
        }
        if (state) put(x, y, length, state);
        x += length;
      }
    }
    if (count || (!ended && y + 1 < height)) {
      throw lineError(
        where,
        body.at(-1) ?? lines[0],
        'the pattern is cut short. End it with its last row and "!"',
      );
    }
  };
  return { ...header, ...collect(trace, where, width, height), offset: header.offset };
}

/** The state that each symbol stands for. `B` is dead among b and o, and state 2 among dots and A to X. */
function chooseAlphabet(body: string, states: number, hasHeader: boolean): Map<string, number> {
  const alphabet = new Map(Object.entries({ '.': 0, b: 0, o: 1 }));
  // Syntheses mark some live cells with other letters. Without a header, most words would pass for such a pattern.
  const others = states > 2 || /[p-y][A-X]/.test(body) ? '' : hasHeader ? 'pqrstuvwxyz' : 'xyz';
  for (const letter of others) alphabet.set(letter, 1);
  if (states === 2 ? !/[.ac-n]/i.test(body) : !/[.ac-np-x]/i.test(body) && /o/i.test(body)) {
    for (const [symbol, state] of [...alphabet]) alphabet.set(symbol.toUpperCase(), state);
    return alphabet;
  }

  const lowerCase = states <= STATE_LETTERS + 1 && !/[A-X]/.test(body) && body.includes('a');
  for (let state = 1; state < states; state++) {
    const symbol = stateSymbol(state);
    alphabet.set(lowerCase ? symbol.toLowerCase() : symbol, state);
  }
  return alphabet;
}

/** How multi-state RLE spells a state from 1 to 255. */
export function stateSymbol(state: number): string {
  const prefix = Math.floor((state - 1) / STATE_LETTERS);
  return (prefix ? 'pqrstuvwxy'[prefix - 1] : '') + String.fromCharCode(65 + ((state - 1) % STATE_LETTERS));
}
