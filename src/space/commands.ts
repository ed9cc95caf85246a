// The checked forms of what a user may do to obstacles. Each throws before it changes anything.
import type { Point, Segment, Shape } from '../api/geometry.js';
import type { State } from '../terrarium/state.js';
import { TerrariumError } from '../validation/errors.js';
import { deepFreeze } from '../validation/json.js';
import * as LIMITS from '../validation/limits.js';
import { parse } from '../validation/schema.js';
import { pointSchema, segmentSchema, shapeSchema } from './shape-schemas.js';

export function addObstacle({ obstacles, lattice }: State, input: Shape, where: string): number {
  const shape = parse(shapeSchema, input, where);
  if ('column' in shape && (shape.column >= lattice.columns || shape.row >= lattice.rows)) {
    throw new TerrariumError(
      `${where}: expected a column below ${lattice.columns} and a row below ${lattice.rows}, got ${shape.column} and ${shape.row}.`,
    );
  }
  if (obstacles.shapes.size >= LIMITS.obstacles) {
    throw new TerrariumError(
      `${where}: there are ${LIMITS.obstacles} obstacles, which is the limit. Merge or remove some.`,
    );
  }
  return obstacles.add(deepFreeze(shape));
}

export function isBlocked({ obstacles }: State, place: Point | Segment): boolean {
  if (typeof place === 'object' && place !== null && 'x1' in place) {
    const { x1, y1, x2, y2 } = parse(segmentSchema, place, 'isBlocked: place');
    return obstacles.blocks(x1, y1, x2, y2);
  }
  const { x, y } = parse(pointSchema, place, 'isBlocked: place');
  return obstacles.covers(x, y);
}
