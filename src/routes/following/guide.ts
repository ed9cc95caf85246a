import { shortest } from '../../math/numbers.js';
import type { SpeciesState, State } from '../../terrarium/state.js';
import type { Aim } from '../aim.js';
import type { Means } from '../means.js';
import { NONE } from '../mesh/cells.js';
import { COST_BEYOND, Course, POINT, X, Y } from '../search/course.js';
import type { Field } from '../sharing/field.js';
import { DRIFT } from '../sharing/fields.js';
import type { Trip } from '../trip.js';
import { ListChecks } from './list-checks.js';
import { Walker } from './walker.js';
import * as W from './ways.js';

/** Ticks after which one that waits for a field asks again. */
const RETRY_TICKS = 4;
/** Ticks after which it stops waiting, and joins the queue for a search. Edits may put a field off for good. */
const PATIENCE_TICKS = 32;
/** The points of a field's way that are read: the start and two corners, or more if the agent is at the first. */
const FEW_POINTS = 3;
const MORE_POINTS = 6;
/** What a corner of a way adds to the steps of its search. */
const STEPS_A_CORNER = 4;

/** Has agents walk their ways. Every so often, and whenever the goal jumps, a subclass reviews an agent's way on the mesh. */
export abstract class Guide {
  readonly walker: Walker;
  protected readonly trip: Trip;
  protected readonly checks: ListChecks;
  /** What `consult` read. */
  protected readonly course = new Course();
  /** Ticks for which the agent under review has wanted a search. */
  private waited = 0;

  constructor(
    protected readonly state: State,
    protected readonly aim: Aim,
    protected readonly means: Means,
    name: string,
  ) {
    this.walker = new Walker(state, aim, name);
    this.trip = means.planner.trip;
    this.checks = new ListChecks(this.walker, this.trip);
  }

  /** Fills in the aim, which already says where the agent and its goal are. */
  lead(id: number, species: SpeciesState): void {
    const { state, walker } = this;
    const { Traits } = state.optional;
    walker.size = Traits.count > 0 ? Traits.arrays.size[id] : 1;
    const known = walker.ways.flags[id] !== 0;
    if (known) walker.follow(id, species);
    const jumped = !known || this.hasGoalJumped(id);
    if (jumped || state.tick >= walker.ways.reviewAt[id]) this.renew(id, species, jumped);
  }

  /** `jumped`: the agent has no way, or one to somewhere else. The trip has its body, place and goal. */
  protected abstract review(id: number, species: SpeciesState, jumped: boolean): void;

  /** Sets the next review, in a turn of the agent's own so that a crowd's are spread out. `ticks` is a power of 2. */
  protected reviewWithin(id: number, ticks: number): void {
    const { tick, data } = this.state;
    this.walker.ways.reviewAt[id] = tick + ticks - ((tick + data.serial[id]) & (ticks - 1));
  }

  /** Reads the next few points of a field's way. If it has none yet, the agent soon asks again. */
  protected consult(id: number, species: SpeciesState, field: Field): boolean {
    const { course, trip } = this;
    if (!field.lead(trip.mesh, trip.from, course, FEW_POINTS)) {
      this.reviewWithin(id, RETRY_TICKS);
      return false;
    }
    if (course.goal === NONE && this.walker.firstAhead(course, species) > 1)
      field.lead(trip.mesh, trip.from, course, MORE_POINTS);
    return true;
  }

  /**
   * Takes up the way that `consult` read. `ends`: whether the field's goal is the agent's own end. A field's ways are
   * not quite the shortest, so two places might send an agent to each other: on one wave, it only changes for the better.
   */
  protected takeCourse(id: number, species: SpeciesState, { leader }: Field, ends: boolean): void {
    const { course, walker } = this;
    const { ways } = walker;
    const { signature, goals } = leader.record;
    const stamp = signature ^ (goals[0].x + 31 * goals[0].y);
    const index = walker.firstAhead(course, species);
    const at = index * POINT;
    const changes = course.points[at + X] !== ways.cornerX[id] || course.points[at + Y] !== ways.cornerY[id];
    const comparable = changes && ways.stamp[id] === stamp && ways.costBeyond[id] < course.cost;
    if (comparable && this.seesCorner(id) && this.trip.sight.cost + ways.costBeyond[id] < course.cost) return;
    walker.takeCorner(id, course.points, index, course.count, ends && course.goal !== NONE);
    ways.stamp[id] = stamp;
    ways.costBeyond[id] = course.points[at + COST_BEYOND];
  }

  /** Whether an agent has a corner from a field, and can still go straight to it. */
  protected seesCorner(id: number): boolean {
    const { ways } = this.walker;
    const { sight, from, mesh } = this.trip;
    if (ways.flags[id] === 0 || ways.flags[id] & (W.WAITING | W.LAST | W.LISTED)) return false;
    sight.dx = shortest(ways.cornerX[id] - from.x, mesh.floor.periodX);
    sight.dy = shortest(ways.cornerY[id] - from.y, mesh.floor.periodY);
    return sight.isClear(mesh, from);
  }

  /**
   * Finds the trip's whole way, if it is the agent's turn. With a field to fall back on, it takes only steps that are spare.
   * A search may find a worse way than the last did, so a `dated` list is kept unless the new is better.
   */
  protected search(id: number, species: SpeciesState, dated: boolean, hasField: boolean): boolean {
    const { trip, walker, waited } = this;
    const budget = dated ? this.means.leisurely : this.means.urgent;
    const queues = !hasField || waited > PATIENCE_TICKS;
    if (queues ? !budget.allows(waited) : !budget.hasSpare) {
      walker.ways.askedAt[id] = this.state.tick + 1 - waited;
      if (queues) budget.refuse(waited);
      if (queues && !dated) this.reviewWithin(id, 1);
      return false;
    }
    const { pathfinder } = this.means.planner;
    const course = pathfinder.solve(trip);
    budget.spend(pathfinder.steps + STEPS_A_CORNER * course.count);
    walker.ways.stamp[id] = trip.mesh.signature;
    if (!dated || course.cost < this.checks.costOf(id))
      walker.takeList(id, course.points.slice(0, course.count * POINT), walker.firstAhead(course, species));
    return true;
  }

  /** Whether the goal has moved far since the last review, beside the distance to it. */
  private hasGoalJumped(id: number): boolean {
    const { aim } = this;
    const { ways } = this.walker;
    const { periodX, periodY } = this.state;
    const dx = shortest(Math.fround(aim.goalX) - ways.goalX[id], periodX);
    const dy = shortest(Math.fround(aim.goalY) - ways.goalY[id], periodY);
    const toGo = aim.waiting
      ? Math.abs(shortest(aim.goalX - aim.fromX, periodX)) +
        Math.abs(shortest(aim.goalY - aim.fromY, periodY))
      : aim.distance;
    return dx * dx + dy * dy > DRIFT * DRIFT * toGo * toGo;
  }

  private renew(id: number, species: SpeciesState, jumped: boolean): void {
    const { walker, aim, trip } = this;
    const { askedAt } = walker.ways;
    this.waited = askedAt[id] === 0 ? 0 : this.state.tick + 1 - askedAt[id];
    askedAt[id] = 0;
    trip.fromX = aim.fromX;
    trip.fromY = aim.fromY;
    trip.goalX = walker.ways.goalX[id] = aim.goalX;
    trip.goalY = walker.ways.goalY[id] = aim.goalY;
    trip.body.size = walker.size;
    trip.body.become(species);
    if (this.means.isReady(species)) {
      this.reviewWithin(id, W.REVIEW_TICKS);
      this.review(id, species, jumped);
      if (trip.isInNook) walker.goFirstTo(id, species, trip.from);
    } else {
      this.reviewWithin(id, 1);
      walker.wait(id);
    }
    walker.follow(id, species);
  }
}
