// What a camera sees of a view, at the moment of drawing.
import * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import type { Matrix, PlacedView } from '../coordinates/placement.js';
import { cameraOf, type Target } from './webgl-host.js';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The box round all that is in sight, in a Game Object's own coordinates. */
export interface Viewport extends Box {
  /** From those coordinates to the pixels that are drawn. It holds until the next Game Object is drawn. */
  matrix: Matrix;
  zoom: number;
  roundPixels: boolean;
}

/** A seamless world is repeated at most this many times each way from the middle of the screen. */
const MOST_COPIES = 8;

const ONE_COPY: readonly Point[] = [{ x: 0, y: 0 }];

export function widen({ left, top, right, bottom }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

/** The box round all that a matrix takes into `box`. */
function boxBefore({ a, b, c, d, e, f }: Matrix, { left, top, right, bottom }: Box): Box {
  const area = a * d - b * c;
  const [centreX, centreY] = [(left + right) / 2 - e, (top + bottom) / 2 - f];
  const [across, down] = [(right - left) / 2, (bottom - top) / 2];
  const [x, y] = [(d * centreX - c * centreY) / area, (a * centreY - b * centreX) / area];
  const halfWidth = Math.abs((d * across) / area) + Math.abs((c * down) / area);
  const halfHeight = Math.abs((b * across) / area) + Math.abs((a * down) / area);
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

/** There is none for an object that is scaled to nothing. */
export function viewportOf(
  object: Phaser.GameObjects.GameObject,
  target: Target,
  parent?: Matrix,
): Viewport | undefined {
  const camera = cameraOf(target);
  // Phaser 4 places a camera's own framebuffer afterwards. Phaser 3 ignores this argument.
  const offScreen = 'useCanvas' in target && !target.useCanvas;
  const matrix = Phaser.GameObjects.GetCalcMatrix(object, camera, parent, offScreen).calc;
  const [x, y] = offScreen ? [0, 0] : [camera.x, camera.y];
  const box = boxBefore(matrix, { left: x, top: y, right: x + camera.width, bottom: y + camera.height });
  if (!Number.isFinite(box.right - box.left + box.bottom - box.top)) return undefined;
  return { ...box, matrix, zoom: Math.hypot(matrix.a, matrix.b), roundPixels: camera.roundPixels };
}

/** Of the stretches of this length along an axis, those that lie between two places. */
function stretches(from: number, to: number, length: number): number[] {
  const middle = Math.floor((from + to) / 2 / length);
  const first = Math.max(Math.floor(from / length), middle - MOST_COPIES);
  const last = Math.min(Math.floor(to / length), middle + MOST_COPIES);
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * length);
}

/** How far each copy of the world that reaches into a box is moved. All is in the view's own coordinates. */
export function copiesIn({ sim, seamless, projection }: PlacedView, box: Box): readonly Point[] {
  if (!seamless) return ONE_COPY;
  const { a, b, c, d } = projection;
  const { left, top, right, bottom } = boxBefore(projection, box);
  return stretches(top, bottom, sim.height).flatMap((y) =>
    stretches(left, right, sim.width).map((x) => ({ x: a * x + c * y, y: b * x + d * y })),
  );
}
