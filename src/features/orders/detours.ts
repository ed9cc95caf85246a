// Routes take no account of bodies, so a solid agent that gets nowhere against standing ones leaves its way for a while.
import type { SavedSubject } from '../../components/saved-subject.js';
import type { Circle, Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import { desired } from '../../motion/desired-velocity.js';
import { paceOf } from '../../motion/pace.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import type { OrderBook } from './book.js';
import { Bypass, BYPASS_REACH } from './bypass.js';
import { unwrap } from './gathering.js';
import { gap } from './lane.js';
import { groundTaken, widestBystander } from './stationary-bodies.js';

/** An agent is stuck if it has not moved by its radius in the time that it takes to walk this many, within these seconds. */
const TRYING_RADII = 6;
const LEAST_TRYING_SECONDS = 0.75;
const MOST_TRYING_SECONDS = 10;
/** After finding no detour, it waits this many times as long. */
const RESIGNED = 4;
/** Radii within which a bystander may be the cause, since others can be stuck between the two. */
const CAUSE_RADII = 12;
/** Squares along its way within which it must be barred, and squares by which it would rather miss a body. */
const BARRED_WITHIN = 4;
const BERTH = 0.5;
/** A square of the search is the agent's radius, or this share of a far larger bystander's. */
const BYSTANDER_SHARE = 1 / 12;
/** The share of its radius that it keeps from walls, since it may be touching one. */
const WALL_SHARE = 0.8;
/** The share of its radius within which it has reached a corner. */
const CORNER_SHARE = 0.6;
/** A detour is dropped once the goal has moved by this share of the distance to it. */
const GOAL_DRIFT = 0.25;
const SEARCHES_A_TICK = 2;

/** It is plain JSON, and is never changed. */
interface Detour {
  readonly goal: Point;
  /** The corners still ahead. They may lie past a wrapping edge. */
  readonly corners: readonly Point[];
}

/** By id: the tick on which an agent next checks that it is getting somewhere, and where it was at the last check. */
interface Checks {
  readonly checkAt: Int32Array;
  readonly checkedX: Float32Array;
  readonly checkedY: Float32Array;
}

export class Detours implements SavedSubject {
  /** By id. An entry counts only while the agent has an `Order`. */
  private readonly byId = new Map<number, Detour>();
  /** The last tick with a search, and how many it had. */
  private searchedAt = -1;
  private searches = 0;
  private made?: Checks;

  constructor(private readonly book: OrderBook) {}

  has(id: number): boolean {
    return this.byId.size > 0 && this.byId.has(id);
  }

  /** Drops what is left of an agent's earlier orders. */
  forget(id: number): void {
    const { species, data } = this.book.world;
    this.byId.delete(id);
    if (species[data.speciesIndex[id]].settings.solid) this.checks.checkAt[id] = 0;
  }

  /** Turns a solid agent's desired velocity along its detour, just after it is aimed. With `mayBegin`, one that is stuck seeks one. */
  steer(species: SpeciesState, id: number, mayBegin = true): void {
    if (this.book.world.tick >= this.checks.checkAt[id]) this.check(species, id, mayBegin);
    if (this.has(id)) this.follow(id);
  }

  save(): [number, Detour][] | undefined {
    if (this.byId.size === 0) return undefined;
    const { Order, world } = this.book;
    const ids = world.population.list(world.species).filter((id) => Order.has(id) && this.has(id));
    return ids.length > 0 ? ids.map((id) => [id, this.byId.get(id) as Detour]) : undefined;
  }

  load(saved: [number, Detour][]): void {
    for (const [id, detour] of saved) this.byId.set(id, detour);
  }

  hashed(): unknown {
    return this.save()?.map(([id, detour]) => [this.book.world.data.serial[id], detour]);
  }

  private get checks(): Checks {
    const { columns } = this.book.world;
    return (this.made ??= {
      checkAt: columns.obtain('detour.checkAt', Int32Array),
      checkedX: columns.obtain('detour.checkedX', Float32Array),
      checkedY: columns.obtain('detour.checkedY', Float32Array),
    });
  }

  private check(species: SpeciesState, id: number, mayBegin: boolean): void {
    const { book } = this;
    const { world } = book;
    const { position } = world.data;
    const { checkAt, checkedX, checkedY } = this.checks;
    const radius = radiusOf(world, id);
    const speed = species.settings.speed * paceOf(species, id);
    const dx = shortest(position.x[id] - checkedX[id], world.periodX);
    const dy = shortest(position.y[id] - checkedY[id], world.periodY);
    const stuck = checkAt[id] > 0 && speed > 0 && length(dx, dy) < radius;
    if (stuck && this.searchedAt === world.tick && this.searches >= SEARCHES_A_TICK) return;
    if (stuck) this.byId.delete(id);
    const resigned = stuck && !(mayBegin && this.begin(species, id));
    const walking = speed > 0 ? Math.min((TRYING_RADII * radius) / speed, MOST_TRYING_SECONDS) : 0;
    const seconds = Math.max(walking, LEAST_TRYING_SECONDS) * (resigned ? RESIGNED : 1);
    checkAt[id] = world.tick + Math.ceil(seconds * world.tickRate);
    checkedX[id] = position.x[id];
    checkedY[id] = position.y[id];
  }

  /** Seeks a way to where its route comes out beyond the bodies that bar it. Returns whether there is one. */
  private begin(species: SpeciesState, id: number): boolean {
    const { book } = this;
    const { world } = book;
    const radius = radiusOf(world, id);
    const widest = widestBystander(book, id, CAUSE_RADII * radius);
    if (widest === 0) return false;
    this.searches = this.searchedAt === world.tick ? this.searches + 1 : 1;
    this.searchedAt = world.tick;

    const pitch = Math.max(radius, BYSTANDER_SHARE * widest);
    const here = { x: world.data.position.x[id], y: world.data.position.y[id] };
    const taken = groundTaken(book, id, here, BYPASS_REACH * pitch);
    const ends = beyondBodies(wayAhead(book, id, here, pitch), taken, BERTH * pitch);
    if (ends.length === 0) return false;
    const corners = new Bypass(world, { species, pitch, radius: WALL_SHARE * radius }, here, taken).to(ends);
    const order = book.Order.arrays;
    if (corners.length > 0) this.byId.set(id, { goal: { x: order.x[id], y: order.y[id] }, corners });
    return corners.length > 0;
  }

  private follow(id: number): void {
    const { book } = this;
    const { world } = book;
    const { periodX, periodY } = world;
    const order = book.Order.arrays;
    const { goal, corners } = this.byId.get(id) as Detour;
    const drift = length(shortest(order.x[id] - goal.x, periodX), shortest(order.y[id] - goal.y, periodY));
    if (drift > GOAL_DRIFT * desired.distance) return this.forget(id);

    const radius = radiusOf(world, id);
    const dx = shortest(corners[0].x - world.data.position.x[id], periodX);
    const dy = shortest(corners[0].y - world.data.position.y[id], periodY);
    const distance = length(dx, dy) + 1e-9;
    desired.x = dx / distance;
    desired.y = dy / distance;
    desired.z = desired.receding = 0;
    desired.share = 1;
    desired.toCorner = distance + radius;
    const stride = length(world.data.velocity.x[id], world.data.velocity.y[id]) / world.tickRate;
    if (distance > Math.max(CORNER_SHARE * radius, stride)) return;
    if (corners.length > 1) {
      this.byId.set(id, { goal, corners: corners.slice(1) });
    } else {
      this.forget(id);
      // Its old way may still lead back to a corner that lies under a body.
      book.routes.forget(id);
    }
  }
}

/** Points along the way of the agent that was last aimed, a pitch apart, for as far as a search reaches. */
function wayAhead(book: OrderBook, id: number, here: Point, pitch: number): Point[] {
  const { world, routes } = book;
  const points: Point[] = [];
  let from = here;
  // Only the next corners of a shared way are known, and the line from them to its end is a guess.
  for (const corner of [...routes.cornersToGoal(id), { x: routes.endX, y: routes.endY }]) {
    const to = unwrap(world, from, corner.x, corner.y);
    const steps = Math.ceil(gap(to, from) / pitch);
    for (let i = 1; i <= steps && points.length < 2 * BYPASS_REACH; i++)
      points.push({ x: from.x + ((to.x - from.x) * i) / steps, y: from.y + ((to.y - from.y) * i) / steps });
    from = to;
  }
  return points;
}

/** The free points of a way that come after taken ground. There are none unless it is barred near its start. */
function beyondBodies(way: readonly Point[], taken: readonly Circle[], berth: number): Point[] {
  const isTaken = (point: Point): boolean =>
    taken.some((circle) => gap(point, circle) < circle.radius + berth);
  if (!way.slice(0, BARRED_WITHIN).some(isTaken)) return [];
  return way.slice(BARRED_WITHIN).filter((point) => !isTaken(point));
}
