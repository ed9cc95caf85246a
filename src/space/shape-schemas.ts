import type { Shape } from '../api/geometry.js';
import {
  between,
  byName,
  either,
  having,
  isRecord,
  listOf,
  nameSchema,
  orNull,
  whole,
  type Schema,
} from '../validation/schema.js';
import * as LIMITS from '../validation/limits.js';

// These let other fields pass, so that a pointer, a Game Object or a Phaser.Geom shape can be handed in as it is.

export const coordinate = between(-10 * LIMITS.worldSide, 10 * LIMITS.worldSide);
export const speed = between(-LIMITS.speed, LIMITS.speed);
const extent = between(0, 20 * LIMITS.worldSide);
const place = { x: coordinate, y: coordinate };
const index = whole(0, LIMITS.worldSide);

export const pointSchema = having('a point { x, y }', place, { z: coordinate });
export const circleSchema = having('a circle { x, y, radius }', { ...place, radius: extent });
export const rectangleSchema = having('a rectangle { x, y, width, height }', {
  ...place,
  width: extent,
  height: extent,
});
export const segmentSchema = having('a line { x1, y1, x2, y2 }', {
  x1: coordinate,
  y1: coordinate,
  x2: coordinate,
  y2: coordinate,
});

/** Takes only inputs with a telling field, so that an error is about the shape that was meant. */
function toldBy(schema: Schema<Shape>, ...keys: string[]): Schema<Shape> {
  return { ...schema, accepts: (input) => isRecord(input) && keys.some((key) => key in input) };
}

const made = { terrain: nameSchema };

export const shapeSchema = either(
  '{ x, y, radius }, { x, y, width, height }, { points } or { column, row }',
  toldBy(having('', { points: listOf(pointSchema, LIMITS.polygonPoints, 3) }, made), 'points'),
  toldBy(having('', circleSchema.properties, made), 'radius'),
  toldBy(having('', rectangleSchema.properties, made), 'width', 'height'),
  toldBy(having('', { column: index, row: index }, made), 'column', 'row'),
);

export const destinationSchema = orNull(
  either(
    `a point { x, y }, a list of 1 to ${LIMITS.destinations}`,
    pointSchema,
    listOf(pointSchema, LIMITS.destinations, 1),
  ),
);

/** A species' multiple of its speed on each terrain. */
export const terrainTableSchema = byName(between(0, LIMITS.trait));
