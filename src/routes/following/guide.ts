import { shortest } from '../../math/numbers.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';
import type { Aim } from '../aim.js';
import { NONE } from '../mesh/cells.js';
import type { PathBudget } from '../path-budget.js';
import type { PathQuery } from '../path-query.js';
import { COST_BEYOND, Path, POINT, X, Y } from '../search/path.js';
import type { FlowField } from '../sharing/flow-field.js';
import { DRIFT } from '../sharing/flow-fields.js';
import { ListChecks } from './list-checks.js';
import { PathFollower } from './path-follower.js';
import * as W from './path-columns.js';

/** Ticks after which one that waits for a field asks again. */
const RETRY_TICKS = 4;
/** Ticks after which it stops waiting, and joins the queue for a search. Edits may put a field off for good. */
const PATIENCE_TICKS = 32;
/** The points of a field's path that are read: the start and two corners, or more if the agent is at the first. */
const FEW_POINTS = 3;
const MORE_POINTS = 6;
/** What a corner of a path adds to the steps of its search. */
const STEPS_A_CORNER = 4;

/** Has agents walk their paths. Every so often, and whenever the goal jumps, a subclass reviews an agent's path on the mesh. */
export abstract class Guide {
  readonly follower: PathFollower;
  protected readonly query: PathQuery;
  protected readonly checks: ListChecks;
  /** What `consult` read. */
  protected readonly path = new Path();
  /** Ticks for which the agent under review has wanted a search. */
  private waited = 0;

  constructor(
    protected readonly world: World,
    protected readonly aim: Aim,
    protected readonly budget: PathBudget,
    name: string,
  ) {
    this.follower = new PathFollower(world, aim, name);
    this.query = budget.planner.query;
    this.checks = new ListChecks(this.follower, this.query);
  }

  /** Fills in the aim, which already says where the agent and its goal are. */
  lead(id: number, species: SpeciesState): void {
    const { world, follower } = this;
    const { Traits } = world.optional;
    follower.size = Traits.count > 0 ? Traits.arrays.size[id] : 1;
    const known = follower.paths.flags[id] !== 0;
    if (known) follower.follow(id, species);
    const jumped = !known || this.hasGoalJumped(id);
    if (jumped || world.tick >= follower.paths.reviewAt[id]) this.renew(id, species, jumped);
  }

  /** `jumped`: the agent has no path, or one to somewhere else. The query has its body, place and goal. */
  protected abstract review(id: number, species: SpeciesState, jumped: boolean): void;

  /** Sets the next review, in a turn of the agent's own so that a crowd's are spread out. `ticks` is a power of 2. */
  protected reviewWithin(id: number, ticks: number): void {
    const { tick, data } = this.world;
    this.follower.paths.reviewAt[id] = tick + ticks - ((tick + data.serial[id]) & (ticks - 1));
  }

  /** Reads the next few points of a field's path. If it has none yet, the agent soon asks again. */
  protected consult(id: number, species: SpeciesState, field: FlowField): boolean {
    const { path, query } = this;
    if (!field.lead(query.mesh, query.from, path, FEW_POINTS)) {
      this.reviewWithin(id, RETRY_TICKS);
      return false;
    }
    if (path.goal === NONE && this.follower.firstAhead(path, species) > 1)
      field.lead(query.mesh, query.from, path, MORE_POINTS);
    return true;
  }

  /**
   * Takes up the path that `consult` read. `ends`: whether the field's goal is the agent's own end. A field's paths are
   * not quite the shortest, so two places might send an agent to each other: on one wavefront, it only changes for the better.
   */
  protected takePath(id: number, species: SpeciesState, { leader }: FlowField, ends: boolean): void {
    const { path, follower } = this;
    const { paths } = follower;
    const { signature, goals } = leader.record;
    const stamp = signature ^ (goals[0].x + 31 * goals[0].y);
    const index = follower.firstAhead(path, species);
    const at = index * POINT;
    const changes = path.points[at + X] !== paths.cornerX[id] || path.points[at + Y] !== paths.cornerY[id];
    const comparable = changes && paths.stamp[id] === stamp && paths.costBeyond[id] < path.cost;
    if (comparable && this.seesCorner(id) && this.query.sight.cost + paths.costBeyond[id] < path.cost) return;
    follower.takeCorner(id, path.points, index, path.count, ends && path.goal !== NONE);
    paths.stamp[id] = stamp;
    paths.costBeyond[id] = path.points[at + COST_BEYOND];
  }

  /** Whether an agent has a corner from a field, and can still go straight to it. */
  protected seesCorner(id: number): boolean {
    const { paths } = this.follower;
    const { sight, from, mesh } = this.query;
    if (paths.flags[id] === 0 || paths.flags[id] & (W.WAITING | W.LAST | W.LISTED)) return false;
    sight.dx = shortest(paths.cornerX[id] - from.x, mesh.floor.periodX);
    sight.dy = shortest(paths.cornerY[id] - from.y, mesh.floor.periodY);
    return sight.isClear(mesh, from);
  }

  /**
   * Finds the query's whole path, if it is the agent's turn. With a field to fall back on, it takes only steps that are spare.
   * A search may find a worse path than the last did, so a `dated` list is kept unless the new is better.
   */
  protected search(id: number, species: SpeciesState, dated: boolean, hasField: boolean): boolean {
    const { query, follower, waited } = this;
    const quota = dated ? this.budget.leisurely : this.budget.urgent;
    const queues = !hasField || waited > PATIENCE_TICKS;
    if (queues ? !quota.allows(waited) : !quota.hasSpare) {
      follower.paths.askedAt[id] = this.world.tick + 1 - waited;
      if (queues) quota.refuse(waited);
      if (queues && !dated) this.reviewWithin(id, 1);
      return false;
    }
    const { pathfinder } = this.budget.planner;
    const path = pathfinder.solve(query);
    quota.spend(pathfinder.steps + STEPS_A_CORNER * path.count);
    follower.paths.stamp[id] = query.mesh.signature;
    if (!dated || path.cost < this.checks.costOf(id))
      follower.takeList(id, path.points.slice(0, path.count * POINT), follower.firstAhead(path, species));
    return true;
  }

  /** Whether the goal has moved far since the last review, beside the distance to it. */
  private hasGoalJumped(id: number): boolean {
    const { aim } = this;
    const { paths } = this.follower;
    const { periodX, periodY } = this.world;
    const dx = shortest(Math.fround(aim.goalX) - paths.goalX[id], periodX);
    const dy = shortest(Math.fround(aim.goalY) - paths.goalY[id], periodY);
    const toGo = aim.waiting
      ? Math.abs(shortest(aim.goalX - aim.fromX, periodX)) +
        Math.abs(shortest(aim.goalY - aim.fromY, periodY))
      : aim.distance;
    return dx * dx + dy * dy > DRIFT * DRIFT * toGo * toGo;
  }

  private renew(id: number, species: SpeciesState, jumped: boolean): void {
    const { follower, aim, query } = this;
    const { askedAt } = follower.paths;
    this.waited = askedAt[id] === 0 ? 0 : this.world.tick + 1 - askedAt[id];
    askedAt[id] = 0;
    query.fromX = aim.fromX;
    query.fromY = aim.fromY;
    query.goalX = follower.paths.goalX[id] = aim.goalX;
    query.goalY = follower.paths.goalY[id] = aim.goalY;
    query.footprint.size = follower.size;
    query.footprint.become(species);
    if (this.budget.isReady(species)) {
      this.reviewWithin(id, W.REVIEW_TICKS);
      this.review(id, species, jumped);
      if (query.isInNook) follower.goFirstTo(id, species, query.from);
    } else {
      this.reviewWithin(id, 1);
      follower.wait(id);
    }
    follower.follow(id, species);
  }
}
