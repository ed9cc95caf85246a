// The bodies of Phaser's two physics engines. Both are in the scene's coordinates.
import type * as Phaser from 'phaser';
import type { Point, Rectangle } from '../../math/geometry.js';
import { isRecord } from '../../validation/schema.js';
import type { Affine } from '../../math/affine.js';
import { box, disc, polygon, type PixelShape } from '../../space/pixel-shapes.js';

export type ArcadeBody = Phaser.Physics.Arcade.Body | Phaser.Physics.Arcade.StaticBody;
export type MatterBody = MatterJS.BodyType;
type ArcadeBox = Rectangle & Pick<ArcadeBody, 'halfWidth' | 'halfHeight'>;
export type PhysicsBody = ArcadeBody | MatterBody;

/** Matter measures a velocity in pixels a step of this many a second, whatever its real rate. */
const MATTER_STEPS = 60;

/** The share of its radius by which Matter's rounding may move a circle's corners. */
const ROUNDING = 0.01;

const isArcade = (thing: unknown): thing is ArcadeBody => isRecord(thing) && 'isCircle' in thing;
const isMatter = (thing: unknown): thing is MatterBody =>
  isRecord(thing) && thing.type === 'body' && 'parts' in thing;

export function isBody(thing: unknown): thing is PhysicsBody {
  return isArcade(thing) || isMatter(thing);
}

export function bodyOf({ body }: Phaser.GameObjects.GameObject): PhysicsBody | undefined {
  return isBody(body) ? body : undefined;
}

function matterWorldOf({ sys }: Phaser.Scene): Phaser.Physics.Matter.World | undefined {
  return (sys as { matterPhysics?: Phaser.Physics.Matter.MatterPhysics }).matterPhysics?.world;
}

/** A Matter body has no switch: it is on while the scene's world holds it. */
export function isEnabled(body: PhysicsBody, scene: Phaser.Scene): boolean {
  if (isArcade(body)) return body.enable;
  return matterWorldOf(scene)?.getAllBodies().includes(body.parent) ?? true;
}

/**
 * Where Arcade's next step will find a body. A dynamic one catches up with its Game Object only then, which is after
 * the simulation's ticks, and not at all while it is disabled.
 */
function boxOf(body: ArcadeBody): ArcadeBox {
  const object = body.gameObject as Phaser.GameObjects.Image | undefined;
  if (!object?.scene || !('transform' in body)) return body;
  const matrix = object.parentContainer ? object.getWorldTransformMatrix() : undefined;
  const { scaleX, scaleY } = matrix ?? object;
  const x = (matrix?.tx ?? object.x) + scaleX * (body.offset.x - object.displayOriginX);
  const y = (matrix?.ty ?? object.y) + scaleY * (body.offset.y - object.displayOriginY);
  const last = body.transform as { scaleX: number; scaleY: number };
  if (body.syncBounds || (scaleX === last.scaleX && scaleY === last.scaleY)) {
    const { width, height, halfWidth, halfHeight } = body;
    return { x, y, width, height, halfWidth, halfHeight };
  }
  const [width, height] = [body.sourceWidth * Math.abs(scaleX), body.sourceHeight * Math.abs(scaleY)];
  return { x, y, width, height, halfWidth: Math.floor(width / 2), halfHeight: Math.floor(height / 2) };
}

function middleOf({ x, y, halfWidth, halfHeight }: ArcadeBox): Point {
  return { x: x + halfWidth, y: y + halfHeight };
}

/** Matter collides by the corners. Its radius is stale in a scaled part, and its position may be moved off centre. */
function shapeOfPart(
  transform: Affine,
  { position, circleRadius: radius, vertices = [] }: MatterBody,
): PixelShape {
  const isOnCircle = ({ x, y }: Point): boolean =>
    Math.abs(Math.hypot(x - position.x, y - position.y) / radius - 1) < ROUNDING;
  return radius && vertices.every(isOnCircle)
    ? disc(transform, { ...position, radius })
    : polygon(transform, vertices);
}

/** With `solidOnly`, Matter's sensors are left out. */
export function shapesOfBody(transform: Affine, body: PhysicsBody, solidOnly: boolean): PixelShape[] {
  if (isArcade(body)) {
    const bounds = boxOf(body);
    if (!body.isCircle) return [box(transform, bounds)];
    return [disc(transform, { ...middleOf(bounds), radius: bounds.halfWidth })];
  }
  // The first part of a compound body is the hull of the others.
  return (body.parts.length > 1 ? body.parts.slice(1) : body.parts)
    .filter(({ isSensor }) => !(solidOnly && (isSensor || body.isSensor)))
    .map((part) => shapeOfPart(transform, part));
}

export function centreOfBody(body: PhysicsBody): Point {
  return isArcade(body) ? middleOf(boxOf(body)) : body.position;
}

/** Pixels a second; nothing unless its engine is moving it. */
export function velocityOfBody(body: PhysicsBody, scene: Phaser.Scene): Point | undefined {
  if (!('speed' in body && body.speed > 0 && isEnabled(body, scene))) return undefined;
  if (isArcade(body)) return body.moves && !body.world.isPaused ? body.velocity : undefined;
  if (body.isStatic || matterWorldOf(scene)?.enabled === false) return undefined;
  return { x: body.velocity.x * MATTER_STEPS, y: body.velocity.y * MATTER_STEPS };
}
