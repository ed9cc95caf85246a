import { shortest } from '../math/numbers.js';
import { markBinsStale } from '../neighbours/finder.js';
import { setPosition } from './lifecycle.js';
import type { State } from '../terrarium/state.js';

/** Moves every agent out of the obstacles, if they have changed. */
export function clearObstacles(state: State): void {
  const { revision } = state.obstacles;
  if (state.clearedRevision === revision) return;
  state.clearedRevision = revision;
  if (!state.obstacles.any) return;
  state.population.settle();
  for (let i = 0; i < state.population.living; i++) evict(state, state.data.roster[i]);
  markBinsStale(state);
}

/** Undoes the move of any Boid whose position a user's code has written into an obstacle. */
export function undoBurials(state: State): void {
  const { obstacles, population, species } = state;
  // New obstacles wait for `clearObstacles`, so that one from a listener acts just as one added between ticks.
  if (!obstacles.any || state.clearedRevision !== obstacles.revision) return;
  const { roster, position, previous, mover, speciesIndex } = state.data;
  const { clearance } = obstacles;
  population.settle();
  for (let i = 0; i < population.living; i++) {
    const id = roster[i];
    if (clearance.around(position, id) > 0) continue;
    if (
      mover[id] === 0 ||
      species[speciesIndex[id]].cellular ||
      !obstacles.covers(position.x[id], position.y[id])
    )
      continue;
    position.x[id] = previous.x[id];
    position.y[id] = previous.y[id];
    evict(state, id);
  }
}

/** Moves an agent that is inside an obstacle, or gliding through one, to a free place close by. */
export function evict(state: State, id: number): void {
  const { data, obstacles, board, lattice } = state;
  if (data.puppet[id]) return;
  const x = data.position.x[id];
  const y = data.position.y[id];
  if (board && state.species[data.speciesIndex[id]].cellular) {
    const dx = shortest(lattice.centreX(board.cells.column[id], board.cells.row[id]) - x, state.periodX);
    const dy = shortest(lattice.centreY(board.cells.row[id]) - y, state.periodY);
    if (obstacles.blocks(x, y, x + dx, y + dy)) board.relocate(id, obstacles.freePointNear(x, y) ?? { x, y });
  } else if (obstacles.covers(x, y)) {
    const free = obstacles.freePointNear(x, y);
    if (free) setPosition(state, id, free.x, free.y, data.position.z[id]);
  }
}
