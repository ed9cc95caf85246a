import { CRAWL, NO_LEAPS, RINGS } from '../kernels/cell-memory.js';
import type { CellRule } from '../kernels/kernels.js';
import { holdAnchored } from '../motion/anchors.js';
import type { Swaps } from '../motion/cell-swaps.js';
import type { MotionState } from '../motion/state.js';
import type { CellBoard } from '../world/agents/cell-board.js';
import { BLIND } from '../world/neighbours/finder.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

// What a weight of 1 is worth, beside the last heading's 1. Obstacles outrank agents.
const COHESION = 0.15;
const ALIGNMENT = 0.8;
const SEPARATION = 0.15;
const WALLS = 0.8;
/** What the forces on a controlled mover are multiplied by, so that they drown its flocking. */
const OBEDIENCE = 128;
/** A controlled mover goes cell by cell when it is this many from the end. */
const CAREFUL_CELLS = 3;
/** A facing's bytes are the heading times this. */
const FACING_SCALE = 127;
const MAX_LOOK_AHEAD_CELLS = 16;

/**
 * Cellular movers that have reached their cell propose the next, all from the same picture of the board,
 * and then conflicts are resolved. They follow the force that the later systems left on the last tick.
 */
export function cellMoves(motion: MotionState, swaps: Swaps): void {
  const { world } = motion;
  const { board } = swaps;
  for (const species of world.species) {
    if (!species.cellular) continue;
    species.ground.passages.refresh();
    motion.requests.drive(species);
    holdAnchored(motion, species);
    if (species.settings.destination) addDestination(motion, species, board);
  }
  swaps.run();
  board.mirrorBorders();
  for (const species of world.species) {
    if (!species.cellular) continue;
    const { settings, behaviours, latticeOnly, paces } = species;
    if (species.knocked) motion.impulses.driveHops(species);
    addWalls(motion, species, board);
    if (motion.control.count > 0) obeyControl(motion, species, board);
    if (paces) applyPaces(world, species, paces);
    behaviours.forEach(({ flockWeight }, index) => (board.cells.flockWeights[index] = flockWeight));
    const rule: CellRule = {
      plane: board.planeOf[species.index],
      reports: latticeOnly,
      anyBlind: markBlind(world, species, board),
      speed: settings.speed,
      crawl: paces ? 0 : CRAWL * settings.speed,
      cohesion: COHESION * settings.cohesion,
      alignment: (ALIGNMENT * settings.alignment) / FACING_SCALE,
      separation: SEPARATION * settings.separation,
      memory: settings.memory,
    };
    board.kernels.proposeCells(species.bins.start, species.bins.start + species.bins.count, rule, world.work);
  }
  board.kernels.resolveCells((world.streams.get('cellMoves')() * 0x20000000) | 0);
}

function addDestination(
  { world: { data }, routes, control }: MotionState,
  species: SpeciesState,
  { cells }: CellBoard,
): void {
  const { roster, velocity, force, mover } = data;
  const { settings, bins } = species;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    // One that waits needs its force too, since another may ask to change places with it.
    const hops = cells.ticksLeft[id] !== 0 && (velocity.x[id] !== 0 || velocity.y[id] !== 0);
    if (hops || mover[id] === 0 || control.has(id)) continue;
    routes.aimAtDestination(id, species);
    const pull = routes.pull(settings);
    force.x[id] += routes.x * pull;
    force.y[id] += routes.y * pull;
  }
}

function obeyControl(
  { world: { data, lattice }, control, progress }: MotionState,
  { bins }: SpeciesState,
  { cells }: CellBoard,
): void {
  const { roster, force } = data;
  const { distance } = progress.arrays;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    if (!control.has(id)) continue;
    force.x[id] *= OBEDIENCE;
    force.y[id] *= OBEDIENCE;
    if (distance[id] < CAREFUL_CELLS * lattice.pitchX) cells.closed[id] |= NO_LEAPS;
  }
}

/** Multiplies each top speed by the mover's pace. Whether it is too slow to set off is settled before that. */
function applyPaces({ data }: World, { bins, settings: { speed } }: SpeciesState, paces: Float32Array): void {
  const { roster, topSpeed } = data;
  for (let i = bins.start, end = i + bins.count; i < end; i++) {
    const id = roster[i];
    const asked = topSpeed[id] === 0 ? speed : topSpeed[id];
    topSpeed[id] = asked > CRAWL * speed ? Math.fround(asked * paces[id]) || -1 : -1;
  }
}

/** The lattice sets how far a mover sees, so its `sight` trait can only blind it. Returns whether any may be blind. */
function markBlind(
  { data, optional: { Traits } }: World,
  { bins }: SpeciesState,
  { cells }: CellBoard,
): boolean {
  if (Traits.count === 0) return false;
  const { roster } = data;
  const { sight } = Traits.arrays;
  for (let i = bins.start, end = i + bins.count; i < end; i++)
    cells.blind[roster[i]] = +(sight[roster[i]] < BLIND);
  return true;
}

/** Notes which ways are closed. Edges and obstacles repel from the cell itself and, more faintly, from those ahead. */
function addWalls(motion: MotionState, { bins, settings, ground }: SpeciesState, { cells }: CellBoard): void {
  const { world } = motion;
  const { lattice } = world;
  const { passages } = ground;
  const { roster, force, heading, mover } = world.data;
  const { columns, rows, directions, stepX, stepY, stepLength } = lattice;
  const open = !ground.any;
  if (open && lattice.bounds.wrap) return void cells.closed.fill(0, 0, world.population.idEnd);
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

    // A route keeps clear of walls by itself.
    if (motion.control.has(id)) continue;
    if (settings.destination && motion.routes.leadsToDestination(id)) continue;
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
