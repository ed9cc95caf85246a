// How far a body gets in the direction that it has chosen.
import * as k from '../../generated/bodies-memory';
import { crowd, Near, other, outcome, own, setOutcome, substep } from './group';
import { all, choose, dot, least, lengthOf, minus, most, over, plus, positive, times, within } from './lanes';

/** Takes as much of a step as the wall and the neighbours leave room for, or none if it is held up. */
export function walk(end: usize): void {
  const wishX = own(k.WISH_X);
  const wishY = own(k.WISH_Y);
  const speed = own(k.SPEED);
  let x = plus(minus(wishX, times(wishY, outcome(k.NEW_SWERVE))), outcome(k.NEW_SPREAD_X));
  let y = plus(plus(wishY, times(wishX, outcome(k.NEW_SWERVE))), outcome(k.NEW_SPREAD_Y));
  // Against a wall, all of its effort goes along it.
  const intoWall = v128.and(
    f32x4.lt(own(k.WALL_GAP), speed),
    positive(dot(x, y, own(k.WALL_X), own(k.WALL_Y))),
  );
  x = minus(x, times(intoWall, own(k.WALL_X)));
  y = minus(y, times(intoWall, own(k.WALL_Y)));
  const fatigue = times(
    least(own(k.STALL), all(k.PATIENCE)),
    within(minus(own(k.PRESSURE), all(k.TIRING_PRESSURE)), 0, 1),
  );
  const balance = times(fatigue, all((1.0 * k.BALANCE) / k.PATIENCE));
  const urge = most(lengthOf(x, y), all(1e-6));
  const effort = within(over(minus(urge, balance), minus(all(k.RESOLVE), balance)), 0, 1);
  const stride = over(times(speed, effort), urge);
  x = times(x, stride);
  y = times(y, stride);

  // It slides along each in turn.
  const wasHeld = f32x4.gt(own(k.STANDING), all(0));
  let supports = all(0);
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const ahead = dot(wishX, wishY, near.x, near.y);
    // Below 0 if the other is the more in its way.
    const lead = minus(
      f32x4.neg(dot(other(near.record, k.WISH_X), other(near.record, k.WISH_Y), near.x, near.y)),
      ahead,
    );
    const leans = v128.and(
      v128.and(f32x4.lt(near.gap, all(k.LEANING_GAP)), f32x4.gt(ahead, all(k.LEANING_COSINE))),
      f32x4.lt(lead, all(0)),
    );
    const tried = v128.or(wasHeld, f32x4.lt(near.gap, all(-k.GIVE)));
    const stands = f32x4.ge(other(near.record, k.STANDING), choose(tried, all(k.LOOSE), all(k.FIRM)));
    supports = plus(supports, v128.and(v128.and(leans, stands), all(1)));
    const room = roomTowards(near, lead);
    near.room = room;
    const excess = positive(minus(dot(x, y, near.x, near.y), room));
    x = minus(x, times(excess, near.x));
    y = minus(y, times(excess, near.y));
  }
  setOutcome(k.STEP_X, x);
  setOutcome(k.STEP_Y, y);
  slideAlongWall(k.STEP_X);
  x = outcome(k.STEP_X);
  y = outcome(k.STEP_Y);

  // One slide may have undone another, so it also shortens the step until it fits them all.
  const leeway = plus(times(speed, all(k.LEEWAY)), all(1e-12));
  let tightest = all(1);
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    tightest = most(tightest, over(dot(x, y, near.x, near.y), plus(near.room, leeway)));
  }
  x = over(x, tightest);
  y = over(y, tightest);

  const held = isHeld(supports, lengthOf(x, y));
  setOutcome(k.SUPPORTS, supports);
  setOutcome(k.HELD, v128.and(held, all(1)));
  setOutcome(k.STEP_X, v128.andnot(x, held));
  setOutcome(k.STEP_Y, v128.andnot(y, held));
}

/** Pixels that it may step towards a neighbour. Who is ahead or heavier has the right of way, and presses a little. */
// @inline
function roomTowards(near: Near, lead: v128): v128 {
  const record = near.record;
  const walks = f32x4.gt(other(record, k.SPEED), all(0));
  const heavier = minus(all(2), times(near.share, all(4)));
  const right = within(
    plus(within(plus(all(k.EQUAL_RIGHT), v128.and(walks, lead)), 0, 1), heavier),
    0,
    k.MOST_RIGHT,
  );
  const leaving = positive(dot(other(record, k.DRIFT_X), other(record, k.DRIFT_Y), near.x, near.y));
  const closing = times(least(own(k.SPEED), times(near.smaller, all(k.MOST_TEMPO))), all(k.CLOSING));
  const polite = least(
    dot(closing, leaving, plus(near.gap, times(right, all(k.GIVE))), all(k.FOLLOWING)),
    times(near.smaller, plus(times(near.gap, all(0.5)), times(most(right, all(1)), all(k.MOST_TRUST)))),
  );
  const touching = plus(times(near.smaller, plus(near.gap, all(k.TOUCH))), leaving);
  return positive(choose(f32x4.eq(other(record, k.ID), own(k.QUARRY)), touching, polite));
}

/** Out of patience, it rests in a nook between two that stand, or against one that it cannot get round. */
// @inline
function isHeld(supports: v128, stride: v128): v128 {
  const slow = v128.and(f32x4.lt(plus(stride, stride), own(k.SPEED)), all(1));
  return v128.and(f32x4.ge(own(k.STALL), all(k.PATIENCE)), f32x4.ge(plus(supports, slow), all(2)));
}

/** Takes from the outcome's vector at `field` the part that would carry the body into its wall. */
// @inline
export function slideAlongWall(field: i32): void {
  const x = outcome(field);
  const y = outcome(field + 1);
  const into = positive(minus(dot(x, y, own(k.WALL_X), own(k.WALL_Y)), positive(own(k.WALL_GAP))));
  setOutcome(field, minus(x, times(into, own(k.WALL_X))));
  setOutcome(field + 1, minus(y, times(into, own(k.WALL_Y))));
}

/** Loses patience while it neither gains ground nor is carried back. */
export function fret(): void {
  const speed = own(k.SPEED);
  const progress = f32x4.abs(dot(outcome(k.STEP_X), outcome(k.STEP_Y), own(k.WISH_X), own(k.WISH_Y)));
  const rate = most(over(speed, own(k.RADIUS)), times(f32x4.splat(substep.seconds), all(k.LEAST_FRETTING)));
  const haste = choose(f32x4.gt(outcome(k.SUPPORTS), all(0)), all(k.LEANING_FRETTING), all(1));
  const stalled = times(minus(all(1), over(progress, most(times(speed, all(k.CREEP)), all(1e-12)))), haste);
  const depth = plus(all(1), times(own(k.PRESSURE), all(1.0 / k.DEEP)));
  const stall = within(
    plus(own(k.STALL), times(rate, least(stalled, over(stalled, depth)))),
    0,
    1.2 * k.PATIENCE,
  );
  setOutcome(k.NEW_STALL, v128.and(f32x4.gt(speed, all(0)), stall));
}
