import { RINGS } from '../kernels/cell-memory.js';
import type { CellRule } from '../kernels/kernels.js';
import type { CellBoard } from '../agents/cell-board.js';
import type { SpeciesState, State } from '../terrarium/state.js';

// What a weight of 1 is worth, beside the last heading's 1. Obstacles outrank agents.
const COHESION = 0.15;
const ALIGNMENT = 0.8;
const SEPARATION = 0.15;
const WALLS = 0.8;
/** A facing's bytes are the heading times this. */
const FACING_SCALE = 127;
const MAX_LOOK_AHEAD_CELLS = 16;

/**
 * Cellular movers that have reached their cell propose the next, all from the same picture of the board,
 * and then conflicts are resolved. They follow the force that the later systems left on the last tick.
 */
export function cellMoves(state: State): void {
  const { board, cellKernels } = state;
  if (!board || !cellKernels) return;
  board.mirrorBorders();
  state.passages.refresh();
  for (const species of state.species) {
    if (!species.cellular) continue;
    const { settings, behaviours, latticeOnly } = species;
    if (settings.destination) addDestination(state, species, board);
    if (species.knocked) state.impulses?.driveHops(species);
    addWalls(state, species, board);
    behaviours.forEach(({ flockWeight }, index) => (board.cells.flockWeights[index] = flockWeight));
    const rule: CellRule = {
      plane: board.planeOf[species.index],
      reports: latticeOnly,
      speed: settings.speed,
      cohesion: COHESION * settings.cohesion,
      alignment: (ALIGNMENT * settings.alignment) / FACING_SCALE,
      separation: SEPARATION * settings.separation,
      memory: settings.memory,
    };
    cellKernels.proposeCells(species.bins.start, species.bins.start + species.bins.count, rule, state.work);
  }
  cellKernels.resolveCells((state.streams.get('cellMoves')() * 0x20000000) | 0);
}

function addDestination(
  { data }: State,
  { route, settings, bins }: SpeciesState,
  { cells }: CellBoard,
): void {
  const { roster, position, cellIndex, force, mover } = data;
  const { destination, navigation } = settings;
  route.refresh(destination ?? [], navigation);
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    if (cells.ticksLeft[id] !== 0 || mover[id] === 0) continue;
    route.fromX = position.x[id];
    route.fromY = position.y[id];
    route.aim(cellIndex[id]);
    const pull = route.pull(settings);
    force.x[id] += route.x * pull;
    force.y[id] += route.y * pull;
  }
}

/** Notes which ways are closed. Edges and obstacles repel from the cell itself and, more faintly, from those ahead. */
function addWalls(state: State, { bins, settings, route }: SpeciesState, { cells }: CellBoard): void {
  const { passages, lattice } = state;
  const { roster, force, heading, mover } = state.data;
  const { columns, rows, directions, stepX, stepY, stepLength } = lattice;
  const open = !state.obstacles.any;
  if (open && lattice.bounds.wrap) return void cells.closed.fill(0, 0, state.population.idEnd);
  // The paper's wider look-ahead: the faster the mover, the more cells.
  const depth = Math.min(
    Math.max((settings.speed * settings.lookAhead) / lattice.pitchX, RINGS),
    MAX_LOOK_AHEAD_CELLS,
  );

  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    let column = cells.column[id];
    let row = cells.row[id];
    cells.closed[id] = 0;
    if (cells.ticksLeft[id] !== 0 || mover[id] === 0) continue;
    if (open && Math.min(column, row, columns - 1 - column, rows - 1 - row) > depth) continue;

    let closed = passages.closedAt(column, row);
    let ahead = 0;
    let best = -1;
    for (let d = 0; d < directions; d++) {
      const along = (stepX[d] * heading.x[id] + stepY[d] * heading.y[id]) / stepLength[d];
      if (along > best) {
        best = along;
        ahead = d;
      }
      const next = closed & (1 << d) ? -1 : lattice.neighbour(column, row, d);
      if (next >= 0) closed |= (passages.closedAt(next % columns, (next / columns) | 0) & (1 << d)) << 8;
    }
    cells.closed[id] = closed;

    // A flow field keeps clear of walls by itself.
    if (settings.destination && route.leadsFrom(row * columns + column)) continue;
    for (let step = 1; step <= depth; step++) {
      const walls = passages.closedAt(column, row);
      const awayX = (-WALLS * settings.avoidance * cells.sums[2 * walls]) / (step + 1);
      const awayY = (-WALLS * settings.avoidance * cells.sums[2 * walls + 1]) / (step + 1);
      // Head on, that would not turn it, so it also goes along the wall, to the side that it leans.
      const side = !(walls & (1 << ahead)) ? 0 : heading.y[id] * awayX - heading.x[id] * awayY < 0 ? -1 : 1;
      force.x[id] += awayX - side * awayY;
      force.y[id] += awayY + side * awayX;
      if (side !== 0) break;
      const next = lattice.neighbour(column, row, ahead);
      column = next % columns;
      row = (next / columns) | 0;
    }
  }
}
