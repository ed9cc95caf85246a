import FlatQueue from 'flatqueue';
import type { Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import { canStand, isClear, type BodySize } from '../../motion/free-ground.js';
import { HEX_ROW_PITCH } from '../../space/lattice.js';
import type { World } from '../../world/world.js';

/** The steps to the six slots round one, in slanted columns and rows. */
// prettier-ignore
const HEX_STEPS = [[1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];

/** A slot is taken if another lies within this share of a spacing. */
export const TAKEN = 0.85;

const MOST_CLAIM_STEPS = 64;

/** The spots that are spoken for, in a hash of squares. */
export class Claims {
  private readonly squares = new Map<number, Point[]>();

  /** No other slot may lie within `reach` pixels of a claim. */
  constructor(private readonly reach: number) {}

  /** A body that is wider than the reach claims all the ground that it covers. */
  add(point: Point, radius = 0): void {
    const beyond = radius - this.reach / 2;
    const steps = Math.min(Math.ceil(beyond / (this.reach / 2)), MOST_CLAIM_STEPS);
    for (let row = -steps; row <= steps && steps > 0; row++) {
      for (let column = -steps; column <= steps; column++) {
        if (column * column + row * row > steps * steps) continue;
        this.add({ x: point.x + (column * beyond) / steps, y: point.y + (row * beyond) / steps });
      }
    }
    const key = squareKey(Math.floor(point.x / this.reach), Math.floor(point.y / this.reach));
    const square = this.squares.get(key);
    if (square) square.push(point);
    else this.squares.set(key, [point]);
  }

  covers(point: Point): boolean {
    return this.some(point, () => true);
  }

  /** Whether any claim within reach of a point passes a test. */
  some({ x, y }: Point, test: (claim: Point) => boolean): boolean {
    const { reach } = this;
    for (let i = 0; i < 9 && this.squares.size > 0; i++) {
      const key = squareKey(
        Math.floor(x / reach) + (i % 3) - 1,
        Math.floor(y / reach) + Math.floor(i / 3) - 1,
      );
      if (this.squares.get(key)?.some((claim) => length(claim.x - x, claim.y - y) < reach && test(claim)))
        return true;
    }
    return false;
  }
}

function squareKey(column: number, row: number): number {
  return column + row * 0x4000000;
}

/**
 * Up to `count` unclaimed slots, nearest to `centre` first. They spread from it like water, so none lies beyond a wall.
 * Boids stand in a honeycomb, and cellular movers on their cells. A slot may lie past a wrapping edge.
 */
export function slotsAround(
  world: World,
  body: BodySize,
  centre: Point,
  count: number,
  claims: Claims,
): Point[] {
  const { lattice, periodX, periodY } = world;
  const { cellular } = body.species;
  const square = cellular && lattice.shape === 'square';
  const pitchX = cellular ? lattice.pitchX : body.spacing;
  const pitchY = cellular ? lattice.pitchY : body.spacing * HEX_ROW_PITCH;
  const cell = cellular ? lattice.centreOf(lattice.cellAt(centre)) : centre;
  const originX = centre.x + shortest(cell.x - centre.x, periodX);
  const originY = centre.y + shortest(cell.y - centre.y, periodY);

  const slots: Point[] = [];
  const seen = new Set<number>();
  const queue = new FlatQueue<Point & { column: number; row: number; walked: number }>();
  const offer = (from: Point, before: number, column: number, row: number): void => {
    if (seen.has(squareKey(column, row))) return;
    const x = originX + (column + (square ? 0 : row / 2)) * pitchX;
    const y = originY + row * pitchY;
    const wrapped =
      periodX > 0 && (2 * Math.abs(x - originX) >= periodX || 2 * Math.abs(y - originY) >= periodY);
    if (wrapped || !isClear(world, body, from, { x, y })) return;
    seen.add(squareKey(column, row));
    // As the crow flies in the open, so that the group is round; longer where the way doubles back.
    const walked = Math.max(length(x - centre.x, y - centre.y), before + pitchX / 4);
    queue.push({ x, y, column, row, walked }, walked);
  };

  for (const [column, row] of [[0, 0], ...HEX_STEPS]) offer(centre, -pitchX, column, row);
  for (let next = queue.pop(); next && slots.length < count; next = queue.pop()) {
    if (!claims.covers(next) && canStand(world, body, next)) slots.push({ x: next.x, y: next.y });
    for (const [across, down] of HEX_STEPS) offer(next, next.walked, next.column + across, next.row + down);
  }
  return slots;
}
