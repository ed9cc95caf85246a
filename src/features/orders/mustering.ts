// How a march begins: its way is found, and its members are matched to the formation's places.
import type { Point } from '../../math/geometry.js';
import { paceOf } from '../../motion/pace.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { MARCHING } from './columns.js';
import { extent, mean, placeOffset, type Formation } from './formations.js';
import { beside, standingOf, unwrap } from './gathering.js';
import { cornersBetween, gap, layLane, stationBefore, unit } from './lane.js';
import type { March } from './march.js';
import { match } from './matching.js';
import { isClear } from './places.js';
import { squadsOf, type Squad } from './squads.js';

/** The share of its speed with which the furthest member makes for its place. The rest goes into marching. */
const FORMING_SPEED = 0.75;
/** The most time that it is given to turn round first. */
const MOST_TURNING_SECONDS = 3;

/** Plans a march, and gives each member its offset. Returns nothing while the way is not known yet. */
export function muster(book: OrderBook, members: readonly number[], formation: Formation): March | undefined {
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
  routes.aim(members[nearest]);
  if (routes.waiting) return undefined;
  const { endX, endY, unreachable: cutOff } = routes;

  const squads = squadsOf(world, members, formation);
  const { pitch, radius } = squads[0].standing;
  // The way must fit the largest, but it is the most numerous who fill the lane.
  const standing = { species: standingOf(world, members).species, pitch, radius };
  const end = unwrap(world, middle, endX, endY);
  const from = isClear(world, standing, starts[nearest], middle) ? middle : starts[nearest];
  const corners = gap(from, end) < pitch / 2 ? [] : cornersBetween(book, standing, from, end);
  const facing =
    formation.facing ?? (corners.length > 0 ? lastBearing(corners, pitch) : meanHeading(world, members));
  const still = { mark: 0, speed: 0, tightest: 1, forming: 0, lost: 0, lane: null };
  const march: March = { formation, x: endX, y: endY, facing, cutOff, ...still };
  if (corners.length === 0) return march;

  // A list of offsets need not be centred. It marches as if it were, and takes its true places at the end.
  const offsets = squads.flatMap((squad) => squad.offsets);
  const [along, across] = [extent(offsets, 'x'), extent(offsets, 'y')];
  const centre = { x: mean(offsets).x, y: (across.low + across.high) / 2 };
  const bulk = {
    ahead: along.high - centre.x,
    behind: centre.x - along.low + pitch,
    halfWidth: across.high - centre.y,
  };
  const lane = layLane(world, standing, corners, bulk);
  const bearing = unit(corners[0], corners[1]);
  const { squeeze } = lane.stations[stationBefore(lane, lane.start)];
  const forming = squads.map((squad) => fallIn(book, squad, centre, { ...from, bearing, squeeze }));
  return { ...march, lane: { ...lane, ...bulk, pitch }, mark: lane.start, forming: Math.max(...forming) };
}

/** Gives a squad its offsets from `centre`, for a formation that stands on `from`. Returns the seconds to take them up. */
function fallIn(
  book: OrderBook,
  { members, offsets, standing }: Squad,
  centre: Point,
  from: Point & { bearing: Point; squeeze: number },
): number {
  const { world } = book;
  const order = book.Order.arrays;
  const centred = offsets.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const starts = members.map((id) => beside(world, from, id));
  const places = centred.map(({ x, y }) => placeOffset({ x, y: y * from.squeeze }, from, from.bearing));
  let seconds = 0;
  match(starts, places).forEach((place, i) => {
    const id = members[i];
    const species = world.species[world.data.speciesIndex[id]];
    order.ahead[id] = centred[place].x;
    order.aside[id] = centred[place].y;
    order.lag[id] = gap(starts[i], places[place]);
    order.stage[id] = MARCHING;
    const speed = FORMING_SPEED * species.settings.speed * paceOf(species, id);
    const turning = species.cellular ? 0 : Math.min(180 / species.settings.turnRate, MOST_TURNING_SECONDS);
    const inPlace = order.lag[id] <= standing.pitch / (species.cellular ? 1 : 2);
    if (speed > 0 && !inPlace) seconds = Math.max(seconds, turning + order.lag[id] / speed);
  });
  return seconds;
}

/** The way that it came, over the last few pitches. */
function lastBearing(corners: readonly Point[], pitch: number): Point {
  const end = corners[corners.length - 1];
  return unit(corners.filter((corner) => gap(corner, end) > 2 * pitch).pop() ?? corners[0], end);
}

function meanHeading({ data: { heading } }: World, members: readonly number[]): Point {
  return unit({ x: 0, y: 0 }, mean(members.map((id) => ({ x: heading.x[id], y: heading.y[id] }))));
}
