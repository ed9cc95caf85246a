import FlatQueue from 'flatqueue';
import { length } from '../math/numbers.js';
import type { Passages } from '../space/passages.js';

/** A step beside a wall counts for this many, so that routes keep clear of corners. */
const WALL_COST = 2;

/**
 * For each cell of a lattice, the cost of the cheapest way to a goal and the direction in which it begins.
 * It is Dijkstra's search, except that a way may also pass between two neighbours, so open ground is crossed
 * in straight lines and not along the lattice's axes.
 */
export class FlowField {
  /** Pixels; Infinity where no goal can be reached. */
  readonly cost: Float32Array;
  /** Unit vectors; 0 at a goal and where none can be reached. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  private readonly settled: Uint8Array;
  private readonly queue = new FlatQueue<number>();

  constructor(private readonly passages: Passages) {
    const cells = passages.lattice.columns * passages.lattice.rows;
    this.cost = new Float32Array(cells);
    this.x = new Float32Array(cells);
    this.y = new Float32Array(cells);
    this.settled = new Uint8Array(cells);
  }

  solve(goals: readonly number[]): void {
    const { cost, settled, queue, passages } = this;
    const { lattice } = passages;
    const { columns, directions } = lattice;
    cost.fill(Infinity);
    for (const array of [this.x, this.y, settled]) array.fill(0);
    for (const goal of goals) queue.push(goal, (cost[goal] = 0));

    for (let cell = queue.pop(); cell !== undefined; cell = queue.pop()) {
      if (settled[cell]) continue;
      settled[cell] = 1;
      const column = cell % columns;
      const row = (cell - column) / columns;
      const closed = passages.closedAt(column, row);
      for (let direction = 0; direction < directions; direction++) {
        const next = lattice.neighbour(column, row, direction);
        if (closed & (1 << direction) || settled[next]) continue;
        const before = cost[next];
        this.relax(next, cell, (direction + directions / 2) % directions, closed === 0);
        if (cost[next] < before) queue.push(next, cost[next]);
      }
    }
  }

  /** Offers `cell` the ways through its settled neighbour `via`, which lies in `direction`. */
  private relax(cell: number, via: number, direction: number, viaIsOpen: boolean): void {
    const { cost, passages } = this;
    const { lattice } = passages;
    const { stepX, stepY, directions } = lattice;
    const column = cell % lattice.columns;
    const row = (cell - column) / lattice.columns;
    const open = passages.closedAt(column, row) === 0;
    const ax = stepX[direction];
    const ay = stepY[direction];
    this.offer(cell, cost[via] + lattice.stepLength[direction] * (open ? 1 : WALL_COST), ax, ay);
    if (!open || !viaIsOpen) return;

    for (let side = -1; side <= 1; side += 2) {
      const beside = (direction + side + directions) % directions;
      const other = lattice.neighbour(column, row, beside);
      if (!this.settled[other]) continue;
      // The cheapest point a + t e on the edge between the two neighbours, with their costs interpolated.
      const ex = stepX[beside] - ax;
      const ey = stepY[beside] - ay;
      const edgeSquared = ex * ex + ey * ey;
      const rise = cost[other] - cost[via];
      if (rise * rise >= edgeSquared) continue;
      const t =
        (-(ax * ex + ay * ey) - (rise * Math.abs(ax * ey - ay * ex)) / Math.sqrt(edgeSquared - rise * rise)) /
        edgeSquared;
      if (t <= 0 || t >= 1) continue;
      this.offer(cell, cost[via] + t * rise + length(ax + t * ex, ay + t * ey), ax + t * ex, ay + t * ey);
    }
  }

  private offer(cell: number, cost: number, dx: number, dy: number): void {
    if (cost >= this.cost[cell]) return;
    const size = length(dx, dy);
    this.cost[cell] = cost;
    this.x[cell] = dx / size;
    this.y[cell] = dy / size;
  }
}
