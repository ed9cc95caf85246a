import type * as Phaser from 'phaser';
import { interpolate } from '../interpolation.js';
import { RECORD, SHADOW_SLANT, SMALLEST_FRAME, type Batch } from './batch.js';
import { cssColour } from '../../components/look-colours.js';
import { boxOf, type Stamp } from './costume.js';
import { blankCanvas } from './textures.js';

type Matrix = Phaser.GameObjects.Components.TransformMatrix;

/** An image, and the left, top, width and height of the part to draw. */
type Cutting = [CanvasImageSource, number, number, number, number];

function cuttingOf({ frame }: Stamp): Cutting {
  return [frame.source.image as CanvasImageSource, frame.cutX, frame.cutY, frame.cutWidth, frame.cutHeight];
}

/** A canvas can neither tint nor mipmap as it draws, so a stamp is tinted and halved beforehand. */
function bake(stamp: Stamp, tint: number, halvings: number): Cutting {
  const { cutWidth, cutHeight } = stamp.frame;
  const [width, height] = [cutWidth, cutHeight].map((pixels) => Math.max(1, pixels >> halvings));
  const context = blankCanvas(width, height);
  const copy = (): void => context.drawImage(...cuttingOf(stamp), 0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  // Multiplying needs an opaque ground, or half-clear pixels would take the tint's own colour.
  context.fillStyle = cssColour(tint);
  context.fillRect(0, 0, width, height);
  context.globalCompositeOperation = 'multiply';
  copy();
  context.globalCompositeOperation = 'destination-in';
  copy();
  return [context.canvas, 0, 0, width, height];
}

/** Draws batches on the Canvas renderer, as the vertex shader does on WebGL. */
export class CanvasPainter {
  private readonly baked = new WeakMap<Stamp, Map<number, Cutting>>();

  paint(context: CanvasRenderingContext2D, batch: Batch, matrix: Matrix): void {
    const { globalAlpha } = context;
    context.imageSmoothingEnabled = batch.stamps[0].builtIn || !batch.stamps[0].frame.source?.scaleMode;
    if (batch.shadow > 0) this.paintPass(context, batch, matrix, globalAlpha * batch.shadow, true);
    this.paintPass(context, batch, matrix, globalAlpha, false);
  }

  private imageOf(stamp: Stamp, tint: number, zoom: number): Cutting | undefined {
    // The game may have removed the texture.
    if (!stamp.frame.source) return undefined;
    if (tint === 0xffffff && !stamp.builtIn) return cuttingOf(stamp);
    const halvings = stamp.builtIn ? Math.max(0, Math.min(4, Math.round(-Math.log2(stamp.scale * zoom)))) : 0;
    const images = this.baked.get(stamp) ?? new Map<number, Cutting>();
    const key = tint * 8 + halvings;
    const image = images.get(key) ?? bake(stamp, tint, halvings);
    this.baked.set(stamp, images.set(key, image));
    return image;
  }

  private paintPass(
    context: CanvasRenderingContext2D,
    { records, count, stamps, look, blend, periods, growth }: Batch,
    { a, b, c, d, e, f }: Matrix,
    alpha: number,
    shadows: boolean,
  ): void {
    const zoom = Math.hypot(a, b);
    const images = stamps.map((stamp) => this.imageOf(stamp, shadows ? 0 : stamp.tint, zoom));
    const boxes = stamps.map(boxOf);
    const reach = 2 * zoom * Math.max(1, look.heightScale) * Math.max(...boxes.flat().map(Math.abs));
    const [right, bottom] = [context.canvas.width + reach, context.canvas.height + reach];
    const [slantX, slantY] = shadows ? SHADOW_SLANT : [0, 0];
    const angle = (look.angle * Math.PI) / 180;

    for (let at = 0; at < count * RECORD; at += RECORD) {
      const [headingX, headingY, height, slot] = [
        records[at + 4],
        records[at + 5],
        records[at + 6],
        records[at + 7],
      ];
      const image = images[slot];
      if (!image) continue;
      const placeX = interpolate(records[at + 2], records[at], blend, periods[0]) + slantX * height;
      const placeY = interpolate(records[at + 3], records[at + 1], blend, periods[1]) + slantY * height;
      const screenX = a * placeX + c * placeY + e;
      const screenY = b * placeX + d * placeY + f;
      if (screenX < -reach || screenY < -reach || screenX > right || screenY > bottom) continue;

      const stamp = stamps[slot];
      const box = boxes[slot];
      const trueScale = shadows ? 1 : 1 + growth * height;
      const widening = stamp.builtIn ? Math.max(1, SMALLEST_FRAME / (box[2] * trueScale * zoom || 1e-6)) : 1;
      const scale = trueScale * widening;
      const scaleX = look.face === 'flip' && headingX < 0 ? -scale : scale;
      context.setTransform(a * scaleX, b * scaleX, c * scale, d * scale, screenX, screenY);
      context.rotate(look.face === 'rotate' ? angle + Math.atan2(headingY, headingX) : angle);
      context.globalAlpha = (alpha * stamp.alpha) / (widening * widening);
      context.drawImage(image[0], image[1], image[2], image[3], image[4], box[0], box[1], box[2], box[3]);
    }
  }
}
