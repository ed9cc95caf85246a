import * as Phaser from 'phaser';
import type { Matrix, PlacedView } from '../coordinates/placement.js';
import { drawQuadsOnCanvas } from './canvas-quads.js';
import type { QuadRange } from './quad-buffer.js';
import { viewportOf, type Viewport } from './viewport.js';
import type { Target } from './webgl-host.js';
import { WebGLQuads } from './webgl-quads.js';

/**
 * A Game Object that draws quads. It replaces Extern's own render functions, which reset the blend mode
 * and, in Phaser 3, the viewport of a render texture. Phaser 4 calls them with no `this`.
 */
export class QuadObject extends Phaser.GameObjects.Extern {
  constructor(
    protected readonly view: PlacedView,
    private readonly quadsIn: (viewport: Viewport) => QuadRange,
  ) {
    super(view.scene);
  }

  renderWebGL(_renderer: unknown, object: QuadObject, target: Target, parent?: Matrix): void {
    const viewport = viewportOf(object, target, parent);
    // On this renderer a Container passes its alpha on to the corners alone.
    if (viewport)
      WebGLQuads.of(object.scene)?.draw(object.quadsIn(viewport), viewport, target, object.alphaTopLeft);
  }

  renderCanvas(
    renderer: Phaser.Renderer.Canvas.CanvasRenderer,
    object: QuadObject,
    camera: Phaser.Cameras.Scene2D.Camera,
    parent?: Matrix,
  ): void {
    const viewport = viewportOf(object, camera, parent);
    if (!viewport) return;
    const context = renderer.currentContext;
    context.save();
    context.globalAlpha = object.alpha * camera.alpha;
    // On this renderer a container does not pass its blend mode on.
    context.globalCompositeOperation = renderer.blendModes[object.view.blendMode as number] ?? 'source-over';
    object.drawOnCanvas(context, viewport);
    context.restore();
  }

  protected drawOnCanvas(context: CanvasRenderingContext2D, viewport: Viewport): void {
    drawQuadsOnCanvas(this.quadsIn(viewport), viewport, context);
  }
}
