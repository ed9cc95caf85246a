import type { Point } from '../api/geometry.js';
import type { AgentData } from '../components/agent-data.js';
import type { Columns } from '../components/columns.js';
import type { Lattice } from '../space/lattice.js';
import type { Obstacles } from '../space/obstacles.js';
import { Occupancy } from '../space/occupancy.js';

/** Which cellular mover holds which cell. A mover holds the cell that it is gliding to. */
export class CellBoard {
  readonly column: Uint16Array;
  readonly row: Uint16Array;
  /** Ticks until it arrives, and chooses again. */
  readonly ticksLeft: Uint16Array;
  /** Pixels owed to it, or by it, because a hop takes a whole number of ticks. */
  readonly credit: Float32Array;
  readonly taken: Occupancy;
  /** The cells of each cellular species, by its index. With one such species this is `taken`. */
  readonly takenBy: (Occupancy | undefined)[];

  constructor(
    readonly lattice: Lattice,
    cellular: readonly boolean[],
    private readonly data: AgentData,
    private readonly obstacles: Obstacles,
    columns: Columns,
  ) {
    this.column = columns.obtain('cell.column', Uint16Array);
    this.row = columns.obtain('cell.row', Uint16Array);
    this.ticksLeft = columns.obtain('cell.ticksLeft', Uint16Array);
    this.credit = columns.obtain('cell.credit', Float32Array);
    this.taken = new Occupancy(lattice);
    const alone = cellular.filter(Boolean).length === 1;
    this.takenBy = cellular.map((is) => (!is ? undefined : alone ? this.taken : new Occupancy(lattice)));
  }

  isVacant(column: number, row: number): boolean {
    return (
      !this.taken.has(column, row) &&
      !this.obstacles.covers(this.lattice.centreX(column, row), this.lattice.centreY(row))
    );
  }

  /** The nearest vacant cell, on this side of any wall if one is close; -1 if the board is full. */
  vacancyNear(point: Point): number {
    const { lattice, obstacles } = this;
    const inSight = (column: number, row: number): boolean =>
      this.isVacant(column, row) &&
      !obstacles.blocks(point.x, point.y, lattice.centreX(column, row), lattice.centreY(row));
    const near = lattice.search(point, inSight, 6);
    return near >= 0 ? near : lattice.search(point, (column, row) => this.isVacant(column, row));
  }

  /** Stands an agent that holds no cell on the centre of a vacant one. */
  put(id: number, cell: number): void {
    const { data, lattice } = this;
    const column = (this.column[id] = cell % lattice.columns);
    const row = (this.row[id] = (cell - column) / lattice.columns);
    this.toggle(id);
    this.ticksLeft[id] = 0;
    data.cellIndex[id] = cell;
    data.previous.x[id] = data.position.x[id] = lattice.centreX(column, row);
    data.previous.y[id] = data.position.y[id] = lattice.centreY(row);
  }

  /** Stands an agent on the vacant cell nearest to a point, or leaves it where it is if there is none. */
  relocate(id: number, point: Point): void {
    this.toggle(id);
    const cell = this.vacancyNear(point);
    if (cell >= 0) this.put(id, cell);
    else this.toggle(id);
  }

  /** Takes the agent's cell if it is free, and frees it if it is taken. */
  toggle(id: number): void {
    const own = this.takenBy[this.data.species[id]];
    this.taken.toggle(this.column[id], this.row[id]);
    if (own !== this.taken) own?.toggle(this.column[id], this.row[id]);
  }
}
