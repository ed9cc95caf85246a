import type { Point } from '../../api/geometry.js';
import { clamp, length, shortest } from '../../math/numbers.js';
import type { SpeciesState, State } from '../../terrarium/state.js';
import type { Aim } from '../aim.js';
import { Place, TOUCHING } from '../mesh/place.js';
import type { Planner } from '../planner.js';
import { BEYOND, POINT, X, Y } from '../search/course.js';
import { TO_POINT } from '../sharing/field.js';
import type { Field } from '../sharing/field.js';
import { DRIFT } from '../sharing/fields.js';
import type { Fields } from '../sharing/fields.js';
import type { Budget } from './budget.js';
import { Guide } from './guide.js';
import * as W from './ways.js';

/** What all agents with goals share. */
export interface Means {
  readonly planner: Planner;
  readonly fields: Fields;
  /** For those who have no way, and for those whose way may no longer be the best. */
  readonly urgent: Budget;
  readonly leisurely: Budget;
}

/** Leads agents to goals of their own: straight if they can, else by a field if there is one, else by a search. */
export class GoalGuide extends Guide {
  /** By id, the points of the ways that were found for one agent, as in a course. */
  readonly lists = new Map<number, Float64Array>();

  /** By id: the index of the corner in that list, and the tick after the one at which it first asked for a search. */
  private readonly index: Int32Array;
  private readonly askedAt: Int32Array;
  private readonly place = new Place();

  constructor(
    state: State,
    aim: Aim,
    private readonly means: Means,
  ) {
    super(state, aim, means.planner.trip, 'way');
    this.index = state.columns.obtain('way.index', Int32Array);
    this.askedAt = state.columns.obtain('way.askedAt', Int32Array);
  }

  override forget(id: number): void {
    super.forget(id);
    this.askedAt[id] = 0;
    this.lists.delete(id);
  }

  /** Drops the lists of the removed, and of those who have found another way. */
  prune(): void {
    for (const id of this.lists.keys())
      if (!this.state.data.status[id] || !(this.ways.flags[id] & W.LISTED)) this.lists.delete(id);
  }

  override cornersOf(id: number): Point[] {
    const list = this.listOf(id);
    if (!list) return super.cornersOf(id);
    const corners: Point[] = [];
    for (let at = this.index[id] * POINT; at < list.length; at += POINT)
      corners.push({ x: list[at + X], y: list[at + Y] });
    return corners;
  }

  protected override advance(id: number): void {
    const list = this.listOf(id);
    if (list) this.takeListed(id, list, this.index[id] + 1);
    else super.advance(id);
  }

  protected review(id: number, species: SpeciesState, jumped: boolean): void {
    const { trip, aim, state, askedAt } = this;
    const { fields, urgent, leisurely } = this.means;
    const wait = askedAt[id] === 0 ? 0 : state.tick + 1 - askedAt[id];
    askedAt[id] = 0;
    const reached = trip.plot();
    if (!reached && !trip.fallShort()) {
      this.setEnd(id, { x: aim.fromX, y: aim.fromY }, W.UNREACHABLE);
      return this.goStraight(id);
    }
    const exact = !trip.body.solid || trip.to.gap === 0 || aim.quarry !== 0;
    this.setEnd(id, trip.to, !reached ? W.UNREACHABLE : exact ? W.EXACT : 0);
    const inSight = trip.isInSight();
    if (inSight && trip.isStraightBest()) return this.goStraight(id);

    const list = this.listOf(id);
    const usable = list !== undefined && this.keepsTo(id, list, inSight);
    if (usable && this.isCurrent(id, list)) return;

    const quarry = reached && aim.quarry !== 0 ? state.data.serial[aim.quarry] : TO_POINT;
    const field = fields.find(trip, quarry) ?? fields.demand(trip, species.index, quarry);
    const budget = usable ? leisurely : urgent;
    const maySearch = budget.allows(wait);
    if (field && !this.consult(id, species, field)) return this.makeDo(id, jumped && !usable, inSight);
    if (field && (!maySearch || this.driftOf(field) <= DRIFT * this.course.points[BEYOND]))
      return this.join(id, species, field);
    if (maySearch) return this.search(id, species, budget, usable ? list : undefined);

    budget.refuse(wait);
    askedAt[id] = state.tick + 1 - wait;
    if (usable) return;
    this.reviewWithin(id, 1);
    this.makeDo(id, jumped || list !== undefined, inSight);
  }

  private makeDo(id: number, lost: boolean, inSight: boolean): void {
    if (lost && inSight) this.goStraight(id);
    else this.postpone(id, lost);
  }

  private join(id: number, species: SpeciesState, field: Field): void {
    const drift = this.driftOf(field);
    const { points, count } = this.course;
    for (let at = 0; at < count * POINT; at += POINT) points[at + BEYOND] += drift;
    this.takeCourse(id, species, field, drift === 0);
  }

  /** Pixels from the goal of the field's way to the trip's own. */
  private driftOf({ leader }: Field): number {
    const { to } = this.trip;
    const [goal] = leader.record.goals;
    return length(shortest(goal.x - to.x, this.state.periodX), shortest(goal.y - to.y, this.state.periodY));
  }

  /** A search may find a worse way than the last did, so the old is kept unless the new is better. Else an agent might dither. */
  private search(id: number, species: SpeciesState, budget: Budget, old?: Float64Array): void {
    const { trip } = this;
    const { pathfinder } = this.means.planner;
    const course = pathfinder.solve(trip);
    budget.spend(pathfinder.steps + 4 * course.count);
    this.ways.stamp[id] = trip.mesh.signature;
    if (old && this.costOf(id, old) <= course.cost) return;
    const list = course.points.slice(0, course.count * POINT);
    this.lists.set(id, list);
    this.takeListed(id, list, this.firstAhead(course, species));
  }

  private listOf(id: number): Float64Array | undefined {
    return this.ways.flags[id] & W.LISTED ? this.lists.get(id) : undefined;
  }

  private takeListed(id: number, list: Float64Array, index: number): void {
    this.takeCorner(id, list, (this.index[id] = index), list.length / POINT, true);
    this.ways.flags[id] |= W.LISTED;
  }

  /** Whether a list was found on the mesh as it is, and for the end as it is. */
  private isCurrent(id: number, list: Float64Array): boolean {
    return this.ways.stamp[id] === this.trip.mesh.signature && this.strayOf(list) < 0.01;
  }

  /** Pixels from the end of a list to the trip's. */
  private strayOf(list: Float64Array): number {
    const { to } = this.trip;
    const at = list.length - POINT;
    return length(
      shortest(list[at + X] - to.x, this.state.periodX),
      shortest(list[at + Y] - to.y, this.state.periodY),
    );
  }

  /** Whether an agent can go on by its list. One that has been pushed back round a corner heads for that again. */
  private keepsTo(id: number, list: Float64Array, endInSight: boolean): boolean {
    const { trip, ways, aim } = this;
    const { periodX, periodY } = this.state;
    const index = this.index[id];
    if (!this.isCurrent(id, list)) {
      const strayed = this.strayOf(list) > DRIFT * aim.distance || (ways.flags[id] & W.LAST && !endInSight);
      return !strayed && this.sees(trip.from, list, index);
    }
    const last = Math.max(index - 1, 0) * POINT;
    const legX = shortest(list[index * POINT + X] - list[last + X], periodX);
    const legY = shortest(list[index * POINT + Y] - list[last + Y], periodY);
    const x = shortest(aim.fromX - list[last + X], periodX);
    const y = shortest(aim.fromY - list[last + Y], periodY);
    const along = clamp((x * legX + y * legY) / (legX * legX + legY * legY || 1), 0, 1);
    const onLeg = length(x - along * legX, y - along * legY) <= trip.body.clearance;
    if (onLeg || this.sees(trip.from, list, index)) return true;
    if (along > 0 || index === 0 || !this.sees(trip.from, list, index - 1)) return false;
    this.takeListed(id, list, index - 1);
    return true;
  }

  private sees(from: Place, list: Float64Array, index: number): boolean {
    const { sight, mesh } = this.trip;
    sight.dx = shortest(list[index * POINT + X] - from.x, this.state.periodX);
    sight.dy = shortest(list[index * POINT + Y] - from.y, this.state.periodY);
    return sight.isClear(mesh, from);
  }

  /** The cost of the rest of a list and on to the trip's end, on the mesh as it is; Infinity if that is blocked. */
  private costOf(id: number, list: Float64Array): number {
    const { place, trip } = this;
    const { sight, mesh, to } = trip;
    let cost = 0;
    place.copy(trip.from);
    for (let index = this.index[id]; index * POINT < list.length; index++) {
      if (!this.sees(place, list, index)) return Infinity;
      cost += sight.cost;
      place.x = list[index * POINT + X];
      place.y = list[index * POINT + Y];
      if (!place.enter(mesh, TOUCHING)) return Infinity;
    }
    sight.dx = shortest(to.x - place.x, this.state.periodX);
    sight.dy = shortest(to.y - place.y, this.state.periodY);
    return sight.isClear(mesh, place) ? cost + sight.cost : Infinity;
  }
}
