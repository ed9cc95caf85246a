// Where Phaser's Game Objects are, and what shape they have.
import * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { compose, IDENTITY, scaling, translation, type Affine } from '../../math/affine.js';
import { box, disc, oval, polygon, stroke, withTerrain, type PixelShape } from '../../space/pixel-shapes.js';
import { bodyOf, centreOfBody, isEnabled, shapesOfBody } from './physics-bodies.js';
import { terrainIn } from '../../tiled/properties.js';

type GameObject = Phaser.GameObjects.GameObject;

export type Placed = GameObject & Phaser.GameObjects.Components.Transform;

/** One Game Object, or a group or list whose members may change. */
export type GameObjects = GameObject | Phaser.GameObjects.Group | readonly GameObject[];

function isPlaced(thing: unknown): thing is Placed {
  return typeof (thing as Placed | null)?.getWorldTransformMatrix === 'function';
}

/** The centre of its body, or else its origin, in the scene's coordinates. */
export function centreOf(object: Placed): Point {
  const body = bodyOf(object);
  if (body) return centreOfBody(body);
  const { tx, ty } = object.getWorldTransformMatrix();
  return { x: tx, y: ty };
}

/** Whether Phaser knows its extent, which it does not for a Graphics or a particle emitter. */
export function hasShape(object: GameObject): boolean {
  if (bodyOf(object)) return true;
  if (!(object instanceof Phaser.GameObjects.Container))
    return 'displayOriginX' in object && 'getBounds' in object;
  return object.length === 0 || object.width > 0 || object.list.some(hasShape);
}

/** Whether it is not destroyed, inactive or disabled. `solidOnly` asks whether it is an obstacle. */
export function isInPlay(object: GameObject, solidOnly: boolean): boolean {
  if (!object.scene) return false;
  const body = bodyOf(object);
  // Physics goes on colliding with the body of an inactive object.
  return body ? isEnabled(body, object.scene) && (solidOnly || object.active) : object.active;
}

/** Its body's if it has one, or else what is drawn. With `solidOnly`, Matter's sensors are left out. */
export function shapesOfGameObject(fromScene: Affine, object: GameObject, solidOnly: boolean): PixelShape[] {
  return withTerrain(bareShapes(fromScene, object, solidOnly), terrainIn(object.data?.values));
}

function bareShapes(fromScene: Affine, object: GameObject, solidOnly: boolean): PixelShape[] {
  const body = bodyOf(object);
  if (body) return shapesOfBody(fromScene, body, solidOnly);
  if (!hasShape(object)) return [];
  if (object instanceof Phaser.GameObjects.Container && (object.width === 0 || object.list.some(hasShape))) {
    return object.list
      .filter((child) => isInPlay(child, solidOnly))
      .flatMap((child) => shapesOfGameObject(fromScene, child, solidOnly));
  }
  const { width, height } = sizeOf(object);
  const { displayOriginX, displayOriginY } = object as Phaser.GameObjects.Image;
  const placed = (object as Placed).getWorldTransformMatrix();
  if (object instanceof Phaser.GameObjects.IsoBox || object instanceof Phaser.GameObjects.IsoTriangle) {
    // These ignore their origin, and stand on a diamond round their position.
    const [across, down] = [width / 2, width / object.projection];
    const foot = [
      { x: 0, y: -down },
      { x: across, y: 0 },
      { x: 0, y: down },
      { x: -across, y: 0 },
    ];
    return [polygon(compose(fromScene, placed), foot)];
  }
  const transform = compose(fromScene, placed, flipOf(object), translation(-displayOriginX, -displayOriginY));
  return shapesOfShapeObject(transform, object) ?? [box(transform, { x: 0, y: 0, width, height })];
}

/** Before it is scaled. Bitmap text alone counts its scale in its `width` and `height`. */
function sizeOf(object: GameObject): { width: number; height: number } {
  if (object instanceof Phaser.GameObjects.BitmapText) return object.getTextBounds(false).local;
  return object as Phaser.GameObjects.Image;
}

/** Phaser flips a frame about its pivot if it has one, and otherwise within its box. */
function flipOf(object: GameObject): Affine {
  const { Image, Sprite } = Phaser.GameObjects;
  if (!(object instanceof Image || object instanceof Sprite) || !object.frame.customPivot) return IDENTITY;
  return scaling(object.flipX ? -1 : 1, object.flipY ? -1 : 1);
}

/** For those of Phaser's Shapes that do not fill their box. `transform` takes the pixels of that box. */
function shapesOfShapeObject(transform: Affine, shape: GameObject): PixelShape[] | undefined {
  const { Arc, Curve, Ellipse, Line, Shape } = Phaser.GameObjects;
  if (!(shape instanceof Shape)) return undefined;
  const { geom, width, height } = shape;
  if (shape instanceof Line) return stroke(transform, [geom.getPointA(), geom.getPointB()], shape.lineWidth);
  if (shape instanceof Ellipse) return [oval(transform, { x: 0, y: 0, width, height })];
  if (shape instanceof Arc && Math.abs(shape.endAngle - shape.startAngle) >= 360) {
    return [disc(transform, { x: shape.radius, y: shape.radius, radius: shape.radius })];
  }
  if (shape instanceof Phaser.GameObjects.Rectangle && !shape.isRounded) return undefined;
  const points = pathOf(shape);
  if (points.length < 3) return undefined;
  if (!(shape instanceof Curve)) return [polygon(transform, points)];
  const { x, y } = geom.getBounds(undefined, shape.smoothness);
  const curve = compose(transform, translation(-x, -y));
  return shape.isFilled ? [polygon(curve, points)] : stroke(curve, points, shape.lineWidth);
}

/** A Shape's corners, each once: Phaser repeats the first at the end, and some at the start. */
function pathOf({ pathData }: Phaser.GameObjects.Shape): Point[] {
  const all = Array.from({ length: pathData.length / 2 }, (_, at) => ({
    x: pathData[2 * at],
    y: pathData[2 * at + 1],
  }));
  return all.filter(({ x, y }, at) => {
    const next = all[(at + 1) % all.length];
    return Math.hypot(next.x - x, next.y - y) > 1e-6;
  });
}

export function checkPlaced(thing: unknown, where: string): void {
  if (isPlaced(thing) && thing.scene) return;
  throw new TerrariumError(`${where}: expected a living Game Object with a position, got ${show(thing)}.`);
}
