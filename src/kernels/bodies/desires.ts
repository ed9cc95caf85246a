// Writes into each record what its body wants in this tick, and how much work it gets.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  absolute,
  all,
  allInts,
  any,
  at,
  belowInts,
  bitsInBoth,
  both,
  butNot,
  choose,
  either,
  equal,
  equalInts,
  floored,
  gatherInts,
  gatherLanes,
  gatherQuad,
  LANES,
  least,
  loadInts,
  loadLanes,
  minus,
  most,
  negated,
  not,
  over,
  plus,
  plusInts,
  scatterInts,
  shifted,
  times,
  toFloats,
  toInts,
  unless,
  when,
  whenInts,
} from '../twin/lanes/lanes.js';
import type { Int, Ints, Lanes, Mask } from '../twin/lanes/lanes.js';
import { dot, lengthOf, within } from './arithmetic.js';
import { fieldAt, gather, own, scatter, setOwn } from './group.js';
import { isFixed, isSet, pick } from './steps.js';

/**
 * It goes by slot, since the records are far larger than the columns. Picks out those whose survey of the walls no longer
 * serves, each as its slot less 1, and returns how many.
 */
export function writeDesires(): Int {
  let picked = 0;
  for (let first = 0; first < header.count; first += LANES) {
    const indexes = loadInts(at(header.indexAt, first + 1));
    const ids = gatherInts(header.ids, indexes);
    const slots = gatherInts(header.slotOf, ids);
    const fixed = isFixed(ids);
    gather(slots, k.X, k.OWN_ADDRESS);
    gather(slots, k.PRESSURE, k.OWN_ADDRESS);
    describe(indexes, ids, fixed);
    weigh(indexes, fixed);
    scatterInts(header.activity, slots, schedule(indexes, ids));
    picked += pick(butNot(readSurveys(ids, fixed), fixed), first, picked);
    scatter(slots, k.X, k.OWN_ADDRESS);
    scatter(slots, k.PRESSURE, k.OWN_ADDRESS);
    scatter(slots, k.RADIUS, k.OWN_ADDRESS);
    scatter(slots, k.KNOCK_X, k.OWN_ADDRESS);
    scatter(slots, k.SPEED, k.OWN_ADDRESS);
    scatter(slots, k.REST, k.OWN_ADDRESS);
    if (any(equal(own(k.SPEED), all(0)))) followHeading(ids, slots);
  }
  return picked;
}

// @inline
function describe(indexes: Ints, ids: Ints, fixed: Mask): void {
  const stepX = gatherLanes(header.stepX, indexes);
  const stepY = gatherLanes(header.stepY, indexes);
  const speed = unless(fixed, lengthOf(stepX, stepY));
  const perSpeed = when(above(speed, all(0)), over(all(1), speed));
  setOwn(k.ID, toFloats(ids));
  setOwn(k.TIE_BREAK, gatherLanes(header.tieBreaks, indexes));
  setOwn(k.RADIUS, gatherLanes(header.radii, indexes));
  setOwn(k.X, gatherLanes(header.positionX, ids));
  setOwn(k.Y, gatherLanes(header.positionY, ids));
  setOwn(k.Z, header.deep ? gatherLanes(header.positionZ, ids) : all(0));
  setOwn(k.SPEED, speed);
  setOwn(k.DESIRED_X, times(stepX, perSpeed));
  setOwn(k.DESIRED_Y, times(stepY, perSpeed));
  setOwn(k.DRIFT_X, choose(fixed, over(stepX, all(header.seconds)), own(k.DRIFT_X)));
  setOwn(k.DRIFT_Y, choose(fixed, over(stepY, all(header.seconds)), own(k.DRIFT_Y)));
  setOwn(
    k.KNOCK_X,
    header.knocked ? unless(fixed, over(gatherLanes(header.impulseX, ids), all(header.fade))) : all(0),
  );
  setOwn(
    k.KNOCK_Y,
    header.knocked ? unless(fixed, over(gatherLanes(header.impulseY, ids), all(header.fade))) : all(0),
  );
  setOwn(k.REST, toFloats(gatherInts(header.rest, ids)));
  setOwn(k.QUARRY, quarryOf(ids));
}

/** Whom it chases, or else its target, if that is still the same agent. */
// @inline
function quarryOf(ids: Ints): Lanes {
  const chased = toFloats(gatherInts(header.quarry, ids));
  if (!any(equal(chased, all(0)))) return chased;
  const target = gatherInts(header.target, ids);
  const same = equalInts(gatherInts(header.serial, target), gatherInts(header.targetSerial, ids));
  return choose(equal(chased, all(0)), toFloats(whenInts(same, target)), chased);
}

// @inline
function rests(bit: Int): Mask {
  return belowInts(allInts(0), bitsInBoth(toInts(own(k.REST)), allInts(bit)));
}

/** One that has stopped by its quarry stands its ground, and one that is merely idle gives way. */
// @inline
function weigh(indexes: Ints, fixed: Mask): void {
  const stopped = equal(own(k.SPEED), all(0));
  const idle = butNot(both(stopped, equal(own(k.QUARRY), all(0))), fixed);
  const driven = both(
    fixed,
    above(dot(own(k.DRIFT_X), own(k.DRIFT_Y), own(k.DRIFT_X), own(k.DRIFT_Y)), all(0)),
  );
  const holds = butNot(either(stopped, rests(k.HELD_UP)), driven);
  const weight = times(gatherLanes(header.weights, indexes), choose(idle, all(k.IDLE_WEIGHT), all(1)));
  setOwn(k.WEIGHT, choose(fixed, all(k.IMMOVABLE), weight));
  setOwn(k.STANDING, choose(idle, when(rests(k.STILL), all(k.LOOSE)), when(holds, all(k.FIRM))));
}

/** Sets its substeps, its travel and how often it looks ahead, and returns its activity. */
// @inline
function schedule(indexes: Ints, ids: Ints): Ints {
  const radii = over(own(k.SPEED), own(k.RADIUS));
  const strides = negated(floored(times(radii, all(-1 / k.LONGEST_STRIDE))));
  const shoved = gatherLanes(header.shoveSubsteps, indexes);
  setOwn(k.SUBSTEPS, within(most(strides, shoved), 1, k.MOST_SUBSTEPS));
  setOwn(
    k.TRAVEL,
    least(plus(gatherLanes(header.haste, indexes), own(k.RADIUS)), gatherLanes(header.mostTravel, indexes)),
  );
  let lookTicks = all(header.checkTicks);
  for (let ticks = header.checkTicks; ticks > 1; ticks >>= 1)
    lookTicks = choose(
      above(times(lookTicks, radii), all(k.LONGEST_UNSEEING)),
      times(lookTicks, all(0.5)),
      lookTicks,
    );
  setOwn(k.LOOK_TICKS, lookTicks);

  const phase = plusInts(gatherInts(header.serial, ids), allInts(header.tick));
  const looks = both(above(radii, all(0)), isTurn(phase, toInts(lookTicks)));
  const pushed = above(plus(shoved, plus(absolute(own(k.KNOCK_X)), absolute(own(k.KNOCK_Y)))), all(0));
  const settled = both(above(own(k.STANDING), all(0)), rests(k.STILL));
  const stirs = either(either(pushed, isSet(header.puppet, ids)), not(settled));
  const steps = either(stirs, isTurn(phase, allInts(header.checkTicks)));
  return toInts(
    plus(plus(when(looks, all(k.LOOKING)), when(steps, all(k.STEPPING))), when(stirs, all(k.STIRRING))),
  );
}

// @inline
function isTurn(phase: Ints, ticks: Ints): Mask {
  return equalInts(bitsInBoth(phase, plusInts(ticks, allInts(-1))), allInts(0));
}

/** Gives it its edges, and returns whether it may need more. */
// @inline
function readSurveys(ids: Ints, fixed: Mask): Mask {
  const offsets = shifted(ids, k.SURVEY_SHIFT);
  gatherQuad(header.surveys, offsets, k.SURVEY_X, fieldAt(k.EDGE_ADDRESS, k.SURVEY_X));
  gatherQuad(header.surveys, offsets, k.SURVEY_FIRST_EDGE, fieldAt(k.EDGE_ADDRESS, k.SURVEY_FIRST_EDGE));
  setOwn(k.FIRST_EDGE, survey(k.SURVEY_FIRST_EDGE));
  setOwn(k.EDGE_COUNT, unless(fixed, survey(k.SURVEY_EDGE_COUNT)));
  const moved = lengthOf(minus(own(k.X), survey(k.SURVEY_X)), minus(own(k.Y), survey(k.SURVEY_Y)));
  return above(plus(moved, plus(own(k.RADIUS), own(k.TRAVEL))), survey(k.SURVEY_RADIUS));
}

// @inline
function survey(field: Int): Lanes {
  return loadLanes(fieldAt(k.EDGE_ADDRESS, field));
}

/** One with no desire faces as its agent does, and has nothing to swerve from. */
function followHeading(ids: Ints, slots: Ints): void {
  const stopped = equal(own(k.SPEED), all(0));
  gather(slots, k.FACE_X, k.OWN_ADDRESS);
  setOwn(k.FACE_X, choose(stopped, gatherLanes(header.headingX, ids), own(k.FACE_X)));
  setOwn(k.FACE_Y, choose(stopped, gatherLanes(header.headingY, ids), own(k.FACE_Y)));
  setOwn(k.CHOSEN_SWERVE, unless(stopped, own(k.CHOSEN_SWERVE)));
  scatter(slots, k.FACE_X, k.OWN_ADDRESS);
}
