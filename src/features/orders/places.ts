import FlatQueue from 'flatqueue';
import type { Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import { confine } from '../../space/bounds.js';
import { HEX_ROW_PITCH } from '../../space/lattice.js';
import { radiusOf } from '../../world/agents/traits.js';
import type { SpeciesState } from '../../world/species.js';
import type { World } from '../../world/world.js';

/** Radii between the places of solid bodies, which lets a latecomer shoulder through. */
const SOLID_PITCH = 2.4;
/** The steps to the six places round one, in slanted columns and rows. */
// prettier-ignore
const HEX_STEPS = [[1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];

/** Pixels between an agent's place and the next. */
export function pitchOf(world: World, id: number): number {
  const { cellular, settings } = world.species[world.data.speciesIndex[id]];
  if (cellular) return world.lattice.pitchX;
  const radius = radiusOf(world, id);
  const gap = settings.solid ? 0 : settings.spacing - 2 * settings.radius;
  return Math.max(SOLID_PITCH * radius, 2 * radius + gap, 1);
}

/** A place is taken if another lies within this share of a pitch. */
export const TAKEN = 0.85;

const MOST_CLAIM_STEPS = 64;

/** The spots that are spoken for, in a hash of squares. */
export class Claims {
  private readonly squares = new Map<number, Point[]>();

  /** No other place may lie within `reach` pixels of a claim. */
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

/** Who places are sought for. */
export interface Standing {
  readonly species: SpeciesState;
  readonly pitch: number;
  /** Pixels to keep from walls. */
  readonly radius: number;
}

/** Whether a body can stand at a point, which may lie past a wrapping edge. */
export function canStand({ shape }: World, { radius, species }: Standing, { x, y }: Point): boolean {
  const margin = species.cellular ? 0 : radius;
  if (!shape.wrap && Math.min(x, y, shape.width - x, shape.height - y) < margin) return false;
  const { ground } = species;
  if (!ground.any) return true;
  const { probe } = ground;
  probe.x = confine(x, shape.width, shape.wrap);
  probe.y = confine(y, shape.height, shape.wrap);
  if (margin === 0) return !ground.covers(probe.x, probe.y);
  probe.distance = margin;
  return !ground.measureNearest();
}

/** Whether nothing bars the straight way between two points, which may lie past a wrapping edge. */
export function isClear({ shape }: World, { species }: Standing, from: Point, to: Point): boolean {
  if (!shape.wrap && Math.min(to.x, to.y, shape.width - to.x, shape.height - to.y) < 0) return false;
  const { ground } = species;
  if (!ground.any) return true;
  const x = confine(from.x, shape.width, shape.wrap);
  const y = confine(from.y, shape.height, shape.wrap);
  return !ground.blocks(x, y, x + to.x - from.x, y + to.y - from.y);
}

/**
 * Up to `count` unclaimed places, nearest to `centre` first. They spread from it like water, so none lies beyond a wall.
 * Boids stand in a honeycomb, and cellular movers on their cells. A place may lie past a wrapping edge.
 */
export function placesAround(
  world: World,
  standing: Standing,
  centre: Point,
  count: number,
  claims: Claims,
): Point[] {
  const { lattice, periodX, periodY } = world;
  const { cellular } = standing.species;
  const square = cellular && lattice.shape === 'square';
  const pitchX = cellular ? lattice.pitchX : standing.pitch;
  const pitchY = cellular ? lattice.pitchY : standing.pitch * HEX_ROW_PITCH;
  const cell = cellular ? lattice.centreOf(lattice.cellAt(centre)) : centre;
  const originX = centre.x + shortest(cell.x - centre.x, periodX);
  const originY = centre.y + shortest(cell.y - centre.y, periodY);

  const places: Point[] = [];
  const seen = new Set<number>();
  const queue = new FlatQueue<Point & { column: number; row: number; walked: number }>();
  const offer = (from: Point, before: number, column: number, row: number): void => {
    if (seen.has(squareKey(column, row))) return;
    const x = originX + (column + (square ? 0 : row / 2)) * pitchX;
    const y = originY + row * pitchY;
    const wrapped =
      periodX > 0 && (2 * Math.abs(x - originX) >= periodX || 2 * Math.abs(y - originY) >= periodY);
    if (wrapped || !isClear(world, standing, from, { x, y })) return;
    seen.add(squareKey(column, row));
    // As the crow flies in the open, so that the group is round; longer where the way doubles back.
    const walked = Math.max(length(x - centre.x, y - centre.y), before + pitchX / 4);
    queue.push({ x, y, column, row, walked }, walked);
  };

  for (const [column, row] of [[0, 0], ...HEX_STEPS]) offer(centre, -pitchX, column, row);
  for (let next = queue.pop(); next && places.length < count; next = queue.pop()) {
    if (!claims.covers(next) && canStand(world, standing, next)) places.push({ x: next.x, y: next.y });
    for (const [across, down] of HEX_STEPS) offer(next, next.walked, next.column + across, next.row + down);
  }
  return places;
}
