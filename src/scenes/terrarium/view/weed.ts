import * as Phaser from 'phaser';
import type { LifeLayer } from '../../../index.js';
import { blankCanvas } from './art.js';

/** Texels along the side of a cell. */
const DETAIL = 8;
/** The steps in which a leaf grows and withers, and the milliseconds between them. */
const STAGES = 6;
const STAGE_TIME = 90;

/** Shows a Life layer as duckweed: each live cell is a leaf that swells and shrinks, so that nothing blinks. */
export class Weed {
  private readonly key = `TerrariumScene weed ${Phaser.Utils.String.UUID()}`;
  private readonly texture: Phaser.Textures.CanvasTexture;
  private readonly image: Phaser.GameObjects.Image;
  private readonly leaves: HTMLCanvasElement;
  private readonly stages: Uint8Array;
  private paintedAt = -Infinity;

  constructor(scene: Phaser.Scene, { columns, rows, cellSize }: LifeLayer, colour: string, opacity: number) {
    const { canvas } = blankCanvas(columns * DETAIL, rows * DETAIL);
    this.texture = scene.textures.addCanvas(this.key, canvas) as Phaser.Textures.CanvasTexture;
    this.image = scene.add.image(0, 0, this.key).setOrigin(0).setDepth(-2);
    this.image.setScale(cellSize / DETAIL).setAlpha(Math.min(1.6 * opacity, 1));
    this.stages = new Uint8Array(columns * rows);

    const strip = blankCanvas((STAGES + 1) * DETAIL, DETAIL);
    strip.fillStyle = colour;
    for (let stage = 1; stage <= STAGES; stage++) {
      strip.beginPath();
      strip.arc((stage + 0.5) * DETAIL, DETAIL / 2, (0.46 * DETAIL * stage) / STAGES, 0, 2 * Math.PI);
      strip.fill();
    }
    this.leaves = strip.canvas;
  }

  update(layer: LifeLayer, now: number): void {
    const steps = Math.min(Math.floor((now - this.paintedAt) / STAGE_TIME), STAGES);
    if (steps < 1) return;
    this.paintedAt = now;
    const { stages, leaves } = this;
    const { context } = this.texture;
    let changed = false;
    for (let cell = 0; cell < stages.length; cell++) {
      const alive = layer.get(cell % layer.columns, Math.floor(cell / layer.columns)) !== 0;
      const stage = alive ? Math.min(stages[cell] + steps, STAGES) : Math.max(stages[cell] - steps, 0);
      if (stage === stages[cell]) continue;
      stages[cell] = stage;
      changed = true;
      const [x, y] = [(cell % layer.columns) * DETAIL, Math.floor(cell / layer.columns) * DETAIL];
      context.clearRect(x, y, DETAIL, DETAIL);
      context.drawImage(leaves, stage * DETAIL, 0, DETAIL, DETAIL, x, y, DETAIL, DETAIL);
    }
    if (changed) this.texture.refresh();
  }

  destroy(): void {
    this.image.destroy();
    this.texture.destroy();
  }
}
