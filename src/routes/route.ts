import type { Point } from '../api/geometry.js';
import type { Species } from '../api/scenario.js';
import { length, shortest } from '../math/numbers.js';
import { FlowField } from './flow-field.js';
import type { Passages } from '../space/passages.js';

/** The way to one species' destination, from anywhere. */
export class Route {
  /** Set these, then call `aim`. Fields, so that no number is allocated. */
  fromX = 0.5;
  fromY = 0.5;
  /** What `aim` gives: the unit vector to follow, which is 0 if there is no way, and the pixels still to go. */
  x = 0.5;
  y = 0.5;
  distance = 0.5;
  /** Whether a flow field is in use. */
  private flows = false;

  private points: readonly Point[] = [];
  private field?: FlowField;
  private revision = -1;
  /** What the field was solved for. */
  private solved = '';

  constructor(private readonly passages: Passages) {}

  /** Catches up with the destination and the obstacles. The field is solved again only if a goal changes cell. */
  refresh(points: readonly Point[], navigation: 'flow' | 'local'): void {
    const { obstacles, lattice } = this.passages;
    const flows = navigation === 'flow' && obstacles.any;
    if (points === this.points && obstacles.revision === this.revision && flows === this.flows) return;
    [this.points, this.revision, this.flows] = [points, obstacles.revision, flows];
    if (!flows) return;

    this.passages.refresh();
    const goals = points.flatMap((point) => {
      const free = obstacles.freePointNear(point.x, point.y);
      if (!free) return [];
      const inSight = (column: number, row: number): boolean =>
        !obstacles.blocks(free.x, free.y, lattice.centreX(column, row), lattice.centreY(row));
      const goal = lattice.search(free, inSight, 3);
      return goal < 0 ? [] : [goal];
    });
    const key = `${this.revision} ${goals.join()}`;
    if (key !== this.solved) (this.field ??= new FlowField(this.passages)).solve(goals);
    this.solved = key;
  }

  /** How hard the destination pulls after `aim`. It fades within the destination's radius. */
  pull({ destinationWeight, destinationRadius }: Species): number {
    return destinationWeight * (this.distance < destinationRadius ? this.distance / destinationRadius : 1);
  }

  /** Whether a flow field leads from this cell to the destination. */
  leadsFrom(cell: number): boolean {
    return this.flows && this.field !== undefined && this.field.cost[cell] < Infinity;
  }

  /** For an agent at the centre of `cell`, or anywhere if `cell` is -1, which needs a square lattice. */
  aim(cell: number): void {
    const { field } = this;
    if (!this.flows || !field) return this.aimStraight();
    const { lattice } = this.passages;
    if (cell < 0) {
      const column = Math.min((this.fromX / lattice.pitchX) | 0, lattice.columns - 1);
      const row = Math.min((this.fromY / lattice.pitchY) | 0, lattice.rows - 1);
      if (this.passages.closedAt(column, row) !== 0) return this.aimBesideWall(field, column, row);
      cell = row * lattice.columns + column;
    }
    if (field.cost[cell] === 0) return this.aimStraight();
    this.x = field.x[cell];
    this.y = field.y[cell];
    this.distance = field.cost[cell];
  }

  private aimStraight(): void {
    const { width, height, wrap } = this.passages.lattice.bounds;
    this.distance = Infinity;
    for (let i = 0; i < this.points.length; i++) {
      const dx = shortest(this.points[i].x - this.fromX, wrap ? width : 0);
      const dy = shortest(this.points[i].y - this.fromY, wrap ? height : 0);
      const distance = length(dx, dy);
      if (distance >= this.distance) continue;
      this.distance = distance;
      this.x = distance > 0 ? dx / distance : 0;
      this.y = distance > 0 ? dy / distance : 0;
    }
  }

  /** The cell's own centre may be on the wall's other side, so this heads for the best centre in plain sight. */
  private aimBesideWall(field: FlowField, column: number, row: number): void {
    const { lattice, obstacles } = this.passages;
    const { fromX, fromY } = this;
    const { probe } = obstacles;
    this.x = this.y = 0;
    this.distance = Infinity;
    for (let i = 0; i < 9; i++) {
      const nearColumn = column + (i % 3) - 1;
      const nearRow = row + ((i / 3) | 0) - 1;
      const cell = lattice.indexOf(nearColumn, nearRow);
      if (cell < 0 || field.cost[cell] >= this.distance) continue;
      const dx = lattice.centreX(nearColumn, nearRow) - fromX;
      const dy = lattice.centreY(nearRow) - fromY;
      probe.x = fromX;
      probe.y = fromY;
      probe.toX = fromX + dx;
      probe.toY = fromY + dy;
      if (obstacles.blocksProbe()) continue;
      const size = length(dx, dy) || 1;
      this.distance = field.cost[cell];
      this.x = dx / size;
      this.y = dy / size;
    }
    if (this.distance === 0) this.aimStraight();
  }
}
