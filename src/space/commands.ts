// The checked forms of what a user may do to obstacles. Each throws before it changes anything.
import type { AnyShape, Point, Segment, Shape } from '../api/geometry.js';
import type { SpeciesNames } from '../api/scenario.js';
import type { ObstacleOptions } from '../api/terrain.js';
import { speciesListed } from '../species/lookup.js';
import type { State } from '../terrarium/state.js';
import { TerrariumError } from '../validation/errors.js';
import { deepFreeze } from '../validation/json.js';
import * as LIMITS from '../validation/limits.js';
import { fields, isRecord, parse, whole } from '../validation/schema.js';
import { pointSchema, segmentSchema, shapeSchema } from './shape-schemas.js';
import { checkShapeTerrain, checkTable } from './terrain-names.js';

const optionsSchema = fields({ over: whole(0, Number.MAX_SAFE_INTEGER) });

/** Lays a scenario's obstacles, and checks the species' tables against them. */
export function layTerrain(state: State, shapes: readonly AnyShape[]): void {
  shapes.forEach((shape, i) => state.obstacles.add(readObstacle(state, shape, `scenario.obstacles.${i}`)));
  for (const { settings } of state.species)
    checkTable(state, settings.terrain, `scenario.species.${settings.name}.terrain`);
}

export function addObstacle(state: State, input: AnyShape, options: ObstacleOptions = {}): number {
  const shape = readObstacle(state, input, 'addObstacle: shape');
  checkShapeTerrain(state, shape.terrain, 'addObstacle: shape.terrain');
  const { over } = parse(optionsSchema, options, 'addObstacle: options');
  if (over && !state.obstacles.has(over)) {
    throw new TerrariumError(
      `addObstacle: options.over: there is no obstacle ${over}. Give an id in sim.obstacles, or 0.`,
    );
  }
  return state.obstacles.add(shape, undefined, over);
}

/** A checked, frozen copy of a shape that there is room for. */
export function readObstacle({ obstacles, lattice }: State, input: AnyShape, where: string): Shape {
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

export function isBlocked(state: State, place: Point | Segment, species?: SpeciesNames): boolean {
  const grounds =
    species === undefined
      ? [state.obstacles]
      : speciesListed(state, species, 'isBlocked').map(({ ground }) => ground);
  if (isRecord(place) && 'x1' in place) {
    const { x1, y1, x2, y2 } = parse(segmentSchema, place, 'isBlocked: place');
    return grounds.some((ground) => ground.blocks(x1, y1, x2, y2));
  }
  const { x, y } = parse(pointSchema, place, 'isBlocked: place');
  return grounds.some((ground) => ground.covers(x, y));
}

export function terrainAt({ obstacles: { map } }: State, point: Point): string {
  const { x, y } = parse(pointSchema, point, 'terrainAt: point');
  return map.names[map.terrainAt(x, y)];
}
