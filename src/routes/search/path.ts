import { modulo, shortest } from '../../math/numbers.js';
import { doubled, NONE } from '../mesh/cells.js';
import type { Mesh } from '../mesh/mesh.js';
import { Place, TOUCHING } from '../mesh/place.js';
import { LineOfSight } from '../mesh/line-of-sight.js';
import * as L from './labels.js';
import type { Search } from './search.js';

/** A corner's numbers in a path: its place, and the length and cost of the path after it. */
export const X = 0;
export const Y = 1;
export const BEYOND = 2;
export const COST_BEYOND = 3;
export const POINT = 4;

/** More than any path costs. Infinity would not survive a save. */
export const UNKNOWN_COST = 1e30;

/** A share of a wrapping world's side. A leg of over half would be taken the other way round. */
const LONGEST_LEG = 0.4;
const ROUNDING = 1e-6;

/** The start and the corners of a path. It is reused. */
export class Path {
  points = new Float64Array(16 * POINT);
  count = 0;
  /** Of the whole path. */
  cost = 0.5;
  /** The number of the goal that it ends at, if it is whole; else `NONE`. */
  goal = NONE;

  private readonly place = new Place();
  private readonly sight = new LineOfSight();
  /** The last point that was added and the next, in coordinates that run on past wrapping edges. */
  private lastX = 0.5;
  private lastY = 0.5;
  private x = 0.5;
  private y = 0.5;
  private beyond = 0.5;
  private costBeyond = 0.5;

  /**
   * Reads up to `most` points of the path that a search has just found from a place. The search bends round the
   * ends of portals, of which some are in the open, so each corner is left out if the straight line is no worse.
   */
  read(search: Search, from: Place, most = Infinity): void {
    const { sight, place } = this;
    const { mesh, tip } = search;
    const { corners } = search.labels;
    const shiftX = from.x - corners[tip * L.CORNER + L.X];
    const shiftY = from.y - corners[tip * L.CORNER + L.Y];
    this.count = 0;
    this.cost = corners[tip * L.CORNER + L.SPENT];
    for (let corner = tip, start = from; ; start = place) {
      const at = corner * L.CORNER;
      place.x = this.x = corners[at + L.X] + shiftX;
      place.y = this.y = corners[at + L.Y] + shiftY;
      this.beyond = corners[at + L.WALKED];
      this.costBeyond = corners[at + L.SPENT];
      this.add(mesh);
      let next = corners[at + L.BEFORE] | 0;
      this.goal = next === NONE ? corner : NONE;
      if (next === NONE || this.count >= most) return;

      let saved = 0;
      let after = corners[next * L.CORNER + L.BEFORE] | 0;
      // The last corner to be read only tells the path on from the one before.
      if (this.count + 1 === most) after = NONE;
      if (after !== NONE && start === place && !place.enter(mesh, TOUCHING)) after = NONE;
      for (; after !== NONE; after = corners[after * L.CORNER + L.BEFORE] | 0) {
        sight.dx = corners[after * L.CORNER + L.X] - corners[at + L.X];
        sight.dy = corners[after * L.CORNER + L.Y] - corners[at + L.Y];
        const cost = corners[at + L.SPENT] - corners[after * L.CORNER + L.SPENT];
        if (!sight.isClear(mesh, start) || sight.cost > cost - saved + ROUNDING) break;
        saved = cost - sight.cost;
        next = after;
      }
      this.cost -= saved;
      corner = next;
    }
  }

  /** Makes the lengths exact, which `read` leaves as they were before corners were left out. */
  measure({ floor }: Mesh): void {
    const { points } = this;
    for (let at = (this.count - 2) * POINT; at >= 0; at -= POINT) {
      const dx = shortest(points[at + POINT + X] - points[at + X], floor.periodX);
      const dy = shortest(points[at + POINT + Y] - points[at + Y], floor.periodY);
      points[at + BEYOND] = points[at + POINT + BEYOND] + Math.sqrt(dx * dx + dy * dy);
    }
  }

  private add({ floor: { periodX, periodY } }: Mesh): void {
    const dx = this.count > 0 ? this.x - this.lastX : 0;
    const dy = this.count > 0 ? this.y - this.lastY : 0;
    this.lastX = this.x;
    this.lastY = this.y;
    const share = periodX > 0 ? Math.max(Math.abs(dx) / periodX, Math.abs(dy) / periodY) : 0;
    for (let legs = Math.ceil(share / LONGEST_LEG) || 1, left = legs - 1; left >= 0; left--) {
      if (this.count * POINT === this.points.length) this.points = doubled(this.points);
      const at = this.count++ * POINT;
      const x = this.x - (dx * left) / legs;
      const y = this.y - (dy * left) / legs;
      this.points[at + X] = periodX > 0 ? modulo(x, periodX) : x;
      this.points[at + Y] = periodY > 0 ? modulo(y, periodY) : y;
      this.points[at + BEYOND] = this.beyond + (Math.sqrt(dx * dx + dy * dy) * left) / legs;
      this.points[at + COST_BEYOND] = left > 0 ? UNKNOWN_COST : this.costBeyond;
    }
  }
}
