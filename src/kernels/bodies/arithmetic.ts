import {
  above,
  absolute,
  all,
  below,
  floored,
  least,
  minus,
  most,
  negated,
  plus,
  root,
  times,
  when,
} from '../twin/lanes/lanes.js';
import type { Float, Lanes } from '../twin/lanes/lanes.js';

// @inline
export function positive(a: Lanes): Lanes {
  return most(a, all(0));
}

// @inline
export function within(a: Lanes, low: Float, high: Float): Lanes {
  return least(most(a, all(low)), all(high));
}

// @inline
export function dot(ax: Lanes, ay: Lanes, bx: Lanes, by: Lanes): Lanes {
  return plus(times(ax, bx), times(ay, by));
}

// @inline
export function cross(ax: Lanes, ay: Lanes, bx: Lanes, by: Lanes): Lanes {
  return minus(times(ax, by), times(ay, bx));
}

// @inline
export function lengthOf(x: Lanes, y: Lanes): Lanes {
  return root(dot(x, y, x, y));
}

// @inline
export function fraction(a: Lanes): Lanes {
  return minus(a, floored(a));
}

/** `from`, moved a share of the way to `to`. It ends at 0 rather than fade into subnormal numbers, which are slow. */
// @inline
export function towards(from: Lanes, to: Lanes, share: Lanes): Lanes {
  const moved = plus(from, times(minus(to, from), share));
  return when(above(absolute(moved), all(1e-9)), moved);
}

/** The same number, but never a negative zero, which the two kinds of lanes may not agree on. */
// @inline
export function tidy(a: Lanes): Lanes {
  return plus(a, all(0));
}

/** The shortest offset on an axis that wraps. */
// @inline
export function nearestImage(offset: Lanes, period: Lanes): Lanes {
  const twice = plus(offset, offset);
  return plus(minus(offset, when(above(twice, period), period)), when(below(twice, negated(period)), period));
}
