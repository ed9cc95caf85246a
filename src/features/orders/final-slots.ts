// How a formation's move ends: each member is sent to its last slot.
import type { Circle, Point } from '../../math/geometry.js';
import { beside, canStand, gap, isClear, type BodySize } from '../../motion/free-ground.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';
import { TO_SLOT } from './columns.js';
import { cornersBetween, freeShare } from './corridor.js';
import type { FormationMove } from './formation-move.js';
import { slotAt } from './formations.js';
import { setSlot } from './gathering.js';
import { match } from './matching.js';
import { sizeClassesOf } from './size-classes.js';
import { Claims, slotsAround, TAKEN } from './slots.js';

/** A slot counts as beyond a wall if the way to it is this many times as long as the straight line. */
const DETOUR = 1.5;
/** More lost slots than this share one search, since each would cross the same ground again. */
const FEW = 64;

/** A size class's slots so far, and those that it wanted but cannot have. */
interface Plan {
  readonly body: BodySize;
  slots: Point[];
  readonly lost: Point[];
}

/** A slot that falls in a wall, or beyond one, moves to the nearest free ground. */
export function giveFinalSlots(book: OrderBook, all: readonly number[], move: FormationMove): void {
  const { world } = book;
  const order = book.Order.arrays;
  const centre = { x: move.x, y: move.y };
  const classes = sizeClassesOf(world, all, move.formation);
  const plans = classes.map(({ body, offsets }) =>
    sortOut(
      book,
      body,
      centre,
      offsets.map((offset) => slotAt(offset, centre, move.facing)),
    ),
  );
  const leader = order.agent[all[0]];
  // The agent that it follows has a place of its own.
  const taken =
    leader === 0 ? undefined : { ...beside(world, centre, leader), radius: radiusOf(world, leader) };
  for (const plan of plans) {
    const isFree = (slot: Point): boolean =>
      !taken || gap(slot, taken) >= taken.radius + plan.body.spacing / 2;
    plan.lost.push(...plan.slots.filter((slot) => !isFree(slot)));
    plan.slots = plan.slots.filter(isFree);
  }
  for (const plan of plans) replaceLost(world, plan, plans, centre, taken);

  classes.forEach(({ members }, sizeClass) => {
    const { slots } = plans[sizeClass];
    const starts = members.map((id) => beside(world, centre, id));
    match(starts, slots).forEach((index, i) => {
      const [id, slot] = [members[i], slots[index]];
      const { cellular } = world.species[world.data.speciesIndex[id]];
      setSlot(book, id, cellular ? world.lattice.centreOf(world.lattice.cellAt(slot)) : slot);
      order.stage[id] = TO_SLOT;
      order.waited[id] = 0;
      order.cutOff[id] = Number(move.cutOff);
      order.facingX[id] = move.facing.x;
      order.facingY[id] = move.facing.y;
    });
  });
}

/** Takes the nearest first, since a slot that adjoins one that has been judged needs no search. */
function sortOut(book: OrderBook, body: BodySize, centre: Point, wanted: Point[]): Plan {
  const { world } = book;
  const plan: Plan = { body, slots: [], lost: [] };
  const [reached, walledOff] = [new Claims(2 * body.spacing), new Claims(2 * body.spacing)];
  for (const slot of wanted.sort((a, b) => gap(a, centre) - gap(b, centre))) {
    const adjoins = (others: Claims): boolean =>
      others.some(slot, (other) => isClear(world, body, other, slot));
    const free = canStand(world, body, slot);
    const good =
      free &&
      (isClear(world, body, centre, slot) ||
        adjoins(reached) ||
        (!adjoins(walledOff) && isNearby(book, body, centre, slot)));
    (good ? plan.slots : plan.lost).push(slot);
    if (free) (good ? reached : walledOff).add(slot);
  }
  return plan;
}

function isNearby(book: OrderBook, body: BodySize, from: Point, to: Point): boolean {
  const corners = cornersBetween(book, body, from, to);
  const way = corners.slice(1).reduce((sum, corner, i) => sum + gap(corner, corners[i]), 0);
  return corners.length > 0 && way < DETOUR * gap(from, to) + body.spacing;
}

function replaceLost(
  world: World,
  { body, slots, lost }: Plan,
  plans: readonly Plan[],
  centre: Point,
  leader: Circle | undefined,
): void {
  if (lost.length === 0) return;
  const wanted = slots.length + lost.length;
  const claims = new Claims(TAKEN * body.spacing);
  if (leader) claims.add(leader, leader.radius);
  for (const plan of plans) for (const slot of plan.slots) claims.add(slot, plan.body.radius);

  if (lost.length > FEW)
    for (const free of slotsAround(world, body, centre, lost.length, claims)) slots.push(free);
  for (const slot of lost.length > FEW ? [] : lost) {
    const at = (share: number): Point => ({
      x: centre.x + (slot.x - centre.x) * share,
      y: centre.y + (slot.y - centre.y) * share,
    });
    const edge = at(freeShare((share) => isClear(world, body, centre, at(share))));
    const [free = edge] = slotsAround(world, body, edge, 1, claims);
    claims.add(free);
    slots.push(free);
  }
  // Where there is too little ground for them all, some share.
  for (let i = 0; slots.length < wanted; i++) slots.push(slots[i] ?? centre);
}
