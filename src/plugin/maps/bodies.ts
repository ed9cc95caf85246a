// The bodies of Phaser's two physics engines. Both are in the scene's coordinates.
import type * as Phaser from 'phaser';
import type { Point } from '../../api/geometry.js';
import { isRecord } from '../../validation/schema.js';
import type { Affine } from './affine.js';
import { box, disc, polygon, type Outline } from './outlines.js';

type ArcadeBody = Phaser.Physics.Arcade.Body | Phaser.Physics.Arcade.StaticBody;
type MatterBody = MatterJS.BodyType;
export type Body = ArcadeBody | MatterBody;

/** Matter measures a velocity in pixels a step of this many a second, whatever its real rate. */
const MATTER_STEPS = 60;

const isArcade = (thing: unknown): thing is ArcadeBody => isRecord(thing) && 'isCircle' in thing;
const isMatter = (thing: unknown): thing is MatterBody => isRecord(thing) && thing.type === 'body';

export function isBody(thing: unknown): thing is Body {
  return isArcade(thing) || isMatter(thing);
}

export function bodyOf({ body }: Phaser.GameObjects.GameObject): Body | undefined {
  return isBody(body) ? body : undefined;
}

/** A Matter body has no switch: it is on while the scene's world holds it. */
export function isEnabled(body: Body, { sys }: Phaser.Scene): boolean {
  if (isArcade(body)) return body.enable;
  const { matterPhysics } = sys as { matterPhysics?: Phaser.Physics.Matter.MatterPhysics };
  return matterPhysics?.world?.getAllBodies().includes(body.parent) ?? true;
}

/** With `solidOnly`, Matter's sensors are left out. */
export function outlinesOfBody(transform: Affine, body: Body, solidOnly: boolean): Outline[] {
  if (isArcade(body)) {
    const { center, halfWidth: radius } = body;
    return [body.isCircle ? disc(transform, { x: center.x, y: center.y, radius }) : box(transform, body)];
  }
  // The first part of a compound body is the hull of the others.
  return (body.parts.length > 1 ? body.parts.slice(1) : body.parts)
    .filter(({ isSensor }) => !(solidOnly && (isSensor || body.isSensor)))
    .map(({ position, circleRadius: radius, vertices = [] }) =>
      radius ? disc(transform, { ...position, radius }) : polygon(transform, vertices),
    );
}

export function centreOfBody(body: Body): Point {
  return isArcade(body) ? body.center : body.position;
}

/** Pixels a second; nothing unless its engine is moving it. */
export function velocityOfBody(body: Body): Point | undefined {
  if (!('speed' in body && body.speed > 0)) return undefined;
  if (isArcade(body)) return body.velocity;
  return body.isStatic ? undefined : { x: body.velocity.x * MATTER_STEPS, y: body.velocity.y * MATTER_STEPS };
}
