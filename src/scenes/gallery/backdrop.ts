import type * as Phaser from 'phaser';
import type { Circle, Shape, TerrariumView } from '../../index.js';

export type Painter = (context: CanvasRenderingContext2D) => void;

/** Texels along the longer side. */
const DETAIL = 2048;

/** Paints a picture under all else in a view, in the world's coordinates. Returns a function that paints it again. */
export function addBackdrop(view: TerrariumView, paint: Painter): () => void {
  const { scene, sim } = view;
  const detail = DETAIL / Math.max(sim.width, sim.height);
  const [width, height] = [Math.round(sim.width * detail), Math.round(sim.height * detail)];
  let number = 0;
  while (scene.textures.exists(`backdrop ${number}`)) number++;
  const texture = scene.textures.createCanvas(
    `backdrop ${number}`,
    width,
    height,
  ) as Phaser.Textures.CanvasTexture;
  const image = scene.add.image(0, 0, texture).setOrigin(0).setDisplaySize(sim.width, sim.height);
  view.addAt(
    image.once('destroy', () => texture.destroy()),
    0,
  );

  const repaint = (): void => {
    const { context } = texture;
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(detail, detail);
    paint(context);
    context.restore();
    texture.refresh();
  };
  repaint();
  return repaint;
}

export function disc({ x, y, radius }: Circle): Path2D {
  const path = new Path2D();
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** The outline of a circle, a rectangle or a polygon. */
export function outlineOf(shape: Shape): Path2D {
  if ('radius' in shape) return disc(shape);
  const path = new Path2D();
  if ('width' in shape) path.rect(shape.x, shape.y, shape.width, shape.height);
  if ('points' in shape) for (const { x, y } of shape.points) path.lineTo(x, y);
  path.closePath();
  return path;
}

export function fill(context: CanvasRenderingContext2D, path: Path2D, style: string | CanvasGradient): void {
  context.fillStyle = style;
  context.fill(path);
}
