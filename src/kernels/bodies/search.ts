// Finds the bodies near one, among the places where they were listed. Here the lanes take candidates.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  all,
  allInts,
  appendWhere,
  at,
  below,
  belowInts,
  both,
  butNot,
  countingFrom,
  equalInts,
  fewer,
  floored,
  LANES,
  least,
  loadAll,
  loadInt,
  loadLanes,
  minus,
  plus,
  storeInts,
  times,
  toInts,
} from '../twin/lanes/lanes.js';
import type { Address, Int, Lanes } from '../twin/lanes/lanes.js';
import { dot, fraction, nearestImage } from './arithmetic.js';
import { EXTENT, fieldAt, LISTED_X, LISTED_Y, own, RANGE } from './group.js';

// The cells of a grid that a body searches.
const LEFT = 0;
const TOP = 1;
const RIGHT = 2;
const BOTTOM = 3;

// @inline
function sideAt(grid: Int, side: Int): Address {
  return fieldAt(k.WINDOWS_ADDRESS, 4 * grid + side);
}

/** Works out the group's windows of cells, from its `LISTED_X`, `LISTED_Y`, `RADIUS`, `EXTENT` and `RANGE`. */
export function frameWindows(): void {
  const across = fraction(times(own(LISTED_X), all(header.repeatsX)));
  const down = fraction(times(own(LISTED_Y), all(header.repeatsY)));
  for (let grid = 0; grid < header.gridCount; grid++) {
    const columns = all(loadInt(at(header.grids, grid * k.GRID_WORDS + k.COLUMNS)));
    const rows = all(loadInt(at(header.grids, grid * k.GRID_WORDS + k.ROWS)));
    const widest = loadAll(at(header.widest, grid));
    const reach = plus(plus(own(EXTENT), widest), times(own(RANGE), least(own(k.RADIUS), widest)));
    const reachX = least(times(reach, all(header.repeatsX)), all(1));
    const reachY = least(times(reach, all(header.repeatsY)), all(1));
    storeInts(sideAt(grid, LEFT), toInts(floored(times(minus(across, reachX), columns))));
    storeInts(sideAt(grid, TOP), toInts(floored(times(minus(down, reachY), rows))));
    storeInts(sideAt(grid, RIGHT), toInts(floored(times(plus(across, reachX), columns))));
    storeInts(sideAt(grid, BOTTOM), toInts(floored(times(plus(down, reachY), rows))));
  }
}

/** Writes the slots of up to `limit` bodies within range of the one in a lane, and returns how many. */
// @inline
export function search(lane: Int, slot: Int, to: Address, limit: Int): Int {
  let count = 0;
  for (let grid = 0; grid < header.gridCount; grid++) {
    const words = at(header.grids, grid * k.GRID_WORDS);
    const columns = loadInt(at(words, k.COLUMNS));
    const rows = loadInt(at(words, k.ROWS));
    const left = loadInt(at(sideAt(grid, LEFT), lane));
    const top = loadInt(at(sideAt(grid, TOP), lane));
    const wide = fewer(loadInt(at(sideAt(grid, RIGHT), lane)) - left + 1, columns);
    const high = fewer(loadInt(at(sideAt(grid, BOTTOM), lane)) - top + 1, rows);
    const first = left < 0 ? left + columns : left;
    for (let i = 0, row = top < 0 ? top + rows : top; i < high; i++, row++) {
      if (row >= rows) row -= rows;
      const cells = at(header.cells, loadInt(at(words, k.FIRST_CELL)) + row * columns);
      const end = loadInt(at(cells, fewer(first + wide, columns)));
      count = scan(lane, slot, loadInt(at(cells, first)), end, to, count, limit);
      if (first + wide > columns)
        count = scan(
          lane,
          slot,
          loadInt(cells),
          loadInt(at(cells, first + wide - columns)),
          to,
          count,
          limit,
        );
    }
  }
  return fewer(count, limit);
}

// @inline
function inLane(field: Int, lane: Int): Lanes {
  return loadAll(at(fieldAt(k.OWN_ADDRESS, field), lane));
}

// @inline
function scan(lane: Int, slot: Int, from: Int, end: Int, to: Address, count: Int, limit: Int): Int {
  for (let first = from; first < end && count < limit; first += LANES) {
    let x = minus(loadLanes(at(header.listedX, first)), inLane(LISTED_X, lane));
    let y = minus(loadLanes(at(header.listedY, first)), inLane(LISTED_Y, lane));
    if (header.wrap) {
      x = nearestImage(x, all(header.width));
      y = nearestImage(y, all(header.height));
    }
    const smaller = least(loadLanes(at(header.radius, first)), inLane(k.RADIUS, lane));
    const extents = plus(loadLanes(at(header.extent, first)), inLane(EXTENT, lane));
    const sight = plus(extents, times(inLane(RANGE, lane), smaller));
    const slots = countingFrom(first);
    const others = butNot(belowInts(slots, allInts(end)), equalInts(slots, allInts(slot)));
    count += appendWhere(both(below(dot(x, y, x, y), times(sight, sight)), others), first, at(to, count));
  }
  return count;
}
