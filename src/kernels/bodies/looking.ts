// Looking ahead, which each body does only on some ticks.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  absolute,
  all,
  at,
  below,
  both,
  butNot,
  LANES,
  least,
  loadInt,
  loadInts,
  minus,
  most,
  over,
  plus,
  storeInt,
  times,
  when,
} from '../twin/lanes/lanes.js';
import type { Address, Int, Lanes } from '../twin/lanes/lanes.js';
import { cross, dot, lengthOf, positive, within } from './arithmetic.js';
import {
  along,
  EXTENT,
  fieldAt,
  FROM,
  GAP,
  isQuarry,
  LISTED_X,
  LISTED_Y,
  loadGroup,
  nextNear,
  NORMAL_X,
  NORMAL_Y,
  other,
  own,
  padList,
  RANGE,
  scatter,
  setOwn,
  SHARE,
  SMALLER,
  TO,
  WALL_GAP,
  WALL_X,
  WALL_Y,
} from './group.js';
import { contactOf, meetNeighbours } from './neighbours.js';
import { frameWindows, search } from './search.js';
import { measureWalls } from './walls.js';

/** Has those of the due whose turn it is choose a swerve. */
export function lookAhead(due: Int): void {
  let count = 0;
  for (let i = 0; i < due; i++) {
    const slot = loadInt(at(header.due, i));
    storeInt(at(header.lookers, count), slot);
    count += loadInt(at(header.activity, slot)) & k.LOOKING;
  }
  padList(header.lookers, count);
  for (let i = 0; i < count; i += LANES) {
    const slots = loadInts(at(header.lookers, i));
    loadGroup(slots);
    measureWalls(own(k.X), own(k.Y), own(k.TRAVEL));
    chooseSwerve(meetThoseInSight(at(header.lookers, i)));
    scatter(slots, k.SPREAD_X, k.OWN_ADDRESS);
    scatter(slots, k.FACE_X, k.OWN_ADDRESS);
  }
}

function meetThoseInSight(group: Address): Address {
  const from = fieldAt(k.OWN_ADDRESS, FROM);
  const to = fieldAt(k.OWN_ADDRESS, TO);
  setOwn(LISTED_X, own(k.X));
  setOwn(LISTED_Y, own(k.Y));
  setOwn(EXTENT, own(k.RADIUS));
  setOwn(RANGE, plus(own(k.LOOK), all(k.LEAST_LOOK)));
  frameWindows();
  for (let lane = 0, seen = 0; lane < LANES; lane++) {
    storeInt(at(from, lane), seen);
    seen += search(lane, loadInt(at(group, lane)), at(k.SEEN_ADDRESS, seen), k.MOST_NEAR);
    storeInt(at(to, lane), seen);
  }
  return meetNeighbours(k.SEEN_ADDRESS, loadInts(from), loadInts(to));
}

/** Turns aside from those that it would meet, and with those that go its way. The fewer it sees, the further it looks. */
function chooseSwerve(end: Address): void {
  const desiredX = own(k.DESIRED_X);
  const desiredY = own(k.DESIRED_Y);
  const perSpeed = over(all(header.seconds), most(own(k.SPEED), all(1e-9)));
  const perRange = over(all(1), own(RANGE));
  let aside = all(0);
  let company = all(0);
  let copied = all(0);
  let companions = all(0.01);
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near)) {
    const nearness = within(minus(all(1), times(other(near, GAP), perRange)), 0, 1);
    const alike = dot(desiredX, desiredY, other(near, k.DESIRED_X), other(near, k.DESIRED_Y));
    const companion = times(positive(alike), nearness);
    company = plus(company, nearness);
    companions = plus(companions, companion);
    copied = plus(copied, times(companion, other(near, k.SWERVE)));

    const ahead = along(near, desiredX, desiredY);
    const right = times(times(least(alike, all(0)), ahead), all(k.HANDEDNESS));
    const heeded = butNot(both(above(ahead, all(0)), above(nearness, all(0))), isQuarry(near));
    const weight = times(nearness, other(near, SHARE));
    aside = minus(aside, when(heeded, times(plus(dodgeOf(near, perSpeed), right), weight)));
  }
  const chosen = plus(
    minus(plus(aside, aside), shynessOfWall()),
    times(all(k.COPYING), over(copied, companions)),
  );
  setOwn(k.CHOSEN_SWERVE, within(chosen, -k.MOST_SWERVE, k.MOST_SWERVE));
  const walked = least(times(over(own(k.SPEED), own(k.RADIUS)), own(k.LOOK_TICKS)), all(1));
  const look = plus(own(k.LOOK), times(minus(all(k.COMPANY), company), walked));
  setOwn(k.LOOK, within(look, 0, k.MOST_LOOK - k.LEAST_LOOK));
}

/** How hard, and to which side, it must turn to pass another: by its motion as the other sees it, and how far that misses. */
// @inline
function dodgeOf(near: Address, perSpeed: Lanes): Lanes {
  const x = minus(own(k.DESIRED_X), times(other(near, k.DRIFT_X), perSpeed));
  const y = minus(own(k.DESIRED_Y), times(other(near, k.DRIFT_Y), perSpeed));
  const closing = within(along(near, x, y), 0, 2);
  const contact = contactOf(near);
  const distance = plus(contact, times(other(near, GAP), other(near, SMALLER)));
  const miss = over(
    times(cross(x, y, other(near, NORMAL_X), other(near, NORMAL_Y)), distance),
    times(plus(lengthOf(x, y), all(1e-6)), most(contact, other(near, SMALLER))),
  );
  const urge = plus(positive(minus(all(1), times(absolute(miss), all(1 / k.BERTH)))), all(k.SHYNESS));
  return times(times(within(times(miss, all(4)), -1, 1), urge), closing);
}

// @inline
function shynessOfWall(): Lanes {
  const beside = below(own(WALL_GAP), plus(times(own(k.RADIUS), all(k.WALL_MARGIN)), own(k.SPEED)));
  const side = cross(own(k.DESIRED_X), own(k.DESIRED_Y), own(WALL_X), own(WALL_Y));
  const impatience = times(own(k.STALL), all((1.0 * k.WALL_SHYNESS) / k.PATIENCE));
  return when(beside, times(within(times(side, all(4)), -1, 1), impatience));
}
