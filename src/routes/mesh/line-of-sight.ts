import type { Point } from '../../math/geometry.js';
import { shortest } from '../../math/numbers.js';
import { CELL, COST, doubled, NONE, SEAM_X, SEAM_Y, TOP, BOTTOM, TOP_LEFT, TOP_RIGHT } from './cells.js';
import type { Cells } from './cells.js';
import type { Mesh } from './mesh.js';
import type { Place } from './place.js';

/** Pixels by which a line may miss a portal or a cell, and still count as on it. */
const SLACK = 1e-4;
/** A branch's numbers: its cell, the end of the line as that cell sees it, and the share and cost of the line so far. */
const BRANCH = 5;

/** Follows straight lines through a mesh. A line along a cell's side may be in either cell, so it tries both. */
export class LineOfSight {
  /** Set these to the offset of the line's end, then call `isClear`. */
  dx = 0.5;
  dy = 0.5;
  /** The cost of the last clear line. */
  cost = 0.5;

  private branches = new Float64Array(16 * BRANCH);
  /** By cell: the last line that entered it. */
  private visits = new Float64Array(0);
  private line = 0;

  /** Whether the line from a place to a point is clear, the shorter way round a wrapping world. */
  joins(mesh: Mesh, from: Place, to: Point): boolean {
    this.dx = shortest(to.x - from.x, mesh.floor.periodX);
    this.dy = shortest(to.y - from.y, mesh.floor.periodY);
    return this.isClear(mesh, from);
  }

  isClear({ cells, floor }: Mesh, from: Place): boolean {
    const { first, next, to, ends, seam, shapes } = cells;
    if (this.visits.length < first.length) this.visits = new Float64Array(first.length);
    const { dx, dy, visits } = this;
    const line = (visits[from.cell] = ++this.line);
    const span = Math.sqrt(dx * dx + dy * dy);
    const slack = SLACK * span;
    let { branches } = this;
    branches[0] = from.cell;
    branches[1] = from.x + dx;
    branches[2] = from.y + dy;
    branches[3] = branches[4] = 0;

    for (let at = 0; at >= 0; at -= BRANCH) {
      const cell = branches[at] | 0;
      const x = branches[at + 1];
      const y = branches[at + 2];
      const share = branches[at + 3];
      const cost = branches[at + 4];
      const rate = span * shapes[cell * CELL + COST];
      if (holds(cells, cell, branches, at)) {
        this.cost = cost + (1 - share) * rate;
        return true;
      }
      for (let portal = first[cell]; portal !== NONE; portal = next[portal]) {
        const leftX = ends[4 * portal] - x;
        const leftY = ends[4 * portal + 1] - y;
        const rightX = ends[4 * portal + 2] - x;
        const rightY = ends[4 * portal + 3] - y;
        // How far each end is to the right of the line, times its length.
        const left = dx * leftY - dy * leftX;
        const right = dx * rightY - dy * rightX;
        if (Math.min(left, right) > slack || Math.max(left, right) < -slack || visits[to[portal]] === line)
          continue;
        const leftShare = 1 + (dx * leftX + dy * leftY) / (span * span);
        const rightShare = 1 + (dx * rightX + dy * rightY) / (span * span);
        const along = Math.abs(right - left) <= slack;
        const crossing =
          leftShare + (rightShare - leftShare) * Math.min(Math.max(left / (left - right), 0), 1);
        const enters = along ? Math.max(Math.min(leftShare, rightShare), share) : crossing;
        const leaves = along ? Math.max(leftShare, rightShare) : crossing;
        if ((leaves - share) * span < -SLACK || (enters - 1) * span > SLACK) continue;
        visits[to[portal]] = line;
        if (at + BRANCH > branches.length) branches = this.branches = doubled(branches);
        branches[at] = to[portal];
        branches[at + 1] = x - SEAM_X[seam[portal]] * floor.box.right;
        branches[at + 2] = y - SEAM_Y[seam[portal]] * floor.box.bottom;
        branches[at + 3] = enters;
        branches[at + 4] = cost + (enters - share) * rate;
        at += BRANCH;
      }
    }
    return false;
  }
}

function holds(cells: Cells, cell: number, branches: Float64Array, at: number): boolean {
  const top = cells.shapes[cell * CELL + TOP];
  const bottom = cells.shapes[cell * CELL + BOTTOM];
  if (branches[at + 2] < top - SLACK || branches[at + 2] > bottom + SLACK) return false;
  const x = branches[at + 1];
  const y = Math.min(Math.max(branches[at + 2], top), bottom);
  return x >= cells.sideAt(cell, TOP_LEFT, y) - SLACK && x <= cells.sideAt(cell, TOP_RIGHT, y) + SLACK;
}
