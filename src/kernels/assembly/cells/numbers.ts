/** The place of the set bit that has `n` others below it, by halving, with no branches. */
// @inline
export function nthBit(bits: u32, n: u32): i32 {
  let place: u32 = u32(popcnt(bits & 0xffff) <= n) << 4;
  place += u32(popcnt(bits & ((0x100 << place) - 1)) <= n) << 3;
  place += u32(popcnt(bits & ((0x10 << place) - 1)) <= n) << 2;
  place += u32(popcnt(bits & ((4 << place) - 1)) <= n) << 1;
  return place + u32(popcnt(bits & ((2 << place) - 1)) <= n);
}

/** Rounds down a number of modest size, faster than a saturating conversion. */
// @inline
export function floorToInteger(value: f64): i32 {
  return <i32>reinterpret<i64>(floor(value) + 6755399441055744.0);
}

// @inline
export function scramble(bits: u32): u32 {
  bits = (bits ^ (bits >> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >> 15)) * 0x846ca68b;
  return bits ^ (bits >> 16);
}

/** Vector minima and maxima have no branches; the scalar ones do. */
// @inline
export function clamp(value: f64, low: f64, high: f64): f64 {
  return f64x2.extract_lane(
    f64x2.pmin(f64x2.pmax(f64x2.splat(value), f64x2.splat(low)), f64x2.splat(high)),
    0,
  );
}
