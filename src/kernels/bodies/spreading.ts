import * as k from '../bodies-memory.js';
import { above, all, choose, least, minus, most, over, plus, times, unless } from '../twin/lanes/lanes.js';
import type { Address, Lanes } from '../twin/lanes/lanes.js';
import { dot, positive, towards, within } from './arithmetic.js';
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
  PACKING,
  setOwn,
  SHARE,
  TEMPO,
  WALL_GAP,
} from './group.js';

/** Keeps elbow room, and makes for lower pressure, so that a crowd flows round what stops it as a liquid would. */
export function spread(end: Address): void {
  let packing = all(0);
  let higher = all(0);
  let slopeX = all(0);
  let slopeY = all(0);
  let elbowX = all(0);
  let elbowY = all(0);
  let companions = all(0);
  let flowX = all(0);
  let flowY = all(0);
  for (let near: Address = k.NEAR_ADDRESS; near < end; near = nextNear(near)) {
    const nearness = positive(minus(all(1), times(other(near, GAP), all(1 / k.ELBOW_ROOM))));
    const respect = within(times(minus(other(near, SHARE), all(k.SLIGHT)), all(1 / (0.5 - k.SLIGHT))), 0, 1);
    const felt = unless(isQuarry(near), times(nearness, respect));
    const rise = times(minus(other(near, k.PRESSURE), own(k.PRESSURE)), felt);
    const elbow = times(felt, nearness);
    const companion = times(felt, companyOf(near));
    companions = plus(companions, companion);
    flowX = plus(flowX, times(companion, other(near, k.DRIFT_X)));
    flowY = plus(flowY, times(companion, other(near, k.DRIFT_Y)));
    packing = plus(packing, felt);
    higher = plus(higher, rise);
    slopeX = plus(slopeX, times(rise, other(near, NORMAL_X)));
    slopeY = plus(slopeY, times(rise, other(near, NORMAL_Y)));
    elbowX = plus(elbowX, times(elbow, other(near, NORMAL_X)));
    elbowY = plus(elbowY, times(elbow, other(near, NORMAL_Y)));
  }
  const each = over(all(1), most(packing, all(1)));
  const downhill = times(each, all(-k.PRESSURE_PUSH));
  const rate = times(own(TEMPO), all(k.SPREAD_RATE));
  setOwn(k.SPREAD_X, towards(own(k.SPREAD_X), dot(slopeX, elbowX, downhill, all(-k.ELBOWING)), rate));
  setOwn(k.SPREAD_Y, towards(own(k.SPREAD_Y), dot(slopeY, elbowY, downhill, all(-k.ELBOWING)), rate));
  setOwn(COMPANIONS, companions);
  setOwn(FLOW_X, flowX);
  setOwn(FLOW_Y, flowY);
  setOwn(PACKING, packing);
  buildPressure(times(higher, each));
}

/** From 0 to 1: how far a neighbour goes its way, and is not behind it. */
// @inline
function companyOf(near: Address): Lanes {
  const alike = dot(own(k.DESIRED_X), own(k.DESIRED_Y), other(near, k.DESIRED_X), other(near, k.DESIRED_Y));
  const ahead = along(near, own(k.DESIRED_X), own(k.DESIRED_Y));
  return times(positive(alike), within(minus(all(1), times(ahead, all(1 / k.BEHIND))), 0, 1));
}

/** `shared` is how much higher its neighbours' pressure is. Those that stand only pass pressure on. */
// @inline
function buildPressure(shared: Lanes): void {
  const wall = within(minus(all(1), over(own(WALL_GAP), times(own(k.RADIUS), all(k.WALL_MARGIN)))), 0, 1);
  const packing = plus(own(PACKING), times(wall, all(k.WALL_PACKING)));
  const built = times(minus(packing, all(k.PACKED)), all(k.PRESSURE_RATE));
  const change = choose(
    above(own(k.STANDING), all(0)),
    times(plus(shared, least(built, all(0))), all(0.5)),
    times(plus(times(shared, all(k.PRESSURE_SHARING)), built), own(TEMPO)),
  );
  setOwn(k.PRESSURE, within(plus(own(k.PRESSURE), change), 0, k.MOST_PRESSURE));
}
