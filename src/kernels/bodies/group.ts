// The kernel takes a group of bodies at a time, one in each lane. Their records, and then those of their neighbours, are
// gathered into working space that has `Lanes` for each field.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  allInts,
  at,
  equal,
  gatherQuad,
  LANES,
  loadInt,
  loadLanes,
  scatterQuad,
  shifted,
  storeInts,
  storeLanes,
} from '../twin/lanes/lanes.js';
import type { Address, Int, Ints, Lanes, Mask } from '../twin/lanes/lanes.js';
import { dot } from './arithmetic.js';

// What is worked out for the group, after the fields of its records.
/** Of one of its substeps: the seconds, the pixels that it would walk, and those as radii, at which rate it reacts. */
export const SECONDS = 32;
export const STRIDE = 33;
export const TEMPO = 34;
/** Pixels. */
export const STEP_X = 35;
export const STEP_Y = 36;
/** The unit vector to the nearest wall, the pixels between them, and how far it can move with no risk of crossing any. */
export const WALL_X = 37;
export const WALL_Y = 38;
export const WALL_GAP = 39;
export const SAFE_MOVE = 40;
/** The gap to its nearest neighbour, the sum of its nearness to all, and how many that stand it leans on. */
export const LEAST_GAP = 41;
export const PACKING = 42;
export const SUPPORTS = 43;
/** What a search for neighbours goes by: where it was listed, its extent, and the gap that it looks across. */
export const LISTED_X = 44;
export const LISTED_Y = 45;
export const EXTENT = 46;
export const RANGE = 47;
/** Integers: its run of a list of neighbours. */
export const FROM = 48;
export const TO = 49;
/** The sum of its nearness to those who go its way, and of their drifts weighted by that. */
export const COMPANIONS = 50;
export const FLOW_X = 51;
export const FLOW_Y = 52;

// What is worked out for a neighbour, after the fields that others read.
/** The unit vector to it. */
export const NORMAL_X = 16;
export const NORMAL_Y = 17;
/** In radii of the smaller. */
export const GAP = 18;
/** Pixels: the smaller radius, and how far the body may step towards it. */
export const SMALLER = 19;
export const ROOM = 20;
/** The share of making way that falls to the body. */
export const SHARE = 21;

// @inline
export function fieldAt(space: Address, field: Int): Address {
  return at(space, field * LANES);
}

// @inline
export function own(field: Int): Lanes {
  return loadLanes(fieldAt(k.OWN_ADDRESS, field));
}

// @inline
export function setOwn(field: Int, value: Lanes): void {
  storeLanes(fieldAt(k.OWN_ADDRESS, field), value);
}

// @inline
export function other(near: Address, field: Int): Lanes {
  return loadLanes(fieldAt(near, field));
}

// @inline
export function setOther(near: Address, field: Int, value: Lanes): void {
  storeLanes(fieldAt(near, field), value);
}

// @inline
export function nextNear(near: Address): Address {
  return fieldAt(near, k.NEAR_FIELDS);
}

/** The part of a vector that points to a neighbour. */
// @inline
export function along(near: Address, x: Lanes, y: Lanes): Lanes {
  return dot(x, y, other(near, NORMAL_X), other(near, NORMAL_Y));
}

// @inline
export function isQuarry(near: Address): Mask {
  return equal(other(near, k.ID), own(k.QUARRY));
}

// @inline
export function fieldOfSlot(slot: Int, field: Int): Address {
  return at(header.records, slot * k.BODY_FLOATS + field);
}

/** Gathers the quad that begins at `field`, from the records in these slots. */
// @inline
export function gather(slots: Ints, field: Int, space: Address): void {
  gatherQuad(header.records, shifted(slots, k.BODY_SHIFT), field, fieldAt(space, field));
}

// @inline
export function scatter(slots: Ints, field: Int, space: Address): void {
  scatterQuad(fieldAt(space, field), header.records, shifted(slots, k.BODY_SHIFT), field);
}

// @inline
export function loadGroup(slots: Ints): void {
  const records = header.records;
  const offsets = shifted(slots, k.BODY_SHIFT);
  for (let field = 0; field < k.BODY_FLOATS; field += 4)
    gatherQuad(records, offsets, field, fieldAt(k.OWN_ADDRESS, field));
}

/** A field of the group that begins at an index, from an array by index. */
// @inline
export function byIndex(array: Address, first: Int): Lanes {
  return loadLanes(at(array, first));
}

/** Fills the last group of a list of slots by repeating its last body. */
export function padList(list: Address, count: Int): void {
  if (count > 0) storeInts(at(list, count), allInts(loadInt(at(list, count - 1))));
}
