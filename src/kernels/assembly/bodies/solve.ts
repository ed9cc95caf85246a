import { COLUMNS, FIRST_CELL, GRID_WORDS, ROWS } from '../../generated/bodies-memory';
import { spread, swerve } from './direction';
import { crowd, loadGroup, storeGroup, substep } from './group';
import { findNeighbours, measureNeighbours } from './neighbours';
import { knock, part } from './pushing';
import { fret, walk } from './walking';

/** Writes every body's outcome. All read only the records, so their order is no matter. */
export function solve(): void {
  for (let grid = 0; grid < substep.gridCount; grid++) {
    const words = crowd.grids + grid * GRID_WORDS * 4;
    const rowBytes = load<i32>(words, COLUMNS * 4) * 4;
    let cells = crowd.cells + load<i32>(words, FIRST_CELL * 4) * 4;
    for (let row = 0; row < load<i32>(words, ROWS * 4); row++, cells += rowBytes) {
      const end = load<i32>(cells + rowBytes);
      for (let slot = load<i32>(cells); slot < end; slot += 4) solveGroup(slot, min(slot + 3, end - 1));
    }
  }
}

function solveGroup(slot: i32, last: i32): void {
  loadGroup(slot, last);
  const end = findNeighbours();
  measureNeighbours(slot, end);
  swerve(end);
  spread(end);
  walk(end);
  if (substep.knocked) knock(end);
  part(end);
  fret();
  storeGroup(slot, last);
}
