// The search for a way round standing bodies, on a small grid that is centred on the agent.
import FlatQueue from 'flatqueue';
import type { Circle, Point } from '../math/geometry.js';
import { length } from '../math/numbers.js';
import type { World } from '../world/world.js';
import { canStand, isClear, type BodySize } from './free-ground.js';

/** What is known of a square. */
const UNSEEN = 0;
const FREE = 1;
const BARRED = 2;

/** One search. Its squares are `body.spacing` wide, and its points may lie past a wrapping edge. */
export class DetourSearch {
  private readonly side: number;
  private readonly middle: number;
  private readonly squares: Uint8Array;

  /** `reach` is the squares from the middle of the grid to its edge. */
  constructor(
    private readonly world: World,
    private readonly body: BodySize,
    private readonly start: Point,
    private readonly reach: number,
    taken: readonly Circle[],
  ) {
    this.side = 2 * reach + 1;
    this.middle = (this.side * this.side - 1) / 2;
    this.squares = new Uint8Array(this.side * this.side);
    for (const circle of taken) this.bar(circle);
  }

  /** The corners of a short way to any of `ends`, or none if there is no such way. */
  toAny(ends: readonly Point[]): Point[] {
    const goals = ends.map((end) => this.squareAt(end)).filter((square) => this.isFree(square));
    const wanted = new Set(goals);
    return goals.length > 0 ? this.run((square) => wanted.has(square), goals[0]) : [];
  }

  /** The same, to the nearest point that passes a test. */
  toWhere(test: (point: Point) => boolean): Point[] {
    return this.run((square) => test(this.pointOf(square)));
  }

  private run(isEnd: (square: number) => boolean, towards?: number): Point[] {
    const { side, middle } = this;
    const steps = [1, -1, side, -side, side + 1, side - 1, 1 - side, -1 - side];
    const walked = new Float32Array(side * side).fill(Infinity);
    const before = new Int32Array(side * side);
    const queue = new FlatQueue<number>();
    walked[middle] = 0;
    for (let square: number | undefined = middle; square !== undefined; square = queue.pop()) {
      if (isEnd(square)) return this.cornersTo(square, before);
      for (const step of steps) {
        const next = square + step;
        const cost = Math.fround(walked[square] + this.apart(square, next));
        if (cost >= walked[next] || !this.isFree(next) || !this.isUnwalled(square, next)) continue;
        walked[next] = cost;
        before[next] = square;
        queue.push(next, cost + this.apart(next, towards ?? next));
      }
    }
    return [];
  }

  /** Walks back from the end, and keeps only the squares at which the way must bend. */
  private cornersTo(end: number, before: Int32Array): Point[] {
    const corners = [end];
    for (let square = before[end]; square !== this.middle && end !== this.middle; square = before[square])
      if (!this.sees(before[square], corners[0])) corners.unshift(square);
    return corners.map((square) => this.pointOf(square));
  }

  private sees(from: number, to: number): boolean {
    const [a, b] = [this.pointOf(from), this.pointOf(to)];
    const steps = Math.ceil(2 * this.apart(from, to));
    for (let i = 2; i < steps; i++) {
      const point = { x: a.x + ((b.x - a.x) * i) / steps, y: a.y + ((b.y - a.y) * i) / steps };
      if (!this.isFree(this.squareAt(point))) return false;
    }
    return this.isUnwalled(from, to);
  }

  private bar({ x, y, radius }: Circle): void {
    const { spacing } = this.body;
    const column = (x - this.start.x) / spacing + this.reach;
    const row = (y - this.start.y) / spacing + this.reach;
    const squares = radius / spacing;
    for (let j = Math.max(Math.ceil(row - squares), 0); j < Math.min(row + squares, this.side); j++) {
      for (let i = Math.max(Math.ceil(column - squares), 0); i < Math.min(column + squares, this.side); i++)
        if (length(i - column, j - row) < squares) this.squares[j * this.side + i] = BARRED;
    }
  }

  /** The outermost squares are never free, so no step leaves the grid. */
  private isFree(square: number): boolean {
    if (this.squares[square] === UNSEEN) {
      const inside = Math.max(Math.abs(this.columnOf(square)), Math.abs(this.rowOf(square))) < this.reach;
      const free = inside && canStand(this.world, this.body, this.pointOf(square));
      this.squares[square] = free ? FREE : BARRED;
    }
    return this.squares[square] === FREE;
  }

  private isUnwalled(from: number, to: number): boolean {
    return isClear(this.world, this.body, this.pointOf(from), this.pointOf(to));
  }

  /** A point beyond the grid gives a square on its rim. */
  private squareAt({ x, y }: Point): number {
    const column = Math.round((x - this.start.x) / this.body.spacing);
    const row = Math.round((y - this.start.y) / this.body.spacing);
    return Math.max(Math.abs(column), Math.abs(row)) > this.reach
      ? 0
      : this.middle + row * this.side + column;
  }

  private pointOf(square: number): Point {
    const { spacing } = this.body;
    return {
      x: this.start.x + this.columnOf(square) * spacing,
      y: this.start.y + this.rowOf(square) * spacing,
    };
  }

  /** Counted from the middle. */
  private columnOf(square: number): number {
    return (square % this.side) - this.reach;
  }

  private rowOf(square: number): number {
    return Math.floor(square / this.side) - this.reach;
  }

  private apart(a: number, b: number): number {
    return length(this.columnOf(a) - this.columnOf(b), this.rowOf(a) - this.rowOf(b));
  }
}
