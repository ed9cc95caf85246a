import type { AgentData } from '../../components/agent-data.js';
import type { Columns } from '../../components/columns.js';
import { planeStride, RINGS, type CellMemory } from '../../kernels/cell-memory.js';
import type { BoardShape, CellKernels } from '../../kernels/kernels.js';
import { flipCell } from '../../kernels/twin/cells.js';
import type { Point } from '../../math/geometry.js';
import type { Ground } from '../../space/ground.js';
import type { Lattice } from '../../space/lattice.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SpeciesState } from '../species.js';
import * as LIMITS from '../../validation/limits.js';

/** Rings of cells searched for a vacancy in plain sight. */
const BIRTH_RINGS = 3;
const IN_SIGHT_RINGS = 24;

/** Which cellular mover holds which cell. A mover holds the cell that it is gliding to. */
export class CellBoard {
  /** By species, where its own plane begins. With one cellular species that is 0, the plane of all. */
  readonly planeOf: number[];
  private readonly stride: number;
  private readonly planeBytes: number;

  constructor(
    readonly cells: CellMemory,
    readonly kernels: CellKernels,
    private readonly lattice: Lattice,
    cellular: readonly boolean[],
    private readonly data: AgentData,
    private readonly species: readonly SpeciesState[],
    columns: Columns,
  ) {
    for (const name of ['column', 'row', 'ticksLeft', 'credit', 'phase', 'facing'] as const)
      columns.adopt(`cell.${name}`, cells[name]);
    this.stride = planeStride(lattice.columns);
    this.planeBytes = this.stride * (lattice.rows + 2 * RINGS);
    let plane = 0;
    this.planeOf = cellular.map((is) =>
      is && cells.planes.length > this.planeBytes ? ++plane * this.planeBytes : 0,
    );
  }

  isTaken(cell: number): boolean {
    const { columns } = this.lattice;
    return this.has(0, cell % columns, (cell / columns) | 0);
  }

  isVacant(column: number, row: number, ground: Ground): boolean {
    return (
      !this.has(0, column, row) &&
      !ground.covers(this.lattice.centreX(column, row), this.lattice.centreY(row))
    );
  }

  /** The nearest vacant cell, on this side of any wall if one is close; -1 if there is none. A birth looks only close by. */
  vacancyNear(point: Point, ground: Ground, birth = false): number {
    const { lattice } = this;
    const inSight = (column: number, row: number): boolean =>
      this.isVacant(column, row, ground) &&
      !ground.blocks(point.x, point.y, lattice.centreX(column, row), lattice.centreY(row));
    const near = lattice.search(point, inSight, birth ? BIRTH_RINGS : IN_SIGHT_RINGS);
    return near >= 0 || birth
      ? near
      : lattice.search(point, (column, row) => this.isVacant(column, row, ground));
  }

  /** Stands an agent that holds no cell on the centre of a vacant one. */
  put(id: number, cell: number): void {
    const { data, lattice, cells } = this;
    const column = (cells.column[id] = cell % lattice.columns);
    const row = (cells.row[id] = (cell - column) / lattice.columns);
    this.toggle(id);
    cells.ticksLeft[id] = 0;
    data.cellIndex[id] = cell;
    data.previous.x[id] = data.position.x[id] = lattice.centreX(column, row);
    data.previous.y[id] = data.position.y[id] = lattice.centreY(row);
  }

  /** Stands an agent on the vacant cell nearest to a point, or leaves it where it is if there is none. */
  relocate(id: number, point: Point): void {
    this.toggle(id);
    const cell = this.vacancyNear(point, this.species[this.data.speciesIndex[id]].ground);
    if (cell >= 0) this.put(id, cell);
    else this.toggle(id);
  }

  /** Gives each of two movers the other's cell. */
  exchange(one: number, other: number): void {
    this.toggle(one);
    this.toggle(other);
    trade(this.cells.column, one, other);
    trade(this.cells.row, one, other);
    trade(this.data.cellIndex, one, other);
    this.toggle(one);
    this.toggle(other);
  }

  /** Takes the agent's cell if it is free, and frees it if it is taken. */
  toggle(id: number): void {
    const { planes, column, row, facings, facing } = this.cells;
    const own = this.planeOf[this.data.speciesIndex[id]];
    flipCell(planes, 0, this.stride, column[id], row[id]);
    if (own !== 0) flipCell(planes, own, this.stride, column[id], row[id]);
    facings[row[id] * this.lattice.columns + column[id]] = facing[id];
  }

  /** In a wrapping world, copies the cells at each edge into the border beyond the far one. */
  mirrorBorders(): void {
    const { columns, rows, bounds } = this.lattice;
    const { planes } = this.cells;
    const { stride } = this;
    for (let plane = 0; bounds.wrap && plane < planes.length; plane += this.planeBytes) {
      for (let row = 0; row < rows; row++) {
        for (let ring = 0; ring < RINGS; ring++) {
          this.copy(plane, row, ring, columns + ring);
          this.copy(plane, row, columns - 1 - ring, -1 - ring);
        }
      }
      planes.copyWithin(plane, plane + rows * stride, plane + (rows + RINGS) * stride);
      planes.copyWithin(plane + (rows + RINGS) * stride, plane + RINGS * stride, plane + 2 * RINGS * stride);
    }
  }

  private copy(plane: number, row: number, from: number, to: number): void {
    if (this.has(plane, from, row) !== this.has(plane, to, row))
      flipCell(this.cells.planes, plane, this.stride, to, row);
  }

  private has(plane: number, column: number, row: number): boolean {
    return (
      ((this.cells.planes[plane + (row + RINGS) * this.stride + ((column + RINGS) >> 3)] >>
        ((column + RINGS) & 7)) &
        1) ===
      1
    );
  }
}

function trade(values: Uint16Array | Int32Array, one: number, other: number): void {
  const value = values[one];
  values[one] = values[other];
  values[other] = value;
}

/** Refuses a lattice that a board cannot hold. */
export function describeBoard(
  lattice: Lattice,
  cellularSpecies: number,
  tickRate: number,
): BoardShape | undefined {
  if (cellularSpecies === 0) return undefined;
  const { columns, rows, pitchX, pitchY, directions } = lattice;
  const size = `scenario.grid.cellSize: it gives ${columns} x ${rows} cells`;
  const least = 2 * RINGS + 1;
  if (Math.min(columns, rows) < least) {
    throw new TerrariumError(
      `${size}, and a neighbourhood needs ${least} each way. Use smaller cells or a larger world.`,
    );
  }
  if (columns * rows > LIMITS.cells || Math.max(columns, rows) > LIMITS.cellsAcross) {
    throw new TerrariumError(
      `${size}, past the limit of ${LIMITS.cells} in all and ${LIMITS.cellsAcross} a side. Use larger cells.`,
    );
  }
  const planes = cellularSpecies > 1 ? cellularSpecies + 1 : 1;
  // The outer ring has twice as many cells as the inner.
  return {
    columns,
    rows,
    planes,
    rowPitch: pitchY / pitchX,
    seconds: 1 / tickRate,
    neighbourhood: 3 * directions,
  };
}
