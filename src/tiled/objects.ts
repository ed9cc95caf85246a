// The objects that Tiled draws: in an object layer, or on a tile as its collision shapes.
import type { Point } from '../math/geometry.js';
import {
  around,
  compose,
  directionAt,
  IDENTITY,
  scaling,
  transformPoint,
  translation,
  turning,
  type Affine,
} from '../math/affine.js';
import {
  box,
  cornersOf,
  oval,
  polygon,
  stroke,
  withTerrain,
  type PixelShape,
} from '../space/pixel-shapes.js';
import { diamondOf, ISOMETRIC } from './grids.js';
import type { ObjectInFile } from './format.js';
import { terrainIn, thicknessIn } from './properties.js';
import type { TileType } from './tile-types.js';

/** An object among its map's pixels, with the flips taken out of its `gid`. Phaser's `TiledObject` is one. */
export interface MapObject extends ObjectInFile {
  flippedHorizontal?: boolean;
  flippedVertical?: boolean;
}

/** What an object's shape depends on in its map. */
export interface ObjectMap {
  readonly orientation: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  typeOf(index: number): TileType;
}

/** The points of a path round an ellipse. */
const ELLIPSE_STOPS = 16;

/** The object's own, or else that of the tile that it shows. */
function terrainOfObject({ properties, gid }: MapObject, map?: ObjectMap): string | undefined {
  return terrainIn(properties) ?? (gid ? map?.typeOf(gid).terrain : undefined);
}

/** The shapes of a layer's objects, whose terrain is `throughout` by default. Unless `all` count, only those with one do. */
export function shapesOfObjects(
  transform: Affine,
  objects: readonly MapObject[],
  map: ObjectMap | undefined,
  throughout: string | undefined,
  all: boolean,
): PixelShape[] {
  const shapes = objects.flatMap((object) => shapesOfTiledObject(transform, object, map));
  return withTerrain(shapes, throughout).filter(({ terrain }) => all || terrain !== undefined);
}

/** A tile's collision shapes. `transform` takes the pixels of its picture. */
export function shapesOnTile(transform: Affine, { shapes, shapesTerrain }: TileType): PixelShape[] {
  return shapesOfObjects(transform, shapes, undefined, shapesTerrain, true);
}

/** From an object's own coordinates to its map's pixels. An isometric map lays all but tile objects on its ground. */
function placementOf({ x = 0, y = 0, rotation = 0, gid }: MapObject, map?: ObjectMap): Affine {
  const ground =
    map?.orientation === ISOMETRIC
      ? compose(diamondOf(map.tileWidth, map.tileHeight), scaling(1 / map.tileHeight, 1 / map.tileHeight))
      : IDENTITY;
  const { e, f } = compose(ground, translation(x, y));
  const slant = gid ? IDENTITY : { ...ground, e: 0, f: 0 };
  return compose(translation(e, f), turning((rotation * Math.PI) / 180), slant);
}

/** `transform` takes the map's pixels. A point or a text has no shape. */
export function shapesOfTiledObject(transform: Affine, object: MapObject, map?: ObjectMap): PixelShape[] {
  const placed = compose(transform, placementOf(object, map));
  const shapes = object.gid ? tileObjectShapes(placed, object, map) : plainShapes(placed, object);
  return withTerrain(shapes, terrainOfObject(object, map));
}

function plainShapes(placed: Affine, object: MapObject): PixelShape[] {
  const { width = 0, height = 0 } = object;
  if (object.point || object.text) return [];
  if (object.polygon) return object.polygon.length < 3 ? [] : [polygon(placed, object.polygon)];
  if (object.polyline) {
    return stroke(placed, object.polyline, thicknessIn(object.properties) || 0);
  }
  return [(object.ellipse ? oval : box)(placed, { x: 0, y: 0, width, height })];
}

/** A tile object stands on its place: by its bottom left corner, or on an isometric map by the middle of its foot. */
function tileObjectShapes(placed: Affine, object: MapObject, map?: ObjectMap): PixelShape[] {
  const { gid = 0, flippedHorizontal, flippedVertical } = object;
  const type = map?.typeOf(gid);
  const width = object.width || (type?.picture?.width ?? 0);
  const height = object.height || (type?.picture?.height ?? 0);
  const picture = compose(placed, translation(map?.orientation === ISOMETRIC ? -width / 2 : 0, -height));
  if (!type?.picture || type.shapes.length === 0) return [box(picture, { x: 0, y: 0, width, height })];
  const tile = compose(
    picture,
    around({ x: width / 2, y: height / 2 }, scaling(flippedHorizontal ? -1 : 1, flippedVertical ? -1 : 1)),
    scaling(width / type.picture.width, height / type.picture.height),
  );
  return shapesOnTile(tile, type);
}

/** The points of a polyline, a point by itself, or the way round any other object. */
export function pathOfTiledObject(transform: Affine, object: MapObject, map?: ObjectMap): Point[] {
  const placed = compose(transform, placementOf(object, map));
  const { width = 0, height = 0 } = object;
  const own = object.polyline ?? object.polygon;
  if (own) return [...polygon(placed, own).points];
  if (object.gid || width * height === 0) return [{ x: placed.e, y: placed.f }];
  if (!object.ellipse) return [...polygon(placed, cornersOf({ x: 0, y: 0, width, height })).points];
  const fromUnitCircle = compose(placed, scaling(width / 2, height / 2), translation(1, 1));
  return Array.from({ length: ELLIPSE_STOPS }, (_, stop) =>
    transformPoint(fromUnitCircle, directionAt((2 * Math.PI * stop) / ELLIPSE_STOPS)),
  );
}
