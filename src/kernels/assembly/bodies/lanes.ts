// Short names for arithmetic on four floats.

// @inline
export function all(value: f64): v128 {
  return f32x4.splat(<f32>value);
}
// @inline
export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
// @inline
export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
// @inline
export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
// @inline
export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}
// @inline
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}
// @inline
export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}
// @inline
export function positive(a: v128): v128 {
  return most(a, all(0));
}
// @inline
export function within(a: v128, low: f64, high: f64): v128 {
  return least(most(a, all(low)), all(high));
}
// @inline
export function dot(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return plus(times(ax, bx), times(ay, by));
}
// @inline
export function lengthOf(x: v128, y: v128): v128 {
  return f32x4.sqrt(dot(x, y, x, y));
}
/** `from`, moved a share of the way to `to`. */
// @inline
export function towards(from: v128, to: v128, share: v128): v128 {
  return plus(from, times(minus(to, from), share));
}
// @inline
export function choose(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}
// @inline
export function leastLane(a: v128): f32 {
  const pairs = least(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(least(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}
// @inline
export function mostLane(a: v128): f32 {
  return -leastLane(f32x4.neg(a));
}
