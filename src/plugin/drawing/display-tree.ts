import * as Phaser from 'phaser';
import { appearanceOf, type Matrix, type PlacedView } from '../coordinates/placement.js';
import { copiesIn, viewportOf, widen } from '../quads/viewport.js';
import type { Target } from '../quads/webgl-host.js';

export type DisplayObject = Phaser.GameObjects.GameObject & Phaser.GameObjects.Components.Depth;
type Render = (renderer: unknown, container: MatrixContainer, target: Target, parent?: Matrix) => void;

/** The order of a view's parts from the bottom, with room for a layer's index. A game's own are at 0. */
export const DRAW_ORDER = { layers: -5000, lattice: -4000, obstacles: -3000, agents: -1000, fog: -500 };

/** The share of the world's size by which a part may stick out over its edge, and still be seen in the next copy. */
const OVERHANG = 1 / 8;

const { TransformMatrix } = Phaser.GameObjects.Components;
const plain = Phaser.GameObjects.Container.prototype as unknown as Record<
  'renderWebGL' | 'renderCanvas',
  Render
>;

/**
 * A Container that is drawn once through each of some matrices, which unlike a turn and a scale can shear.
 * Phaser 4 calls the render functions with no `this`.
 */
class MatrixContainer extends Phaser.GameObjects.Container {
  constructor(
    scene: Phaser.Scene,
    private readonly matrices: (target: Target, parent?: Matrix) => Matrix[],
  ) {
    super(scene);
  }

  renderWebGL(renderer: unknown, container: MatrixContainer, target: Target, parent?: Matrix): void {
    for (const matrix of container.matrices(target, parent))
      plain.renderWebGL(renderer, container, target, matrix);
  }

  renderCanvas(renderer: unknown, container: MatrixContainer, target: Target, parent?: Matrix): void {
    for (const matrix of container.matrices(target, parent))
      plain.renderCanvas(renderer, container, target, matrix);
  }
}

/** Holds a part that lies flat in the simulation's coordinates, and so is projected and repeated with the world. */
function groundContainer(view: PlacedView): MatrixContainer {
  const container = new MatrixContainer(view.scene, (target, parent = new TransformMatrix()) => {
    const viewport = viewportOf(container, target, parent);
    if (!viewport) return [];
    // A Container without a blend mode would put the view's back to normal.
    container.blendMode = view.blendMode;
    const box = widen(viewport, OVERHANG * Math.min(view.sim.width, view.sim.height));
    return copiesIn(view, box).map(({ x, y }) => {
      const matrix = new TransformMatrix().copyFrom(parent).translate(x, y);
      matrix.multiply(view.projection);
      return matrix;
    });
  });
  return container;
}

/** The Game Objects that draw one simulation: in the view itself, or in a proxy where they have a depth of their own. */
export class DisplayTree {
  private readonly all = new Set<DisplayObject>();
  /** By depth. Each stands for the view on the scene's display list, and is drawn through `placement`. */
  private readonly proxies = new Map<number, MatrixContainer>();
  private placement: Matrix[] = [];

  constructor(readonly view: PlacedView) {}

  /** For a part in the view's own coordinates. */
  put(part: DisplayObject, order: number, depth?: number): void {
    const container = depth === undefined ? this.view : (this.proxies.get(depth) ?? this.addProxy(depth));
    if (part.parentContainer === container) return;
    if (!this.all.has(part)) this.all.add(part.once('destroy', () => this.all.delete(part)));
    part.depth = order;
    container.add(part).sort('depth');
  }

  /** For a part in the simulation's coordinates. Returns its container, which is what to destroy. */
  putOnGround(part: DisplayObject, order: number, depth?: number): DisplayObject {
    const ground = groundContainer(this.view).add(part);
    this.put(ground, order, depth);
    return ground;
  }

  /** Gives each proxy the view's place and appearance. */
  follow(): void {
    if (this.proxies.size === 0) return;
    const { view } = this;
    this.placement = [view.getWorldTransformMatrix()];
    const { alpha, visible, scrollFactorX, scrollFactorY, cameraFilter } = appearanceOf(view);
    for (const [depth, proxy] of this.proxies) {
      if (proxy.length === 0) {
        proxy.destroy();
        this.proxies.delete(depth);
        continue;
      }
      proxy.cameraFilter = cameraFilter;
      proxy.blendMode = view.blendMode;
      proxy.setAlpha(alpha).setVisible(visible).setScrollFactor(scrollFactorX, scrollFactorY);
    }
  }

  destroy(): void {
    for (const object of [...this.all, ...this.proxies.values()]) object.destroy();
  }

  private addProxy(depth: number): MatrixContainer {
    const { scene } = this.view;
    const proxy = new MatrixContainer(scene, () => this.placement).setDepth(depth);
    scene.sys.displayList.add(proxy);
    this.proxies.set(depth, proxy);
    return proxy;
  }
}
