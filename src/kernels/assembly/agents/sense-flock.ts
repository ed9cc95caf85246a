import {
  Bins,
  CENTRE_X,
  CENTRE_Z,
  LIST_ADDRESS,
  PUSH_X,
  RECORD_ID,
  RECORD_VX,
  RECORD_VY,
  RECORD_VZ,
  RECORD_Y,
  RECORD_Z,
  SENSED_BYTES,
  SOFTENING,
} from '../../generated/memory';
import { recordBytes, sensesBytes, weightsOf, world } from './layout';
import {
  findSpans,
  groupAtSeam,
  groupRecords,
  groupVx,
  groupVy,
  groupVz,
  groupX,
  groupY,
  groupZ,
  inView,
  loadGroup,
  offsetTo,
} from './group';
import { dot } from './vectors';

// What one sensed species adds to the group's summaries.
let count = i32x4.splat(0);
let sumX = f32x4.splat(0);
let sumY = f32x4.splat(0);
let sumZ = f32x4.splat(0);
let sumVx = f32x4.splat(0);
let sumVy = f32x4.splat(0);
let sumVz = f32x4.splat(0);
let pushX = f32x4.splat(0);
let pushY = f32x4.splat(0);
let pushZ = f32x4.splat(0);
let pressure = f32x4.splat(0);

/** The address after the records that `sumFlock` has listed in `world.scratch`. */
let closeEnd: usize = 0;

/**
 * The first pair loop: sums all in sight, each observer itself included, and lists those that may be close.
 * One loop for all the sums would need more vector registers than there are. Returns the candidates.
 */
// @inline
function sumFlock(spansEnd: usize, sight: f32, spacing: f32, view: f32, deep: bool, special: bool): i32 {
  const zero = f32x4.splat(0);
  const sightSquared = f32x4.splat(sight * sight);
  const spacingSquared = f32x4.splat(spacing * spacing);
  const x = groupX;
  const y = groupY;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  let seen = zero,
    cx = zero,
    cy = zero,
    cz = zero,
    vx = zero,
    vy = zero,
    vz = zero;
  let close = world.scratch;
  let candidates = 0;

  for (let span = world.spans; span < spansEnd; span += 8) {
    candidates += load<i32>(span, 4) - load<i32>(span);
    const end = sorted + load<usize>(span, 4) * bytes;
    let record = sorted + load<usize>(span) * bytes;
    do {
      const dx = offsetTo(record, x, world.width, special);
      const dy = offsetTo(record + RECORD_Y * 4, y, world.height, special);
      const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : zero;
      const squared = dot(dx, dy, dz, dx, dy, dz, deep);
      let visible = f32x4.le(squared, sightSquared);
      if (special && view > -1) visible = v128.and(visible, inView(dx, dy, dz, squared, view));

      seen = i32x4.sub(seen, visible);
      cx = f32x4.add(cx, v128.and(dx, visible));
      cy = f32x4.add(cy, v128.and(dy, visible));
      // Always written and sometimes kept, because a branch here could not be predicted.
      store<usize>(close, record);
      close += usize(v128.any_true(f32x4.le(squared, spacingSquared))) << 2;
      vx = f32x4.add(vx, v128.and(v128.load_splat<f32>(record, RECORD_VX * 4), visible));
      vy = f32x4.add(vy, v128.and(v128.load_splat<f32>(record, RECORD_VY * 4), visible));
      if (deep) {
        cz = f32x4.add(cz, v128.and(dz, visible));
        vz = f32x4.add(vz, v128.and(v128.load_splat<f32>(record, RECORD_VZ * 4), visible));
      }
      record += bytes;
    } while (record < end);
  }
  count = seen;
  sumX = cx;
  sumY = cy;
  sumZ = cz;
  sumVx = vx;
  sumVy = vy;
  sumVz = vz;
  closeEnd = close;
  return candidates;
}

/** The second pair loop: sums the push from the close ones, and takes each observer out of its own sums. */
// @inline
function sumPush(spacing: f32, view: f32, deep: bool, special: bool): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const spacingSquared = f32x4.splat(spacing * spacing);
  const softening = f32x4.splat(spacing * spacing * <f32>SOFTENING);
  let px = zero,
    py = zero,
    pz = zero,
    crowd = zero,
    metSelf = zero;

  for (let close = world.scratch, end = closeEnd; close < end; close += 4) {
    const record = load<usize>(close);
    const dx = offsetTo(record, groupX, world.width, special);
    const dy = offsetTo(record + RECORD_Y * 4, groupY, world.height, special);
    const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : zero;
    const squared = dot(dx, dy, dz, dx, dy, dz, deep);
    const self = i32x4.eq(groupRecords, v128.load_splat<i32>(close));
    const closeness = f32x4.pmax(f32x4.div(spacingSquared, f32x4.add(squared, softening)), one);
    let weight = v128.andnot(f32x4.sub(closeness, one), self);
    if (special && view > -1) weight = v128.and(weight, inView(dx, dy, dz, squared, view));
    metSelf = v128.or(metSelf, self);
    crowd = f32x4.add(crowd, weight);
    px = f32x4.sub(px, f32x4.mul(dx, weight));
    py = f32x4.sub(py, f32x4.mul(dy, weight));
    if (deep) pz = f32x4.sub(pz, f32x4.mul(dz, weight));
  }
  pushX = px;
  pushY = py;
  pushZ = pz;
  pressure = crowd;
  count = i32x4.add(count, metSelf);
  sumVx = f32x4.sub(sumVx, v128.and(groupVx, metSelf));
  sumVy = f32x4.sub(sumVy, v128.and(groupVy, metSelf));
  if (deep) sumVz = f32x4.sub(sumVz, v128.and(groupVz, metSelf));
}

/** Inlined with constant flags, so that the common cases carry no tests. */
// @inline
function sumPairs(spansEnd: usize, sight: f32, spacing: f32, view: f32, deep: bool, special: bool): i32 {
  const candidates = sumFlock(spansEnd, sight, spacing, view, deep, special);
  sumPush(spacing, view, deep, special);
  return candidates;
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

/** Writes the flock summary of the observers in slots `from` up to `to`. Returns the pairs checked. */
export function senseFlock(from: i32, to: i32, sight: f32, reach: f32, view: f32, listEnd: usize): f64 {
  const zero = f32x4.splat(0);
  const deep = world.deep != 0;
  let pairs: i64 = 0;
  for (let slot = from; slot < to;) {
    const size = loadGroup(slot, to, reach);
    let neighbours = zero,
      mass = zero,
      cx = zero,
      cy = zero,
      cz = zero,
      vx = zero,
      vy = zero,
      vz = zero;
    let px = zero,
      py = zero,
      pz = zero,
      crowding = zero;

    for (let entry = <usize>LIST_ADDRESS; entry < listEnd; entry += SENSED_BYTES) {
      const weights = weightsOf(entry);
      const spansEnd = findSpans(changetype<Bins>(entry));
      let candidates: i32;
      if (groupAtSeam || view > -1) candidates = sumPairs(spansEnd, sight, weights.spacing, view, deep, true);
      else if (deep) candidates = sumPairs(spansEnd, sight, weights.spacing, view, true, false);
      else candidates = sumPairs(spansEnd, sight, weights.spacing, view, false, false);
      pairs += candidates * size;

      const weight = f32x4.splat(weights.mass);
      const perSpacing = f32x4.splat(1 / weights.spacing);
      const seen = f32x4.convert_i32x4_s(count);
      if (weights.mass > 0) neighbours = f32x4.add(neighbours, seen);
      mass = f32x4.add(mass, f32x4.mul(seen, weight));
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

    const perMass = v128.and(f32x4.div(f32x4.splat(1), mass), f32x4.gt(mass, zero));
    storeFields(
      slot,
      size,
      CENTRE_X * 4,
      f32x4.mul(cx, perMass),
      f32x4.mul(cy, perMass),
      f32x4.mul(vx, perMass),
      f32x4.mul(vy, perMass),
    );
    storeFields(slot, size, PUSH_X * 4, px, py, neighbours, crowding);
    if (deep) storeFields(slot, size, CENTRE_Z * 4, f32x4.mul(cz, perMass), f32x4.mul(vz, perMass), pz, zero);
    slot += size;
  }
  return <f64>pairs;
}
