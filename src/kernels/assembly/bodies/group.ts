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
// @inline
const OUTCOME_BYTES: usize = OUTCOME_FLOATS * 4;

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

/** Swaps the rows and columns of the four vectors at `a` to `d`, and writes them at `toA` to `toD`. */
// @inline
function transpose(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  toA: usize,
  toB: usize,
  toC: usize,
  toD: usize,
): void {
  const lowAB = v128.shuffle<f32>(v128.load(a), v128.load(b), 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(v128.load(c), v128.load(d), 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(v128.load(a), v128.load(b), 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(v128.load(c), v128.load(d), 2, 6, 3, 7);
  // Backwards, so that where spare lanes repeat an address the real one is written last.
  v128.store(toD, v128.shuffle<f32>(highAB, highCD, 2, 3, 6, 7));
  v128.store(toC, v128.shuffle<f32>(highAB, highCD, 0, 1, 4, 5));
  v128.store(toB, v128.shuffle<f32>(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(toA, v128.shuffle<f32>(lowAB, lowCD, 0, 1, 4, 5));
}

/** Loads the bodies from `slot` to `last`. Spare lanes repeat the last. */
// @inline
export function loadGroup(slot: i32, last: i32): void {
  const a = recordOf(slot);
  const b = recordOf(min(slot + 1, last));
  const c = recordOf(min(slot + 2, last));
  const d = recordOf(last);
  for (let at: usize = 0; at < BODY_BYTES; at += 16) {
    const to = OWN + at * 4;
    transpose(a + at, b + at, c + at, d + at, to, to + 16, to + 32, to + 48);
  }
}

// @inline
export function storeGroup(slot: i32, last: i32): void {
  const a = outcomeOf(slot);
  const b = outcomeOf(min(slot + 1, last));
  const c = outcomeOf(min(slot + 2, last));
  const d = outcomeOf(last);
  for (let at: usize = 0; at < OUTCOME_BYTES; at += 16) {
    const from = OUTCOME + at * 4;
    transpose(from, from + 16, from + 32, from + 48, a + at, b + at, c + at, d + at);
  }
}

// @inline
export function recordOf(slot: i32): usize {
  return crowd.bodies + <usize>slot * BODY_BYTES;
}

// @inline
function outcomeOf(slot: i32): usize {
  return crowd.outcomes + <usize>load<i32>(crowd.origins + slot * 4) * OUTCOME_BYTES;
}
