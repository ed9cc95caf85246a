// What moves a body against its will.
import * as k from '../bodies-memory.js';
import {
  above,
  all,
  below,
  least,
  minus,
  most,
  negated,
  over,
  plus,
  times,
  when,
} from '../twin/lanes/lanes.js';
import type { Address, Lanes, Mask } from '../twin/lanes/lanes.js';
import { dot, lengthOf, positive } from './arithmetic.js';
import {
  along,
  GAP,
  nextNear,
  NORMAL_X,
  NORMAL_Y,
  other,
  own,
  SECONDS,
  setOwn,
  SHARE,
  SMALLER,
  STEP_X,
  STEP_Y,
  WALL_GAP,
  WALL_X,
  WALL_Y,
} from './group.js';

/** Moves out of those that it overlaps: gently, or as fast as they come on. */
export function part(end: Address): void {
  let x = all(0);
  let y = all(0);
  let shares = all(0);
  let fastest = times(own(k.RADIUS), all(k.GENTLE));
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near)) {
    const overlap = minus(all(-k.SLOP), other(near, GAP));
    const overlaps = above(overlap, all(0));
    const share = when(overlaps, other(near, SHARE));
    const push = times(times(overlap, other(near, SMALLER)), share);
    x = minus(x, times(push, other(near, NORMAL_X)));
    y = minus(y, times(push, other(near, NORMAL_Y)));
    shares = plus(shares, share);
    fastest = most(
      fastest,
      when(overlaps, negated(along(near, other(near, k.DRIFT_X), other(near, k.DRIFT_Y)))),
    );
  }
  const full = lengthOf(x, y);
  const length = least(over(full, most(times(shares, all(k.DAMPING)), all(1))), times(fastest, own(SECONDS)));
  const scale = when(above(length, times(own(k.RADIUS), all(k.LEAST_PUSH))), over(length, full));
  shift(minus(x, times(y, all(k.TWIST))), plus(y, times(x, all(k.TWIST))), scale);
}

/** Shares impulses with those that it runs into, as in a collision without bounce. */
export function knock(end: Address): void {
  const seconds = own(SECONDS);
  let x = all(0);
  let y = all(0);
  let shares = all(0);
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near)) {
    const closingX = minus(own(k.KNOCK_X), other(near, k.KNOCK_X));
    const closing = along(near, closingX, minus(own(k.KNOCK_Y), other(near, k.KNOCK_Y)));
    const excess = positive(
      minus(closing, over(positive(times(other(near, GAP), other(near, SMALLER))), seconds)),
    );
    const share = when(above(excess, all(0)), other(near, SHARE));
    x = plus(x, times(times(excess, share), other(near, NORMAL_X)));
    y = plus(y, times(times(excess, share), other(near, NORMAL_Y)));
    shares = plus(shares, share);
  }
  shares = most(shares, all(1));
  x = minus(own(k.KNOCK_X), over(x, shares));
  y = minus(own(k.KNOCK_Y), over(y, shares));
  const intoWall = positive(
    minus(dot(x, y, own(WALL_X), own(WALL_Y)), over(positive(own(WALL_GAP)), seconds)),
  );
  setOwn(k.KNOCK_X, when(isMovable(), minus(x, times(intoWall, own(WALL_X)))));
  setOwn(k.KNOCK_Y, when(isMovable(), minus(y, times(intoWall, own(WALL_Y)))));
  shift(own(k.KNOCK_X), own(k.KNOCK_Y), seconds);
}

// @inline
export function isMovable(): Mask {
  return below(own(k.WEIGHT), all(k.IMMOVABLE));
}

// @inline
function shift(x: Lanes, y: Lanes, scale: Lanes): void {
  setOwn(STEP_X, plus(own(STEP_X), times(x, scale)));
  setOwn(STEP_Y, plus(own(STEP_Y), times(y, scale)));
}
