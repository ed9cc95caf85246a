import { show, TerrariumError } from '../validation/errors.js';
import { whole } from '../validation/schema.js';

export const generationsSchema = whole(0, 1e15);

/** Refuses a value that is not one of an automaton's states. Cheap enough to run on every write. */
export function checkState(state: number, states: number, where: string): void {
  if (!(Number.isInteger(state) && state >= 0 && state < states)) {
    throw new TerrariumError(`${where}: expected a state from 0 to ${states - 1}, got ${show(state)}.`);
  }
}

/** How many cells are not 0. */
export function countFilled(cells: Uint8Array | Float32Array): number {
  let count = 0;
  for (let cell = 0; cell < cells.length; cell++) if (cells[cell] !== 0) count++;
  return count;
}
