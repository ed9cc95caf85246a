// How a march ends: each member is sent to its last place.
import type { Point } from '../../math/geometry.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { PLACED } from './columns.js';
import { placeOffset } from './formations.js';
import { beside, setPlace } from './gathering.js';
import { cornersBetween, freeShare, gap } from './lane.js';
import type { March } from './march.js';
import { match } from './matching.js';
import { canStand, Claims, isClear, placesAround, TAKEN, type Standing } from './places.js';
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
export function deploy(book: OrderBook, all: readonly number[], march: March): void {
  const { world } = book;
  const order = book.Order.arrays;
  const centre = { x: march.x, y: march.y };
  const squads = squadsOf(world, all, march.formation);
  const plans = squads.map(({ standing, offsets }) =>
    sortOut(
      book,
      standing,
      centre,
      offsets.map((offset) => placeOffset(offset, centre, march.facing)),
    ),
  );
  for (const plan of plans) replaceLost(world, plan, plans, centre);
  const reach = plans
    .flatMap(({ places }) => places)
    .reduce((most, place) => Math.max(most, gap(place, centre)), plans[0].standing.pitch);

  squads.forEach(({ members }, squad) => {
    const { places } = plans[squad];
    const starts = members.map((id) => beside(world, centre, id));
    match(starts, places).forEach((index, i) => {
      const [id, place] = [members[i], places[index]];
      const { cellular } = world.species[world.data.speciesIndex[id]];
      setPlace(book, id, cellular ? world.lattice.centreOf(world.lattice.cellAt(place)) : place);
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
function sortOut(book: OrderBook, standing: Standing, centre: Point, wished: Point[]): Plan {
  const { world } = book;
  const plan: Plan = { standing, places: [], lost: [] };
  const [reached, walledOff] = [new Claims(2 * standing.pitch), new Claims(2 * standing.pitch)];
  for (const place of wished.sort((a, b) => gap(a, centre) - gap(b, centre))) {
    const adjoins = (others: Claims): boolean =>
      others.some(place, (other) => isClear(world, standing, other, place));
    const free = canStand(world, standing, place);
    const good =
      free &&
      (isClear(world, standing, centre, place) ||
        adjoins(reached) ||
        (!adjoins(walledOff) && isNearby(book, standing, centre, place)));
    (good ? plan.places : plan.lost).push(place);
    if (free) (good ? reached : walledOff).add(place);
  }
  return plan;
}

function isNearby(book: OrderBook, standing: Standing, from: Point, to: Point): boolean {
  const corners = cornersBetween(book, standing, from, to);
  const way = corners.slice(1).reduce((sum, corner, i) => sum + gap(corner, corners[i]), 0);
  return corners.length > 0 && way < DETOUR * gap(from, to) + standing.pitch;
}

function replaceLost(
  world: World,
  { standing, places, lost }: Plan,
  plans: readonly Plan[],
  centre: Point,
): void {
  if (lost.length === 0) return;
  const wanted = places.length + lost.length;
  const claims = new Claims(TAKEN * standing.pitch);
  for (const plan of plans) for (const place of plan.places) claims.add(place, plan.standing.radius);

  if (lost.length > FEW)
    for (const free of placesAround(world, standing, centre, lost.length, claims)) places.push(free);
  for (const place of lost.length > FEW ? [] : lost) {
    const at = (share: number): Point => ({
      x: centre.x + (place.x - centre.x) * share,
      y: centre.y + (place.y - centre.y) * share,
    });
    const edge = at(freeShare((share) => isClear(world, standing, centre, at(share))));
    const [free = edge] = placesAround(world, standing, edge, 1, claims);
    claims.add(free);
    places.push(free);
  }
  // Where there is too little ground for them all, some share.
  for (let i = 0; places.length < wanted; i++) places.push(places[i] ?? centre);
}
