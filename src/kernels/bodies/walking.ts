// The step that a body takes of its own will.
import * as k from '../bodies-memory.js';
import {
  above,
  all,
  any,
  atLeast,
  below,
  both,
  choose,
  either,
  equal,
  least,
  minus,
  most,
  negated,
  over,
  plus,
  times,
  unless,
  when,
} from '../twin/lanes/lanes.js';
import type { Address, Lanes, Mask } from '../twin/lanes/lanes.js';
import { dot, lengthOf, positive, towards, within } from './arithmetic.js';
import {
  along,
  COMPANIONS,
  FLOW_X,
  FLOW_Y,
  GAP,
  isQuarry,
  nextNear,
  NORMAL_X,
  NORMAL_Y,
  other,
  own,
  ROOM,
  SECONDS,
  setOther,
  setOwn,
  SHARE,
  SMALLER,
  STEP_X,
  STEP_Y,
  STRIDE,
  SUPPORTS,
  TEMPO,
  WALL_GAP,
  WALL_X,
  WALL_Y,
} from './group.js';
import { slideAlongWall } from './walls.js';

/** Sets the step that it would like: its desired one, turned by its swerve and bent by spreading. */
// @inline
export function chooseStep(): void {
  // Only one that sees few others looks far.
  const alone = times(own(k.LOOK), all(1.0 / (k.MOST_LOOK - k.LEAST_LOOK)));
  const stubbornness = plus(
    all(1),
    times(times(own(k.STALL), alone), all((1.0 * k.STUBBORNNESS) / k.PATIENCE)),
  );
  const swerve = towards(
    own(k.SWERVE),
    own(k.CHOSEN_SWERVE),
    over(times(own(TEMPO), all(k.SWERVE_RATE)), stubbornness),
  );
  setOwn(k.SWERVE, swerve);
  let x = plus(minus(own(k.DESIRED_X), times(own(k.DESIRED_Y), swerve)), own(k.SPREAD_X));
  let y = plus(plus(own(k.DESIRED_Y), times(own(k.DESIRED_X), swerve)), own(k.SPREAD_Y));
  // Against a wall, all of its effort goes along it.
  const intoWall = when(below(own(WALL_GAP), own(STRIDE)), positive(dot(x, y, own(WALL_X), own(WALL_Y))));
  x = minus(x, times(intoWall, own(WALL_X)));
  y = minus(y, times(intoWall, own(WALL_Y)));
  const tiring = within(minus(own(k.PRESSURE), all(k.TIRING_PRESSURE)), 0, 1);
  const balance = times(times(least(own(k.STALL), all(k.PATIENCE)), tiring), all(k.BALANCE / k.PATIENCE));
  const urge = most(lengthOf(x, y), all(1e-6));
  const effort = within(over(minus(urge, balance), minus(all(k.RESOLVE), balance)), 0, 1);
  const stride = over(times(own(STRIDE), effort), urge);
  setOwn(STEP_X, times(x, stride));
  setOwn(STEP_Y, times(y, stride));
}

/** Falls in with close neighbours who go its way, but no faster than it can walk. */
// @inline
export function keepInStep(): void {
  const share = over(all(k.VISCOSITY), most(own(COMPANIONS), all(1)));
  const kept = minus(all(1), times(share, own(COMPANIONS)));
  const taken = times(share, own(SECONDS));
  const x = dot(own(STEP_X), own(FLOW_X), kept, taken);
  const y = dot(own(STEP_Y), own(FLOW_Y), kept, taken);
  const scale = least(over(own(STRIDE), most(lengthOf(x, y), all(1e-12))), all(1));
  setOwn(STEP_X, times(x, scale));
  setOwn(STEP_Y, times(y, scale));
}

/** Cuts the step to what the wall and the neighbours leave room for. It slides along each in turn. */
export function walk(end: Address): void {
  let x = own(STEP_X);
  let y = own(STEP_Y);
  let supports = all(0);
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near)) {
    const ahead = along(near, own(k.DESIRED_X), own(k.DESIRED_Y));
    // Below 0 if the other is the more in its way.
    const lead = minus(negated(along(near, other(near, k.DESIRED_X), other(near, k.DESIRED_Y))), ahead);
    if (any(above(other(near, k.STANDING), all(0))))
      supports = plus(supports, when(leansOn(near, ahead, lead), all(1)));
    const room = roomTowards(near, lead);
    setOther(near, ROOM, room);
    const excess = positive(minus(along(near, x, y), room));
    x = minus(x, times(excess, other(near, NORMAL_X)));
    y = minus(y, times(excess, other(near, NORMAL_Y)));
  }
  setOwn(SUPPORTS, supports);
  setOwn(STEP_X, x);
  setOwn(STEP_Y, y);
  slideAlongWall(STEP_X);
  shorten(end);
}

/** One slide may have undone another, so it also shortens the step until it fits them all. */
// @inline
function shorten(end: Address): void {
  const leeway = plus(times(own(STRIDE), all(k.LEEWAY)), all(1e-12));
  let tightest = all(1);
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near))
    tightest = most(tightest, over(along(near, own(STEP_X), own(STEP_Y)), plus(other(near, ROOM), leeway)));
  setOwn(STEP_X, over(own(STEP_X), tightest));
  setOwn(STEP_Y, over(own(STEP_Y), tightest));
}

/** Whether a neighbour stands, close ahead. */
// @inline
function leansOn(near: Address, ahead: Lanes, lead: Lanes): Mask {
  const close = both(below(other(near, GAP), all(k.LEANING_GAP)), above(ahead, all(k.LEANING_COSINE)));
  const tried = either(above(own(k.STANDING), all(0)), below(other(near, GAP), all(-k.GIVE)));
  const stands = atLeast(other(near, k.STANDING), choose(tried, all(k.LOOSE), all(k.FIRM)));
  return both(both(close, below(lead, all(0))), stands);
}

/** Pixels that it may step towards a neighbour. Who is ahead or heavier has the right of way, and presses a little. */
// @inline
function roomTowards(near: Address, lead: Lanes): Lanes {
  const gap = other(near, GAP);
  const smaller = other(near, SMALLER);
  const idle = both(equal(other(near, k.DESIRED_X), all(0)), equal(other(near, k.DESIRED_Y), all(0)));
  const heavier = minus(all(2), times(other(near, SHARE), all(4)));
  const earned = within(plus(all(k.EQUAL_RIGHT), unless(idle, lead)), 0, 1);
  const right = within(plus(earned, heavier), 0, k.MOST_RIGHT);
  const leaving = times(positive(along(near, other(near, k.DRIFT_X), other(near, k.DRIFT_Y))), own(SECONDS));
  const closing = times(least(own(STRIDE), times(smaller, all(k.MOST_TEMPO))), all(k.CLOSING));
  const polite = least(
    dot(closing, leaving, plus(gap, times(right, all(k.GIVE))), all(k.FOLLOWING)),
    times(smaller, dot(gap, most(right, all(1)), all(0.5), all(k.MOST_TRUST))),
  );
  const touching = plus(times(smaller, plus(gap, all(k.TOUCH))), leaving);
  return positive(choose(isQuarry(near), touching, polite));
}
