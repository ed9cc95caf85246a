import * as Phaser from 'phaser';
import type { LifeLayer } from '../../../index.js';
import { blankCanvas } from './art.js';

/** Texels along the side of a cell. */
const DETAIL = 8;
/** The steps in which a leaf grows and withers, and the milliseconds between them. */
const STAGES = 6;
const STAGE_TIME = 90;
/** The weed is cut into bands of rows that grow in turn, so that no frame paints all of it. */
const BANDS = 2;
/** Milliseconds between two calls of `Weed.grow`. */
export const GROWING_TIME = STAGE_TIME / BANDS;

/** Shows a Life layer as duckweed: each live cell is a leaf that swells and shrinks, so that nothing blinks. */
export class Weed {
  private readonly bands: Band[] = [];
  private turn = 0;

  constructor(scene: Phaser.Scene, layer: LifeLayer, colour: string, opacity: number) {
    const leaves = paintLeaves(colour);
    const each = Math.ceil(layer.rows / BANDS);
    for (let firstRow = 0; firstRow < layer.rows; firstRow += each) {
      const band = new Band(scene, layer, leaves, firstRow, Math.min(each, layer.rows - firstRow));
      band.image.setAlpha(Math.min(1.6 * opacity, 1));
      band.grow(layer, scene.time.now);
      this.bands.push(band);
    }
  }

  grow(layer: LifeLayer, now: number): void {
    this.bands[this.turn++ % this.bands.length].grow(layer, now);
  }

  destroy(): void {
    for (const band of this.bands) band.destroy();
  }
}

/** A leaf at each stage, side by side. */
function paintLeaves(colour: string): HTMLCanvasElement {
  const strip = blankCanvas((STAGES + 1) * DETAIL, DETAIL);
  strip.fillStyle = colour;
  for (let stage = 1; stage <= STAGES; stage++) {
    strip.beginPath();
    strip.arc((stage + 0.5) * DETAIL, DETAIL / 2, (0.46 * DETAIL * stage) / STAGES, 0, 2 * Math.PI);
    strip.fill();
  }
  return strip.canvas;
}

class Band {
  readonly image: Phaser.GameObjects.Image;
  private readonly key = `TerrariumScene weed ${Phaser.Utils.String.UUID()}`;
  private readonly texture: Phaser.Textures.CanvasTexture;
  private readonly stages: Uint8Array;
  private paintedAt = -Infinity;

  constructor(
    scene: Phaser.Scene,
    { columns, cellSize }: LifeLayer,
    private readonly leaves: HTMLCanvasElement,
    private readonly firstRow: number,
    private readonly rows: number,
  ) {
    const { canvas } = blankCanvas(columns * DETAIL, rows * DETAIL);
    this.texture = scene.textures.addCanvas(this.key, canvas) as Phaser.Textures.CanvasTexture;
    this.image = scene.add.image(0, firstRow * cellSize, this.key);
    this.image
      .setOrigin(0)
      .setDepth(-2)
      .setScale(cellSize / DETAIL);
    this.stages = new Uint8Array(columns * rows);
  }

  /** The first call shows every leaf full-grown. */
  grow(layer: LifeLayer, now: number): void {
    const steps = Math.min(Math.floor((now - this.paintedAt) / STAGE_TIME), STAGES);
    if (steps < 1) return;
    this.paintedAt = now;
    const { stages, leaves, firstRow, rows } = this;
    const { context } = this.texture;
    let changed = false;
    for (let row = 0, cell = 0; row < rows; row++) {
      for (let column = 0; column < layer.columns; column++, cell++) {
        const alive = layer.get(column, firstRow + row) !== 0;
        const stage = alive ? Math.min(stages[cell] + steps, STAGES) : Math.max(stages[cell] - steps, 0);
        if (stage === stages[cell]) continue;
        stages[cell] = stage;
        changed = true;
        const [x, y] = [column * DETAIL, row * DETAIL];
        context.clearRect(x, y, DETAIL, DETAIL);
        context.drawImage(leaves, stage * DETAIL, 0, DETAIL, DETAIL, x, y, DETAIL, DETAIL);
      }
    }
    if (changed) this.texture.refresh();
  }

  destroy(): void {
    this.image.destroy();
    this.texture.destroy();
  }
}
