// The first and last stages of a tick, which go between the world's columns and the bodies.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  all,
  allInts,
  appendWhere,
  at,
  below,
  belowInts,
  both,
  butNot,
  choose,
  countingFrom,
  either,
  floored,
  gatherInts,
  gatherLanes,
  LANES,
  least,
  loadInts,
  minus,
  most,
  mostLane,
  over,
  plus,
  root,
  scatterInts,
  scatterLanes,
  storeLanes,
  times,
  toInts,
  unless,
  when,
} from '../twin/lanes/lanes.js';
import type { Address, Float, Int, Ints, Lanes, Mask } from '../twin/lanes/lanes.js';
import { dot, lengthOf, nearestImage, positive, tidy } from './arithmetic.js';
import { byIndex, gather, own } from './group.js';

// @inline
export function isSet(column: Address, ids: Ints): Mask {
  return belowInts(allInts(0), gatherInts(column, ids));
}

/** Whether nothing moves it. */
// @inline
export function isFixed(ids: Ints): Mask {
  return either(isSet(header.puppet, ids), either(isSet(header.anchored, ids), isSet(header.asleep, ids)));
}

// @inline
function offsetOf(to: Lanes, from: Lanes, period: Float): Lanes {
  return header.wrap ? nearestImage(minus(to, from), all(period)) : minus(to, from);
}

/**
 * Notes the step that each body has been moved by as the one that it desires, and puts it back where it began. Picks out
 * the puppets and the knocked that move by over a radius, and returns how many.
 */
export function takeSteps(): Int {
  let mostStrayed = all(0);
  let mostHaste = all(0);
  let picked = 0;
  for (let first = 0; first < header.count; first += LANES) {
    const ids = loadInts(at(header.ids, first));
    const puppet = isSet(header.puppet, ids);
    const toX = gatherLanes(header.positionX, ids);
    const toY = gatherLanes(header.positionY, ids);
    const fromX = gatherLanes(header.previousX, ids);
    const fromY = gatherLanes(header.previousY, ids);
    let stepX = offsetOf(toX, fromX, header.width);
    let stepY = offsetOf(toY, fromY, header.height);
    let knock = all(0);
    if (header.knocked) {
      // Its impulse has carried it too, and has since been faded for the next tick.
      const faded = lengthOf(gatherLanes(header.impulseX, ids), gatherLanes(header.impulseY, ids));
      knock = unless(isFixed(ids), over(times(faded, all(header.seconds)), all(header.fade)));
      const knocked = above(knock, all(0));
      stepX = choose(knocked, times(gatherLanes(header.velocityX, ids), all(header.seconds)), stepX);
      stepY = choose(knocked, times(gatherLanes(header.velocityY, ids), all(header.seconds)), stepY);
    }
    const fixed = isFixed(ids);
    const anchored = butNot(fixed, puppet);
    stepX = unless(anchored, stepX);
    stepY = unless(anchored, stepY);
    const x = choose(fixed, toX, fromX);
    const y = choose(fixed, toY, fromY);
    const haste = plus(lengthOf(stepX, stepY), knock);
    scatterLanes(header.positionX, ids, x);
    scatterLanes(header.positionY, ids, y);
    storeLanes(at(header.stepX, first), stepX);
    storeLanes(at(header.stepY, first), stepY);
    storeLanes(at(header.haste, first), haste);
    storeLanes(at(header.shoveSubsteps, first), all(0));

    const strayedX = offsetOf(x, gatherLanes(header.listedXOf, ids), header.width);
    const strayedY = offsetOf(y, gatherLanes(header.listedYOf, ids), header.height);
    mostStrayed = most(mostStrayed, dot(strayedX, strayedY, strayedX, strayedY));
    mostHaste = most(mostHaste, haste);
    const shoves = both(either(puppet, above(knock, all(0))), above(haste, byIndex(header.radii, first)));
    picked += pick(shoves, first, picked);
  }
  storeLanes(at(header.extremes, k.MOST_STRAYED), root(mostLane(mostStrayed)));
  storeLanes(at(header.extremes, k.MOST_HASTE), mostLane(mostHaste));
  return picked;
}

/** Adds the indexes where a mask holds to those picked so far, and returns how many more that is. */
// @inline
export function pick(mask: Mask, first: Int, picked: Int): Int {
  return appendWhere(
    both(mask, belowInts(countingFrom(first), allInts(header.count))),
    first,
    at(header.picked, picked),
  );
}

/** Writes where each body got to, the way that it faces, whether it rests, and what is left of its impulse. */
export function giveBackSteps(): void {
  for (let first = 0; first < header.count; first += LANES) {
    const ids = loadInts(at(header.ids, first));
    const slots = gatherInts(header.slotOf, ids);
    gather(slots, k.X, k.OWN_ADDRESS);
    gather(slots, k.FACE_X, k.OWN_ADDRESS);
    gather(slots, k.REST, k.OWN_ADDRESS);
    scatterLanes(header.positionX, ids, confined(own(k.X), all(header.width)));
    scatterLanes(header.positionY, ids, confined(own(k.Y), all(header.height)));
    scatterInts(header.rest, ids, toInts(own(k.REST)));
    let level = all(1);
    if (header.deep) {
      const rise = gatherLanes(header.headingZ, ids);
      const moves = above(lengthOf(byIndex(header.stepX, first), byIndex(header.stepY, first)), all(0));
      const turns = butNot(moves, isSet(header.puppet, ids));
      level = choose(turns, root(positive(minus(all(1), times(rise, rise)))), level);
    }
    scatterLanes(header.headingX, ids, tidy(times(own(k.FACE_X), level)));
    scatterLanes(header.headingY, ids, tidy(times(own(k.FACE_Y), level)));
    if (!header.knocked) continue;
    gather(slots, k.KNOCK_X, k.OWN_ADDRESS);
    scatterLanes(header.impulseX, ids, tidy(times(own(k.KNOCK_X), all(header.fade))));
    scatterLanes(header.impulseY, ids, tidy(times(own(k.KNOCK_Y), all(header.fade))));
  }
}

// @inline
function confined(value: Lanes, size: Lanes): Lanes {
  if (!header.wrap) return tidy(least(positive(value), size));
  const wrapped = minus(value, times(size, floored(over(value, size))));
  return when(both(above(wrapped, all(0)), below(wrapped, size)), wrapped);
}
