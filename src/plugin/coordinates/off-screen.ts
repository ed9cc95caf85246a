import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import { between, parse } from '../../validation/schema.js';
import { transformPoint } from '../../math/affine.js';
import { cameraShowing, fromSceneMatrix, type PlacedView } from './placement.js';
import { wrapIfSeamless } from './points.js';

/** Random places to try. Most of a screen's edge may lie outside the world, or on obstacles. */
const OFF_SCREEN_TRIES = 64;

export function pointOffScreen(view: PlacedView, margin: number): Point | null {
  parse(between(0, 1e6), margin, 'pointOffScreen: margin');
  const { sim } = view;
  const camera = cameraShowing(view) as Phaser.Cameras.Scene2D.Camera & { rotation: number };
  const { scrollX, scrollY, width, height, originX, originY, zoomX, zoomY, rotation } = camera;
  // From the screen's pixels, counted from the camera's origin. The camera's own matrix is not made until it first draws.
  const toGround = fromSceneMatrix(view, undefined, camera)
    ?.translate(scrollX + width * originX, scrollY + height * originY)
    .scale(1 / zoomX, 1 / zoomY)
    .rotate(-rotation);
  if (!toGround) return null;
  const isOnScreen = (point: Point): boolean => {
    const { x, y } = toGround.applyInverse(point.x, point.y);
    return [x / width + originX, y / height + originY].every((share) => share > 0 && share < 1);
  };

  // The margin as shares of the screen, and the lengths of the sides that it moves out.
  const [beside, above] = [Math.abs((margin * zoomX) / width), Math.abs((margin * zoomY) / height)];
  const [across, down] = [width * (1 + 2 * beside), height * (1 + 2 * above)];
  const random = sim.random('off screen');
  for (let tries = 0; tries < OFF_SCREEN_TRIES; tries++) {
    const onTopOrBottom = random() * (across + down) < across;
    const [side, along] = [Math.round(random()), random()];
    const [u, v] = onTopOrBottom ? [along, side] : [side, along];
    const place = transformPoint(toGround, {
      x: (u * (1 + 2 * beside) - beside - originX) * width,
      y: (v * (1 + 2 * above) - above - originY) * height,
    });
    const point = wrapIfSeamless(view, place);
    const inside = point.x >= 0 && point.y >= 0 && point.x <= sim.width && point.y <= sim.height;
    if (inside && !sim.isBlocked(point) && !nextCopiesOf(view, place).some(isOnScreen)) return point;
  }
  return null;
}

/** A seamless world may be so small that one of the eight copies round a place is in sight. */
function nextCopiesOf({ seamless, sim }: PlacedView, { x, y }: Point): Point[] {
  const steps = seamless ? [0, -1, 1] : [];
  return steps
    .flatMap((column) => steps.map((row) => ({ x: x + column * sim.width, y: y + row * sim.height })))
    .slice(1);
}
