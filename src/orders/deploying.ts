// How a march ends: each member is sent to its last place.
import type { Point } from '../api/geometry.js';
import { PLACED } from '../components/order.js';
import type { State } from '../terrarium/state.js';
import { placeOffset } from './formations.js';
import { beside, setPlace } from './gathering.js';
import { cornersBetween, freeShare, gap } from './lane.js';
import type { March } from './marches.js';
import { match } from './matching.js';
import { canStand, Claims, isClear, placesAround, TAKEN } from './places.js';
import type { Standing } from './places.js';
import { squadsOf } from './squads.js';

/** A place counts as beyond a wall if the way to it is this many times as long as the straight line. */
const DETOUR = 1.5;
/** More lost places than this share one search, since each would cross the same ground again. */
const FEW = 64;

/** A squad's places so far, and those that it wished for but cannot have. */
interface Plan {
  readonly standing: Standing;
  readonly places: Point[];
  readonly lost: Point[];
}

/** A place that falls in a wall, or beyond one, moves to the nearest free ground. */
export function deploy(state: State, all: readonly number[], march: March): void {
  const order = state.optional.Order.arrays;
  const centre = { x: march.x, y: march.y };
  const squads = squadsOf(state, all, march.formation);
  const plans = squads.map(({ standing, offsets }) =>
    sortOut(
      state,
      standing,
      centre,
      offsets.map((offset) => placeOffset(offset, centre, march.facing)),
    ),
  );
  for (const plan of plans) replaceLost(state, plan, plans, centre);
  const reach = plans
    .flatMap(({ places }) => places)
    .reduce((most, place) => Math.max(most, gap(place, centre)), plans[0].standing.pitch);

  squads.forEach(({ members }, squad) => {
    const { places } = plans[squad];
    const starts = members.map((id) => beside(state, centre, id));
    match(starts, places).forEach((index, i) => {
      const [id, place] = [members[i], places[index]];
      const { cellular } = state.species[state.data.speciesIndex[id]];
      setPlace(state, id, cellular ? state.lattice.centreOf(state.lattice.cellAt(place)) : place);
      order.stage[id] = PLACED;
      order.room[id] = reach / 2;
      order.cutOff[id] = Number(march.cutOff);
      order.nearest[id] = 2 * reach + gap(starts[i], place);
      order.stalled[id] = 0;
      order.facingX[id] = march.facing.x;
      order.facingY[id] = march.facing.y;
    });
  });
}

/** Takes the nearest first, since a place that adjoins one that has been judged needs no search. */
function sortOut(state: State, standing: Standing, centre: Point, wished: Point[]): Plan {
  const plan: Plan = { standing, places: [], lost: [] };
  const [reached, walledOff] = [new Claims(2 * standing.pitch), new Claims(2 * standing.pitch)];
  for (const place of wished.sort((a, b) => gap(a, centre) - gap(b, centre))) {
    const adjoins = (others: Claims): boolean =>
      others.some(place, (other) => isClear(state, standing, other, place));
    const free = canStand(state, standing, place);
    const good =
      free &&
      (isClear(state, standing, centre, place) ||
        adjoins(reached) ||
        (!adjoins(walledOff) && isNearby(state, standing, centre, place)));
    (good ? plan.places : plan.lost).push(place);
    if (free) (good ? reached : walledOff).add(place);
  }
  return plan;
}

function isNearby(state: State, standing: Standing, from: Point, to: Point): boolean {
  const corners = cornersBetween(state, standing, from, to);
  const way = corners.slice(1).reduce((sum, corner, i) => sum + gap(corner, corners[i]), 0);
  return corners.length > 0 && way < DETOUR * gap(from, to) + standing.pitch;
}

function replaceLost(
  state: State,
  { standing, places, lost }: Plan,
  plans: readonly Plan[],
  centre: Point,
): void {
  if (lost.length === 0) return;
  const wanted = places.length + lost.length;
  const claims = new Claims(TAKEN * standing.pitch);
  for (const plan of plans) for (const place of plan.places) claims.add(place, plan.standing.radius);

  if (lost.length > FEW)
    for (const free of placesAround(state, standing, centre, lost.length, claims)) places.push(free);
  for (const place of lost.length > FEW ? [] : lost) {
    const at = (share: number): Point => ({
      x: centre.x + (place.x - centre.x) * share,
      y: centre.y + (place.y - centre.y) * share,
    });
    const edge = at(freeShare((share) => isClear(state, standing, centre, at(share))));
    const [free = edge] = placesAround(state, standing, edge, 1, claims);
    claims.add(free);
    places.push(free);
  }
  // Where there is too little ground for them all, some share.
  for (let i = 0; places.length < wanted; i++) places.push(places[i] ?? centre);
}
