import { BODY_FLOATS, COLUMNS, FIRST_CELL, GRID_WORDS, OUTCOME_FLOATS, ROWS } from '../../bodies-memory.js';
import type { CrowdArrays, SubstepValues } from '../../bodies-memory.js';
import { spread, swerve } from './direction.js';
import { Neighbours } from './neighbours.js';
import { knock, part } from './pushing.js';
import { fret, walk } from './walking.js';

/** The twin of assembly/bodies. It takes bodies in the same groups, and so meets their neighbours in the same order. */
export class BodySolver {
  private readonly near: Neighbours;

  constructor(readonly arrays: CrowdArrays) {
    this.near = new Neighbours(arrays);
  }

  solve(substep: SubstepValues): void {
    const { grids, cells } = this.arrays;
    for (let words = 0; words < substep.gridCount * GRID_WORDS; words += GRID_WORDS) {
      const columns = grids[words + COLUMNS];
      for (let row = 0; row < grids[words + ROWS]; row++) {
        const first = grids[words + FIRST_CELL] + row * columns;
        const end = cells[first + columns];
        for (let slot = cells[first]; slot < end; slot += 4)
          this.solveGroup(slot, Math.min(end - slot, 4), substep);
      }
    }
  }

  private solveGroup(first: number, count: number, substep: SubstepValues): void {
    const { arrays, near } = this;
    near.find(first, count, substep);
    for (let slot = first; slot < first + count; slot++) {
      const own = slot * BODY_FLOATS;
      const to = arrays.origins[slot] * OUTCOME_FLOATS;
      near.measure(own, substep);
      swerve(arrays, near, own, to);
      spread(arrays, near, own, to);
      walk(arrays, near, own, to);
      if (substep.knocked) knock(arrays, near, own, to);
      part(arrays, near, substep, own, to);
      fret(arrays, substep, own, to);
    }
  }
}
