// Sensing puts up to four nearby observers in the lanes of a vector and shows each candidate to all of them.
// Every lane then adds its neighbours in slot order, as the twin does, and nothing is summed across lanes.
import { Bins, RECORD_VZ, RECORD_Z, SIGHT_MARGIN, WORLD_MARGIN } from '../../generated/memory';
import { recordBytes, tableOf, world } from './layout';

export let groupX = f32x4.splat(0);
export let groupY = f32x4.splat(0);
export let groupZ = f32x4.splat(0);
export let groupVx = f32x4.splat(0);
export let groupVy = f32x4.splat(0);
export let groupVz = f32x4.splat(0);
/** The observers' records, to tell an observer from its neighbours. */
export let groupRecords = i32x4.splat(0);
/** Whether the group sees across a wrapping edge. */
export let groupAtSeam = false;
/** Left, top, right and bottom of the group, and of all that it can see. */
let groupBox = f32x4.splat(0);
let groupView = f32x4.splat(0);

/** Sight with room for rounding, as in ../../kernels.ts. */
// @inline
export function reachOf(sight: f32): f32 {
  const size = max(world.width, world.height);
  return min(sight, size) * <f32>SIGHT_MARGIN + size * <f32>WORLD_MARGIN;
}

/** Which lanes a group of this size uses. */
// @inline
export function lanesOf(size: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(size));
}

/** One field of four records. */
// @inline
function fourOf(field: usize, bytes: usize): v128 {
  return f32x4(
    load<f32>(field),
    load<f32>(field + bytes),
    load<f32>(field + 2 * bytes),
    load<f32>(field + 3 * bytes),
  );
}

/** Loads the observers from `slot` on that are close enough to share candidates. Returns how many. */
export function loadGroup(slot: i32, end: i32, reach: f32): i32 {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const first = world.sorted + <usize>slot * bytes;
  // Up to three records past the end are read and ignored; the array is padded for that.
  const a = v128.load(first);
  const b = v128.load(first + bytes);
  const c = v128.load(first + 2 * bytes);
  const d = v128.load(first + 3 * bytes);
  const ab = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const cd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const x = v128.shuffle<f32>(ab, cd, 0, 1, 4, 5);
  const y = v128.shuffle<f32>(ab, cd, 2, 3, 6, 7);
  const abVelocity = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdVelocity = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  groupX = x;
  groupY = y;
  groupVx = v128.shuffle<f32>(abVelocity, cdVelocity, 0, 1, 4, 5);
  groupVy = v128.shuffle<f32>(abVelocity, cdVelocity, 2, 3, 6, 7);
  groupRecords = i32x4.add(i32x4.splat(first), i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(bytes)));
  if (deep) {
    groupZ = fourOf(first + RECORD_Z * 4, bytes);
    groupVz = fourOf(first + RECORD_VZ * 4, bytes);
  }

  const firstX = v128.shuffle<f32>(x, x, 0, 0, 0, 0);
  const firstY = v128.shuffle<f32>(y, y, 0, 0, 0, 0);
  const close = v128.and(
    f32x4.le(f32x4.abs(f32x4.sub(x, firstX)), f32x4.splat(6 * reach)),
    f32x4.le(f32x4.abs(f32x4.sub(y, firstY)), f32x4.splat(2 * reach)),
  );
  const size = min(ctz(~(i32x4.bitmask(close) | 1)), end - slot);

  const used = lanesOf(size);
  const usedX = v128.bitselect(x, firstX, used);
  const usedY = v128.bitselect(y, firstY, used);
  const left = v128.shuffle<f32>(usedX, usedY, 0, 4, 1, 5);
  const right = v128.shuffle<f32>(usedX, usedY, 2, 6, 3, 7);
  const low = f32x4.pmin(left, right);
  const high = f32x4.pmax(left, right);
  const lowest = f32x4.pmin(low, v128.shuffle<f32>(low, low, 2, 3, 0, 1));
  const highest = f32x4.pmax(high, v128.shuffle<f32>(high, high, 2, 3, 0, 1));
  groupBox = v128.shuffle<f32>(lowest, highest, 0, 1, 4, 5);
  setReach(reach);
  return size;
}

/** Sets how far around the group `findSpans` looks. */
export function setReach(reach: f32): void {
  const view = f32x4.add(groupBox, f32x4(-reach, -reach, reach, reach));
  groupView = view;
  const outside = v128.or(
    f32x4.lt(view, f32x4.splat(0)),
    f32x4.gt(view, f32x4(world.width, world.height, world.width, world.height)),
  );
  groupAtSeam = world.wrap != 0 && v128.any_true(outside);
}

/** From the observers to the coordinate at `address`: at a seam, to its nearest image on an axis of this `size`. */
// @inline
export function offsetTo(address: usize, observers: v128, size: f32, maybeAtSeam: bool): v128 {
  const offset = f32x4.sub(v128.load_splat<f32>(address), observers);
  if (!maybeAtSeam || !groupAtSeam) return offset;
  const whole = f32x4.splat(size);
  const half = f32x4.splat(size * 0.5);
  const over = v128.and(f32x4.gt(offset, half), whole);
  const under = v128.and(f32x4.lt(offset, f32x4.neg(half)), whole);
  return f32x4.add(f32x4.sub(offset, over), under);
}

/** Which observers have an offset in their field of view. `view` is cos(half the angle), squared with its sign. */
// @inline
export function inView(dx: v128, dy: v128, dz: v128, squared: v128, view: f32): v128 {
  const ahead = f32x4.add(f32x4.add(f32x4.mul(dx, groupVx), f32x4.mul(dy, groupVy)), f32x4.mul(dz, groupVz));
  const speedSquared = f32x4.add(
    f32x4.add(f32x4.mul(groupVx, groupVx), f32x4.mul(groupVy, groupVy)),
    f32x4.mul(groupVz, groupVz),
  );
  return f32x4.ge(
    f32x4.mul(ahead, f32x4.abs(ahead)),
    f32x4.mul(squared, f32x4.mul(speedSquared, f32x4.splat(view))),
  );
}

/**
 * Writes the runs of slots that the group may see to `world.spans`, in rising order, as pairs of first and
 * last plus one. Returns the address after them.
 */
export function findSpans(bins: Bins): usize {
  const columns = bins.columns;
  const rows = bins.rows;
  let scaled = f32x4.floor(f32x4.mul(groupView, f32x4(bins.perX, bins.perY, bins.perX, bins.perY)));
  if (!world.wrap) {
    const last = i32x4(bins.worldColumns - 1, bins.worldRows - 1, bins.worldColumns - 1, bins.worldRows - 1);
    scaled = f32x4.pmin(f32x4.pmax(scaled, f32x4.splat(0)), f32x4.convert_i32x4_s(last));
  }
  if (columns < bins.worldColumns || rows < bins.worldRows) {
    // Shifts the window by whole tables, which mostly brings it inside the first.
    const table = f32x4.convert_i32x4_s(i32x4(columns, rows, columns, rows));
    const repeats = f32x4.floor(f32x4.div(v128.shuffle<f32>(scaled, scaled, 0, 1, 0, 1), table));
    scaled = f32x4.sub(scaled, f32x4.mul(repeats, table));
  }
  // Adding 1.5 * 2^23 leaves a small whole number in the low bits, faster than a saturating conversion.
  const magic = f32x4.splat(12582912);
  const window = i32x4.sub(f32x4.add(scaled, magic), magic);
  const left = i32x4.extract_lane(window, 0);
  const top = i32x4.extract_lane(window, 1);
  const right = i32x4.extract_lane(window, 2);
  const bottom = i32x4.extract_lane(window, 3);
  if ((left | top) < 0 || right >= columns || bottom >= rows)
    return addFolded(bins, left, top, right, bottom);

  let out = world.spans;
  const rowBytes = (<usize>columns) << 2;
  for (
    let row = top, entry = tableOf(bins) + <usize>top * rowBytes;
    row <= bottom;
    row++, entry += rowBytes
  ) {
    out = addRun(out, entry, left, right);
  }
  return out;
}

// @inline
function addRun(out: usize, row: usize, left: i32, right: i32): usize {
  const from = load<i32>(row + ((<usize>left) << 2));
  const to = load<i32>(row + ((<usize>right) << 2), 4);
  if (to - from > world.binLimit) return addThinned(out, row, left, right);
  store<i32>(out, from);
  store<i32>(out, to, 4);
  return out + (usize(to > from) << 3);
}

/** Adds a run of bins, leaving out what each holds beyond the limit. */
function addThinned(out: usize, row: usize, left: i32, right: i32): usize {
  const limit = world.binLimit;
  let from = load<i32>(row + ((<usize>left) << 2));
  for (let column = left; column <= right; column++) {
    const first = load<i32>(row + ((<usize>column) << 2));
    const next = load<i32>(row + ((<usize>column) << 2), 4);
    const over = next - first > limit;
    if (over || (column == right && next > from)) {
      store<i32>(out, from);
      store<i32>(out, over ? first + limit : next, 4);
      out += 8;
      from = next;
    }
  }
  return out;
}

/** The window crosses the edge of the table, so each axis may give two ranges. */
function addFolded(bins: Bins, left: i32, top: i32, right: i32, bottom: i32): usize {
  const columns = bins.columns;
  const rows = bins.rows;
  const allColumns = right - left + 1 >= columns;
  const allRows = bottom - top + 1 >= rows;
  left = allColumns ? 0 : modulo(left, columns);
  right = allColumns ? columns - 1 : modulo(right, columns);
  top = allRows ? 0 : modulo(top, rows);
  bottom = allRows ? rows - 1 : modulo(bottom, rows);

  let out = world.spans;
  const last = top > bottom ? rows - 1 : bottom;
  for (let row = top > bottom ? 0 : top; row <= last; row = row == bottom && top > bottom ? top : row + 1) {
    const entry = tableOf(bins) + ((<usize>(row * columns)) << 2);
    if (left <= right) out = addRun(out, entry, left, right);
    else out = addRun(addRun(out, entry, 0, right), entry, left, columns - 1);
  }
  return out;
}

// @inline
function modulo(value: i32, size: i32): i32 {
  const rest = value % size;
  return rest < 0 ? rest + size : rest;
}
