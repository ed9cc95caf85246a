// Walls are the world's own sides, and the edges of forbidden terrain that each body has been given. Only those within
// its reach count, so no result depends on how many more it has.
import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  all,
  allInts,
  any,
  atLeast,
  below,
  belowInts,
  both,
  butNot,
  choose,
  either,
  gatherQuad,
  least,
  loadLanes,
  minus,
  most,
  negated,
  over,
  plus,
  plusInts,
  shifted,
  times,
  toInts,
  unless,
  when,
  whenInts,
} from '../twin/lanes/lanes.js';
import type { Int, Ints, Lanes, Mask } from '../twin/lanes/lanes.js';
import { cross, dot, lengthOf, positive, within } from './arithmetic.js';
import { fieldAt, own, SAFE_MOVE, setOwn, STEP_X, STEP_Y, WALL_GAP, WALL_X, WALL_Y } from './group.js';

/** Finds the nearest wall within `reach` pixels of the body, were it at a point. With none, the gap is `FAR`. */
export function measureWalls(x: Lanes, y: Lanes, reach: Lanes): void {
  const horizon = plus(own(k.RADIUS), reach);
  setOwn(WALL_X, all(0));
  setOwn(WALL_Y, all(0));
  setOwn(WALL_GAP, horizon);
  const first = toInts(own(k.FIRST_EDGE));
  const end = plusInts(first, toInts(own(k.EDGE_COUNT)));
  for (let next = first; any(belowInts(next, end)); next = plusInts(next, allInts(1)))
    offerEdge(whenInts(belowInts(next, end), next), x, y);
  setOwn(
    SAFE_MOVE,
    choose(below(own(WALL_GAP), horizon), times(own(WALL_GAP), all(k.SAFE_SHARE)), all(k.FAR)),
  );
  if (!header.wrap) {
    const right = minus(all(header.width), x);
    const bottom = minus(all(header.height), y);
    offer(least(x, right), choose(below(x, right), all(-1), all(1)), all(0));
    offer(least(y, bottom), all(0), choose(below(y, bottom), all(-1), all(1)));
  }
  setOwn(WALL_GAP, choose(below(own(WALL_GAP), horizon), minus(own(WALL_GAP), own(k.RADIUS)), all(k.FAR)));
}

/** While walls are being offered, `WALL_GAP` is measured from the centre. */
// @inline
function offer(distance: Lanes, towardX: Lanes, towardY: Lanes): void {
  const nearer = below(distance, own(WALL_GAP));
  if (!any(nearer)) return;
  setOwn(WALL_X, choose(nearer, towardX, own(WALL_X)));
  setOwn(WALL_Y, choose(nearer, towardY, own(WALL_Y)));
  setOwn(WALL_GAP, least(own(WALL_GAP), distance));
}

// @inline
function edge(field: Int): Lanes {
  return loadLanes(fieldAt(k.EDGE_ADDRESS, field));
}

// @inline
function offerEdge(edges: Ints, x: Lanes, y: Lanes): void {
  gatherQuad(header.edges, shifted(edges, k.EDGE_SHIFT), k.EDGE_X1, fieldAt(k.EDGE_ADDRESS, k.EDGE_X1));
  gatherQuad(
    header.edges,
    shifted(edges, k.EDGE_SHIFT),
    k.EDGE_CENTRE_X,
    fieldAt(k.EDGE_ADDRESS, k.EDGE_CENTRE_X),
  );
  const chordX = minus(edge(k.EDGE_X2), edge(k.EDGE_X1));
  const chordY = minus(edge(k.EDGE_Y2), edge(k.EDGE_Y1));
  const fromX = minus(x, edge(k.EDGE_X1));
  const fromY = minus(y, edge(k.EDGE_Y1));
  const squared = most(dot(chordX, chordY, chordX, chordY), all(1e-12));
  const abreast = within(over(dot(fromX, fromY, chordX, chordY), squared), 0, 1);
  const curved = above(edge(k.EDGE_RADIUS), all(0));
  // Outside its angle, an arc is nearest at one of its ends.
  const share = choose(curved, when(above(abreast, all(0.5)), all(1)), abreast);
  let toX = minus(times(chordX, share), fromX);
  let toY = minus(times(chordY, share), fromY);
  if (any(curved)) {
    const outX = minus(x, edge(k.EDGE_CENTRE_X));
    const outY = minus(y, edge(k.EDGE_CENTRE_Y));
    const afterStart = atLeast(cross(outX, outY, fromX, fromY), all(0));
    const beforeEnd = atLeast(all(0), cross(outX, outY, minus(fromX, chordX), minus(fromY, chordY)));
    const out = lengthOf(outX, outY);
    const spans = both(both(curved, above(out, all(0))), both(afterStart, beforeEnd));
    const inward = minus(over(edge(k.EDGE_RADIUS), out), all(1));
    toX = choose(spans, times(outX, inward), toX);
    toY = choose(spans, times(outY, inward), toY);
  }
  const distance = most(lengthOf(toX, toY), all(1e-12));
  offer(distance, over(toX, distance), over(toY, distance));
}

/** Takes from the vector at `field` the part that would carry the body into its wall. */
// @inline
export function slideAlongWall(field: Int): void {
  const into = positive(
    minus(dot(own(field), own(field + 1), own(WALL_X), own(WALL_Y)), positive(own(WALL_GAP))),
  );
  setOwn(field, minus(own(field), times(into, own(WALL_X))));
  setOwn(field + 1, minus(own(field + 1), times(into, own(WALL_Y))));
}

// @inline
function limitStep(longest: Lanes): void {
  const length = lengthOf(own(STEP_X), own(STEP_Y));
  if (!any(above(length, longest))) return;
  const scale = choose(above(length, longest), over(longest, length), all(1));
  setOwn(STEP_X, times(own(STEP_X), scale));
  setOwn(STEP_Y, times(own(STEP_Y), scale));
}

/**
 * Changes the step so that it ends clear of the walls and crosses none. Where the body does not fit, the step is not
 * taken, unless it is wedged already: then it ends midway between the walls that pinch it.
 */
// @inline
export function fitStep(): void {
  limitStep(least(own(k.TRAVEL), own(SAFE_MOVE)));
  const dip = times(own(k.RADIUS), all(-k.DIP));
  const touches = below(minus(own(WALL_GAP), lengthOf(own(STEP_X), own(STEP_Y))), dip);
  if (any(touches)) leaveWalls(touches, dip);
}

function leaveWalls(touches: Mask, dip: Lanes): void {
  const wedged = below(own(WALL_GAP), dip);
  let inWall = touches;
  // The last wall that it left: the way to it, and the gap that it was left at.
  let lastX = all(0);
  let lastY = all(0);
  let lastGap = all(0);
  for (let tries = 1; tries <= k.WALL_TRIES; tries++) {
    measureWalls(plus(own(k.X), own(STEP_X)), plus(own(k.Y), own(STEP_Y)), all(0));
    inWall = both(inWall, below(own(WALL_GAP), dip));
    if (!any(inWall)) break;
    const pinched = both(wedged, below(dot(own(WALL_X), own(WALL_Y), lastX, lastY), all(-0.5)));
    const midway = times(minus(lastGap, own(WALL_GAP)), all(0.5));
    const back = when(inWall, choose(pinched, midway, least(negated(own(WALL_GAP)), own(SAFE_MOVE))));
    lastX = own(WALL_X);
    lastY = own(WALL_Y);
    lastGap = plus(own(WALL_GAP), back);
    inWall = butNot(inWall, pinched);
    setOwn(STEP_X, minus(own(STEP_X), times(own(WALL_X), back)));
    setOwn(STEP_Y, minus(own(STEP_Y), times(own(WALL_Y), back)));
    limitStep(choose(above(back, all(0)), own(k.TRAVEL), all(k.FAR)));
  }
  const slight = below(lengthOf(own(STEP_X), own(STEP_Y)), times(own(k.RADIUS), all(k.LEAST_PUSH)));
  const dropped = either(butNot(inWall, wedged), both(wedged, slight));
  setOwn(STEP_X, unless(dropped, own(STEP_X)));
  setOwn(STEP_Y, unless(dropped, own(STEP_Y)));
}
