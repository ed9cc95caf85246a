import type * as Phaser from 'phaser';

type Container = Phaser.GameObjects.Container;
type Part = Phaser.GameObjects.GameObject & Phaser.GameObjects.Components.Depth;

/** The order of a view's parts from the bottom, with room for a layer's or species' index. A game's own are at 0. */
export const RANK = { layers: -5000, lattice: -4000, obstacles: -3000, corpses: -2000, agents: -1000 };

/** Copies the place of `view`, and the ways in which it is hidden, to a container on the scene's display list. */
function mirror(view: Container, tier: Container): void {
  const { tx, ty, rotation, scaleX, a, b, c, d } = view.getWorldTransformMatrix();
  tier.setPosition(tx, ty).setRotation(rotation);
  tier
    .setScale(scaleX, (a * d - b * c) / scaleX || 0)
    .setScrollFactor(view.scrollFactorX, view.scrollFactorY);
  tier.setAlpha(view.alpha).setVisible(view.visible).setBlendMode(view.blendMode);
  tier.cameraFilter = view.cameraFilter;
}

/** Holds a view's parts: in the view itself, or in a stand-in for it where a part has a depth of its own. */
export class Tiers {
  readonly scene: Phaser.Scene;
  private readonly parts = new Set<Part>();
  private readonly byDepth = new Map<number, Container>();

  constructor(private readonly view: Container) {
    this.scene = view.scene;
  }

  put(part: Part, rank: number, depth?: number): void {
    const tier = depth === undefined ? this.view : (this.byDepth.get(depth) ?? this.addTier(depth));
    if (part.parentContainer === tier) return;
    if (!this.parts.has(part)) this.parts.add(part.once('destroy', () => this.parts.delete(part)));
    part.depth = rank;
    tier.add(part).sort('depth');
  }

  follow(): void {
    for (const [depth, tier] of this.byDepth) {
      if (tier.length > 0) {
        mirror(this.view, tier);
      } else {
        tier.destroy();
        this.byDepth.delete(depth);
      }
    }
  }

  destroy(): void {
    for (const object of [...this.parts, ...this.byDepth.values()]) object.destroy();
  }

  private addTier(depth: number): Container {
    const tier = this.scene.sys.add.container().setDepth(depth);
    this.byDepth.set(depth, tier);
    return tier;
  }
}
