import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { between, parse } from '../../validation/schema.js';
import { transformPoint } from '../base/affine.js';
import { cameraShowing, fromSceneMatrix, type PlacedView } from './placement.js';
import { wrapIfSeamless } from './points.js';

/** From shares of the screen's width and height to the simulation's coordinates, with no wrapping. */
type ScreenMapper = (across: number, down: number) => Point;

/** Random places to try. Most of a screen's edge may lie outside the world, or on obstacles. */
const OFF_SCREEN_TRIES = 64;

export function pointOffScreen(view: PlacedView, margin: number): Point | null {
  parse(between(0, 1e6), margin, 'pointOffScreen: margin');
  const { sim } = view;
  const toGround = screenMapper(view);
  if (!toGround) return null;
  const { width, height, zoomX, zoomY } = cameraShowing(view);
  // The margin as shares of the screen, and the lengths of the sides that it moves out.
  const [beside, above] = [Math.abs((margin * zoomX) / width), Math.abs((margin * zoomY) / height)];
  const [across, down] = [width * (1 + 2 * beside), height * (1 + 2 * above)];
  const random = sim.random('off screen');
  for (let tries = 0; tries < OFF_SCREEN_TRIES; tries++) {
    const [onTopOrBottom, side, along] = [
      random() * (across + down) < across,
      Math.round(random()),
      random(),
    ];
    const [u, v] = onTopOrBottom ? [along, side] : [side, along];
    const place = toGround(u * (1 + 2 * beside) - beside, v * (1 + 2 * above) - above);
    const point = wrapIfSeamless(view, place);
    const inside = point.x >= 0 && point.y >= 0 && point.x <= sim.width && point.y <= sim.height;
    if (inside && !sim.isBlocked(point) && !isRepeatedOnScreen(view, place, toGround)) return point;
  }
  return null;
}

/** Whether a seamless world is so small that one of the next copies of a place is in sight. */
function isRepeatedOnScreen({ seamless, sim }: PlacedView, place: Point, toGround: ScreenMapper): boolean {
  if (!seamless) return false;
  const [corner, right, bottom] = [toGround(0, 0), toGround(1, 0), toGround(0, 1)];
  const [a, b, c, d] = [right.x - corner.x, right.y - corner.y, bottom.x - corner.x, bottom.y - corner.y];
  return [-1, 0, 1].some((column) =>
    [-1, 0, 1].some((row) => {
      const [x, y] = [place.x + column * sim.width - corner.x, place.y + row * sim.height - corner.y];
      const shares = [d * x - c * y, a * y - b * x].map((share) => share / (a * d - b * c));
      return (column !== 0 || row !== 0) && shares.every((share) => share > 0 && share < 1);
    }),
  );
}

/**
 * There is none while the view is scaled to nothing. It works from the camera's settings, since the camera's
 * own matrix is not made until it first draws.
 */
function screenMapper(view: PlacedView): ScreenMapper | undefined {
  const camera = cameraShowing(view) as Phaser.Cameras.Scene2D.Camera & { rotation: number };
  const matrix = fromSceneMatrix(view, undefined, camera);
  const { scrollX, scrollY, width, height, originX, originY, zoomX, zoomY, rotation } = camera;
  matrix
    ?.translate(scrollX + width * originX, scrollY + height * originY)
    .scale(1 / zoomX, 1 / zoomY)
    .rotate(-rotation);
  return (
    matrix &&
    ((across, down) =>
      transformPoint(matrix, { x: (across - originX) * width, y: (down - originY) * height }))
  );
}
