// Where a body fits, in points that may lie past a wrapping edge.
import type { Point } from '../math/geometry.js';
import { length, shortest } from '../math/numbers.js';
import { confine } from '../space/bounds.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

/** Radii between solid bodies that stand together, which lets a latecomer shoulder through. */
const SOLID_SPACING = 2.4;

/** Pixels between an agent and the next, when they stand together. */
export function spacingOf(world: World, id: number): number {
  const { cellular, settings } = world.species[world.data.speciesIndex[id]];
  if (cellular) return world.lattice.pitchX;
  const radius = radiusOf(world, id);
  const gap = settings.solid ? 0 : settings.spacing - 2 * settings.radius;
  return Math.max(SOLID_SPACING * radius, 2 * radius + gap, 1);
}

/** Who ground is sought for. */
export interface BodySize {
  readonly species: SpeciesState;
  readonly spacing: number;
  /** Pixels to keep from walls. */
  readonly radius: number;
}

/** Whether a body can stand at a point. */
export function canStand({ shape }: World, { radius, species }: BodySize, { x, y }: Point): boolean {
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

/** Whether nothing bars the straight way between two points. */
export function isClear({ shape }: World, { species }: BodySize, from: Point, to: Point): boolean {
  if (!shape.wrap && Math.min(to.x, to.y, shape.width - to.x, shape.height - to.y) < 0) return false;
  const { ground } = species;
  if (!ground.any) return true;
  const x = confine(from.x, shape.width, shape.wrap);
  const y = confine(from.y, shape.height, shape.wrap);
  return !ground.blocks(x, y, x + to.x - from.x, y + to.y - from.y);
}

/** An agent's position, as it lies from `centre` by the shortest way. */
export function beside(world: World, centre: Point, id: number): Point {
  return unwrap(world, centre, world.data.position.x[id], world.data.position.y[id]);
}

/** A point, as it lies from `centre` by the shortest way. */
export function unwrap({ periodX, periodY }: World, centre: Point, x: number, y: number): Point {
  return { x: centre.x + shortest(x - centre.x, periodX), y: centre.y + shortest(y - centre.y, periodY) };
}

export function gap(a: Point, b: Point): number {
  return length(a.x - b.x, a.y - b.y);
}

export function unit(from: Point, to: Point): Point {
  const size = gap(from, to);
  return size > 0 ? { x: (to.x - from.x) / size, y: (to.y - from.y) / size } : { x: 1, y: 0 };
}
