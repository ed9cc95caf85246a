// The result of a run, as JSON that another run can start from.
import * as v from 'valibot';
import { show, TerrariumError } from '../../validation/errors.js';
import { fields, parse, whole } from '../../validation/fields.js';
import { generationsSchema } from '../cells.js';
import { decodeText, type FileContents } from '../text.js';
import type { Culture } from './culture.js';

const FORMAT = 'phaser-terrarium growth';
const VERSION = 1;

const stateSchema = fields({
  format: v.string(),
  version: v.number(),
  generation: generationsSchema,
  // Each cell is [x, y, state], in the language's coordinates.
  types: v.array(
    fields({ name: v.string(), cells: v.array(v.tuple([whole(0, 4095), whole(0, 4095), whole(1, 255)])) }),
  ),
});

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
  const text = decodeText(contents, where);
  let json;
  try {
    json = JSON.parse(text);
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
      if (x >= columns || y >= rows || state >= states) {
        throw new TerrariumError(
          `${where}: ${name} (${x}, ${y}) = ${state} does not fit this program. Raise X, Y or N.`,
        );
      }
      culture.put(culture.cellAt(x, rows - 1 - y), type, state);
    }
  }
}
