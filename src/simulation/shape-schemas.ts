import * as v from 'valibot';
import type { Point, Shape } from '../api/geometry.js';
import { between, whole } from '../validation/fields.js';
import { LIMITS } from './limits.js';

// These let other fields pass, so that a pointer, a Game Object or a Phaser.Geom shape can be handed in as it is.

export const coordinate = between(-10 * LIMITS.worldSide, 10 * LIMITS.worldSide);
const size = between(0, 20 * LIMITS.worldSide);
const place = { x: coordinate, y: coordinate };

export const pointSchema = v.object({ ...place, z: v.optional(coordinate) }, 'a point { x, y }');
export const circleSchema = v.object({ ...place, radius: size }, 'a circle { x, y, radius }');
export const rectangleSchema = v.object(
  { ...place, width: size, height: size },
  'a rectangle { x, y, width, height }',
);
export const segmentSchema = v.object(
  { x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate },
  'a line { x1, y1, x2, y2 }',
);

function points(least: number, most: number): v.GenericSchema<Point[]> {
  const expected = `a list of ${least} to ${most} points`;
  return v.pipe(v.array(pointSchema, expected), v.minLength(least, expected), v.maxLength(most, expected));
}

const polygonSchema = v.object({ points: points(3, LIMITS.polygonPoints) });
const cellSchema = v.object({ column: whole(0, LIMITS.worldSide), row: whole(0, LIMITS.worldSide) });
const anyShape = v.union([circleSchema, rectangleSchema, polygonSchema, cellSchema]);
const noShape = v.never('{ x, y, radius }, { x, y, width, height }, { points } or { column, row }');

/** Picks the shape by its telling field, so that an error is about the shape that was meant. */
export const shapeSchema: v.GenericSchema<Shape> = v.lazy((input) => {
  if (input === undefined) return anyShape;
  const has = (key: string): boolean => typeof input === 'object' && input !== null && key in input;
  if (has('points')) return polygonSchema;
  if (has('radius')) return circleSchema;
  if (has('width') || has('height')) return rectangleSchema;
  return has('column') || has('row') ? cellSchema : noShape;
});

const severalPoints = points(1, LIMITS.destinations);
const anyDestination = v.union([pointSchema, severalPoints]);

export const destinationSchema = v.nullable(
  v.lazy((input) =>
    input === undefined ? anyDestination : Array.isArray(input) ? severalPoints : pointSchema,
  ),
);
