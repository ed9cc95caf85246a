// How a formation's move begins: its way is found, and its members are matched to the formation's slots.
import type { Point } from '../../math/geometry.js';
import { beside, canStand, gap, isClear, unit, unwrap } from '../../motion/free-ground.js';
import { paceOf } from '../../motion/pace.js';
import type { World } from '../../world/world.js';
import { setOut } from './approach.js';
import type { OrderBook } from './book.js';
import { IN_FORMATION } from './columns.js';
import { cornersBetween, layCorridor, pointAt, sectionBefore } from './corridor.js';
import type { FormationMove } from './formation-move.js';
import { extent, mean, slotAt, type Formation } from './formations.js';
import { largestBodyOf } from './gathering.js';
import { match } from './matching.js';
import { sizeClassesOf, type SizeClass } from './size-classes.js';

/** The share of its speed with which the furthest member makes for its slot. The rest goes into marching. */
const FORMING_SPEED = 0.75;
/** The most time that it is given to turn round first. */
const MOST_TURNING_SECONDS = 3;
const STEP_SPACINGS = 2;

/**
 * Plans a move, and gives each member its offset unless it goes on from `before`.
 * Returns nothing while the path is not known yet, or has a portal on it.
 */
export function formUp(
  book: OrderBook,
  members: readonly number[],
  formation: Formation,
  before?: FormationMove,
): FormationMove | undefined {
  const { world, routes } = book;
  const { data } = world;
  const order = book.Order.arrays;
  const origin = { x: data.position.x[members[0]], y: data.position.y[members[0]] };
  const starts = members.map((id) => beside(world, origin, id));
  const middle = mean(starts);
  const nearest = starts.reduce(
    (best, start, i) => (gap(start, middle) < gap(starts[best], middle) ? i : best),
    0,
  );
  routes.goalX = order.x[members[nearest]];
  routes.goalY = order.y[members[nearest]];
  const goal = { x: routes.goalX, y: routes.goalY };
  routes.aim(members[nearest]);
  if (routes.waiting) return undefined;
  if (routes.toPortal) {
    for (const id of members) setOut(book, id);
    return undefined;
  }
  const { endX, endY, unreachable: cutOff } = routes;
  if (cutOff === routes.hasPath(members[nearest], goal)) {
    // Its path is from before a gate opened or shut.
    routes.forget(members[nearest]);
    return undefined;
  }

  const classes = sizeClassesOf(world, members, formation);
  const { spacing, radius } = classes[0].body;
  // The way must fit the largest, but it is the most numerous who fill the corridor.
  const body = { species: largestBodyOf(world, members).species, spacing, radius };
  const end = unwrap(world, middle, endX, endY);
  const anchor = before?.corridor && pointAt(before.corridor, before.mark);
  const centred = isClear(world, body, starts[nearest], middle) ? middle : starts[nearest];
  const from =
    anchor && canStand(world, { ...body, radius: 0 }, anchor)
      ? unwrap(world, middle, anchor.x, anchor.y)
      : centred;
  // For a short step, each goes straight to its last slot.
  const isStep = gap(from, end) < STEP_SPACINGS * spacing && isClear(world, body, from, end);
  const corners = isStep ? [] : cornersBetween(book, body, from, end);
  const bearing =
    gap(from, end) < spacing / 2 ? (before?.facing ?? meanHeading(world, members)) : unit(from, end);
  const facing = formation.facing ?? (corners.length > 0 ? lastBearing(corners, spacing) : bearing);
  const still = { mark: 0, speed: 0, tightest: 1, forming: 0, lost: 0, corridor: null };
  const move: FormationMove = {
    formation,
    goal,
    size: members.length,
    x: endX,
    y: endY,
    facing,
    cutOff,
    ...still,
  };
  if (corners.length === 0) return move;

  // A list of offsets need not be centred. It marches as if it were, and takes its true slots at the end.
  const offsets = classes.flatMap((sizeClass) => sizeClass.offsets);
  const [along, across] = [extent(offsets, 'x'), extent(offsets, 'y')];
  const centre = { x: mean(offsets).x, y: (across.low + across.high) / 2 };
  const size = {
    ahead: along.high - centre.x,
    behind: centre.x - along.low + spacing,
    halfWidth: across.high - centre.y,
  };
  const corridor = layCorridor(world, body, corners, size);
  const { squeeze } = corridor.sections[sectionBefore(corridor, corridor.start)];
  const start = { ...from, bearing: unit(corners[0], corners[1]), squeeze };
  const forming = before?.forming ?? Math.max(...classes.map((one) => fallIn(book, one, centre, start)));
  const lost = before?.lost ?? 0;
  return { ...move, corridor: { ...corridor, ...size, spacing }, mark: corridor.start, forming, lost };
}

/** Gives a size class its offsets from `centre`, for a formation that stands on `from`. Returns the seconds to take them up. */
function fallIn(
  book: OrderBook,
  { members, offsets, body }: SizeClass,
  centre: Point,
  from: Point & { bearing: Point; squeeze: number },
): number {
  const { world } = book;
  const order = book.Order.arrays;
  const centred = offsets.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const starts = members.map((id) => beside(world, from, id));
  const slots = centred.map(({ x, y }) => slotAt({ x, y: y * from.squeeze }, from, from.bearing));
  let seconds = 0;
  match(starts, slots).forEach((slot, i) => {
    const id = members[i];
    const species = world.species[world.data.speciesIndex[id]];
    order.ahead[id] = centred[slot].x;
    order.aside[id] = centred[slot].y;
    order.lag[id] = gap(starts[i], slots[slot]);
    order.stage[id] = IN_FORMATION;
    const speed = FORMING_SPEED * species.settings.speed * paceOf(species, id);
    const turning = species.cellular ? 0 : Math.min(180 / species.settings.turnRate, MOST_TURNING_SECONDS);
    const inSlot = order.lag[id] <= body.spacing / (species.cellular ? 1 : 2);
    if (speed > 0 && !inSlot) seconds = Math.max(seconds, turning + order.lag[id] / speed);
  });
  return seconds;
}

/** The way that it came, over the last few spacings. */
function lastBearing(corners: readonly Point[], spacing: number): Point {
  const end = corners[corners.length - 1];
  return unit(corners.filter((corner) => gap(corner, end) > 2 * spacing).pop() ?? corners[0], end);
}

function meanHeading({ data: { heading } }: World, members: readonly number[]): Point {
  return unit({ x: 0, y: 0 }, mean(members.map((id) => ({ x: heading.x[id], y: heading.y[id] }))));
}
