import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  all,
  allInts,
  any,
  belowInts,
  choose,
  equal,
  gatherInts,
  gatherQuad,
  least,
  minus,
  most,
  over,
  plus,
  plusInts,
  root,
  shifted,
  times,
  whenInts,
} from '../twin/lanes/lanes.js';
import type { Address, Float, Ints, Lanes } from '../twin/lanes/lanes.js';
import { dot, fraction, lengthOf, nearestImage, positive } from './arithmetic.js';
import {
  fieldAt,
  GAP,
  LEAST_GAP,
  nextNear,
  NORMAL_X,
  NORMAL_Y,
  other,
  own,
  setOther,
  setOwn,
  SHARE,
  SMALLER,
} from './group.js';

/**
 * Gathers the group's neighbours, each lane from its own run of a list, and works out how they lie. A lane that has run
 * out is given slot 0, which does nothing to it. Returns the address after the last.
 */
export function meetNeighbours(list: Address, from: Ints, to: Ints): Address {
  const records = header.records;
  let near: Address = k.NEAR_ADDRESS;
  let leastGap = all(k.FAR);
  for (let next = from; any(belowInts(next, to)); next = plusInts(next, allInts(1))) {
    const offsets = shifted(whenInts(belowInts(next, to), gatherInts(list, next)), k.BODY_SHIFT);
    gatherQuad(records, offsets, k.X, fieldAt(near, k.X));
    gatherQuad(records, offsets, k.PRESSURE, fieldAt(near, k.PRESSURE));
    gatherQuad(records, offsets, k.RADIUS, fieldAt(near, k.RADIUS));
    let x = minus(other(near, k.X), own(k.X));
    let y = minus(other(near, k.Y), own(k.Y));
    if (header.wrap) {
      x = nearestImage(x, all(header.width));
      y = nearestImage(y, all(header.height));
    }
    const together = equal(dot(x, y, x, y), all(0));
    if (header.deep || header.knocked || any(together)) {
      gatherQuad(records, offsets, k.KNOCK_X, fieldAt(near, k.KNOCK_X));
      x = choose(together, nudge(near, 1), x);
      y = choose(together, nudge(near, 61.8), y);
    }
    const distance = most(lengthOf(x, y), all(1e-15));
    const perDistance = over(all(1), distance);
    const smaller = least(own(k.RADIUS), other(near, k.RADIUS));
    const gap = over(minus(distance, contactOf(near)), smaller);
    setOther(near, NORMAL_X, times(x, perDistance));
    setOther(near, NORMAL_Y, times(y, perDistance));
    setOther(near, GAP, gap);
    setOther(near, SMALLER, smaller);
    setOther(near, SHARE, over(other(near, k.WEIGHT), plus(own(k.WEIGHT), other(near, k.WEIGHT))));
    leastGap = least(leastGap, gap);
    near = nextNear(near);
  }
  setOwn(LEAST_GAP, leastGap);
  return near;
}

/** Pixels between their centres when they touch, seen from above. Spheres that pass at different heights never do. */
// @inline
export function contactOf(near: Address): Lanes {
  const radii = plus(own(k.RADIUS), other(near, k.RADIUS));
  if (!header.deep) return radii;
  const rise = minus(other(near, k.Z), own(k.Z));
  const squared = minus(times(radii, radii), times(rise, rise));
  return choose(above(squared, all(0)), root(positive(squared)), times(radii, all(-k.FAR)));
}

/** A tiny offset between two bodies on one spot, which is opposite for the other. */
// @inline
function nudge(near: Address, stir: Float): Lanes {
  const theirs = fraction(times(other(near, k.TIE_BREAK), all(stir)));
  return times(minus(theirs, fraction(times(own(k.TIE_BREAK), all(stir)))), all(1e-7));
}
