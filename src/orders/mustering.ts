// How a march begins and ends: its members are matched to the formation's places.
import type { Point } from '../api/geometry.js';
import { MARCHING, PLACED } from '../components/order.js';
import { length } from '../math/numbers.js';
import { findPath } from '../routes/queries.js';
import type { State } from '../terrarium/state.js';
import { extent, mean, offsetsOf, placeOffset } from './formations.js';
import type { Formation } from './formations.js';
import { beside, setPlace, standingOf, unwrap } from './gathering.js';
import { freeShare, layLane, unit } from './lane.js';
import type { March } from './marches.js';
import { match } from './matching.js';
import { paceOf } from './pace.js';
import { canStand, Claims, isClear, placesAround, TAKEN } from './places.js';
import type { Standing } from './places.js';

/** The least pitch of a formation, in radii, which leaves room to wheel. Cellular movers get two cells. */
const LEAST_PITCH = 3;
/** The share of its speed with which the furthest member makes for its place. The rest goes into marching. */
const FORMING_SPEED = 0.8;
/** A place counts as beyond a wall if the way to it is this many times as long as the straight line. */
const DETOUR = 1.5;

/** Plans a march, and gives each member its offset. Returns nothing while the way is not known yet. */
export function muster(state: State, members: readonly number[], formation: Formation): March | undefined {
  const { routes, data } = state;
  const order = state.optional.Order.arrays;
  const standing = standingIn(state, members, formation);
  const origin = { x: data.position.x[members[0]], y: data.position.y[members[0]] };
  const starts = members.map((id) => beside(state, origin, id));
  const middle = mean(starts);
  const nearest = starts.reduce(
    (best, start, i) => (gap(start, middle) < gap(starts[best], middle) ? i : best),
    0,
  );
  const guide = members[nearest];
  routes.goalX = order.x[guide];
  routes.goalY = order.y[guide];
  routes.aim(guide);
  if (routes.waiting) return undefined;
  const { endX, endY, unreachable: cutOff } = routes;

  const offsets = offsetsOf(formation, members.length, standing.pitch);
  const end = unwrap(state, middle, endX, endY);
  const from = isClear(state, standing, starts[nearest], middle) ? middle : starts[nearest];
  const corners = gap(from, end) < standing.pitch / 2 ? [] : cornersBetween(state, standing, from, end);
  const facing =
    formation.facing ?? (corners.length > 0 ? lastBearing(corners, standing) : meanHeading(state, members));
  const march: March = {
    formation,
    x: endX,
    y: endY,
    facing,
    cutOff,
    mark: 0,
    speed: 0,
    tightest: 1,
    forming: 0,
    lane: null,
  };
  if (corners.length === 0) return march;

  // A list of offsets need not be centred. It marches as if it were, and takes its true places at the end.
  const across = extent(offsets, 'y');
  const centre = { x: mean(offsets).x, y: (across.low + across.high) / 2 };
  const centred = offsets.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const { low, high } = extent(centred, 'x');
  const bulk = { ahead: high, behind: standing.pitch - low, halfWidth: (across.high - across.low) / 2 };
  const lane = layLane(state, standing, corners, bulk);
  const bearing = unit(corners[0], corners[1]);
  const places = centred.map((offset) => placeOffset(offset, from, bearing));
  match(starts, places).forEach((place, i) => {
    order.ahead[members[i]] = centred[place].x;
    order.aside[members[i]] = centred[place].y;
    order.lag[members[i]] = gap(starts[i], places[place]);
    order.stage[members[i]] = MARCHING;
    const species = state.species[data.speciesIndex[members[i]]];
    const speed = FORMING_SPEED * species.settings.speed * paceOf(species, members[i]);
    const far = order.lag[members[i]] - (species.cellular ? standing.pitch : standing.pitch / 2);
    if (speed > 0 && far > 0) march.forming = Math.max(march.forming, order.lag[members[i]] / speed);
  });
  return { ...march, lane: { ...lane, ...bulk, pitch: standing.pitch }, mark: lane.start };
}

/** Sends each member to its last place. One that falls in a wall, or beyond one, moves to the nearest free ground. */
export function deploy(state: State, members: readonly number[], march: March): void {
  const order = state.optional.Order.arrays;
  const standing = standingIn(state, members, march.formation);
  const centre = { x: march.x, y: march.y };
  const wished = offsetsOf(march.formation, members.length, standing.pitch)
    .map((offset) => placeOffset(offset, centre, march.facing))
    .sort((a, b) => gap(a, centre) - gap(b, centre));
  const { places, lost } = sortOut(state, standing, centre, wished);
  const claims = new Claims(TAKEN * standing.pitch);
  for (const place of places) claims.add(place);
  // A search for each would cross the same ground again and again, so a great many share one.
  const alone = lost.length <= 64;
  for (const place of alone ? lost : []) {
    const at = (share: number): Point => ({
      x: centre.x + (place.x - centre.x) * share,
      y: centre.y + (place.y - centre.y) * share,
    });
    const edge = at(freeShare((share) => isClear(state, standing, centre, at(share))));
    const [free = edge] = placesAround(state, standing, edge, 1, claims);
    claims.add(free);
    places.push(free);
  }
  for (const free of alone ? [] : placesAround(state, standing, centre, lost.length, claims))
    places.push(free);
  for (let i = 0; places.length < members.length; i++) places.push(places[i] ?? centre);

  const room = places.reduce((most, place) => Math.max(most, gap(place, centre)), standing.pitch);
  const starts = members.map((id) => beside(state, centre, id));
  match(starts, places).forEach((place, i) => {
    const id = members[i];
    const { cellular } = state.species[state.data.speciesIndex[id]];
    setPlace(
      state,
      id,
      cellular ? state.lattice.centreOf(state.lattice.cellAt(places[place])) : places[place],
    );
    order.stage[id] = PLACED;
    order.room[id] = room / 2;
    order.cutOff[id] = Number(march.cutOff);
    order.nearest[id] = 2 * room + gap(starts[i], places[place]);
    order.stalled[id] = 0;
    order.facingX[id] = march.facing.x;
    order.facingY[id] = march.facing.y;
  });
}

/** Splits places, which come nearest first, into those that can be had and those that cannot. */
function sortOut(
  state: State,
  standing: Standing,
  centre: Point,
  wished: readonly Point[],
): { places: Point[]; lost: Point[] } {
  const places: Point[] = [];
  const lost: Point[] = [];
  const [reached, walledOff] = [new Claims(2 * standing.pitch), new Claims(2 * standing.pitch)];
  for (const place of wished) {
    const adjoins = (others: Claims): boolean =>
      others.some(place, (other) => isClear(state, standing, other, place));
    const free = canStand(state, standing, place);
    const good =
      free &&
      (isClear(state, standing, centre, place) ||
        adjoins(reached) ||
        (!adjoins(walledOff) && isNearby(state, standing, centre, place)));
    (good ? places : lost).push(place);
    if (free) (good ? reached : walledOff).add(place);
  }
  return { places, lost };
}

function isNearby(state: State, standing: Standing, from: Point, to: Point): boolean {
  const corners = cornersBetween(state, standing, from, to);
  const way = corners.slice(1).reduce((sum, corner, i) => sum + gap(corner, corners[i]), 0);
  return corners.length > 0 && way < DETOUR * gap(from, to) + standing.pitch;
}

/** The way with both its ends, unbroken by a wrapping edge; or nothing, if there is none. */
function cornersBetween(state: State, { species }: Standing, from: Point, to: Point): Point[] {
  const corners = [from];
  for (const { x, y } of findPath(state, from, to, { species: species.settings.name }) ?? []) {
    const last = corners[corners.length - 1];
    const next = unwrap(state, last, x, y);
    if (gap(last, next) > 1e-3) corners.push(next);
  }
  return corners.length > 1 ? corners : [];
}

/** The way that it came, over the last few pitches. */
function lastBearing(corners: readonly Point[], { pitch }: Standing): Point {
  const end = corners[corners.length - 1];
  return unit(corners.filter((corner) => gap(corner, end) > 2 * pitch).pop() ?? corners[0], end);
}

function meanHeading({ data: { heading } }: State, members: readonly number[]): Point {
  return unit({ x: 0, y: 0 }, mean(members.map((id) => ({ x: heading.x[id], y: heading.y[id] }))));
}

function standingIn(state: State, members: readonly number[], { spacing }: Formation): Standing {
  const standing = standingOf(state, members);
  const cellular = members.some((id) => state.species[state.data.speciesIndex[id]].cellular);
  const least = Math.max(LEAST_PITCH * standing.radius, cellular ? 2 * state.lattice.pitchX : 0);
  return { ...standing, pitch: spacing ?? Math.max(standing.pitch, least) };
}

function gap(a: Point, b: Point): number {
  return length(a.x - b.x, a.y - b.y);
}
