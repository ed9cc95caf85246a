import { clamp, length, shortest } from '../../math/numbers.js';
import { Place, TOUCHING } from '../mesh/place.js';
import { BEYOND, POINT, X, Y } from '../search/path.js';
import { DRIFT } from '../sharing/flow-fields.js';
import type { PathQuery } from '../path-query.js';
import type { PathFollower } from './path-follower.js';

/** What a list is still good for. A `DATED` one leads on, but an edit, a push or a moved goal may have made it a poor path. */
const USELESS = 0;
export const DATED = 1;
export const CURRENT = 2;

/** Pixels within which two ends are the same. */
const SAME_END = 0.01;

/** Checks the path that an agent found for itself against the query that it has before it now. */
export class ListChecks {
  private readonly place = new Place();

  constructor(
    private readonly follower: PathFollower,
    private readonly query: PathQuery,
  ) {}

  /** An agent that has been pushed out of sight of its corner is sent back to its leg, if it can see that. */
  judge(id: number): number {
    const { query, follower } = this;
    const list = follower.listOf(id);
    if (!list) return USELESS;
    const index = follower.paths.index[id];
    const stray = this.strayOf(list);
    if (stray < SAME_END && follower.paths.stamp[id] === query.mesh.signature)
      return this.keepTo(id, list, index);
    // On the last leg it would head straight for a goal that has moved.
    const strayed = stray >= SAME_END + DRIFT * list[index * POINT + BEYOND];
    return !strayed && this.sees(query.from, list, index) ? DATED : USELESS;
  }

  /** The cost of the rest of a list and on to the query's end, on the mesh as it is; Infinity if that is blocked. */
  costOf(id: number): number {
    const { place, query, follower } = this;
    const { sight, mesh, to } = query;
    const list = follower.listOf(id);
    if (!list) return Infinity;
    let cost = 0;
    place.copy(query.from);
    for (let index = follower.paths.index[id]; index * POINT < list.length; index++) {
      if (!this.sees(place, list, index)) return Infinity;
      cost += sight.cost;
      place.x = list[index * POINT + X];
      place.y = list[index * POINT + Y];
      if (!place.enter(mesh, TOUCHING)) return Infinity;
    }
    return sight.joins(mesh, place, to) ? cost + sight.cost : Infinity;
  }

  /** Pixels from the end of a list to the query's. */
  private strayOf(list: Float64Array): number {
    const { to, mesh } = this.query;
    const at = list.length - POINT;
    return length(
      shortest(list[at + X] - to.x, mesh.floor.periodX),
      shortest(list[at + Y] - to.y, mesh.floor.periodY),
    );
  }

  private keepTo(id: number, list: Float64Array, index: number): number {
    const { query, place } = this;
    const { periodX, periodY, clearance } = query.mesh.floor;
    const last = Math.max(index - 1, 0) * POINT;
    const legX = shortest(list[index * POINT + X] - list[last + X], periodX);
    const legY = shortest(list[index * POINT + Y] - list[last + Y], periodY);
    const x = shortest(query.fromX - list[last + X], periodX);
    const y = shortest(query.fromY - list[last + Y], periodY);
    const along = clamp((x * legX + y * legY) / (legX * legX + legY * legY || 1), 0, 1);
    // A leg may graze a corner, and be out of sight from a pixel beside it.
    if (length(x - along * legX, y - along * legY) <= clearance || this.sees(query.from, list, index))
      return CURRENT;
    const { from, sight, mesh } = query;
    place.x = list[last + X] + along * legX;
    place.y = list[last + Y] + along * legY;
    if (!place.enter(mesh, TOUCHING) || !sight.joins(mesh, from, place)) return USELESS;
    const beyond = list[index * POINT + BEYOND] + (1 - along) * length(legX, legY);
    const mended = new Float64Array(list.length + (2 - index) * POINT);
    mended.set([from.x, from.y], X);
    mended.set([place.x, place.y, beyond], POINT + X);
    mended.set(list.subarray(index * POINT), 2 * POINT);
    this.follower.takeList(id, mended, 1);
    return DATED;
  }

  private sees(from: Place, list: Float64Array, index: number): boolean {
    const { sight, mesh } = this.query;
    sight.dx = shortest(list[index * POINT + X] - from.x, mesh.floor.periodX);
    sight.dy = shortest(list[index * POINT + Y] - from.y, mesh.floor.periodY);
    return sight.isClear(mesh, from);
  }
}
