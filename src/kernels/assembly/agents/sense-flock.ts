import {
  Bins,
  CENTRE_X,
  CENTRE_Z,
  LIST_ADDRESS,
  PUSH_X,
  RECORD_ID,
  SENSED_BYTES,
} from '../../generated/memory';
import { recordBytes, sensesBytes, weightsOf, world } from './layout';
import { findSpans, groupAtSeam, groupVx, groupVy, groupVz, loadGroup, reachOf } from './group';
import { likelyRange, loadObservers, resetLikelyRange } from './observers';
import {
  alignedCount,
  count,
  pressure,
  pushX,
  pushY,
  pushZ,
  sumPairs,
  sumVx,
  sumVy,
  sumVz,
  sumX,
  sumY,
  sumZ,
} from './sums';

/** Writes the flock summary of the observers in slots `from` up to `to`. Returns the pairs checked. */
export function senseFlock(from: i32, to: i32, sight: f32, view: f32, listEnd: usize): f64 {
  const reach = reachOf(sight);
  let pairs: i64 = 0;
  for (let slot = from; slot < to;) {
    const size = loadGroup(slot, to, reach);
    pairs += summarise(slot, size, sight, 0, view, listEnd, false);
    slot += size;
  }
  return <f64>pairs;
}

/** The same for observers that differ. ../../kernels.ts tells where their traits are. */
export function senseFlockVaried(
  from: i32,
  to: i32,
  sight: f32,
  view: f32,
  heeds: i32,
  alignmentRange: f32,
  growth: f32,
  listEnd: usize,
): f64 {
  resetLikelyRange();
  let pairs: i64 = 0;
  for (let slot = from; slot < to;) {
    const size = loadGroup(slot, to, reachOf(heeds > 0 ? likelyRange : sight));
    pairs += loadObservers(slot, size, sight, view, heeds, alignmentRange, growth, listEnd);
    pairs += summarise(slot, size, sight, growth, view, listEnd, true);
    slot += size;
  }
  return <f64>pairs;
}

/** Adds up what one group senses of each species on the list, and stores it. Returns the pairs checked. */
// @inline
function summarise(
  slot: i32,
  size: i32,
  sight: f32,
  growth: f32,
  view: f32,
  listEnd: usize,
  varied: bool,
): i32 {
  const zero = f32x4.splat(0);
  const deep = world.deep != 0;
  let candidates = 0;
  let neighbours = zero,
    mass = zero,
    alignedMass = zero,
    cx = zero,
    cy = zero,
    cz = zero,
    vx = zero,
    vy = zero,
    vz = zero,
    px = zero,
    py = zero,
    pz = zero,
    crowding = zero;

  for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES) {
    const weights = weightsOf(entry);
    const spacing = weights.spacing;
    const end = findSpans(changetype<Bins>(entry));
    if (groupAtSeam || view > -1)
      candidates += sumPairs(end, sight, spacing, growth, view, deep, true, varied);
    else if (deep) candidates += sumPairs(end, sight, spacing, growth, view, true, false, varied);
    else candidates += sumPairs(end, sight, spacing, growth, view, false, false, varied);

    const weight = f32x4.splat(weights.mass);
    const perSpacing = f32x4.splat(1 / spacing);
    const seen = f32x4.convert_i32x4_s(count);
    if (weights.mass > 0) neighbours = f32x4.add(neighbours, seen);
    mass = f32x4.add(mass, f32x4.mul(seen, weight));
    if (varied) alignedMass = f32x4.add(alignedMass, f32x4.mul(f32x4.convert_i32x4_s(alignedCount), weight));
    cx = f32x4.add(cx, f32x4.mul(sumX, weight));
    cy = f32x4.add(cy, f32x4.mul(sumY, weight));
    vx = f32x4.add(vx, f32x4.mul(sumVx, weight));
    vy = f32x4.add(vy, f32x4.mul(sumVy, weight));
    px = f32x4.add(px, f32x4.mul(pushX, perSpacing));
    py = f32x4.add(py, f32x4.mul(pushY, perSpacing));
    crowding = f32x4.add(crowding, pressure);
    if (deep) {
      cz = f32x4.add(cz, f32x4.mul(sumZ, weight));
      vz = f32x4.add(vz, f32x4.mul(sumVz, weight));
      pz = f32x4.add(pz, f32x4.mul(pushZ, perSpacing));
    }
  }

  const perMass = reciprocal(mass);
  const perAligned = varied ? reciprocal(alignedMass) : perMass;
  vx = f32x4.mul(vx, perAligned);
  vy = f32x4.mul(vy, perAligned);
  vz = f32x4.mul(vz, perAligned);
  if (varied) {
    const unaligned = v128.and(f32x4.gt(mass, zero), f32x4.eq(alignedMass, zero));
    vx = v128.bitselect(groupVx, vx, unaligned);
    vy = v128.bitselect(groupVy, vy, unaligned);
    vz = v128.bitselect(groupVz, vz, unaligned);
  }
  storeFields(slot, size, CENTRE_X * 4, f32x4.mul(cx, perMass), f32x4.mul(cy, perMass), vx, vy);
  storeFields(slot, size, PUSH_X * 4, px, py, neighbours, crowding);
  if (deep) storeFields(slot, size, CENTRE_Z * 4, f32x4.mul(cz, perMass), vz, pz, zero);
  return candidates * size;
}

/** 0 for 0. */
// @inline
function reciprocal(mass: v128): v128 {
  return v128.and(f32x4.div(f32x4.splat(1), mass), f32x4.gt(mass, f32x4.splat(0)));
}

/** Turns four vectors of one field each into one vector for each observer, and stores those at `offset`. */
function storeFields(slot: i32, size: i32, offset: usize, a: v128, b: v128, c: v128, d: v128): void {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const stride = sensesBytes(deep);
  const ids = world.sorted + <usize>slot * bytes + RECORD_ID * 4;
  const senses = world.senses + offset;
  const ab = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const cd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(senses + load<usize>(ids) * stride, v128.shuffle<f32>(ab, cd, 0, 1, 4, 5));
  if (size > 1) v128.store(senses + load<usize>(ids + bytes) * stride, v128.shuffle<f32>(ab, cd, 2, 3, 6, 7));
  if (size > 2)
    v128.store(senses + load<usize>(ids + 2 * bytes) * stride, v128.shuffle<f32>(abHigh, cdHigh, 0, 1, 4, 5));
  if (size > 3)
    v128.store(senses + load<usize>(ids + 3 * bytes) * stride, v128.shuffle<f32>(abHigh, cdHigh, 2, 3, 6, 7));
}
