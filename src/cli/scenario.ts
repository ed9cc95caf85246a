import { existsSync } from 'node:fs';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { decodeText } from '../automata/text.js';
import { presets } from '../core.js';
import { show, TerrariumError } from '../validation/errors.js';
import { isRecord } from '../validation/schema.js';
import { readInput } from './files.js';

export const SCENARIO_HELP = `a JSON file, or a preset: ${Object.keys(presets).join(', ')}`;

/** The preset of that name, or else the JSON object in that file. The simulation checks its fields. */
export function loadScenario(source: string): object {
  if (Object.hasOwn(presets, source)) return presets[source as keyof typeof presets];
  if (!existsSync(source)) {
    const names = Object.keys(presets).join(', ');
    throw new TerrariumError(`${source} is neither a file nor a preset. The presets are: ${names}.`);
  }
  const text = decodeText(readInput(source), source);
  checkJson(text, source);
  const scenario: unknown = JSON.parse(text);
  if (isRecord(scenario)) return scenario;
  throw new TerrariumError(`${source}: expected a scenario in curly brackets, got ${show(scenario)}.`);
}

/** A scenario nests a few levels deep. The parser would run out of stack at some thousands. */
const MAX_DEPTH = 100;

/** `JSON.parse` names no line, and lets a repeated field or a garbled name pass in silence. */
function checkJson(text: string, source: string): void {
  const refuse = (problem: string, line: number, column: number): never => {
    throw new TerrariumError(`${source}, line ${line + 1}, column ${column + 1}: ${problem}.`);
  };
  /** The field names seen in each open object or list. */
  const open: Set<string>[] = [];
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Set()) > MAX_DEPTH) refuse(`brackets nest more than ${MAX_DEPTH} deep`, line, column);
  };
  const checkEncoding = (
    value: unknown,
    _offset: number,
    _length: number,
    line: number,
    column: number,
  ): void => {
    if (String(value).includes('\uFFFD'))
      refuse(`${show(value)} is not in UTF-8. Save the file as UTF-8`, line, column);
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: checkEncoding,
      onObjectProperty(name, offset, length, line, column) {
        checkEncoding(name, offset, length, line, column);
        const seen = open[open.length - 1];
        if (seen.has(name)) refuse(`the field ${show(name)} is given twice. Keep one`, line, column);
        seen.add(name);
      },
      onError(code, _offset, _length, line, column) {
        const words = printParseErrorCode(code).replace(/(?<=[a-z])[A-Z]/g, ' $&');
        refuse(`this is not valid JSON (${words.toLowerCase()})`, line, column);
      },
    },
    { disallowComments: true },
  );
}
