// How the observers of a group differ, for `senseFlockVaried`. A lane that is blind or unused sees nobody.
import {
  Bins,
  HEEDING_SIGHTS,
  LIST_ADDRESS,
  RANKS_ADDRESS,
  RECORD_ID,
  RECORD_Y,
  RECORD_Z,
  SENSED_BYTES,
} from '../../generated/memory';
import { recordBytes, sensesBytes, weightsOf, world } from './layout';
import {
  findSpans,
  groupRecords,
  groupX,
  groupY,
  groupZ,
  inView,
  lanesOf,
  offsetTo,
  reachOf,
  setReach,
} from './group';
import { dot, greatest } from './vectors';

export let sighted = f32x4.splat(0);
export let sights = f32x4.splat(0);
/** Pixels by which each one's radius passes its species'. */
export let growths = f32x4.splat(0);
/** The squared distances within which each heeds flockmates, and aligns with them. */
export let heeded = f32x4.splat(0);
export let aligned = f32x4.splat(0);

let pairs: i32 = 0;
/** Where the search by rank begins. It follows what the last groups needed, and changes no result. */
export let likelyRange: f32 = 0;

export function resetLikelyRange(): void {
  likelyRange = weightsOf(LIST_ADDRESS).spacing * 2;
}

/** Loads the traits of the group at `slot`, and sets its reach. Returns the pairs checked. */
// @inline
export function loadObservers(
  slot: i32,
  size: i32,
  sight: f32,
  view: f32,
  heeds: i32,
  alignmentRange: f32,
  growth: f32,
  listEnd: usize,
): i32 {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const stride = sensesBytes(deep);
  const ids = world.sorted + <usize>slot * bytes + RECORD_ID * 4;
  const a = load<usize>(ids);
  const b = load<usize>(ids + select<usize>(bytes, 0, size > 1));
  const c = load<usize>(ids + select<usize>(2 * bytes, 0, size > 2));
  const d = load<usize>(ids + select<usize>(3 * bytes, 0, size > 3));
  const multiples = v128.and(gather(world.senses, stride, a, b, c, d), lanesOf(size));
  growths = gather(world.scratch, 4, a, b, c, d);
  sighted = f32x4.gt(multiples, f32x4.splat(0));
  sights = f32x4.mul(f32x4.splat(sight), multiples);

  pairs = 0;
  let furthest = greatest(sights);
  let squared = f32x4.mul(sights, sights);
  if (heeds > 0) {
    squared = rankNearest(heeds, view, listEnd, size);
    furthest = max(sqrt(greatest(squared)), min(widestSpacing(listEnd) + growth * 2, furthest));
  }
  const range = f32x4.mul(f32x4.splat(alignmentRange), multiples);
  heeded = v128.bitselect(squared, f32x4.splat(-1), sighted);
  aligned = f32x4.pmin(heeded, f32x4.mul(range, range));
  setReach(reachOf(furthest));
  return pairs;
}

// @inline
function gather(array: usize, stride: usize, a: usize, b: usize, c: usize, d: usize): v128 {
  return f32x4(
    load<f32>(array + a * stride),
    load<f32>(array + b * stride),
    load<f32>(array + c * stride),
    load<f32>(array + d * stride),
  );
}

function widestSpacing(listEnd: usize): f32 {
  let widest: f32 = 0;
  for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES)
    widest = max(widest, weightsOf(entry).spacing);
  return widest;
}

/** The squared distance of each one's flockmate of this rank, in a window that widens until it holds them. */
function rankNearest(rank: i32, view: f32, listEnd: usize, size: i32): v128 {
  const furthest = f32x4.mul(sights, f32x4.splat(<f32>HEEDING_SIGHTS));
  const last = <usize>(RANKS_ADDRESS + ((rank - 1) << 4));
  // Above 0, or it could not widen.
  const first = max<f32>(likelyRange, 0.001);
  let range = first;
  let widens: v128;
  do {
    const ranges = f32x4.pmin(f32x4.splat(range), furthest);
    const limits = f32x4.mul(ranges, ranges);
    for (let at = <usize>RANKS_ADDRESS; at <= last; at += 16) v128.store(at, limits);
    setReach(reachOf(range));
    for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES) {
      if (weightsOf(entry).mass > 0)
        pairs += size * rankSpans(findSpans(changetype<Bins>(entry)), view, last);
    }
    widens = v128.and(f32x4.eq(v128.load(last), limits), f32x4.lt(ranges, furthest));
    range *= 1.7;
  } while (v128.any_true(widens));
  const found = v128.load(last);
  likelyRange = max(min(sqrt(greatest(found)) * 1.2, first * 1.5), first * 0.9);
  return found;
}

/** Sorts each candidate's squared distance into the ranks, of which the `last` drops out. Returns the candidates. */
// @inline
function rankSpans(spansEnd: usize, view: f32, last: usize): i32 {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  const x = groupX;
  const y = groupY;
  const records = groupRecords;
  let candidates = 0;
  for (let span = world.spans; span < spansEnd; span += 8) {
    candidates += load<i32>(span, 4) - load<i32>(span);
    const end = sorted + load<usize>(span, 4) * bytes;
    for (let record = sorted + load<usize>(span) * bytes; record < end; record += bytes) {
      const dx = offsetTo(record, x, world.width, true);
      const dy = offsetTo(record + RECORD_Y * 4, y, world.height, true);
      const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : f32x4.splat(0);
      const squared = dot(dx, dy, dz, dx, dy, dz, deep);
      let hidden = i32x4.eq(records, i32x4.splat(record));
      if (view > -1) hidden = v128.or(hidden, v128.not(inView(dx, dy, dz, squared, view)));
      // Every candidate goes through every rank, because a branch here could not be predicted.
      let carried = f32x4.pmax(squared, v128.and(hidden, f32x4.splat(Infinity)));
      for (let at = <usize>RANKS_ADDRESS; at <= last; at += 16) {
        const held = v128.load(at);
        v128.store(at, f32x4.pmin(held, carried));
        carried = f32x4.pmax(held, carried);
      }
    }
  }
  return candidates;
}
