// Four bodies that lie side by side take the lanes of a vector, and each neighbour is shown to all four. Nothing is
// summed across lanes, so each lane gives the same bits as the twin, which takes the four in turn.
import {
  BODY_FLOATS,
  CROWD_ADDRESS,
  CrowdMemory,
  OUTCOME_FLOATS,
  Substep,
  SUBSTEP_ADDRESS,
} from '../../generated/bodies-memory';

// @inline
export const crowd = changetype<CrowdMemory>(CROWD_ADDRESS);
// @inline
export const substep = changetype<Substep>(SUBSTEP_ADDRESS);
// @inline
export const BODY_BYTES: usize = BODY_FLOATS * 4;

/** The group's records with a vector for each field, and likewise its outcomes. */
// @inline
const OWN = memory.data(BODY_FLOATS * 16, 16);
// @inline
const OUTCOME = memory.data(OUTCOME_FLOATS * 16, 16);

/** A neighbour as each of the four finds it. */
@unmanaged
export class Near {
  /** The offset to it, and once measured the unit vector. */
  x: v128;
  y: v128;
  /** In radii of the smaller; `FAR` if it is out of sight. */
  gap: v128;
  /** Pixels: the smaller radius, and how far the body may step towards it. */
  smaller: v128;
  room: v128;
  /** The share of making way that falls to the body. */
  share: v128;
  /** The distance between their centres, in sums of their radii. */
  apart: v128;
  record: usize;
}

// @inline
export function own(field: i32): v128 {
  return v128.load(OWN + field * 16);
}

// @inline
export function outcome(field: i32): v128 {
  return v128.load(OUTCOME + field * 16);
}

// @inline
export function setOutcome(field: i32, value: v128): void {
  v128.store(OUTCOME + field * 16, value);
}

/** A field of another body's record, in every lane. */
// @inline
export function other(record: usize, field: i32): v128 {
  return v128.load32_splat(record + field * 4);
}

/** Turns the four vectors at `a`, `b`, `c` and `d` round, so that their first lanes go to `to`, and so on. */
// @inline
function transpose(a: usize, b: usize, c: usize, d: usize, to: usize, stride: usize, count: i32): void {
  const lowAB = v128.shuffle<f32>(v128.load(a), v128.load(b), 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(v128.load(c), v128.load(d), 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(v128.load(a), v128.load(b), 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(v128.load(c), v128.load(d), 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f32>(lowAB, lowCD, 0, 1, 4, 5));
  if (count > 1) v128.store(to + stride, v128.shuffle<f32>(lowAB, lowCD, 2, 3, 6, 7));
  if (count > 2) v128.store(to + 2 * stride, v128.shuffle<f32>(highAB, highCD, 0, 1, 4, 5));
  if (count > 3) v128.store(to + 3 * stride, v128.shuffle<f32>(highAB, highCD, 2, 3, 6, 7));
}

/** Loads `count` bodies from `slot` on. Spare lanes repeat the last. */
// @inline
export function loadGroup(slot: i32, count: i32): void {
  const a = crowd.bodies + <usize>slot * BODY_BYTES;
  const b = count > 1 ? a + BODY_BYTES : a;
  const c = count > 2 ? b + BODY_BYTES : b;
  const d = count > 3 ? c + BODY_BYTES : c;
  for (let at: usize = 0; at < BODY_BYTES; at += 16)
    transpose(a + at, b + at, c + at, d + at, OWN + at * 4, 16, 4);
}

// @inline
export function storeGroup(slot: i32, count: i32): void {
  const bytes: usize = OUTCOME_FLOATS * 4;
  for (let at: usize = 0; at < bytes; at += 16) {
    const from = OUTCOME + at * 4;
    transpose(from, from + 16, from + 32, from + 48, crowd.outcomes + <usize>slot * bytes + at, bytes, count);
  }
}
