import * as Phaser from 'phaser';
import type { Terrarium } from '../../api/terrarium.js';
import type { AnyLayer } from '../../automata/layers.js';
import { TerrariumError } from '../../validation/errors.js';
import type { Assets } from '../looks/art.js';
import { blankCanvas, LINEAR, NEAREST, upload } from '../quads/textures.js';
import { WebGLQuads } from '../quads/webgl-quads.js';
import { DRAW_ORDER, type DisplayTree } from './display-tree.js';

/** Draws a layer as one texture, repainted when its cells have changed. */
export class LayerRenderer {
  private readonly detail: number;
  private readonly context: CanvasRenderingContext2D;
  private readonly pixels: ImageData;
  private readonly frame: Phaser.Textures.Frame;
  private readonly filter: number;
  private readonly image: Phaser.GameObjects.Image;
  private revision?: number;

  constructor(
    private readonly layer: AnyLayer,
    sim: Terrarium,
    { scene, textures }: Assets,
    tree: DisplayTree,
    depth?: number,
  ) {
    this.detail = 'detail' in layer ? layer.detail : 1;
    const [width, height] = [layer.columns * this.detail, layer.rows * this.detail];
    const limit = WebGLQuads.of(scene)?.renderer.getMaxTextureSize() ?? Infinity;
    if (Math.max(width, height) > limit) {
      throw new TerrariumError(
        `layers.${layer.name}.cellSize: this device draws at most ${limit} cells a side. Use larger cells.`,
      );
    }
    this.context = blankCanvas(width, height);
    this.pixels = new ImageData(width, height);

    // The frame cuts off what the last cells have beyond the world's edge.
    const texel = layer.cellSize / this.detail;
    const [shownWidth, shownHeight] = [
      Math.min(width, sim.width / texel),
      Math.min(height, sim.height / texel),
    ];
    this.frame = textures.add(`layer ${layer.name}`, this.context.canvas, shownWidth, shownHeight);
    const smooth = layer.type === 'pheromone' || layer.type === 'fog' || texel < 1;
    this.filter = smooth ? LINEAR : NEAREST;
    this.frame.source.scaleMode = smooth ? Phaser.ScaleModes.LINEAR : Phaser.ScaleModes.NEAREST;
    this.image = new Phaser.GameObjects.Image(scene, 0, 0, this.frame.texture.key);
    tree.putOnGround(
      this.image.setOrigin(0).setScale(texel),
      (layer.type === 'fog' ? DRAW_ORDER.fog : DRAW_ORDER.layers) + sim.layers.indexOf(layer),
      layer.type === 'fog' ? layer.depth : depth,
    );
  }

  refresh(): void {
    const { layer, pixels, frame } = this;
    if (layer.type === 'fog') this.image.setVisible(layer.shown);
    if (layer.revision === this.revision || !this.image.visible) return;
    this.revision = layer.revision;
    if ('detail' in layer) layer.draw(pixels.data, this.detail);
    else layer.paint(pixels.data);
    if (frame.source.glTexture) upload(frame, pixels, LINEAR, this.filter);
    else this.context.putImageData(pixels, 0, 0);
  }
}
