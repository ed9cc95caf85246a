import * as Phaser from 'phaser';
import type { Batch } from './batch.js';
import { CanvasPainter } from './canvas-painter.js';
import type { WebGLPainter } from './webgl-painter.js';
import { cameraOf, type Target } from './webgl-host.js';

type Camera = Phaser.Cameras.Scene2D.Camera;
type Matrix = Phaser.GameObjects.Components.TransformMatrix;

/**
 * A Game Object that draws a batch. It replaces Extern's own render functions, which reset the blend mode
 * and, in Phaser 3, the viewport of a render texture. Phaser 4 calls them with no `this`.
 */
export class Crowd extends Phaser.GameObjects.Extern {
  batch?: Batch;
  private readonly canvasPainter = new CanvasPainter();

  constructor(
    scene: Phaser.Scene,
    private readonly painter?: WebGLPainter,
  ) {
    super(scene);
    this.once('destroy', () => painter?.release(this));
  }

  renderWebGL(_renderer: unknown, crowd: Crowd, target: Target, parent?: Matrix): void {
    if (!crowd.batch?.count) return;
    // Phaser 4 places a camera's own framebuffer afterwards. Phaser 3 ignores this argument.
    const offScreen = 'useCanvas' in target && !target.useCanvas;
    const { calc } = Phaser.GameObjects.GetCalcMatrix(crowd, cameraOf(target), parent, offScreen);
    crowd.painter?.paint(crowd, crowd.batch, target, calc, crowd.alpha);
  }

  renderCanvas(
    renderer: Phaser.Renderer.Canvas.CanvasRenderer,
    crowd: Crowd,
    camera: Camera,
    parent?: Matrix,
  ): void {
    if (!crowd.batch?.count) return;
    const context = renderer.currentContext;
    const { calc } = Phaser.GameObjects.GetCalcMatrix(crowd, camera, parent);
    context.save();
    context.globalAlpha = crowd.alpha * camera.alpha;
    // On this renderer a container does not pass its blend mode on.
    context.globalCompositeOperation =
      renderer.blendModes[crowd.parentContainer?.blendMode as number] ?? 'source-over';
    crowd.paintCanvas(context, crowd.batch, calc);
    context.restore();
  }

  protected paintCanvas(context: CanvasRenderingContext2D, batch: Batch, matrix: Matrix): void {
    this.canvasPainter.paint(context, batch, matrix);
  }
}
