// The checked forms of what a user may do to obstacles. Each throws before it changes anything.
import type { AnyShape, Point, Segment, Shape } from '../../math/geometry.js';
import type { SpeciesNames } from '../../api/scenario.js';
import type { ObstacleOptions } from '../../api/terrain.js';
import { speciesListed } from '../lookup.js';
import type { World } from '../world.js';
import { TerrariumError } from '../../validation/errors.js';
import { deepFreeze } from '../../validation/json.js';
import * as LIMITS from '../../validation/limits.js';
import { fields, isRecord, parse, whole } from '../../validation/schema.js';
import { pointSchema, segmentSchema, shapeSchema } from '../../space/shape-schemas.js';
import { checkLaidTerrains, checkShapeTerrain, checkTable } from './terrain-names.js';

const optionsSchema = fields({ over: whole(0, Number.MAX_SAFE_INTEGER) });

/** Lays a scenario's obstacles, and checks the names of its terrains and the species' tables against each other. */
export function layTerrain(world: World, shapes: readonly AnyShape[]): void {
  const fields = new Map<string, string>();
  const note = (terrain: string | undefined, where: string): void => {
    if (terrain !== undefined && !fields.has(terrain)) fields.set(terrain, `${where}.terrain`);
  };
  shapes.forEach((input, i) => {
    const shape = readObstacle(world, input, `scenario.obstacles.${i}`);
    world.obstacles.add(shape);
    note(shape.terrain, `scenario.obstacles.${i}`);
  });
  for (const layer of world.layers)
    if (layer.solid) note(layer.terrainOf(1), `scenario.layers.${layer.name}`);
  for (const { settings } of world.species)
    checkTable(world, settings.terrain, `scenario.species.${settings.name}.terrain`);
  checkTable(world, Object.fromEntries(world.shape.opaque.map((name) => [name, 0])), 'scenario.opaque');
  checkLaidTerrains(world, fields);
}

export function addObstacle(world: World, input: AnyShape, options: ObstacleOptions = {}): number {
  const shape = readObstacle(world, input, 'addObstacle: shape');
  checkShapeTerrain(world, shape.terrain, 'addObstacle: shape.terrain');
  const { over } = parse(optionsSchema, options, 'addObstacle: options');
  if (over && !world.obstacles.has(over)) {
    throw new TerrariumError(
      `addObstacle: options.over: there is no obstacle ${over}. Give an id in sim.obstacles, or 0.`,
    );
  }
  return world.obstacles.add(shape, undefined, over);
}

/** A checked, frozen copy of a shape that there is room for. */
export function readObstacle({ obstacles, lattice }: World, input: AnyShape, where: string): Shape {
  const shape = parse(shapeSchema, input, where);
  if ('column' in shape && (shape.column >= lattice.columns || shape.row >= lattice.rows)) {
    throw new TerrariumError(
      `${where}: expected a column below ${lattice.columns} and a row below ${lattice.rows}, got ${shape.column} and ${shape.row}.`,
    );
  }
  if (obstacles.count >= LIMITS.obstacles) {
    throw new TerrariumError(
      `${where}: there are ${LIMITS.obstacles} obstacles, which is the limit. Merge or remove some.`,
    );
  }
  obstacles.map.checkRoomFor(shape.terrain, `${where}.terrain`);
  return deepFreeze(shape);
}

export function isBlocked(world: World, place: Point | Segment, species?: SpeciesNames): boolean {
  const grounds =
    species === undefined
      ? [world.obstacles]
      : speciesListed(world, species, 'isBlocked').map(({ ground }) => ground);
  if (isRecord(place) && 'x1' in place) {
    const { x1, y1, x2, y2 } = parse(segmentSchema, place, 'isBlocked: place');
    return grounds.some((ground) => ground.blocks(x1, y1, x2, y2));
  }
  const { x, y } = parse(pointSchema, place, 'isBlocked: place');
  return grounds.some((ground) => ground.covers(x, y));
}

export function terrainAt({ obstacles: { map } }: World, point: Point): string {
  const { x, y } = parse(pointSchema, point, 'terrainAt: point');
  return map.names[map.terrainAt(x, y)];
}
