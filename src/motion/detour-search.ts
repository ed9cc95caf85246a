// The search for a way round standing bodies, on a small grid that is centred on the agent.
import FlatQueue from 'flatqueue';
import type { Circle, Point } from '../math/geometry.js';
import { length } from '../math/numbers.js';
import type { World } from '../world/world.js';
import { canStand, isClear, type BodySize } from './free-ground.js';

/** Squares from the middle of the grid to its edge. */
export const SEARCH_REACH = 48;
const SIDE = 2 * SEARCH_REACH + 1;
const MIDDLE = (SIDE * SIDE - 1) / 2;
/** Steps to the eight squares round one. */
const STEPS = [1, -1, SIDE, -SIDE, SIDE + 1, SIDE - 1, 1 - SIDE, -1 - SIDE];

/** What is known of a square. */
const UNSEEN = 0;
const FREE = 1;
const BARRED = 2;

/** One search. Its squares are `standing.spacing` wide, and its points may lie past a wrapping edge. */
export class DetourSearch {
  private readonly squares = new Uint8Array(SIDE * SIDE);

  constructor(
    private readonly world: World,
    private readonly body: BodySize,
    private readonly start: Point,
    taken: readonly Circle[],
  ) {
    for (const circle of taken) this.bar(circle);
  }

  /** The corners of a short way to any of `ends`, or none if there is no such way. */
  to(ends: readonly Point[]): Point[] {
    const goals = ends.map((end) => this.squareAt(end)).filter((square) => this.isFree(square));
    if (goals.length === 0) return [];
    const walked = new Float32Array(SIDE * SIDE).fill(Infinity);
    const before = new Int16Array(SIDE * SIDE);
    const queue = new FlatQueue<number>();
    walked[MIDDLE] = 0;
    for (let square: number | undefined = MIDDLE; square !== undefined; square = queue.pop()) {
      if (goals.includes(square)) return this.cornersTo(square, before);
      for (const step of STEPS) {
        const next = square + step;
        const cost = Math.fround(walked[square] + apart(square, next));
        if (cost >= walked[next] || !this.isFree(next) || !this.isUnwalled(square, next)) continue;
        walked[next] = cost;
        before[next] = square;
        queue.push(next, cost + apart(next, goals[0]));
      }
    }
    return [];
  }

  /** Walks back from the end, and keeps only the squares at which the way must bend. */
  private cornersTo(end: number, before: Int16Array): Point[] {
    const corners = [end];
    for (let square = before[end]; square !== MIDDLE && end !== MIDDLE; square = before[square])
      if (!this.sees(before[square], corners[0])) corners.unshift(square);
    return corners.map((square) => this.pointOf(square));
  }

  private sees(from: number, to: number): boolean {
    const [a, b] = [this.pointOf(from), this.pointOf(to)];
    const steps = Math.ceil(2 * apart(from, to));
    for (let i = 2; i < steps; i++) {
      const point = { x: a.x + ((b.x - a.x) * i) / steps, y: a.y + ((b.y - a.y) * i) / steps };
      if (!this.isFree(this.squareAt(point))) return false;
    }
    return this.isUnwalled(from, to);
  }

  private bar({ x, y, radius }: Circle): void {
    const { spacing } = this.body;
    const column = (x - this.start.x) / spacing + SEARCH_REACH;
    const row = (y - this.start.y) / spacing + SEARCH_REACH;
    const reach = radius / spacing;
    for (let j = Math.max(Math.ceil(row - reach), 0); j < Math.min(row + reach, SIDE); j++) {
      for (let i = Math.max(Math.ceil(column - reach), 0); i < Math.min(column + reach, SIDE); i++)
        if (length(i - column, j - row) < reach) this.squares[j * SIDE + i] = BARRED;
    }
  }

  /** The outermost squares are never free, so no step leaves the grid. */
  private isFree(square: number): boolean {
    if (this.squares[square] === UNSEEN) {
      const inside = Math.max(Math.abs(columnOf(square)), Math.abs(rowOf(square))) < SEARCH_REACH;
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
    return Math.max(Math.abs(column), Math.abs(row)) > SEARCH_REACH ? 0 : MIDDLE + row * SIDE + column;
  }

  private pointOf(square: number): Point {
    const { spacing } = this.body;
    return { x: this.start.x + columnOf(square) * spacing, y: this.start.y + rowOf(square) * spacing };
  }
}

/** Counted from the middle. */
function columnOf(square: number): number {
  return (square % SIDE) - SEARCH_REACH;
}

function rowOf(square: number): number {
  return Math.floor(square / SIDE) - SEARCH_REACH;
}

function apart(a: number, b: number): number {
  return length(columnOf(a) - columnOf(b), rowOf(a) - rowOf(b));
}
