import { shortest } from '../../math/numbers.js';
import type { Box } from '../../space/colliders.js';
import { fitBody } from '../../space/fit.js';
import { roomNear } from '../../space/free-point.js';
import { markBinsStale } from '../neighbours/finder.js';
import { BATCH, type World } from '../world.js';
import { setPosition } from './lifecycle.js';
import { radiusOf } from './traits.js';

/** After more edits than this, testing every agent is quicker than finding those near each edit. */
const MOST_BOXES = 16;

/** Moves agents off the terrain that is forbidden to them, wherever it has changed. */
export function clearObstacles(world: World): void {
  const { revision, map } = world.obstacles;
  if (world.clearedRevision === revision) return;
  const changes = map.changesSince(world.clearedRevision);
  const boxes = changes && changes.length <= MOST_BOXES ? changes : undefined;
  world.clearedRevision = revision;
  const { roster } = world.data;
  world.population.settle();
  for (const { ground, bins, cellular } of world.species) {
    if (!ground.any) continue;
    for (let i = bins.start, end = i + bins.count; i < end; i++)
      if (!boxes || isNearAny(world, boxes, roster[i], cellular))
        evict(world, roster[i], boxes !== undefined);
  }
  markBinsStale(world);
}

/** For a cellular mover, the rest of its way to the cell that it holds counts too. */
function isNearAny(world: World, boxes: readonly Box[], id: number, cellular: boolean): boolean {
  const { data, board, lattice, periodX, periodY } = world;
  const x = data.position.x[id];
  const y = data.position.y[id];
  let reach = 1 + (world.species[data.speciesIndex[id]].settings.solid ? radiusOf(world, id) : 0);
  if (board && cellular) {
    const { column, row } = board.cells;
    reach += Math.abs(shortest(lattice.centreX(column[id], row[id]) - x, periodX));
    reach += Math.abs(shortest(lattice.centreY(row[id]) - y, periodY));
  }
  for (let i = 0; i < boxes.length; i++) {
    const { left, top, right, bottom } = boxes[i];
    if (Math.abs(shortest(x - (left + right) / 2, periodX)) > (right - left) / 2 + reach) continue;
    if (Math.abs(shortest(y - (top + bottom) / 2, periodY)) <= (bottom - top) / 2 + reach) return true;
  }
  return false;
}

/** Undoes the move of any Boid whose position a user's code has written into an obstacle. */
export function undoBurials(world: World): void {
  // New obstacles wait for `clearObstacles`, so that one from a listener acts just as one added between ticks.
  if (world.clearedRevision !== world.obstacles.revision) return;
  const { roster, position, previous, mover } = world.data;
  const near = world.batch;
  for (const { ground, bins, cellular } of world.species) {
    if (cellular || !ground.any) continue;
    const { clearance } = ground;
    world.population.settle();
    for (let from = bins.start, end = from + bins.count; from < end; from += BATCH) {
      const count = clearance.listNear(position, roster, from, Math.min(from + BATCH, end), 0, near);
      for (let i = 0; i < count; i++) {
        const id = near[i];
        if (mover[id] === 0 || !ground.covers(position.x[id], position.y[id])) continue;
        position.x[id] = previous.x[id];
        position.y[id] = previous.y[id];
        evict(world, id);
      }
    }
  }
}

/**
 * Moves an agent that is inside an obstacle, or gliding through one, to a free place close by. A solid one goes to where
 * its body fits, and with `wedged` also if it is only pinched.
 */
export function evict(world: World, id: number, wedged = false): void {
  const { data, board, lattice } = world;
  if (data.puppet[id]) return;
  const { ground, cellular, settings } = world.species[data.speciesIndex[id]];
  const x = data.position.x[id];
  const y = data.position.y[id];
  if (board && cellular) {
    const dx = shortest(lattice.centreX(board.cells.column[id], board.cells.row[id]) - x, world.periodX);
    const dy = shortest(lattice.centreY(board.cells.row[id]) - y, world.periodY);
    if (ground.blocks(x, y, x + dx, y + dy)) board.relocate(id, ground.freePointNear(x, y) ?? { x, y });
  } else if (ground.covers(x, y) || (wedged && settings.solid)) {
    const near = ground.freePointNear(x, y);
    const fits = near && (!settings.solid || fitBody(ground, near, radiusOf(world, id)));
    const free = fits ? near : ((near && roomNear(ground, { x, y }, radiusOf(world, id))) ?? near);
    if (free?.x === x && free.y === y) return;
    if (free) setPosition(world, id, free.x, free.y, data.position.z[id]);
  }
}
