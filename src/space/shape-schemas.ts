// These let other fields pass, so that a Phaser.Geom shape can be handed in as it is; but none that changes the shape.
import type { Circle, Rectangle, Shape } from '../math/geometry.js';
import { show, TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import {
  between,
  byName,
  either,
  flag,
  having,
  isRecord,
  listOf,
  oneOf,
  nameSchema,
  orNull,
  parse,
  whole,
  type Schema,
} from '../validation/schema.js';
import { isSlip } from '../validation/slips.js';
import { boxEntries, coordinate, degrees, extent, placeEntries, pointSchema } from './coordinates.js';
import { foreignReader } from './foreign-shapes.js';
import { ellipseIn, turned, upright } from './shapes.js';
import { MOST_TERRAINS } from './terrain-map.js';

export { coordinate, pointSchema };
export const speed = between(-LIMITS.speed, LIMITS.speed);

type Input = Record<string, unknown>;

/** The `type` of a Phaser.Geom.Ellipse. */
const GEOM_ELLIPSE = 1;

const index = whole(0, LIMITS.worldSide);
const made = { terrain: nameSchema };
const lineEntries = { x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate };
const circleEntries = { ...placeEntries, radius: extent };

const has =
  (...keys: string[]) =>
  (input: Input): boolean =>
    keys.some((key) => key in input);

/** One way to write a shape. It takes only inputs with a telling field, so that an error is about the shape that was meant. */
function form<Value extends { terrain?: string }>(
  tells: (input: Input) => boolean,
  schema: Schema<Value>,
  convert: (value: Value, input: Input, where: string) => Shape,
): Schema<Shape> {
  return {
    ...(schema as Schema<never>),
    accepts: (input) => isRecord(input) && tells(input),
    read(input: Input, where) {
      const value = parse(schema, input, where);
      refuseSlips(input, value, where);
      const shape = convert(value, input, where);
      return value.terrain === undefined ? shape : { ...shape, terrain: value.terrain };
    },
  };
}

/** A misspelt one of these would pass as another field, and leave a different shape. */
const OPTIONAL_FIELDS = ['terrain', 'angle', 'closed'];

function refuseSlips(input: Input, read: object, where: string): void {
  for (const key in input) {
    if (key in read || OPTIONAL_FIELDS.includes(key)) continue;
    const meant = OPTIONAL_FIELDS.find((field) => !(field in input) && isSlip(key, field));
    if (meant)
      throw new TerrariumError(`${where}: a shape has no field ${show(key)}. Did you mean "${meant}"?`);
  }
}

/** Refuses fields that would move or turn the shape, if it took them. */
function refuseAny(keys: string[], input: Input, where: string, remedy: string): void {
  const key = keys.find((key) => input[key]);
  if (key) throw new TerrariumError(`${where}.${key}: this shape cannot have one. ${remedy}.`);
}

function through(points: { x: number; y: number }[], closed: boolean, input: Input, where: string): Shape {
  refuseAny(['x', 'y', 'angle', 'rotation'], input, where, 'Give its points where they lie in the world');
  if (closed && points.length < 3) {
    throw new TerrariumError(
      `${where}.points: expected a list of 3 to ${LIMITS.polygonPoints} items, got 2. For a fence, add closed: false.`,
    );
  }
  return closed ? { points } : { points, closed };
}

const polygon = form(
  has('points'),
  {
    ...having('', { points: listOf(pointSchema, LIMITS.polygonPoints, 2) }, { closed: flag, ...made }),
    // What `through` checks, for the JSON Schema.
    anyOf: [
      having('', { points: listOf(pointSchema, LIMITS.polygonPoints, 3) }),
      having('', { closed: oneOf(false) }),
    ],
  },
  ({ points, closed = true }, input, where) => through(points, closed, input, where),
);

const triangle = form(
  has('x3', 'y3'),
  having('', { ...lineEntries, x3: coordinate, y3: coordinate }, made),
  ({ x1, y1, x2, y2, x3, y3 }, input, where) =>
    through(
      [
        { x: x1, y: y1 },
        { x: x2, y: y2 },
        { x: x3, y: y3 },
      ],
      true,
      input,
      where,
    ),
);

const line = form(has('x1', 'y1'), having('', lineEntries, made), ({ x1, y1, x2, y2 }, input, where) =>
  through(
    [
      { x: x1, y: y1 },
      { x: x2, y: y2 },
    ],
    false,
    input,
    where,
  ),
);

const circle = form(has('radius'), having('', circleEntries, made), ({ x, y, radius }, input, where) => {
  const others = ['width', 'height'].filter((key) => input[key] !== 2 * radius);
  refuseAny(others, input, where, 'Give a radius for a circle, or a width and a height for a rectangle');
  return { x, y, radius };
});

const isEllipse = ({ type }: Input): boolean => type === 'ellipse' || type === GEOM_ELLIPSE;

const box = form(
  has('width', 'height'),
  having('', boxEntries, { angle: degrees, ...made }),
  ({ angle = 0, ...given }, input, where) => {
    refuseAny(['rotation'], input, where, 'Give angle, in degrees clockwise about its centre');
    if (typeof input.type === 'string' && !isEllipse(input) && isSlip(input.type, 'ellipse'))
      throw new TerrariumError(`${where}.type: got ${show(input.type)}. Did you mean "ellipse"?`);
    const { x, y, width, height } = given;
    if (!isEllipse(input)) return turned(upright(given), angle, { x: x + width / 2, y: y + height / 2 });
    return turned(ellipseIn({ x: x - width / 2, y: y - height / 2, width, height }), angle, given);
  },
);

const cell = form(has('column', 'row'), having('', { column: index, row: index }, made), (value) => value);

const foreign = form(
  (input) => foreignReader(input) !== undefined,
  having('', {}, made),
  (_, input, where) => foreignReader(input)?.(input, where) as Shape,
);

const ownForms = [polygon, triangle, line, circle, box, cell];

/** Any shape, read as one of those that the simulation keeps. */
export const shapeSchema: Schema<Shape> = {
  ...either(
    '{ x, y, radius }, { x, y, width, height }, { points }, { x1, y1, x2, y2 } or { column, row }',
    foreign,
    ...ownForms,
  ),
  anyOf: ownForms,
};

/** For a field that takes one kind of shape: what only has that kind's fields is refused. */
function only<Kind extends object>(key: keyof Kind & string, plain: Schema<Kind>): Schema<Kind> {
  return {
    ...plain,
    read(input: Input, where) {
      const special =
        foreign.accepts(input) || (key === 'width' && (isEllipse(input) || input.angle || input.rotation));
      const shape = special ? parse(shapeSchema, input, where) : parse(plain, input, where);
      if (key in shape) return shape as Kind;
      throw new TerrariumError(`${where}: expected ${plain.expected}, got another shape. Use inShape.`);
    },
  };
}

const boxSchema = having('a rectangle { x, y, width, height }', boxEntries);

export const circleSchema = only<Circle>('radius', having('a circle { x, y, radius }', circleEntries));
export const rectangleSchema = only<Rectangle>('width', {
  ...boxSchema,
  read: (input, where) => upright(parse(boxSchema, input, where)),
});

const lineSchema = having('a line { x1, y1, x2, y2 }', lineEntries);

export const segmentSchema: typeof lineSchema = {
  ...lineSchema,
  read(input: Input, where) {
    if ('x3' in input)
      throw new TerrariumError(`${where}: expected ${lineSchema.expected}, got a triangle. Give one side.`);
    return parse(lineSchema, input, where);
  },
};

export const destinationSchema = orNull(
  either(
    `a point { x, y }, a list of 1 to ${LIMITS.destinations}`,
    pointSchema,
    listOf(pointSchema, LIMITS.destinations, 1),
  ),
);

/** A species' multiple of its speed on each terrain. */
export const terrainTableSchema = {
  ...byName(between(0, LIMITS.trait)),
  expected: `an object with a speed for each of at most ${MOST_TERRAINS} terrains`,
  accepts: (input: unknown) => isRecord(input) && Object.keys(input).length <= MOST_TERRAINS,
};
