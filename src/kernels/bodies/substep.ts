import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  all,
  any,
  at,
  atLeast,
  below,
  both,
  choose,
  equal,
  gatherInts,
  LANES,
  least,
  loadAll,
  loadInt,
  loadInts,
  minus,
  over,
  plus,
  storeInt,
  storeLanes,
  times,
  unless,
  when,
} from '../twin/lanes/lanes.js';
import type { Address, Int, Ints } from '../twin/lanes/lanes.js';
import { lengthOf, positive, towards } from './arithmetic.js';
import { face } from './facing.js';
import {
  fieldAt,
  fieldOfSlot,
  LEAST_GAP,
  loadGroup,
  own,
  padList,
  scatter,
  SECONDS,
  setOwn,
  STEP_X,
  STEP_Y,
  STRIDE,
  TEMPO,
  WALL_GAP,
} from './group.js';
import { meetNeighbours } from './neighbours.js';
import { fret, holdUp } from './patience.js';
import { isMovable, knock, part } from './pushing.js';
import { spread } from './spreading.js';
import { chooseStep, keepInStep, walk } from './walking.js';
import { fitStep, measureWalls, slideAlongWall } from './walls.js';

/** The fields that others read. Their new values wait in `spare` until all have stepped, so order is no matter. */
const SHARED_FIELDS = 16;

/** With more than one body in this many astir, it is quicker to step them all than to find their neighbours. */
const FEW = 3;

/** Lists the bodies that take a step in this tick, and returns how many. */
export function chooseDue(): Int {
  const count = header.count;
  let stirring = 0;
  for (let slot = 1; slot <= count; slot++)
    stirring += loadInt(at(header.activity, slot)) >= k.STIRRING ? 1 : 0;
  const everyone = stirring * FEW > count;
  for (let slot = 1; slot <= count && !everyone; slot++) {
    if (loadInt(at(header.activity, slot)) < k.STIRRING) continue;
    const end = loadInt(at(header.firstNeighbour, slot + 1));
    for (let i = loadInt(at(header.firstNeighbour, slot)); i < end; i++) {
      const activity = at(header.activity, loadInt(at(header.neighbours, i)));
      storeInt(activity, loadInt(activity) | k.STEPPING);
    }
  }
  let due = 0;
  for (let slot = 1; slot <= count; slot++) {
    storeInt(at(header.due, due), slot);
    due += everyone || loadInt(at(header.activity, slot)) >= k.STEPPING ? 1 : 0;
  }
  return due;
}

/** Has the due take a substep, in a pass counted from 1. Leaves as due those that have more, and returns how many. */
export function substep(count: Int, pass: Int): Int {
  padList(header.due, count);
  let anyMore = false;
  for (let i = 0; i < count; i += LANES) {
    const slots = loadInts(at(header.due, i));
    stepGroup(slots, pass);
    const outcome = at(header.spare, i * SHARED_FIELDS);
    keepQuad(k.X, outcome);
    keepQuad(k.PRESSURE, outcome);
    if (header.knocked) keepQuad(k.KNOCK_X, outcome);
    scatter(slots, k.SPREAD_X, k.OWN_ADDRESS);
    scatter(slots, k.FACE_X, k.OWN_ADDRESS);
    scatter(slots, k.REST, k.OWN_ADDRESS);
    if (any(above(own(k.SUBSTEPS), all(pass)))) anyMore = true;
  }
  for (let i = 0; i < count; i += LANES) {
    const slots = loadInts(at(header.due, i));
    const outcome = at(header.spare, i * SHARED_FIELDS);
    scatter(slots, k.X, outcome);
    scatter(slots, k.PRESSURE, outcome);
    if (header.knocked) scatter(slots, k.KNOCK_X, outcome);
  }
  let left = 0;
  for (let i = 0; i < count && anyMore; i++) {
    const slot = loadInt(at(header.due, i));
    storeInt(at(header.due, left), slot);
    left += any(above(loadAll(fieldOfSlot(slot, k.SUBSTEPS)), all(pass))) ? 1 : 0;
  }
  return left;
}

// @inline
function keepQuad(field: Int, outcome: Address): void {
  storeLanes(fieldAt(outcome, field), own(field));
  storeLanes(fieldAt(outcome, field + 1), own(field + 1));
  storeLanes(fieldAt(outcome, field + 2), own(field + 2));
  storeLanes(fieldAt(outcome, field + 3), own(field + 3));
}

function stepGroup(slots: Ints, pass: Int): void {
  loadGroup(slots);
  measureWalls(own(k.X), own(k.Y), own(k.TRAVEL));
  const from = gatherInts(header.firstNeighbour, slots);
  const end = meetNeighbours(header.neighbours, from, gatherInts(at(header.firstNeighbour, 1), slots));
  divideTick(pass);
  spread(end);
  chooseStep();
  keepInStep();
  walk(end);
  holdUp();
  if (header.knocked) knock(end);
  if (any(below(own(LEAST_GAP), all(-k.SLOP)))) part(end);
  slideAlongWall(STEP_X);
  fret();
  fitStep();
  move();
  face();
}

/** However fast it is, one with nothing near needs no substeps. */
// @inline
function divideTick(pass: Int): void {
  const alone = atLeast(least(own(LEAST_GAP), own(WALL_GAP)), all(k.FAR));
  if (pass === 1) setOwn(k.SUBSTEPS, choose(alone, all(1), own(k.SUBSTEPS)));
  const share = over(all(1), own(k.SUBSTEPS));
  setOwn(SECONDS, times(all(header.seconds), share));
  setOwn(STRIDE, times(own(k.SPEED), share));
  setOwn(TEMPO, least(over(own(STRIDE), own(k.RADIUS)), all(k.MOST_TEMPO)));
}

// @inline
function move(): void {
  const stepX = when(isMovable(), own(STEP_X));
  const stepY = when(isMovable(), own(STEP_Y));
  const x = plus(own(k.X), stepX);
  const y = plus(own(k.Y), stepY);
  const still = both(equal(x, own(k.X)), equal(y, own(k.Y)));
  const perSecond = over(all(1), own(SECONDS));
  const driftX = unless(still, towards(own(k.DRIFT_X), times(stepX, perSecond), all(k.DRIFT_RATE)));
  const driftY = unless(still, towards(own(k.DRIFT_Y), times(stepY, perSecond), all(k.DRIFT_RATE)));
  setOwn(k.DRIFT_X, choose(isMovable(), driftX, own(k.DRIFT_X)));
  setOwn(k.DRIFT_Y, choose(isMovable(), driftY, own(k.DRIFT_Y)));
  setOwn(k.X, x);
  setOwn(k.Y, y);
  setOwn(k.REST, plus(own(k.REST), when(still, all(k.STILL))));
  setOwn(k.TRAVEL, positive(minus(own(k.TRAVEL), lengthOf(stepX, stepY))));
}
