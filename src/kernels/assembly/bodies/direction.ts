// Where a body would like to go, given its neighbours.
import * as k from '../../generated/bodies-memory';
import { crowd, Near, other, own, setOutcome } from './group';
import {
  all,
  choose,
  dot,
  least,
  lengthOf,
  minus,
  most,
  over,
  plus,
  positive,
  times,
  towards,
  within,
} from './lanes';

/** The radii that each would walk in this substep, as the rate at which it reacts. */
// @inline
function tempoOf(): v128 {
  return least(over(own(k.SPEED), own(k.RADIUS)), all(k.MOST_TEMPO));
}

/** Turns aside from those that it would meet, and with those that go its way. */
export function swerve(end: usize): void {
  const wishX = own(k.WISH_X);
  const wishY = own(k.WISH_Y);
  const perSpeed = over(all(1), most(own(k.SPEED), all(1e-9)));
  const perLook = over(all(1), own(k.LOOK));
  let aside = all(0);
  let company = all(0);
  let copied = all(0);
  let companions = all(0.01);
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const record = near.record;
    const nearness = within(minus(all(1), times(near.gap, perLook)), 0, 1);
    const alike = dot(wishX, wishY, other(record, k.WISH_X), other(record, k.WISH_Y));
    const companion = times(positive(alike), nearness);
    company = plus(company, nearness);
    companions = plus(companions, companion);
    copied = plus(copied, times(companion, other(record, k.SWERVE)));

    // Its motion as the other sees it, and by how much that misses the other.
    const x = minus(wishX, times(other(record, k.DRIFT_X), perSpeed));
    const y = minus(wishY, times(other(record, k.DRIFT_Y), perSpeed));
    const closing = within(dot(x, y, near.x, near.y), 0, 2);
    const miss = over(
      times(minus(times(x, near.y), times(y, near.x)), near.apart),
      plus(lengthOf(x, y), all(1e-6)),
    );
    const urge = plus(positive(minus(all(1), times(f32x4.abs(miss), all(1.0 / k.BERTH)))), all(k.SHYNESS));
    const ahead = dot(wishX, wishY, near.x, near.y);
    const away = times(times(within(times(miss, all(4)), -1, 1), urge), closing);
    const right = times(times(least(alike, all(0)), ahead), all(k.HANDEDNESS));
    const heeded = v128.and(f32x4.gt(ahead, all(0)), f32x4.ne(other(record, k.ID), own(k.QUARRY)));
    aside = minus(aside, v128.and(heeded, times(plus(away, right), times(nearness, near.share))));
  }
  const wallSide = minus(times(wishX, own(k.WALL_Y)), times(wishY, own(k.WALL_X)));
  const fromWall = times(
    within(times(wallSide, all(4)), -1, 1),
    times(own(k.STALL), all((1.0 * k.WALL_SHYNESS) / k.PATIENCE)),
  );
  const chosen = minus(plus(aside, aside), fromWall);
  const wanted = within(
    plus(chosen, times(all(k.COPYING), over(copied, companions))),
    -k.MOST_SWERVE,
    k.MOST_SWERVE,
  );
  const tempo = tempoOf();
  setOutcome(k.NEW_SWERVE, towards(own(k.SWERVE), wanted, times(tempo, all(k.SWERVE_RATE))));
  setOutcome(
    k.NEW_LOOK,
    within(plus(own(k.LOOK), times(minus(all(k.COMPANY), company), tempo)), k.LEAST_LOOK, k.MOST_LOOK),
  );
}

/** Keeps elbow room, and makes for lower pressure, so that a crowd flows round what stops it as a liquid would. */
export function spread(end: usize): void {
  let packing = all(0);
  let higher = all(0);
  let slopeX = all(0);
  let slopeY = all(0);
  let elbowX = all(0);
  let elbowY = all(0);
  for (let at = crowd.near; at < end; at += k.NEAR_BYTES) {
    const near = changetype<Near>(at);
    const nearness = positive(minus(all(1), times(near.gap, all(1.0 / k.ELBOW_ROOM))));
    const respect = within(times(minus(near.share, all(k.SLIGHT)), all(1.0 / (0.5 - k.SLIGHT))), 0, 1);
    const felt = v128.and(f32x4.ne(other(near.record, k.ID), own(k.QUARRY)), times(nearness, respect));
    const rise = times(minus(other(near.record, k.PRESSURE), own(k.PRESSURE)), felt);
    const elbow = times(felt, nearness);
    packing = plus(packing, felt);
    higher = plus(higher, rise);
    slopeX = plus(slopeX, times(rise, near.x));
    slopeY = plus(slopeY, times(rise, near.y));
    elbowX = plus(elbowX, times(elbow, near.x));
    elbowY = plus(elbowY, times(elbow, near.y));
  }
  const tempo = tempoOf();
  const each = over(all(1), most(packing, all(1)));
  const shared = times(higher, each);
  const wall = within(minus(all(1), over(own(k.WALL_GAP), times(own(k.RADIUS), all(k.WALL_MARGIN)))), 0, 1);
  const built = times(
    minus(plus(packing, times(wall, all(k.WALL_PACKING))), all(k.PACKED)),
    all(k.PRESSURE_RATE),
  );
  // Those that stand only pass pressure on.
  const change = choose(
    f32x4.gt(own(k.STANDING), all(0)),
    times(plus(shared, least(built, all(0))), all(0.5)),
    times(plus(times(shared, all(k.PRESSURE_SHARING)), built), tempo),
  );
  setOutcome(k.NEW_PRESSURE, within(plus(own(k.PRESSURE), change), 0, k.MOST_PRESSURE));
  const downhill = times(each, all(-k.PRESSURE_PUSH));
  const rate = times(tempo, all(k.SPREAD_RATE));
  setOutcome(k.NEW_SPREAD_X, towards(own(k.SPREAD_X), dot(slopeX, elbowX, downhill, all(-k.ELBOWING)), rate));
  setOutcome(k.NEW_SPREAD_Y, towards(own(k.SPREAD_Y), dot(slopeY, elbowY, downhill, all(-k.ELBOWING)), rate));
}
