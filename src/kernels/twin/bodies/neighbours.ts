// Every operation is rounded to 32 bits, in the order that a SIMD lane takes, so that both give the same bits.
import * as k from '../../bodies-memory.js';
import type { CrowdArrays, SubstepValues } from '../../bodies-memory.js';

const f = Math.fround;

/** The bodies near a group of up to four, and how they lie to one of it. assembly/bodies/group.ts names the fields. */
export class Neighbours {
  /** How many the one can see. */
  count = 0;
  readonly record = new Int32Array(k.MOST_NEAR);
  readonly x = new Float32Array(k.MOST_NEAR);
  readonly y = new Float32Array(k.MOST_NEAR);
  readonly gap = new Float32Array(k.MOST_NEAR);
  readonly smaller = new Float32Array(k.MOST_NEAR);
  readonly share = new Float32Array(k.MOST_NEAR);
  readonly apart = new Float32Array(k.MOST_NEAR);
  readonly room = new Float32Array(k.MOST_NEAR);

  /** The records that any of the group can see. */
  private readonly found = new Int32Array(k.MOST_NEAR);
  private foundCount = 0;
  /** The group's records. */
  private from = 0;
  private to = 0;
  /** Written by `offset`. */
  private offsetX = 0.5;
  private offsetY = 0.5;

  constructor(private readonly arrays: CrowdArrays) {}

  find(slot: number, count: number, substep: SubstepValues): void {
    const { bodies, grids, radii } = this.arrays;
    const { repeatsX, repeatsY } = substep;
    this.from = slot * k.BODY_FLOATS;
    this.to = (slot + count) * k.BODY_FLOATS;
    this.foundCount = 0;
    for (let grid = 0; grid < substep.gridCount; grid++) {
      const columns = grids[grid * k.GRID_WORDS + k.COLUMNS];
      const rows = grids[grid * k.GRID_WORDS + k.ROWS];
      // In shares of the grid, and at most one whole grid outside it.
      let left = 2;
      let top = 2;
      let right = -1;
      let bottom = -1;
      for (let own = this.from; own < this.to; own += k.BODY_FLOATS) {
        const radius = bodies[own + k.RADIUS];
        const reach = f(f(radius + radii[grid]) + f(bodies[own + k.LOOK] * Math.min(radius, radii[grid])));
        const across = f(bodies[own + k.X] * repeatsX) % 1;
        const down = f(bodies[own + k.Y] * repeatsY) % 1;
        left = Math.max(Math.min(left, f(across - f(reach * repeatsX))), -1);
        top = Math.max(Math.min(top, f(down - f(reach * repeatsY))), -1);
        right = Math.min(Math.max(right, f(across + f(reach * repeatsX))), 2);
        bottom = Math.min(Math.max(bottom, f(down + f(reach * repeatsY))), 2);
      }
      const firstColumn = Math.floor(f(left * columns)) | 0;
      const firstRow = Math.floor(f(top * rows)) | 0;
      const wide = Math.min((Math.floor(f(right * columns)) | 0) - firstColumn + 1, columns);
      const high = Math.min((Math.floor(f(bottom * rows)) | 0) - firstRow + 1, rows);
      const first = firstColumn < 0 ? firstColumn + columns : firstColumn;
      for (let row = firstRow + rows; row < firstRow + rows + high; row++) {
        const cells = grids[grid * k.GRID_WORDS + k.FIRST_CELL] + (row % rows) * columns;
        this.scan(cells + first, cells + Math.min(first + wide, columns), substep);
        if (first + wide > columns) this.scan(cells, cells + first + wide - columns, substep);
      }
    }
  }

  /** Keeps those that the body with this record can see. */
  measure(own: number, substep: SubstepValues): void {
    const { bodies } = this.arrays;
    this.count = 0;
    for (let i = 0; i < this.foundCount; i++) {
      const other = this.found[i];
      if (other === own) continue;
      this.offset(own, other, substep);
      let x = this.offsetX;
      let y = this.offsetY;
      if (f(f(x * x) + f(y * y)) === 0) {
        const mine = Math.imul(own / k.BODY_FLOATS, k.GOLDEN);
        const theirs = Math.imul(other / k.BODY_FLOATS, k.GOLDEN);
        x = f(((theirs >> 16) - (mine >> 16)) * f(1e-12));
        y = f((((theirs << 16) >> 16) - ((mine << 16) >> 16)) * f(1e-12));
      }
      const smaller = Math.min(bodies[own + k.RADIUS], bodies[other + k.RADIUS]);
      let contact = f(bodies[own + k.RADIUS] + bodies[other + k.RADIUS]);
      if (substep.deep) {
        const rise = f(bodies[other + k.Z] - bodies[own + k.Z]);
        const squared = f(f(contact * contact) - f(rise * rise));
        if (squared <= 0) continue;
        contact = f(Math.sqrt(squared));
      }
      const distance = Math.max(f(Math.sqrt(f(f(x * x) + f(y * y)))), f(1e-20));
      const gap = f(f(distance - contact) / smaller);
      if (gap >= bodies[own + k.LOOK]) continue;
      const near = this.count++;
      this.record[near] = other;
      this.x[near] = x * f(1 / distance);
      this.y[near] = y * f(1 / distance);
      this.gap[near] = gap;
      this.smaller[near] = smaller;
      this.share[near] = bodies[other + k.WEIGHT] / f(bodies[own + k.WEIGHT] + bodies[other + k.WEIGHT]);
      this.apart[near] = distance / Math.max(contact, smaller);
    }
  }

  private scan(fromCell: number, toCell: number, substep: SubstepValues): void {
    const { bodies, cells } = this.arrays;
    for (let slot = cells[fromCell]; slot < cells[toCell] && this.foundCount < k.MOST_NEAR; slot++) {
      const other = slot * k.BODY_FLOATS;
      const theirs = bodies[other + k.RADIUS];
      for (let own = this.from; own < this.to; own += k.BODY_FLOATS) {
        const radius = bodies[own + k.RADIUS];
        const sight = f(f(radius + theirs) + f(bodies[own + k.LOOK] * Math.min(radius, theirs)));
        this.offset(own, other, substep);
        if (f(f(this.offsetX * this.offsetX) + f(this.offsetY * this.offsetY)) >= f(sight * sight)) continue;
        this.found[this.foundCount++] = other;
        break;
      }
    }
  }

  private offset(own: number, other: number, { periodX, periodY }: SubstepValues): void {
    const { bodies } = this.arrays;
    const x = f(bodies[other + k.X] - bodies[own + k.X]);
    const y = f(bodies[other + k.Y] - bodies[own + k.Y]);
    this.offsetX = periodX > 0 && Math.abs(x + x) > periodX ? f(x - Math.sign(x) * periodX) : x;
    this.offsetY = periodY > 0 && Math.abs(y + y) > periodY ? f(y - Math.sign(y) * periodY) : y;
  }
}
