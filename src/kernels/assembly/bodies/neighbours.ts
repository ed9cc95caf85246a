import * as k from '../../generated/bodies-memory';
import { BODY_BYTES, crowd, Near, other, own, recordOf, substep } from './group';
import {
  all,
  choose,
  dot,
  least,
  leastLane,
  minus,
  most,
  mostLane,
  over,
  plus,
  positive,
  times,
} from './lanes';

/** Notes the bodies that any of the group can see, and returns the address after the last. */
export function findNeighbours(): usize {
  const across = fraction(times(own(k.X), f32x4.splat(substep.repeatsX)));
  const down = fraction(times(own(k.Y), f32x4.splat(substep.repeatsY)));
  let end = crowd.near;
  for (let grid = 0; grid < substep.gridCount; grid++) {
    const words = crowd.grids + grid * k.GRID_WORDS * 4;
    const columns = load<i32>(words, k.COLUMNS * 4);
    const rows = load<i32>(words, k.ROWS * 4);
    const reach = sightOf(v128.load32_splat(crowd.radii + grid * 4));
    const reachX = times(reach, f32x4.splat(substep.repeatsX));
    const reachY = times(reach, f32x4.splat(substep.repeatsY));
    const left = cellAt(leastLane(minus(across, reachX)), columns);
    const top = cellAt(leastLane(minus(down, reachY)), rows);
    const wide = min(cellAt(mostLane(plus(across, reachX)), columns) - left + 1, columns);
    const high = min(cellAt(mostLane(plus(down, reachY)), rows) - top + 1, rows);
    const first = left < 0 ? left + columns : left;
    for (let i = 0, row = top < 0 ? top + rows : top; i < high; i++, row++) {
      if (row >= rows) row -= rows;
      const cells = crowd.cells + (load<i32>(words, k.FIRST_CELL * 4) + row * columns) * 4;
      end = scan(cells + first * 4, cells + min(first + wide, columns) * 4, end);
      if (first + wide > columns) end = scan(cells, cells + (first + wide - columns) * 4, end);
    }
  }
  return end;
}

// @inline
function fraction(value: v128): v128 {
  return minus(value, f32x4.floor(value));
}

/** The cell at a share of the way across a grid, up to one whole grid outside it. */
// @inline
function cellAt(share: f32, count: i32): i32 {
  return <i32>floor(min<f32>(max<f32>(share, -1), 2) * <f32>count);
}

/** How far from its centre each body sees the centre of one with this radius. */
// @inline
function sightOf(radius: v128): v128 {
  return plus(plus(own(k.RADIUS), radius), times(own(k.LOOK), least(own(k.RADIUS), radius)));
}

// @inline
function nearestImage(offset: v128, period: f32): v128 {
  const length = f32x4.splat(period);
  const twice = plus(offset, offset);
  return plus(
    minus(offset, v128.and(f32x4.gt(twice, length), length)),
    v128.and(f32x4.lt(twice, f32x4.neg(length)), length),
  );
}

// @inline
function scan(fromCell: usize, toCell: usize, end: usize): usize {
  const full = crowd.near + k.MOST_NEAR * k.NEAR_BYTES;
  const last = recordOf(load<i32>(toCell));
  const wrap = substep.periodX > 0;
  let record = recordOf(load<i32>(fromCell));
  for (; record < last && end < full; record += BODY_BYTES) {
    let x = minus(other(record, k.X), own(k.X));
    let y = minus(other(record, k.Y), own(k.Y));
    if (wrap) {
      x = nearestImage(x, substep.periodX);
      y = nearestImage(y, substep.periodY);
    }
    const near = changetype<Near>(end);
    near.x = x;
    near.y = y;
    near.record = record;
    const sight = sightOf(other(record, k.RADIUS));
    // Without a branch, which could not be predicted.
    end += <usize>v128.any_true(f32x4.lt(dot(x, y, x, y), times(sight, sight))) * k.NEAR_BYTES;
  }
  return end;
}

/** Works out how each neighbour lies to the group that begins at `slot`. */
export function measureNeighbours(slot: i32, end: usize): void {
  const deep = substep.deep != 0;
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const record = near.record;
    let x = near.x;
    let y = near.y;
    let seen = f32x4.ne(other(record, k.ID), own(k.ID));
    const together = v128.and(seen, f32x4.eq(dot(x, y, x, y), all(0)));
    if (v128.any_true(together)) {
      const mine = scatter(i32x4.add(i32x4.splat(slot), i32x4(0, 1, 2, 3)));
      const theirs = scatter(i32x4.splat(<i32>((record - crowd.bodies) / BODY_BYTES)));
      x = choose(together, nudge(mine, theirs), x);
      y = choose(together, nudge(i32x4.shl(mine, 16), i32x4.shl(theirs, 16)), y);
    }
    const smaller = least(own(k.RADIUS), other(record, k.RADIUS));
    let contact = plus(own(k.RADIUS), other(record, k.RADIUS));
    if (deep) {
      // Spheres at different heights touch when they are nearer than their radii, seen from above.
      const rise = minus(other(record, k.Z), own(k.Z));
      const squared = minus(times(contact, contact), times(rise, rise));
      seen = v128.and(seen, f32x4.gt(squared, all(0)));
      contact = f32x4.sqrt(positive(squared));
    }
    const distance = most(f32x4.sqrt(dot(x, y, x, y)), all(1e-20));
    const gap = over(minus(distance, contact), smaller);
    seen = v128.and(seen, f32x4.lt(gap, own(k.LOOK)));
    const perDistance = over(all(1), distance);
    near.x = times(x, perDistance);
    near.y = times(y, perDistance);
    near.gap = choose(seen, gap, all(k.FAR));
    near.smaller = smaller;
    near.share = over(other(record, k.WEIGHT), plus(own(k.WEIGHT), other(record, k.WEIGHT)));
    near.apart = over(distance, most(contact, smaller));
  }
}

// @inline
function scatter(slots: v128): v128 {
  return i32x4.mul(slots, i32x4.splat(k.GOLDEN));
}

/** A tiny offset between two bodies on one spot, which is opposite for the other. */
// @inline
function nudge(mine: v128, theirs: v128): v128 {
  return times(f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_s(theirs, 16), i32x4.shr_s(mine, 16))), all(1e-12));
}
