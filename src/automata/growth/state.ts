// The result of a run, as JSON that another run can start from.
import { show, TerrariumError } from '../../validation/errors.js';
import { anything, fields, listOf, parse, text, whole } from '../../validation/schema.js';
import { generationsSchema } from '../cells.js';
import { decodeText, type FileContents } from '../text.js';
import type { Culture } from './culture.js';

const FORMAT = 'phaser-terrarium growth';
const VERSION = 1;

/** Each cell is [x, y, state], in the language's coordinates. */
const cellsSchema = listOf(listOf(whole(0, 4095), 3, 3));
const stateOfCell = whole(1, 255);
const stateSchema = fields(
  { format: anything, version: anything },
  { generation: generationsSchema, types: listOf(fields({}, { name: text(), cells: cellsSchema })) },
);

export function writeState({ program, states, types, generation }: Culture): string {
  const { columns, rows } = program;
  const lists = program.types.map(({ name }) => ({ name, cells: [] as number[][] }));
  states.forEach((state, cell) => {
    if (state) lists[types[cell]].cells.push([cell % columns, rows - 1 - Math.floor(cell / columns), state]);
  });
  const present = lists.filter(({ cells }) => cells.length > 0);
  return `${JSON.stringify({ format: FORMAT, version: VERSION, generation: generation[0], types: present })}\n`;
}

/** Fills an empty culture. Types are matched by name, so the state may come from another program. */
export function readState(culture: Culture, contents: FileContents, where: string): void {
  const { columns, rows, states } = culture.program;
  const source = decodeText(contents, where);
  let json;
  try {
    json = JSON.parse(source);
  } catch {
    // The next check words the refusal.
  }
  if (json?.format !== FORMAT)
    throw new TerrariumError(`${where}: this is not a saved growth state, or it is damaged.`);
  if (json.version !== VERSION) {
    throw new TerrariumError(
      `${where}: this state has version ${show(json.version)}, not ${VERSION}. Use the release that saved it.`,
    );
  }

  const { generation, types } = parse(stateSchema, json, `${where}: state`);
  culture.generation[0] = generation;
  for (const { name, cells } of types) {
    const type = culture.typeNamed(name, where);
    for (const [x, y, state] of cells) {
      parse(stateOfCell, state, `${where}: state.${name} (${x}, ${y})`);
      if (x >= columns || y >= rows || state >= states) {
        throw new TerrariumError(
          `${where}: ${name} (${x}, ${y}) = ${state} does not fit this program. Raise X, Y or N.`,
        );
      }
      culture.put(culture.cellAt(x, rows - 1 - y), type, state);
    }
  }
}
