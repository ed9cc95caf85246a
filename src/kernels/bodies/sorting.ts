// Counting-sorts the bodies into their grids, by where they were listed. Those in one cell keep the roster's order.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  all,
  allInts,
  any,
  at,
  below,
  copyQuad,
  floored,
  gatherInts,
  gatherLanes,
  LANES,
  least,
  loadInt,
  loadInts,
  minus,
  most,
  mostLane,
  plus,
  plusInts,
  storeInt,
  storeInts,
  storeLanes,
  times,
  timesInts,
  toFloats,
  toInts,
  when,
  whenInts,
} from '../twin/lanes/lanes.js';
import type { Address, Float, Int, Ints, Lanes } from '../twin/lanes/lanes.js';
import { fraction, positive } from './arithmetic.js';
import { byIndex, fieldOfSlot, padList } from './group.js';
import { pick } from './steps.js';

export function noteListedPlaces(): void {
  for (let index = 0; index < header.count; index++) {
    const id = loadInt(at(header.ids, index));
    copyWord(at(header.positionX, id), at(header.listedXOf, id));
    copyWord(at(header.positionY, id), at(header.listedYOf, id));
  }
}

// @inline
function copyWord(from: Address, to: Address): void {
  storeInt(to, loadInt(from));
}

/** Radii, with room for haste. */
// @inline
function extentsFrom(first: Int): Lanes {
  const hurry = minus(byIndex(header.haste, first), times(all(header.smallest), all(k.UNHURRIED)));
  return plus(byIndex(header.radii, first), positive(hurry));
}

/** Gives each body a grid by its extent, and counts each grid's members. Returns how many grids there are. */
export function classify(): Int {
  let largest = all(0);
  for (let first = 0; first < header.count; first += LANES) {
    largest = most(largest, extentsFrom(first));
    storeInts(at(header.cellOf, first), allInts(0));
  }
  largest = mostLane(largest);
  storeLanes(header.widest, largest);
  storeInt(at(header.grids, k.MEMBERS), header.count);
  let grids = 1;
  for (
    let bound = times(largest, all(0.5));
    any(below(all(header.smallest), bound)) && grids < k.MOST_GRIDS;
    grids++
  ) {
    handDown(grids, bound);
    bound = times(bound, all(0.5));
  }
  return grids;
}

/** Moves those whose extent is below a bound on to a grid, from the one before it. */
function handDown(grid: Int, bound: Lanes): void {
  let members = 0;
  let widest = all(0);
  for (let first = 0; first < header.count; first += LANES) {
    const extents = extentsFrom(first);
    const smaller = below(extents, bound);
    const grids = at(header.cellOf, first);
    storeInts(grids, plusInts(loadInts(grids), whenInts(smaller, allInts(1))));
    widest = most(widest, when(smaller, extents));
    members += pick(smaller, first, 0);
  }
  const before = at(header.grids, (grid - 1) * k.GRID_WORDS + k.MEMBERS);
  storeInt(before, loadInt(before) - members);
  storeInt(at(before, k.GRID_WORDS), members);
  storeLanes(at(header.widest, grid), mostLane(widest));
}

/** Gives each body its new slot, and copies its record to that place in `spare`. */
export function sortIntoCells(cellCount: Int): void {
  const cells = header.cells;
  for (let cell = 0; cell <= cellCount + 1; cell += LANES) storeInts(at(cells, cell), allInts(0));
  findCells();
  for (let index = 0; index < header.count; index++) {
    const members = at(cells, loadInt(at(header.cellOf, index)) + 2);
    storeInt(members, loadInt(members) + 1);
  }
  // Each cell's first slot is written one word late, and has become the next cell's once its members are placed.
  for (let cell = 0, slot = 1; cell <= cellCount + 1; cell++) {
    slot += loadInt(at(cells, cell));
    storeInt(at(cells, cell), slot);
  }
  for (let index = 0; index < header.count; index++) {
    const next = at(cells, loadInt(at(header.cellOf, index)) + 1);
    storeInt(at(header.indexAt, loadInt(next)), index);
    storeInt(next, loadInt(next) + 1);
  }
  padList(at(header.indexAt, 1), header.count);
  moveRecords();
}

function findCells(): void {
  for (let first = 0; first < header.count; first += LANES) {
    const ids = loadInts(at(header.ids, first));
    const words = timesInts(loadInts(at(header.cellOf, first)), allInts(k.GRID_WORDS));
    const columns = gatherInts(at(header.grids, k.COLUMNS), words);
    const column = cellAlong(gatherLanes(header.listedXOf, ids), header.repeatsX, columns);
    const row = cellAlong(
      gatherLanes(header.listedYOf, ids),
      header.repeatsY,
      gatherInts(at(header.grids, k.ROWS), words),
    );
    const firstCell = gatherInts(at(header.grids, k.FIRST_CELL), words);
    storeInts(at(header.cellOf, first), plusInts(plusInts(firstCell, timesInts(row, columns)), column));
    storeLanes(at(header.extents, first), extentsFrom(first));
  }
}

// @inline
function cellAlong(place: Lanes, repeats: Float, count: Ints): Ints {
  const cells = toFloats(count);
  return toInts(least(floored(times(fraction(times(place, all(repeats))), cells)), minus(cells, all(1))));
}

function moveRecords(): void {
  copyRecord(0, 0);
  for (let slot = 1; slot <= header.count; slot++) {
    const index = loadInt(at(header.indexAt, slot));
    const id = loadInt(at(header.ids, index));
    copyRecord(loadInt(at(header.slotOf, id)), slot);
    storeInt(at(header.slotOf, id), slot);
    copyWord(at(header.listedXOf, id), at(header.listedX, slot));
    copyWord(at(header.listedYOf, id), at(header.listedY, slot));
    copyWord(at(header.radii, index), at(header.radius, slot));
    copyWord(at(header.extents, index), at(header.extent, slot));
  }
}

/** The last two quads are left, since they are written on each tick and slot 0 never shows them. */
// @inline
function copyRecord(origin: Int, slot: Int): void {
  const from = fieldOfSlot(origin, 0);
  const to = at(header.spare, slot * k.BODY_FLOATS);
  copyQuad(at(from, k.X), at(to, k.X));
  copyQuad(at(from, k.PRESSURE), at(to, k.PRESSURE));
  copyQuad(at(from, k.RADIUS), at(to, k.RADIUS));
  copyQuad(at(from, k.KNOCK_X), at(to, k.KNOCK_X));
  copyQuad(at(from, k.SPREAD_X), at(to, k.SPREAD_X));
  copyQuad(at(from, k.FACE_X), at(to, k.FACE_X));
}
