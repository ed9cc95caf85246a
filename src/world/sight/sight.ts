// Who sees what: by range, by a cone round the heading, and past no opaque terrain.
import type { SpeciesNames } from '../../api/scenario.js';
import type { Point, RayHit, Segment } from '../../math/geometry.js';
import { modulo, shortest } from '../../math/numbers.js';
import type { Ground } from '../../space/ground.js';
import { pointSchema, segmentSchema } from '../../space/shape-schemas.js';
import { parse } from '../../validation/schema.js';
import { traitOf } from '../agents/traits.js';
import { requireAgent, speciesListed } from '../lookup.js';
import type { World } from '../world.js';

export function castRay(world: World, input: Segment, species?: SpeciesNames): RayHit | null {
  const ray = parse(segmentSchema, input, 'castRay: ray');
  if (species === undefined) return world.opaque.rays.cast(ray);
  let first: RayHit | null = null;
  for (const { ground } of speciesListed(world, species, 'castRay')) {
    const hit = ground.rays.cast(ray);
    if (hit && (!first || hit.distance < first.distance)) first = hit;
  }
  return first;
}

export function canSee(world: World, id: number, target: Point | number): boolean {
  requireAgent(world, id, 'canSee');
  if (typeof target !== 'number') {
    const { x, y, z } = parse(pointSchema, target, 'canSee: target');
    const { periodX, periodY } = world;
    return sees(world, id, periodX > 0 ? { x: modulo(x, periodX), y: modulo(y, periodY), z } : { x, y, z });
  }
  requireAgent(world, target, 'canSee: target');
  return sees(world, id, placeOf(world, target));
}

export function placeOf({ data: { position } }: World, id: number): Required<Point> {
  return { x: position.x[id], y: position.y[id], z: position.z[id] };
}

/** Pixels. */
export function rangeOf(world: World, id: number): number {
  return world.species[world.data.speciesIndex[id]].settings.sight * traitOf(world, id, 'sight');
}

/** A point with no `z` is looked at from above. */
export function sees(world: World, id: number, point: Point): boolean {
  const { position, heading, speciesIndex } = world.data;
  const { vision, opaque } = world.species[speciesIndex[id]];
  const dx = shortest(point.x - position.x[id], world.periodX);
  const dy = shortest(point.y - position.y[id], world.periodY);
  const deep = world.shape.depth > 0 && point.z !== undefined;
  const dz = deep ? (point.z as number) - position.z[id] : 0;
  const squared = dx * dx + dy * dy + dz * dz;
  const range = rangeOf(world, id);
  if (range === 0 || squared > range * range) return false;
  if (vision.view > -1) {
    const [x, y, z] = [heading.x[id], heading.y[id], deep ? heading.z[id] : 0];
    const ahead = dx * x + dy * y + dz * z;
    if (ahead * Math.abs(ahead) < squared * (x * x + y * y + z * z) * vision.view) return false;
  }
  return isClear(world, opaque, placeOf(world, id), point);
}

/** Whether the shorter way between two points of the world meets nothing that a ground forbids. */
export function isClear({ periodX, periodY }: World, ground: Ground, from: Point, to: Point): boolean {
  const { x, y } = from;
  return !ground.blocks(x, y, x + shortest(to.x - x, periodX), y + shortest(to.y - y, periodY));
}
