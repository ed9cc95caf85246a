import * as Phaser from 'phaser';
import type { Terrarium } from '../../api/terrarium.js';
import { LayerDrawing } from './layer-drawing.js';
import { SpeciesDrawing } from './species-drawing.js';
import { Textures } from './textures.js';
import { Tiers } from './tiers.js';
import { WebGLPainter } from './webgl-painter.js';

/** Everything that is drawn of one simulation. */
export class Picture {
  readonly textures: Textures;
  readonly tiers: Tiers;
  /** Absent on the Canvas and headless renderers. */
  readonly painter?: WebGLPainter;
  readonly species: SpeciesDrawing[] = [];
  /** Puppets that a Game Object of the game stands for. */
  readonly hidden = new Set<number>();
  private readonly ground: LayerDrawing[] = [];

  constructor(
    view: Phaser.GameObjects.Container,
    private readonly sim: Terrarium,
    layerDepth?: number,
  ) {
    const { renderer } = view.scene.sys.game;
    this.textures = new Textures(view.scene.sys.textures);
    this.tiers = new Tiers(view);
    if (renderer?.type === Phaser.WEBGL) {
      this.painter = new WebGLPainter(renderer as Phaser.Renderer.WebGL.WebGLRenderer);
    }
    try {
      for (const { index } of sim.species) this.species.push(new SpeciesDrawing(this, sim, index));
      if (!renderer) return;
      for (const layer of sim.layers) this.ground.push(new LayerDrawing(this, sim, layer, layerDepth));
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  drawingOf(species: string): SpeciesDrawing {
    return this.species[this.sim.species.findIndex(({ name }) => name === species)];
  }

  /** Catches up with the simulation, once a frame however many cameras there are. */
  refresh(blend: number): void {
    for (const drawing of this.ground) drawing.refresh();
    for (const drawing of this.species) drawing.refresh(blend);
    this.tiers.follow();
  }

  destroy(): void {
    this.tiers.destroy();
    this.painter?.destroy();
    this.textures.destroy();
  }
}
