// How a crowd comes to rest.
import * as k from '../bodies-memory.js';
import {
  above,
  absolute,
  all,
  atLeast,
  below,
  both,
  choose,
  least,
  minus,
  most,
  over,
  plus,
  times,
  unless,
  when,
} from '../twin/lanes/lanes.js';
import { dot, lengthOf, within } from './arithmetic.js';
import { own, SECONDS, setOwn, STEP_X, STEP_Y, STRIDE, SUPPORTS } from './group.js';

/** Out of patience, it rests in a nook between two that stand, or against one that it cannot get round. */
// @inline
export function holdUp(): void {
  const length = lengthOf(own(STEP_X), own(STEP_Y));
  const slow = when(below(plus(length, length), own(STRIDE)), all(1));
  const held = both(atLeast(own(k.STALL), all(k.PATIENCE)), atLeast(plus(own(SUPPORTS), slow), all(2)));
  setOwn(k.REST, when(held, all(k.HELD_UP)));
  setOwn(k.STANDING, choose(above(own(k.SPEED), all(0)), when(held, all(k.FIRM)), own(k.STANDING)));
  setOwn(STEP_X, unless(held, own(STEP_X)));
  setOwn(STEP_Y, unless(held, own(STEP_Y)));
}

/** Loses patience while it neither gains ground nor is carried back. */
// @inline
export function fret(): void {
  const stride = own(STRIDE);
  const progress = absolute(dot(own(STEP_X), own(STEP_Y), own(k.DESIRED_X), own(k.DESIRED_Y)));
  const rate = most(over(stride, own(k.RADIUS)), times(own(SECONDS), all(k.LEAST_FRETTING)));
  const haste = choose(above(own(SUPPORTS), all(0)), all(k.LEANING_FRETTING), all(1));
  const stalled = times(minus(all(1), over(progress, most(times(stride, all(k.CREEP)), all(1e-12)))), haste);
  const depth = plus(all(1), times(own(k.PRESSURE), all(1.0 / k.DEEP)));
  const stall = plus(own(k.STALL), times(rate, least(stalled, over(stalled, depth))));
  setOwn(k.STALL, when(above(stride, all(0)), within(stall, 0, 1.2 * k.PATIENCE)));
}
