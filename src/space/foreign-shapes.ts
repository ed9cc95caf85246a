// Things of Phaser's and Tiled's that have the fields of a rectangle or a circle, but mean something else by them.
// Each is told by its own fields, since the core does not import Phaser, and is read as it is drawn or refused.
import { show, TerrariumError } from '../validation/errors.js';
import { isGameObject } from '../validation/game-object.js';
import * as LIMITS from '../validation/limits.js';
import { between, byDefault, having, listOf, parse } from '../validation/schema.js';
import { boxEntries, degrees, extent, placeEntries, pointSchema } from './coordinates.js';
import { ellipseIn, turned, upright } from './shapes.js';
import type { Figure } from './shapes.js';

type Input = Record<string, unknown>;
type Reader = (input: Input, where: string) => Figure;

/** Game Objects that fill their size, or the ellipse in it. */
const BOXES = [
  'Image',
  'Sprite',
  'TileSprite',
  'NineSlice',
  'Rectangle',
  'Zone',
  'Text',
  'Video',
  'RenderTexture',
  'Grid',
];
const ROUND = ['Arc', 'Ellipse'];
const TILED_KINDS = ['polygon', 'polyline', 'ellipse', 'point', 'capsule', 'gid'];

const factor = between(-1e6, 1e6);
const boxSchema = having('', boxEntries);
const gameObjectSchema = having('', boxEntries, {
  originX: byDefault(factor, 0),
  originY: byDefault(factor, 0),
  scaleX: byDefault(factor, 1),
  scaleY: byDefault(factor, 1),
  angle: degrees,
  rotation: byDefault(degrees, 0),
});
const tiledSchema = having('', placeEntries, {
  rotation: byDefault(degrees, 0),
  polygon: listOf(pointSchema, LIMITS.polygonPoints, 3),
  polyline: listOf(pointSchema, LIMITS.polygonPoints, 2),
});
const circleSchema = having('', { ...placeEntries, radius: extent });
const spreadCircleSchema = having('', { ...placeEntries, _radius: extent });

/** How to read an input that is one of them. */
export function foreignReader(input: Input): Reader | undefined {
  if ('worldView' in input) return refuse('a camera', 'Give its worldView');
  if ('pixelX' in input)
    return refuse(
      'a tile',
      "Give its rectangle in the simulation's coordinates, or its layer to view.addObstacles",
    );
  if ('arcLengthDivisions' in input)
    return refuse('a curve', 'Give { points: curve.getPoints(), closed: false }');
  if ('isCircle' in input) return readArcadeBody;
  if ('originX' in input || 'originY' in input || isGameObject(input)) return readGameObject;
  if (TILED_KINDS.some((kind) => input[kind]) || ('id' in input && input.rotation && !('radius' in input)))
    return readTiledObject;
  if ('_radius' in input && !('radius' in input)) return readSpreadCircle;
  return undefined;
}

function refuse(what: string, remedy: string): Reader {
  return (_, where) => {
    throw new TerrariumError(`${where}: got ${what}, whose fields do not tell its shape. ${remedy}.`);
  };
}

function readArcadeBody(input: Input, where: string): Figure {
  const box = parse(boxSchema, input, where);
  return input.isCircle ? ellipseIn({ ...box, height: box.width }) : box;
}

function readGameObject(input: Input, where: string): Figure {
  const { type = 'Image', parentContainer, startAngle = 0, endAngle = 360 } = input;
  // A game's own field, since Phaser gives these none.
  if ('radius' in input && ['Image', 'Sprite', 'Container'].includes(type as string) && !parentContainer)
    return parse(circleSchema, input, where);
  const round = ROUND.includes(type as string);
  const remedy = 'Give it to view.addObstacles or view.overlap, or give a Phaser.Geom shape';
  if (parentContainer) return refuse('a Game Object in a Container', remedy)(input, where);
  if (!(round || BOXES.includes(type as string)) || Math.abs(Number(endAngle) - Number(startAngle)) < 360)
    return refuse(`a Game Object of the type ${show(type)}`, remedy)(input, where);
  const object = parse(gameObjectSchema, input, where);
  const { x, y, angle = (object.rotation * 180) / Math.PI } = object;
  const [width, height] = [object.width * object.scaleX, object.height * object.scaleY];
  const box = upright({ x: x - object.originX * width, y: y - object.originY * height, width, height });
  return turned(round ? ellipseIn(box) : box, angle, object);
}

/** Its points count from its x and y, about which it turns, by degrees. */
function readTiledObject(input: Input, where: string): Figure {
  if (input.gid) return refuse('a tile object', 'Give its object layer to view.addObstacles')(input, where);
  if (input.point || input.capsule)
    return refuse(`a Tiled ${input.point ? 'point' : 'capsule'}`, 'Draw an ellipse or a polygon')(
      input,
      where,
    );
  const { x, y, rotation, polygon, polyline } = parse(tiledSchema, input, where);
  const points = (polygon ?? polyline)?.map((point) => ({ x: x + point.x, y: y + point.y }));
  if (points) return turned(polygon ? { points } : { points, closed: false }, rotation, { x, y });
  const box = upright(parse(boxSchema, input, where));
  return turned(input.ellipse ? ellipseIn(box) : box, rotation, { x, y });
}

/** `{ ...circle, terrain }` copies a Geom.Circle's private field, and not its `radius`. */
function readSpreadCircle(input: Input, where: string): Figure {
  const { x, y, _radius: radius } = parse(spreadCircleSchema, input, where);
  return { x, y, radius };
}
