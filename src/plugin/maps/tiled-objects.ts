// The objects that Tiled draws: in an object layer, or on a tile as its collision shapes.
import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { isRecord } from '../../validation/schema.js';
import {
  around,
  compose,
  IDENTITY,
  scaling,
  transformPoint,
  translation,
  turning,
  type Affine,
} from '../../math/affine.js';
import {
  box,
  cornersOf,
  oval,
  polygon,
  stroke,
  withTerrain,
  type PixelShape,
} from '../../space/pixel-shapes.js';
import { diamondOf, ISOMETRIC } from './grids.js';
import { propertyOf, terrainIn, tileTypeOf, type TiledObject } from './tilesets.js';

type Tilemap = Phaser.Tilemaps.Tilemap;

/** Phaser gives each object that it has parsed one of these. */
const KINDS = ['rectangle', 'ellipse', 'polygon', 'polyline', 'point', 'text', 'gid'];

/** The points of a path round an ellipse. */
const ELLIPSE_STOPS = 16;

export function isTiledObject(thing: unknown): thing is TiledObject {
  return isRecord(thing) && !('scene' in thing) && KINDS.some((kind) => thing[kind]);
}

/** The object's own, or else that of the tile that it shows. */
export function terrainOfObject({ properties, gid }: TiledObject, map?: Tilemap): string | undefined {
  return terrainIn(properties) ?? (gid && map ? tileTypeOf(map, gid).terrain : undefined);
}

/** From an object's own coordinates to its map's pixels. An isometric map lays all but tile objects on its ground. */
function placementOf({ x = 0, y = 0, rotation = 0, gid }: TiledObject, map?: Tilemap): Affine {
  const ground =
    map && Number(map.orientation) === ISOMETRIC
      ? compose(diamondOf(map.tileWidth, map.tileHeight), scaling(1 / map.tileHeight, 1 / map.tileHeight))
      : IDENTITY;
  const { e, f } = compose(ground, translation(x, y));
  const slant = gid ? IDENTITY : { ...ground, e: 0, f: 0 };
  return compose(translation(e, f), turning((rotation * Math.PI) / 180), slant);
}

/** `transform` takes the map's pixels. A point or a text has no shape. */
export function shapesOfTiledObject(transform: Affine, object: TiledObject, map?: Tilemap): PixelShape[] {
  const placed = compose(transform, placementOf(object, map));
  const shapes = object.gid ? tileObjectShapes(placed, object, map) : plainShapes(placed, object);
  return withTerrain(shapes, terrainOfObject(object, map));
}

function plainShapes(placed: Affine, object: TiledObject): PixelShape[] {
  const { width = 0, height = 0 } = object;
  if (object.point || object.text) return [];
  if (object.polygon) return object.polygon.length < 3 ? [] : [polygon(placed, object.polygon)];
  if (object.polyline) {
    return stroke(placed, object.polyline, Number(propertyOf(object.properties, 'thickness')) || 0);
  }
  return [(object.ellipse ? oval : box)(placed, { x: 0, y: 0, width, height })];
}

/** A tile object stands on its place: by its bottom left corner, or on an isometric map by the middle of its foot. */
function tileObjectShapes(placed: Affine, object: TiledObject, map?: Tilemap): PixelShape[] {
  const { gid = 0, flippedHorizontal, flippedVertical } = object;
  const { tileset, shapes = [] } = map ? tileTypeOf(map, gid) : {};
  const width = object.width || (tileset?.tileWidth ?? 0);
  const height = object.height || (tileset?.tileHeight ?? 0);
  const picture = compose(
    placed,
    translation(Number(map?.orientation) === ISOMETRIC ? -width / 2 : 0, -height),
  );
  if (!tileset || shapes.length === 0) return [box(picture, { x: 0, y: 0, width, height })];
  const tile = compose(
    picture,
    around({ x: width / 2, y: height / 2 }, scaling(flippedHorizontal ? -1 : 1, flippedVertical ? -1 : 1)),
    scaling(width / tileset.tileWidth, height / tileset.tileHeight),
  );
  return shapes.flatMap((shape) => shapesOfTiledObject(tile, shape));
}

/** The points of a polyline, a point by itself, or the way round any other object. */
export function pathOfTiledObject(transform: Affine, object: TiledObject, map?: Tilemap): Point[] {
  const placed = compose(transform, placementOf(object, map));
  const { width = 0, height = 0 } = object;
  const own = object.polyline ?? object.polygon;
  if (own) return [...polygon(placed, own).points];
  if (object.gid || width * height === 0) return [{ x: placed.e, y: placed.f }];
  if (!object.ellipse) return [...polygon(placed, cornersOf({ x: 0, y: 0, width, height })).points];
  const fromUnitCircle = compose(placed, scaling(width / 2, height / 2), translation(1, 1));
  return Array.from({ length: ELLIPSE_STOPS }, (_, stop) => {
    const angle = (2 * Math.PI * stop) / ELLIPSE_STOPS;
    return transformPoint(fromUnitCircle, { x: Math.cos(angle), y: Math.sin(angle) });
  });
}
