import type * as Phaser from 'phaser';
import { cssColour } from '../../world/agents/look-colours.js';
import type { FrameTable, TableFrame } from './frame-table.js';
import {
  ALPHA,
  AXIS_X,
  AXIS_Y,
  FLAGS,
  FLASH,
  FRAME,
  STRIDE,
  SMALLEST_FRAME,
  TINT,
  X,
  Y,
  type QuadRange,
} from './quad-buffer.js';
import { blankCanvas } from './textures.js';
import type { Viewport } from './viewport.js';

type Frame = Phaser.Textures.Frame;

/** An image, and the left, top, width and height of the part to draw. */
type ImageRegion = [CanvasImageSource, number, number, number, number];

/** With more tinted copies than this, new tints are rounded to 16 levels a channel. */
const EXACT_COPIES = 512;
/** With more than this, all are dropped and made again as they are needed. */
const MOST_COPIES = 16384;
const MOST_HALVINGS = 4;

/** Tinted copies of each table's frames, by frame, halvings and tint, with the revision that they show. */
const copiesByTable = new WeakMap<FrameTable, { revision: number; copies: Map<number, ImageRegion> }>();

function regionOf(frame: Frame): ImageRegion {
  return [frame.source.image as CanvasImageSource, frame.cutX, frame.cutY, frame.cutWidth, frame.cutHeight];
}

/** A canvas can neither tint nor mipmap as it draws, so a frame is tinted and halved beforehand. */
function tintedCopy(frame: Frame, tint: number, halvings: number): ImageRegion {
  const [width, height] = [frame.cutWidth, frame.cutHeight].map((pixels) => Math.max(1, pixels >> halvings));
  const context = blankCanvas(width, height);
  const copy = (): void => context.drawImage(...regionOf(frame), 0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  // Multiplying needs an opaque ground, or half-clear pixels would take the tint's own colour.
  context.fillStyle = tint === FLASH ? '#fff' : cssColour(tint);
  context.fillRect(0, 0, width, height);
  context.globalCompositeOperation = 'multiply';
  if (tint !== FLASH) copy();
  context.globalCompositeOperation = 'destination-in';
  copy();
  return [context.canvas, 0, 0, width, height];
}

function rounded(tint: number): number {
  return [16, 8, 0].reduce(
    (sum, shift) => sum + ((17 * Math.round(((tint >> shift) & 255) / 17)) << shift),
    0,
  );
}

/** Draws quads on Phaser's Canvas renderer, as the shaders do on WebGL. */
export function drawQuadsOnCanvas(
  { quads, from, to }: QuadRange,
  { matrix, zoom, roundPixels }: Viewport,
  context: CanvasRenderingContext2D,
): void {
  const { numbers, table } = quads;
  const kept = copiesByTable.get(table);
  const copies = kept?.revision === table.revision ? kept.copies : new Map<number, ImageRegion>();
  copiesByTable.set(table, { revision: table.revision, copies });
  const { a, b, c, d, e, f } = matrix;
  const { globalAlpha } = context;
  for (let at = from * STRIDE; at < to * STRIDE; at += STRIDE) {
    const entry = table.frames[numbers[at + FRAME]];
    const { frame, box, builtIn } = entry;
    const scale = Math.hypot(numbers[at + AXIS_X], numbers[at + AXIS_Y]) * zoom;
    // The game may have removed the texture.
    if (!frame.source || !(scale > 0)) continue;
    const mirror = Math.sign(numbers[at + FLAGS]);
    const widening = builtIn ? Math.max(1, SMALLEST_FRAME / (box[2] * scale)) : 1;
    const [axisX, axisY] = [numbers[at + AXIS_X] * widening, numbers[at + AXIS_Y] * widening];
    let x = a * numbers[at + X] + c * numbers[at + Y] + e;
    let y = b * numbers[at + X] + d * numbers[at + Y] + f;
    if (roundPixels) {
      const [left, top] = [box[0] * mirror * scale, box[1] * scale];
      [x, y] = [Math.round(x + left) - left, Math.round(y + top) - top];
    }
    const image = imageOf(copies, entry, numbers[at + TINT], scale);
    const smooth = builtIn || !frame.source.scaleMode;
    if (context.imageSmoothingEnabled !== smooth) context.imageSmoothingEnabled = smooth;
    context.setTransform(
      mirror * (a * axisX + c * axisY),
      mirror * (b * axisX + d * axisY),
      c * axisX - a * axisY,
      d * axisX - b * axisY,
      x,
      y,
    );
    context.globalAlpha = (globalAlpha * numbers[at + ALPHA]) / (widening * widening);
    context.drawImage(image[0], image[1], image[2], image[3], image[4], box[0], box[1], box[2], box[3]);
  }
}

function imageOf(
  copies: Map<number, ImageRegion>,
  { frame, index, builtIn }: TableFrame,
  tint: number,
  scale: number,
): ImageRegion {
  if (tint === 0xffffff && !builtIn) return regionOf(frame);
  const halvings = builtIn ? Math.max(0, Math.min(MOST_HALVINGS, Math.round(-Math.log2(scale)))) : 0;
  const base = (index * (MOST_HALVINGS + 1) + halvings) * 0x2000000;
  const exact = tint === FLASH || copies.size < EXACT_COPIES || copies.has(base + tint);
  const used = exact ? tint : rounded(tint);
  let image = copies.get(base + used);
  if (image) return image;
  if (copies.size >= MOST_COPIES) copies.clear();
  copies.set(base + used, (image = tintedCopy(frame, used, halvings)));
  return image;
}
