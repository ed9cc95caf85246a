import type { Point } from '../../api/geometry.js';
import { shortest } from '../../math/numbers.js';
import type { SpeciesState, State } from '../../terrarium/state.js';
import type { Aim } from '../aim.js';
import { NONE } from '../mesh/cells.js';
import { BEYOND, COST_BEYOND, Course, POINT, X, Y } from '../search/course.js';
import type { Field } from '../sharing/field.js';
import { DRIFT } from '../sharing/fields.js';
import type { Trip } from '../trip.js';
import * as W from './ways.js';

/** An agent turns for the next corner within this share of its radius, or of a cell, if nothing is in the way. */
const TURNING_RADII = 0.6;
const TURNING_CELLS = 0.6;
/** The same reach is this much greater for a way that is just being taken up, so that nobody turns back. */
const TAKING_UP = 1.7;
/** Ticks after which one that waits for a field asks again. */
const RETRY_TICKS = 4;
/** The flags that tell how a way ends, and not how far along it an agent is. */
const ENDING = W.KNOWN | W.UNREACHABLE | W.EXACT;

/**
 * Walks agents from corner to corner, which takes a few sums a tick. Every so often, and whenever the goal jumps,
 * a subclass reviews an agent's way against the mesh.
 */
export abstract class Guide {
  protected readonly ways: W.Ways;
  protected readonly course = new Course();
  /** Pixels within which the present agent turns for its next corner. */
  private reach = 0.5;

  constructor(
    protected readonly state: State,
    protected readonly aim: Aim,
    protected readonly trip: Trip,
    name: string,
  ) {
    this.ways = new W.Ways(state.columns, name);
  }

  /** Fills in the aim, which already says where the agent and its goal are. */
  lead(id: number, species: SpeciesState): void {
    const { state, ways, aim, trip } = this;
    const { Traits } = state.optional;
    const size = Traits.count > 0 ? Traits.arrays.size[id] : 1;
    const reach = TURNING_RADII * Math.max(species.settings.radius * size, 1);
    this.reach = species.cellular ? Math.max(reach, TURNING_CELLS * state.lattice.pitchX) : reach;
    let jumped = ways.flags[id] === 0;
    if (!jumped) {
      this.follow(id, species);
      const dx = shortest(Math.fround(aim.goalX) - ways.goalX[id], state.periodX);
      const dy = shortest(Math.fround(aim.goalY) - ways.goalY[id], state.periodY);
      jumped = dx * dx + dy * dy > (aim.waiting ? 0 : DRIFT * DRIFT * aim.distance * aim.distance);
      if (!jumped && state.tick < ways.reviewAt[id]) return;
    }
    trip.fromX = aim.fromX;
    trip.fromY = aim.fromY;
    trip.goalX = ways.goalX[id] = aim.goalX;
    trip.goalY = ways.goalY[id] = aim.goalY;
    trip.body.size = size;
    trip.body.become(species);
    this.reviewWithin(id, W.REVIEW_TICKS);
    this.review(id, species, jumped);
    this.follow(id, species);
  }

  forget(id: number): void {
    this.ways.flags[id] = 0;
  }

  /** The corners that an agent has ahead of it, as far as they are known. */
  cornersOf(id: number): Point[] {
    const { flags, cornerX, cornerY, nextX, nextY, endX, endY } = this.ways;
    if (flags[id] === 0 || flags[id] & W.WAITING) return [];
    if (flags[id] & W.LAST) return [{ x: endX[id], y: endY[id] }];
    const corners = [{ x: cornerX[id], y: cornerY[id] }];
    return this.knowsNext(id) ? [...corners, { x: nextX[id], y: nextY[id] }] : corners;
  }

  /** `jumped`: the agent has no way, or one to somewhere else. The trip has its body, place and goal. */
  protected abstract review(id: number, species: SpeciesState, jumped: boolean): void;

  /** Moves an agent on to its next corner. */
  protected advance(id: number): void {
    const { flags, cornerX, cornerY, nextX, nextY, beyond, reviewAt } = this.ways;
    const dx = shortest(nextX[id] - cornerX[id], this.state.periodX);
    const dy = shortest(nextY[id] - cornerY[id], this.state.periodY);
    beyond[id] = Math.max(beyond[id] - Math.sqrt(dx * dx + dy * dy), 0);
    this.ways.costBeyond[id] = Infinity;
    const last = flags[id] & W.LAST_NEXT;
    flags[id] = (flags[id] & ENDING) | (last ? W.LAST : this.knowsNext(id) ? 0 : W.WAITING);
    cornerX[id] = nextX[id];
    cornerY[id] = nextY[id];
    if (!last) reviewAt[id] = Math.min(reviewAt[id], this.state.tick);
  }

  /** Sets the next review, in a turn of the agent's own so that a crowd's are spread out. `ticks` is a power of 2. */
  protected reviewWithin(id: number, ticks: number): void {
    const { tick, data } = this.state;
    this.ways.reviewAt[id] = tick + ticks - ((tick + data.serial[id]) & (ticks - 1));
  }

  /** `ending` is `UNREACHABLE`, `EXACT` or 0. */
  protected setEnd(id: number, end: Point, ending: number): void {
    const { flags, endX, endY } = this.ways;
    flags[id] = (flags[id] & ~ENDING) | W.KNOWN | ending;
    endX[id] = end.x;
    endY[id] = end.y;
  }

  protected goStraight(id: number): void {
    this.ways.flags[id] = (this.ways.flags[id] & ENDING) | W.LAST;
  }

  /** An agent that cannot be told its way yet keeps to the corners that it has, unless those lead somewhere else. */
  protected postpone(id: number, jumped: boolean): void {
    if (jumped) this.ways.flags[id] = (this.ways.flags[id] & ENDING) | W.WAITING;
  }

  /** Reads the next few points of a field's way into the course. If it has none yet, the agent soon asks again. */
  protected consult(id: number, species: SpeciesState, field: Field): boolean {
    const { course, trip } = this;
    if (!field.lead(trip.mesh, trip.from, course, 3)) {
      this.reviewWithin(id, RETRY_TICKS);
      return false;
    }
    if (course.goal === NONE && this.firstAhead(course, species) > 1)
      field.lead(trip.mesh, trip.from, course, 6);
    return true;
  }

  /** Takes up the way that `consult` read. `ends`: whether the field's goal is the agent's own end. */
  protected takeCourse(id: number, species: SpeciesState, { leader }: Field, ends: boolean): void {
    const { course, ways, trip } = this;
    const { sight, from } = trip;
    const [{ x, y }] = leader.record.goals;
    const stamp = leader.record.signature ^ (x + 31 * y);
    // A field's ways are not quite the shortest, so two places might send an agent to each other. It only changes for the better.
    if (
      ways.stamp[id] === stamp &&
      !(ways.flags[id] & ~(ENDING | W.TURNS_RIGHT | W.LAST_NEXT)) &&
      this.knowsNext(id)
    ) {
      const index = this.firstAhead(course, species);
      const same =
        course.points[index * POINT + X] === ways.cornerX[id] &&
        course.points[index * POINT + Y] === ways.cornerY[id];
      sight.dx = shortest(ways.cornerX[id] - from.x, this.state.periodX);
      sight.dy = shortest(ways.cornerY[id] - from.y, this.state.periodY);
      if (!same && sight.isClear(trip.mesh, from) && sight.cost + ways.costBeyond[id] < course.cost) return;
    }
    ways.stamp[id] = stamp;
    const index = this.firstAhead(course, species);
    this.takeCorner(id, course.points, index, course.count, ends && course.goal !== NONE);
    ways.costBeyond[id] = course.points[index * POINT + COST_BEYOND];
  }

  /** Heads for one of `count` points. `whole`: whether the last of them is the end. */
  protected takeCorner(id: number, points: Float64Array, index: number, count: number, whole: boolean): void {
    const { ways, aim } = this;
    const { periodX, periodY } = this.state;
    const at = index * POINT;
    const next = index + 1 < count ? at + POINT : at;
    const x = (ways.cornerX[id] = points[at + X]);
    const y = (ways.cornerY[id] = points[at + Y]);
    const onX = shortest((ways.nextX[id] = points[next + X]) - x, periodX);
    const onY = shortest((ways.nextY[id] = points[next + Y]) - y, periodY);
    ways.beyond[id] = points[at + BEYOND];
    const turn = shortest(x - aim.fromX, periodX) * onY - shortest(y - aim.fromY, periodY) * onX;
    const last = !whole ? 0 : index + 1 === count ? W.LAST : index + 2 === count ? W.LAST_NEXT : 0;
    ways.flags[id] = (ways.flags[id] & ENDING) | last | (turn > 0 ? W.TURNS_RIGHT : 0);
  }

  /** The index of the first corner of a course that the agent is not already at. */
  protected firstAhead({ points, count }: Course, species: SpeciesState): number {
    const { aim, state } = this;
    let index = Math.min(1, count - 1);
    for (; index + 1 < count; index++) {
      const dx = shortest(points[index * POINT + X] - aim.fromX, state.periodX);
      const dy = shortest(points[index * POINT + Y] - aim.fromY, state.periodY);
      if (Math.sqrt(dx * dx + dy * dy) > TAKING_UP * this.reach) break;
      aim.x = shortest(points[(index + 1) * POINT + X] - aim.fromX, state.periodX);
      aim.y = shortest(points[(index + 1) * POINT + Y] - aim.fromY, state.periodY);
      if (!this.isFreeAhead(species)) break;
    }
    return index;
  }

  private knowsNext(id: number): boolean {
    const { ways } = this;
    return ways.nextX[id] !== ways.cornerX[id] || ways.nextY[id] !== ways.cornerY[id];
  }

  private follow(id: number, species: SpeciesState): void {
    const { ways, aim } = this;
    const { periodX, periodY } = this.state;
    while (!(ways.flags[id] & (W.LAST | W.WAITING)) && this.hasRounded(id, species)) this.advance(id);
    const flags = ways.flags[id];
    aim.unreachable = (flags & W.UNREACHABLE) !== 0;
    aim.endX = flags & W.EXACT ? aim.goalX : ways.endX[id];
    aim.endY = flags & W.EXACT ? aim.goalY : ways.endY[id];
    if (flags & W.WAITING) return aim.wait();
    aim.x = shortest((flags & W.LAST ? aim.endX : ways.cornerX[id]) - aim.fromX, periodX);
    aim.y = shortest((flags & W.LAST ? aim.endY : ways.cornerY[id]) - aim.fromY, periodY);
    aim.normalise();
    if (!(flags & W.LAST)) aim.distance += ways.beyond[id];
  }

  /** Whether an agent is at its corner, or has crossed the line of the next leg and so can see along it. */
  private hasRounded(id: number, species: SpeciesState): boolean {
    const { ways, aim, reach } = this;
    const { periodX, periodY } = this.state;
    const dx = shortest(ways.cornerX[id] - aim.fromX, periodX);
    const dy = shortest(ways.cornerY[id] - aim.fromY, periodY);
    const onX = shortest(ways.nextX[id] - ways.cornerX[id], periodX);
    const onY = shortest(ways.nextY[id] - ways.cornerY[id], periodY);
    const turn = dx * onY - dy * onX;
    if (ways.flags[id] & W.TURNS_RIGHT ? turn < 0 : turn > 0) return true;
    if (dx * dx + dy * dy > reach * reach) return false;
    aim.x = dx + onX;
    aim.y = dy + onY;
    return turn === 0 || this.isFreeAhead(species);
  }

  /** Whether the start of the line to the offset in the aim is free. */
  private isFreeAhead({ ground }: SpeciesState): boolean {
    const { x, y, fromX, fromY } = this.aim;
    const { probe } = ground;
    const share = Math.min((6 * this.reach) / Math.sqrt(x * x + y * y), 1);
    probe.x = fromX;
    probe.y = fromY;
    probe.toX = fromX + x * share;
    probe.toY = fromY + y * share;
    return !ground.blocksProbe();
  }
}
