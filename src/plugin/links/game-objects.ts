// Where Phaser's Game Objects are, and what shape they have.
import * as Phaser from 'phaser';
import type { Circle, Point, Polygon, Rectangle } from '../../api/geometry.js';
import { show, TerrariumError } from '../../validation/errors.js';

type GameObject = Phaser.GameObjects.GameObject;
type Matrix = Phaser.GameObjects.Components.TransformMatrix;
type ArcadeBody = Phaser.Physics.Arcade.Body | Phaser.Physics.Arcade.StaticBody;

export type Placed = GameObject & Phaser.GameObjects.Components.Transform;

/** One Game Object, or a group or list whose members may change. */
export type GameObjects = GameObject | Phaser.GameObjects.Group | readonly GameObject[];

export function checkPlaced(object: unknown, where: string): void {
  if ((object as Placed | null)?.getWorldTransformMatrix && (object as Placed).scene) return;
  throw new TerrariumError(`${where}: expected a living Game Object with a position, got ${show(object)}.`);
}

export function checkGameObjects(objects: GameObjects, where: string): void {
  for (const object of membersOf(objects)) checkPlaced(object, where);
}

export function membersOf(objects: GameObjects): readonly GameObject[] {
  if (objects instanceof Phaser.GameObjects.Group) return objects.scene ? objects.getChildren() : [];
  return Array.isArray(objects) ? objects : [objects as GameObject];
}

export function isDestroyed(objects: GameObjects): boolean {
  return 'scene' in objects && !objects.scene;
}

export function arcadeBodyOf({ body }: GameObject): ArcadeBody | undefined {
  return body && 'isCircle' in body ? body : undefined;
}

/** An Arcade body's circle or rectangle; the bounds of any other object. */
export function outlineOf(object: GameObject): Circle | Rectangle {
  const body = arcadeBodyOf(object);
  if (body?.isCircle) return { x: body.center.x, y: body.center.y, radius: body.halfWidth };
  const { x, y, width, height } =
    body ?? (object as Phaser.GameObjects.Image).getBounds?.() ?? pointOf(object);
  return { x, y, width, height };
}

function pointOf(object: GameObject): Rectangle {
  const { tx, ty } = (object as Placed).getWorldTransformMatrix();
  return { x: tx, y: ty, width: 0, height: 0 };
}

/** The centre of an Arcade body; the origin of any other object. */
export function centreOf(object: GameObject): Point {
  return arcadeBodyOf(object)?.center ?? pointOf(object);
}

export function transformPoint(matrix: Matrix, x: number, y: number): Point {
  return { x: matrix.getX(x, y), y: matrix.getY(x, y) };
}

export function boundsOf(points: readonly Point[]): Rectangle {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** A rectangle stays one unless the matrix turns it. */
export function transformShape(matrix: Matrix, shape: Circle | Rectangle): Circle | Rectangle | Polygon {
  const { x, y } = shape;
  if ('radius' in shape) return { ...transformPoint(matrix, x, y), radius: shape.radius * matrix.scaleX };
  const [right, bottom] = [x + shape.width, y + shape.height];
  const corners = [
    [x, y],
    [right, y],
    [right, bottom],
    [x, bottom],
  ];
  const points = corners.map(([cornerX, cornerY]) => transformPoint(matrix, cornerX, cornerY));
  return matrix.b === 0 && matrix.c === 0 ? boundsOf(points) : { points };
}
