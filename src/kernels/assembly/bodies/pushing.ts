// What moves a body against its will.
import * as k from '../../generated/bodies-memory';
import { crowd, Near, other, outcome, own, setOutcome, substep } from './group';
import { all, dot, least, lengthOf, minus, most, over, plus, positive, times } from './lanes';
import { slideAlongWall } from './walking';

/** Moves out of those that it overlaps: gently, or as fast as they come on. */
export function part(end: usize): void {
  let x = all(0);
  let y = all(0);
  let shares = all(0);
  let fastest = times(own(k.RADIUS), times(f32x4.splat(substep.seconds), all(k.GENTLE)));
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const overlap = minus(all(-k.SLOP), near.gap);
    const overlaps = f32x4.gt(overlap, all(0));
    const share = v128.and(overlaps, near.share);
    const push = times(times(overlap, near.smaller), share);
    const leaving = dot(other(near.record, k.DRIFT_X), other(near.record, k.DRIFT_Y), near.x, near.y);
    x = minus(x, times(push, near.x));
    y = minus(y, times(push, near.y));
    shares = plus(shares, share);
    fastest = most(fastest, v128.and(overlaps, f32x4.neg(leaving)));
  }
  const full = lengthOf(x, y);
  const length = least(over(full, most(times(shares, all(k.DAMPING)), all(1))), fastest);
  const scale = v128.and(f32x4.gt(length, times(own(k.RADIUS), all(k.LEAST_PUSH))), over(length, full));
  shift(times(minus(x, times(y, all(k.TWIST))), scale), times(plus(y, times(x, all(k.TWIST))), scale));
  slideAlongWall(k.STEP_X);
}

/** Shares impulses with those that it runs into, as in a collision without bounce. */
export function knock(end: usize): void {
  let x = all(0);
  let y = all(0);
  let shares = all(0);
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const closing = dot(
      minus(own(k.KNOCK_X), other(near.record, k.KNOCK_X)),
      minus(own(k.KNOCK_Y), other(near.record, k.KNOCK_Y)),
      near.x,
      near.y,
    );
    const excess = minus(closing, positive(times(near.gap, near.smaller)));
    const share = v128.and(f32x4.gt(excess, all(0)), near.share);
    x = plus(x, times(times(excess, share), near.x));
    y = plus(y, times(times(excess, share), near.y));
    shares = plus(shares, share);
  }
  shares = most(shares, all(1));
  setOutcome(k.NEW_KNOCK_X, minus(own(k.KNOCK_X), over(x, shares)));
  setOutcome(k.NEW_KNOCK_Y, minus(own(k.KNOCK_Y), over(y, shares)));
  slideAlongWall(k.NEW_KNOCK_X);
  shift(outcome(k.NEW_KNOCK_X), outcome(k.NEW_KNOCK_Y));
}

// @inline
function shift(x: v128, y: v128): void {
  setOutcome(k.STEP_X, plus(outcome(k.STEP_X), x));
  setOutcome(k.STEP_Y, plus(outcome(k.STEP_Y), y));
}
