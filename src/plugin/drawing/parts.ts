import * as Phaser from 'phaser';
import { appearanceOf } from '../placement.js';
import type { Picture } from './picture.js';
import { copiesIn, viewportOf, widen } from './viewport.js';
import type { Target } from './webgl-host.js';

type Matrix = Phaser.GameObjects.Components.TransformMatrix;
export type Drawn = Phaser.GameObjects.GameObject & Phaser.GameObjects.Components.Depth;
type Render = (renderer: unknown, container: Holder, target: Target, parent?: Matrix) => void;

/** The order of a view's parts from the bottom, with room for a layer's index. A game's own are at 0. */
export const RANK = { layers: -5000, lattice: -4000, obstacles: -3000, agents: -1000 };

/** The share of the world's size by which a part may stick out over its edge, and still be seen in the next copy. */
const OVERHANG = 1 / 8;

const plain = Phaser.GameObjects.Container.prototype as unknown as Record<
  'renderWebGL' | 'renderCanvas',
  Render
>;

/**
 * A Container that is drawn once through each of some matrices, which unlike a turn and a scale can shear.
 * Phaser 4 calls the render functions with no `this`.
 */
abstract class Holder extends Phaser.GameObjects.Container {
  abstract matrices(target: Target, parent?: Matrix): Matrix[];

  renderWebGL(renderer: unknown, holder: Holder, target: Target, parent?: Matrix): void {
    for (const matrix of holder.matrices(target, parent)) plain.renderWebGL(renderer, holder, target, matrix);
  }

  renderCanvas(renderer: unknown, holder: Holder, target: Target, parent?: Matrix): void {
    for (const matrix of holder.matrices(target, parent))
      plain.renderCanvas(renderer, holder, target, matrix);
  }
}

/** Stands for the view on the scene's display list, for parts with a depth of their own. */
class StandIn extends Holder {
  placement: Matrix[] = [];

  matrices(): Matrix[] {
    return this.placement;
  }
}

/** Holds a part that lies flat in the simulation's coordinates, and so is projected and repeated with the world. */
class Flat extends Holder {
  constructor(private readonly picture: Picture) {
    super(picture.scene);
  }

  matrices(target: Target, parent = new Phaser.GameObjects.Components.TransformMatrix()): Matrix[] {
    const { sim, view } = this.picture;
    const viewport = viewportOf(this, target, parent);
    if (!viewport) return [];
    // A Container without a blend mode would put the view's back to normal.
    this.blendMode = view.blendMode;
    const box = widen(viewport, OVERHANG * Math.min(sim.width, sim.height));
    return copiesIn(this.picture, box).map(({ x, y }) => {
      const matrix = new Phaser.GameObjects.Components.TransformMatrix().copyFrom(parent).translate(x, y);
      matrix.multiply(view.projection);
      return matrix;
    });
  }
}

/** The Game Objects that draw one simulation: in the view itself, or in a stand-in where they have a depth of their own. */
export class Parts {
  private readonly all = new Set<Drawn>();
  private readonly standIns = new Map<number, StandIn>();

  constructor(private readonly picture: Picture) {}

  /** For a part in the view's own coordinates. */
  put(part: Drawn, rank: number, depth?: number): void {
    const holder =
      depth === undefined ? this.picture.view : (this.standIns.get(depth) ?? this.addStandIn(depth));
    if (part.parentContainer === holder) return;
    if (!this.all.has(part)) this.all.add(part.once('destroy', () => this.all.delete(part)));
    part.depth = rank;
    holder.add(part).sort('depth');
  }

  /** For a part in the simulation's coordinates. Returns its holder, which is what to destroy. */
  layFlat(part: Drawn, rank: number, depth?: number): Drawn {
    const flat = new Flat(this.picture).add(part);
    this.put(flat, rank, depth);
    return flat;
  }

  /** Gives each stand-in the view's place and appearance. */
  follow(): void {
    if (this.standIns.size === 0) return;
    const { view } = this.picture;
    const placement = [view.getWorldTransformMatrix()];
    const { alpha, visible, scrollFactorX, scrollFactorY, cameraFilter } = appearanceOf(view);
    for (const [depth, standIn] of this.standIns) {
      if (standIn.length === 0) {
        standIn.destroy();
        this.standIns.delete(depth);
        continue;
      }
      standIn.placement = placement;
      standIn.cameraFilter = cameraFilter;
      standIn.blendMode = view.blendMode;
      standIn.setAlpha(alpha).setVisible(visible).setScrollFactor(scrollFactorX, scrollFactorY);
    }
  }

  destroy(): void {
    for (const object of [...this.all, ...this.standIns.values()]) object.destroy();
  }

  private addStandIn(depth: number): StandIn {
    const { scene } = this.picture;
    const standIn = new StandIn(scene).setDepth(depth);
    scene.sys.displayList.add(standIn);
    this.standIns.set(depth, standIn);
    return standIn;
  }
}
