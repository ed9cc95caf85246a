// Between places on the screen and places in a simulation.
import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { confine } from '../../space/bounds.js';
import { show, TerrariumError } from '../../validation/errors.js';
import { between, having, parse } from '../../validation/schema.js';
import { transformPoint } from '../../math/affine.js';
import {
  appearanceOf,
  cameraShowing,
  fromSceneMatrix,
  toSceneMatrix,
  type Matrix,
  type PlacedView,
} from './placement.js';

const coordinate = between(-1e12, 1e12);
const pointSchema = having('a point { x, y }', { x: coordinate, y: coordinate });

/** There is none while the view is scaled to nothing. */
export function pointUnder(view: PlacedView, pointer: Phaser.Input.Pointer): Point | undefined {
  if (!Number.isFinite(pointer?.x + pointer?.y)) {
    throw new TerrariumError(`pointer: expected a Phaser pointer, got ${show(pointer)}.`);
  }
  const camera = cameraShowing(view, view.scene.sys.cameras.getCamerasBelowPointer(pointer));
  return intoSimulation(view, camera.getWorldPoint(pointer.x, pointer.y), camera);
}

/** Takes points from the simulation to the scene, in this frame. A seamless world gives the copy nearest the camera. */
export function sceneMapper(view: PlacedView): (point: Point) => Point {
  const matrix = toSceneMatrix(view);
  const { width, height } = view.sim;
  const middle = view.seamless ? middleOfScreen(view, matrix) : undefined;
  return ({ x, y }) => {
    const across = middle ? x + width * Math.round((middle.x - x) / width) : x;
    const down = middle ? y + height * Math.round((middle.y - y) / height) : y;
    return { x: matrix.getX(across, down), y: matrix.getY(across, down) };
  };
}

/** In the simulation's coordinates, with no wrapping. There is none while the view is scaled to nothing. */
function middleOfScreen(view: PlacedView, toScene: Matrix): Point | undefined {
  const { scrollX, scrollY, width, height } = cameraShowing(view);
  const { scrollFactorX, scrollFactorY } = appearanceOf(view);
  const middle = toScene.applyInverse(
    scrollX * scrollFactorX + width / 2,
    scrollY * scrollFactorY + height / 2,
  );
  return Number.isFinite(middle.x + middle.y) ? middle : undefined;
}

export function toScene(view: PlacedView, point: Point): Point {
  return sceneMapper(view)(parse(pointSchema, point, 'toScene: point'));
}

export function fromScene(view: PlacedView, point: Point): Point {
  return intoSimulation(view, parse(pointSchema, point, 'fromScene: point')) ?? { x: 0, y: 0 };
}

function intoSimulation(
  view: PlacedView,
  point: Point,
  camera?: Phaser.Cameras.Scene2D.Camera,
): Point | undefined {
  const matrix = fromSceneMatrix(view, undefined, camera);
  return matrix && wrapIfSeamless(view, transformPoint(matrix, point));
}

export function wrapIfSeamless({ seamless, sim }: PlacedView, { x, y }: Point): Point {
  return seamless ? { x: confine(x, sim.width, true), y: confine(y, sim.height, true) } : { x, y };
}
