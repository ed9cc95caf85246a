// Which quads lie at a point. Upright art stands far taller than the body at its feet.
import type * as Phaser from 'phaser';
import type { Point } from '../../math/geometry.js';
import type { TableFrame } from './frame-table.js';
import { AXIS_X, AXIS_Y, FLAGS, FRAME, STRIDE, X, Y, type QuadBuffer } from './quad-buffer.js';
import { blankCanvas } from './textures.js';
import type { Box } from './viewport.js';

/** Of 255. Fainter pixels, such as a painted shadow, are not part of the figure. */
const LEAST_ALPHA = 128;

/** By the `box` of a table's frame, which is replaced when the frame is resized. */
const opaqueBoxes = new WeakMap<TableFrame['box'], Box>();

/** The box round a frame's opaque pixels, from its top left corner; the whole frame if they cannot be read. */
function measure({ source, cutX, cutY, cutWidth: width, cutHeight: height }: Phaser.Textures.Frame): Box {
  const whole = { left: 0, top: 0, right: width, bottom: height };
  const box = { left: width, top: height, right: 0, bottom: 0 };
  try {
    const context = blankCanvas(width, height);
    context.drawImage(source.image as CanvasImageSource, -cutX, -cutY);
    const { data } = context.getImageData(0, 0, width, height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (data[4 * pixel + 3] < LEAST_ALPHA) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
      [box.top, box.bottom] = [Math.min(box.top, y), y + 1];
    }
  } catch {
    // It lives on the GPU, or came from another origin.
    return whole;
  }
  return box.left < box.right ? box : whole;
}

/** Pixels of a frame from a point, which is measured from its origin, to its figure. */
function gapTo({ frame, box, resolution }: TableFrame, x: number, y: number): number {
  if (!opaqueBoxes.has(box)) opaqueBoxes.set(box, measure(frame));
  const { left, top, right, bottom } = opaqueBoxes.get(box) as Box;
  const [across, down] = [(x - box[0]) * resolution, (y - box[1]) * resolution];
  return (
    Math.hypot(Math.max(left - across, 0, across - right), Math.max(top - down, 0, down - bottom)) /
    resolution
  );
}

/** The quads whose figures lie within `radius` of a point, from the last drawn: each one's agent and y. */
export function hitTest(quads: QuadBuffer, { x, y }: Point, radius: number): { id: number; y: number }[] {
  const hits: { id: number; y: number }[] = [];
  for (let index = quads.count - 1; index >= 0; index--) {
    const quad = quads.numbers.subarray(index * STRIDE);
    const [across, down, axisX, axisY] = [x - quad[X], y - quad[Y], quad[AXIS_X], quad[AXIS_Y]];
    const square = axisX * axisX + axisY * axisY;
    const frameX = (Math.sign(quad[FLAGS]) * (across * axisX + down * axisY)) / square;
    const frameY = (down * axisX - across * axisY) / square;
    const gap = gapTo(quads.table.frames[quad[FRAME]], frameX, frameY) * Math.sqrt(square);
    if (gap <= radius) hits.push({ id: quads.ids[index], y: quad[Y] });
  }
  return hits;
}
