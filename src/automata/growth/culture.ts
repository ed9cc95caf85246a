import { createStream, type Random } from '../../math/random.js';
import { unknownName } from '../../validation/errors.js';
import { checkState } from '../cells.js';
import type { Condition, GrowthProgram, GrowthRule } from './program.js';
import { plantSeedling } from './turtle.js';

/** A growth program's cells, and the rules that change them. Row 0 is at the top, as on a screen. */
export class Culture {
  readonly program: GrowthProgram;
  /** Each cell's state, row by row; 0 is dead. */
  readonly states: Uint8Array;
  /** Each cell's type; 0 where it is dead. */
  readonly types: Uint8Array;
  /** Generations so far. In an array, so that it is saved with the cells. */
  readonly generation = new Float64Array(1);
  readonly #seed: string | number;
  readonly #stream: string;
  /** Scratch: the places around one cell. */
  readonly #around = new Int32Array(8);
  /** Scratch: the states before ageing. */
  readonly #before: Uint8Array;

  /** Starts empty. Random draws come from streams under `seed` whose names begin with `stream`. */
  constructor(program: GrowthProgram, seed: string | number, stream: string) {
    this.program = program;
    this.states = new Uint8Array(program.columns * program.rows);
    this.types = this.states.slice();
    this.#before = this.states.slice();
    this.#seed = seed;
    this.#stream = stream;
  }

  /** Plants the program's STARTUP section. */
  startUp(): void {
    const { columns, rows, startup } = this.program;
    for (const seedling of startup) {
      plantSeedling(seedling, (x, y, type, state) => {
        if (x >= 0 && x < columns && y >= 0 && y < rows) this.put((rows - 1 - y) * columns + x, type, state);
      });
    }
  }

  /** The number of the cell at a place, or -1 outside the grid. */
  cellAt(column: number, row: number): number {
    const { columns, rows } = this.program;
    return column >= 0 && column < columns && row >= 0 && row < rows
      ? (row | 0) * columns + (column | 0)
      : -1;
  }

  /** The name of the type at a place, or undefined where nothing lives. */
  typeOf(column: number, row: number): string | undefined {
    const cell = this.cellAt(column, row);
    return cell >= 0 && this.states[cell] ? this.program.types[this.types[cell]].name : undefined;
  }

  /** The number of the type with this name, in any letter case. */
  typeNamed(name: string, where: string): number {
    const names = this.program.types.map((type) => type.name);
    const type = names.findIndex((known) => known.toUpperCase() === String(name).toUpperCase());
    if (type < 0) throw unknownName(where, 'cell type', name, names);
    return type;
  }

  /** Writes a cell for a caller, after checking its type and state. A place outside the grid is left alone. */
  plant(column: number, row: number, name: string, state?: number): void {
    const type = this.typeNamed(name, 'plant');
    if (state !== undefined) checkState(state, this.program.states, 'plant');
    const cell = this.cellAt(column, row);
    if (cell >= 0) this.put(cell, type, state);
  }

  put(cell: number, type: number, state = this.program.types[type].firstState): void {
    this.states[cell] = state;
    this.types[cell] = state ? type : 0;
  }

  step(): void {
    // A stream for each generation leaves no generator to save, so a stopped run continues exactly.
    this.#applyRules(createStream(this.#seed, `${this.#stream} ${this.generation[0]++}`));
    this.#age();
  }

  /** Every cell chooses its rule before any acts. They act in a random order, so that no direction is favoured. */
  #applyRules(random: Random): void {
    const { states, types, program } = this;
    const chosen: { cell: number; rule: GrowthRule }[] = [];
    for (let cell = 0; cell < states.length; cell++) {
      if (states[cell] === 0) continue;
      for (const rule of program.types[types[cell]].rules) {
        if (
          this.#holds(rule.condition, cell, states) &&
          this.#hasNeighbours(cell, rule.needs) &&
          random() < rule.chance
        ) {
          chosen.push({ cell, rule });
          break;
        }
      }
    }

    const around = this.#around;
    for (let left = chosen.length; left > 0; left--) {
      const turn = Math.floor(random() * left);
      const { cell, rule } = chosen[turn];
      chosen[turn] = chosen[left - 1];

      if (rule.becomes !== types[cell]) this.put(cell, rule.becomes);
      let free = this.#findAround(cell, false);
      for (let birth = 0; birth < rule.births.length && free > 0; birth++) {
        const place = Math.floor(random() * free);
        this.put(around[place], rule.births[birth]);
        around[place] = around[--free];
      }
    }
  }

  #age(): void {
    const { states, types, program } = this;
    const before = this.#before;
    const highest = program.states - 1;
    before.set(states);
    for (let cell = 0; cell < states.length; cell++) {
      if (before[cell] === 0) continue;
      for (const { increment, condition, restart } of program.types[types[cell]].ageing) {
        if (!this.#holds(condition, cell, before)) continue;
        const aged = before[cell] + increment;
        states[cell] = aged > highest ? (restart ?? highest) : Math.max(0, aged);
        break;
      }
    }
    // Only now may the dead lose their types: their neighbours' conditions needed them.
    for (let cell = 0; cell < states.length; cell++) if (states[cell] === 0) types[cell] = 0;
  }

  #holds({ type, min, max }: Condition, cell: number, states: Uint8Array): boolean {
    if (this.types[cell] === type) return states[cell] >= min && states[cell] <= max;
    for (let found = this.#findAround(cell, true, states); found-- > 0;) {
      const other = this.#around[found];
      if (this.types[other] === type && states[other] >= min && states[other] <= max) return true;
    }
    return false;
  }

  #hasNeighbours(cell: number, needs: number[]): boolean {
    if (needs.length === 0) return true;
    const around = this.#around;
    let unused = this.#findAround(cell, true);
    for (const type of needs) {
      let match = 0;
      while (match < unused && this.types[around[match]] !== type) match++;
      if (match === unused) return false;
      around[match] = around[--unused];
    }
    return true;
  }

  /** Lists the living, or the free, places around a cell in `#around`, and returns how many there are. */
  #findAround(cell: number, living: boolean, states = this.states): number {
    const { columns, rows } = this.program;
    const column = cell % columns;
    const row = (cell - column) / columns;
    let found = 0;
    for (let y = Math.max(0, row - 1); y <= row + 1 && y < rows; y++) {
      for (let x = Math.max(0, column - 1); x <= column + 1 && x < columns; x++) {
        const other = y * columns + x;
        if (other !== cell && states[other] > 0 === living) this.#around[found++] = other;
      }
    }
    return found;
  }
}
