// The loops over pairs. All are inlined with constant flags, so that the common cases carry no tests: `deep` for a
// world with depth, `special` for a seam or a field of view, and `varied` for observers as in ./observers.ts.
import {
  CLOSE_ADDRESS,
  CLOSE_BATCH,
  RECORD_ID,
  RECORD_VX,
  RECORD_VY,
  RECORD_VZ,
  RECORD_Y,
  RECORD_Z,
  SOFTENING,
} from '../../generated/memory';
import { recordBytes, world } from './layout';
import { groupRecords, groupVx, groupVy, groupVz, groupX, groupY, groupZ, inView, offsetTo } from './group';
import { aligned, growths, heeded, sighted, sights } from './observers';
import { dot } from './vectors';

// What one sensed species adds to the group's summaries.
export let count = i32x4.splat(0);
export let alignedCount = i32x4.splat(0);
export let sumX = f32x4.splat(0);
export let sumY = f32x4.splat(0);
export let sumZ = f32x4.splat(0);
export let sumVx = f32x4.splat(0);
export let sumVy = f32x4.splat(0);
export let sumVz = f32x4.splat(0);
export let pushX = f32x4.splat(0);
export let pushY = f32x4.splat(0);
export let pushZ = f32x4.splat(0);
export let pressure = f32x4.splat(0);
let metSelf = f32x4.splat(0);

/**
 * Sums all in sight, and lists those that may be close for a second loop, since one loop for all the sums would need
 * more vector registers than there are. No agent has grown by more than `growth`. Returns the candidates.
 */
// @inline
export function sumPairs(
  spansEnd: usize,
  sight: f32,
  spacing: f32,
  growth: f32,
  view: f32,
  deep: bool,
  special: bool,
  varied: bool,
): i32 {
  const zero = f32x4.splat(0);
  const sightSquared = varied ? heeded : f32x4.splat(sight * sight);
  const alignedSquared = aligned;
  const widest = varied ? spacingFrom(spacing, f32x4.splat(growth)) : f32x4.splat(spacing);
  const spacingSquared = f32x4.mul(widest, widest);
  const x = groupX;
  const y = groupY;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  let seen = zero,
    matched = zero,
    cx = zero,
    cy = zero,
    cz = zero,
    vx = zero,
    vy = zero,
    vz = zero;
  // Where observers vary, the scratch holds their growths, so the list is a short one that is emptied in time.
  const list = varied ? <usize>CLOSE_ADDRESS : world.scratch;
  let close = list;
  let candidates = 0;
  if (varied) pushX = pushY = pushZ = pressure = metSelf = zero;

  for (let span = world.spans; span < spansEnd; span += 8) {
    candidates += load<i32>(span, 4) - load<i32>(span);
    const spanEnd = sorted + load<usize>(span, 4) * bytes;
    let record = sorted + load<usize>(span) * bytes;
    do {
      if (varied && close > list + CLOSE_BATCH * 4) {
        emptyList(close, spacing, view);
        close = list;
      }
      const end = varied ? min(spanEnd, record + bytes * CLOSE_BATCH) : spanEnd;
      do {
        const dx = offsetTo(record, x, world.width, special);
        const dy = offsetTo(record + RECORD_Y * 4, y, world.height, special);
        const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : zero;
        const squared = dot(dx, dy, dz, dx, dy, dz, deep);
        let visible = f32x4.le(squared, sightSquared);
        if (special && view > -1) visible = v128.and(visible, inView(dx, dy, dz, squared, view));
        const matches = varied ? v128.and(visible, f32x4.le(squared, alignedSquared)) : visible;

        seen = i32x4.sub(seen, visible);
        if (varied) matched = i32x4.sub(matched, matches);
        cx = f32x4.add(cx, v128.and(dx, visible));
        cy = f32x4.add(cy, v128.and(dy, visible));
        // Always written and sometimes kept, because a branch here could not be predicted.
        store<usize>(close, record);
        close += usize(v128.any_true(f32x4.le(squared, spacingSquared))) << 2;
        vx = f32x4.add(vx, v128.and(v128.load_splat<f32>(record, RECORD_VX * 4), matches));
        vy = f32x4.add(vy, v128.and(v128.load_splat<f32>(record, RECORD_VY * 4), matches));
        if (deep) {
          cz = f32x4.add(cz, v128.and(dz, visible));
          vz = f32x4.add(vz, v128.and(v128.load_splat<f32>(record, RECORD_VZ * 4), matches));
        }
        record += bytes;
      } while (record < end);
    } while (varied && record < spanEnd);
  }
  count = seen;
  if (varied) alignedCount = matched;
  sumX = cx;
  sumY = cy;
  sumZ = cz;
  sumVx = vx;
  sumVy = vy;
  sumVz = vz;
  sumPush(list, close, spacing, view, deep, special, varied);
  leaveOutSelf(deep, varied);
  return candidates;
}

/** From each observer to an agent that has grown by `growth`. */
// @inline
function spacingFrom(spacing: f32, growth: v128): v128 {
  const grown = f32x4.add(f32x4.splat(spacing), f32x4.add(growths, growth));
  return f32x4.pmin(f32x4.pmax(grown, f32x4.splat(spacing * 0.5)), sights);
}

function emptyList(end: usize, spacing: f32, view: f32): void {
  sumPush(CLOSE_ADDRESS, end, spacing, view, world.deep != 0, true, true);
}

/** Sums the push from the listed records. With `varied` it goes on from the last call. */
// @inline
function sumPush(
  list: usize,
  end: usize,
  spacing: f32,
  view: f32,
  deep: bool,
  special: bool,
  varied: bool,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  let spacingSquared = f32x4.splat(spacing * spacing);
  let softening = f32x4.splat(spacing * spacing * <f32>SOFTENING);
  let px = varied ? pushX : zero,
    py = varied ? pushY : zero,
    pz = varied ? pushZ : zero,
    crowd = varied ? pressure : zero,
    met = varied ? metSelf : zero;

  for (let close = list; close < end; close += 4) {
    const record = load<usize>(close);
    const dx = offsetTo(record, groupX, world.width, special);
    const dy = offsetTo(record + RECORD_Y * 4, groupY, world.height, special);
    const dz = deep ? offsetTo(record + RECORD_Z * 4, groupZ, 0, false) : zero;
    const squared = dot(dx, dy, dz, dx, dy, dz, deep);
    if (varied) {
      const id = load<usize>(record, RECORD_ID * 4);
      const apart = spacingFrom(spacing, v128.load_splat<f32>(world.scratch + (id << 2)));
      spacingSquared = f32x4.mul(apart, apart);
      softening = f32x4.mul(spacingSquared, f32x4.splat(<f32>SOFTENING));
    }
    const self = i32x4.eq(groupRecords, v128.load_splat<i32>(close));
    const closeness = f32x4.pmax(f32x4.div(spacingSquared, f32x4.add(squared, softening)), one);
    let weight = v128.andnot(f32x4.sub(closeness, one), self);
    if (varied) weight = v128.and(weight, f32x4.lt(squared, spacingSquared));
    if (special && view > -1) weight = v128.and(weight, inView(dx, dy, dz, squared, view));
    met = v128.or(met, self);
    crowd = f32x4.add(crowd, weight);
    px = f32x4.sub(px, f32x4.mul(dx, weight));
    py = f32x4.sub(py, f32x4.mul(dy, weight));
    if (deep) pz = f32x4.sub(pz, f32x4.mul(dz, weight));
  }
  pushX = px;
  pushY = py;
  pushZ = pz;
  pressure = crowd;
  metSelf = met;
}

/** Each observer has been summed with its neighbours, which saves a test. */
// @inline
function leaveOutSelf(deep: bool, varied: bool): void {
  const self = varied ? v128.and(metSelf, sighted) : metSelf;
  count = i32x4.add(count, self);
  if (varied) alignedCount = i32x4.add(alignedCount, self);
  sumVx = f32x4.sub(sumVx, v128.and(groupVx, self));
  sumVy = f32x4.sub(sumVy, v128.and(groupVy, self));
  if (deep) sumVz = f32x4.sub(sumVz, v128.and(groupVz, self));
}
