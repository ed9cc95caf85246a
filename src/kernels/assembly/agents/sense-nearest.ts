import { Bins, LIST_ADDRESS, RECORD_ID, RECORD_Y, RECORD_Z, SENSED_BYTES } from '../../generated/memory';
import { recordBytes, world } from './layout';
import {
  findSpans,
  groupRecords,
  groupX,
  groupY,
  groupZ,
  inView,
  loadGroup,
  offsetTo,
  setReach,
} from './group';
import { dot } from './vectors';

let pairs: i64 = 0;

/**
 * For the observers in slots `from` up to `to` that see anyone on the list, writes the nearest one's id to `out`.
 * The lowest slot wins a tie. Far-sighted observers look within `firstSight` first. Returns the pairs checked.
 */
export function senseNearest(
  from: i32,
  to: i32,
  sight: f32,
  reach: f32,
  firstSight: f32,
  view: f32,
  listEnd: usize,
  out: usize,
): f64 {
  const bytes = recordBytes(world.deep != 0);
  const margin = reach - min(sight, max(world.width, world.height));
  pairs = 0;
  for (let slot = from; slot < to;) {
    let range = firstSight;
    const size = loadGroup(slot, to, range < sight ? range + margin : reach);
    let nearest = findNearest(range, view, listEnd, size);
    while (range < sight && i32x4.bitmask(i32x4.eq(nearest, i32x4.splat(0))) & ((1 << size) - 1)) {
      range = range * 6 < min(sight, reach) ? range * 3 : sight;
      setReach(range < sight ? range + margin : reach);
      nearest = findNearest(range, view, listEnd, size);
    }
    if (v128.any_true(nearest)) {
      for (let lane = 0, ids = world.sorted + <usize>slot * bytes; lane < size; lane++, ids += bytes) {
        store<i32>(out + (load<usize>(ids, RECORD_ID * 4) << 2), i32x4.extract_lane(nearest, 0));
        nearest = v128.shuffle<i32>(nearest, nearest, 1, 2, 3, 0);
      }
    }
    slot += size;
  }
  return <f64>pairs;
}

function findNearest(range: f32, view: f32, listEnd: usize, size: i32): v128 {
  const zero = f32x4.splat(0);
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  // The float just above the squared range, so that one comparison tests both range and nearness.
  let best = i32x4.add(f32x4.splat(range * range), i32x4.splat(1));
  let nearest = zero;
  for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES) {
    const spansEnd = findSpans(changetype<Bins>(entry));
    for (let span = world.spans; span < spansEnd; span += 8) {
      pairs += (load<i32>(span, 4) - load<i32>(span)) * size;
      const end = sorted + load<usize>(span, 4) * bytes;
      for (let record = sorted + load<usize>(span) * bytes; record < end; record += bytes) {
        const dx = offsetTo(record, groupX, world.width, true);
        const dy = offsetTo(record + RECORD_Y * 4, groupY, world.height, true);
        const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : zero;
        const squared = dot(dx, dy, dz, dx, dy, dz, true);
        let nearer = v128.andnot(f32x4.lt(squared, best), i32x4.eq(groupRecords, i32x4.splat(record)));
        if (view > -1) nearer = v128.and(nearer, inView(dx, dy, dz, squared, view));
        best = v128.bitselect(squared, best, nearer);
        nearest = v128.bitselect(v128.load_splat<i32>(record, RECORD_ID * 4), nearest, nearer);
      }
    }
  }
  return nearest;
}
