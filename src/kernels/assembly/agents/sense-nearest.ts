import {
  findSpans,
  groupAtSeam,
  groupRecords,
  groupX,
  groupY,
  groupZ,
  inView,
  loadGroup,
  nearestImage,
} from './group';
import { Bins, recordBytes, world } from './layout';

/**
 * For the observers in slots `from` up to `to` that see anyone on the list, writes the nearest one's id to `out`.
 * The lowest slot wins a tie. Returns the pairs checked.
 */
export function senseNearest(
  from: i32,
  to: i32,
  sight: f32,
  reach: f32,
  view: f32,
  list: usize,
  listEnd: usize,
  out: usize,
): f64 {
  const zero = f32x4.splat(0);
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  // The float just above the squared sight, so that one comparison tests both range and nearness.
  const beyondSight = i32x4.add(f32x4.splat(sight * sight), i32x4.splat(1));
  let pairs: i64 = 0;

  for (let slot = from; slot < to;) {
    const size = loadGroup(slot, to, reach);
    let best = beyondSight;
    let nearest = zero;
    for (let entry = list; entry < listEnd; entry += offsetof<Bins>()) {
      const spansEnd = findSpans(changetype<Bins>(entry));
      for (let span = world.spans; span < spansEnd; span += 8) {
        pairs += (load<i32>(span, 4) - load<i32>(span)) * size;
        const end = sorted + load<usize>(span, 4) * bytes;
        for (let record = sorted + load<usize>(span) * bytes; record < end; record += bytes) {
          let dx = f32x4.sub(v128.load_splat<f32>(record), groupX);
          let dy = f32x4.sub(v128.load_splat<f32>(record, 4), groupY);
          const dz = deep ? f32x4.sub(v128.load_splat<f32>(record, 20), groupZ) : zero;
          if (groupAtSeam) {
            dx = nearestImage(dx, world.width);
            dy = nearestImage(dy, world.height);
          }
          const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
          let nearer = v128.andnot(f32x4.lt(squared, best), i32x4.eq(groupRecords, i32x4.splat(record)));
          if (view > -1) nearer = v128.and(nearer, inView(dx, dy, dz, squared, view));
          best = v128.bitselect(squared, best, nearer);
          nearest = v128.bitselect(v128.load_splat<i32>(record, 16), nearest, nearer);
        }
      }
    }
    if (v128.any_true(nearest)) {
      for (let lane = 0, ids = sorted + <usize>slot * bytes; lane < size; lane++, ids += bytes) {
        store<i32>(out + (load<usize>(ids, 16) << 2), i32x4.extract_lane(nearest, 0));
        nearest = v128.shuffle<i32>(nearest, nearest, 1, 2, 3, 0);
      }
    }
    slot += size;
  }
  return <f64>pairs;
}
