import * as Phaser from 'phaser';
import type { Shape, Terrarium } from '../../../index.js';
import { cornersOf } from '../world/terrain.js';
import { blankCanvas } from './art.js';

/** A colour by terrain. A terrain with none wipes what lies under it. */
type Palette = Record<string, string | undefined>;

const BED: Palette = { shallows: '#3f9c8c', shore: '#8fc2a0', reeds: '#1d5a3a' };
const SAND: Palette = { shore: '#94825d' };
const BLADES = ['#3f7f3f', '#5c9c47', '#7cb654', '#a3c563'];
const PEBBLES = ['#6f6146', '#b3a27a', '#827251'];
/** Texels along the world's longer side. The bed has few, which blurs it as water would. */
const TEXELS = { bed: 72, land: 1536 };
/** Texels between tufts of reed, and between pebbles. */
const SPACING = 15;

/** Draws the terrain: the bed under the weed, the shore over it, and the reeds over the animals that hide there. */
export class Banks {
  private readonly sheets: Record<'bed' | 'sand' | 'reeds', Sheet>;

  constructor(scene: Phaser.Scene, sim: Terrarium) {
    this.sheets = {
      bed: new Sheet(scene, sim, TEXELS.bed, -2.5),
      sand: new Sheet(scene, sim, TEXELS.land, -1.5),
      reeds: new Sheet(scene, sim, TEXELS.land, 0.5),
    };
    this.sheets.bed.image.setAlpha(0.5);
  }

  paint(sim: Terrarium, shapes: readonly Shape[]): void {
    const { bed, sand, reeds } = this.sheets;
    bed.fill(sim, shapes, BED);
    sand.fill(sim, shapes, SAND);
    reeds.fill(sim, [], {});
    const { width, height } = reeds.texture;
    for (let row = 0; row * SPACING < height; row++) {
      for (let column = 0; column * SPACING < width; column++) {
        // The same for a spot on every painting, so that nothing moves when more is painted.
        const noise = (salt: number): number =>
          Math.abs(Math.sin(12.9 * column + 78.2 * row + salt) * 437.5) % 1;
        const [x, y] = [(column + noise(0)) * SPACING, (row + noise(1)) * SPACING];
        const terrain = sim.terrainAt({ x: x / reeds.scale, y: y / reeds.scale });
        if (terrain === 'reeds') drawTuft(reeds.texture.context, x, y, noise);
        if (terrain === 'shore') drawPebble(sand.texture.context, x, y, noise);
      }
    }
    for (const { texture } of [bed, sand, reeds]) texture.refresh();
  }

  destroy(): void {
    for (const { image, texture } of Object.values(this.sheets)) {
      image.destroy();
      texture.destroy();
    }
  }
}

/** A canvas that is stretched over the world. */
class Sheet {
  readonly texture: Phaser.Textures.CanvasTexture;
  readonly image: Phaser.GameObjects.Image;
  /** Texels a world pixel. */
  readonly scale: number;

  constructor(scene: Phaser.Scene, { width, height }: Terrarium, texels: number, depth: number) {
    const key = `TerrariumScene banks ${Phaser.Utils.String.UUID()}`;
    this.scale = texels / Math.max(width, height);
    const { canvas } = blankCanvas(Math.ceil(width * this.scale), Math.ceil(height * this.scale));
    this.texture = scene.textures.addCanvas(key, canvas) as Phaser.Textures.CanvasTexture;
    this.image = scene.add
      .image(0, 0, key)
      .setOrigin(0)
      .setDepth(depth)
      .setScale(1 / this.scale);
  }

  fill(sim: Terrarium, shapes: readonly Shape[], palette: Palette): void {
    const { context, width, height } = this.texture;
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(this.scale, this.scale);
    for (const shape of shapes) {
      const colour = Object.hasOwn(palette, shape.terrain ?? '') ? palette[shape.terrain ?? ''] : undefined;
      context.globalCompositeOperation = colour ? 'source-over' : 'destination-out';
      context.fillStyle = colour ?? '#000';
      context.beginPath();
      if ('radius' in shape) context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
      else for (const { x, y } of cornersOf(sim, shape)) context.lineTo(x, y);
      context.fill();
    }
    context.restore();
  }
}

type Noise = (salt: number) => number;

function drawTuft(context: CanvasRenderingContext2D, x: number, y: number, noise: Noise): void {
  context.lineWidth = 1.3;
  context.lineCap = 'round';
  for (let blade = 0; blade < 4; blade++) {
    // All lean one way, as in a breeze.
    const [angle, length] = [-2.1 + 0.45 * blade + 0.5 * noise(2 + blade), 7 + 9 * noise(6 + blade)];
    const [dx, dy] = [length * Math.cos(angle), length * Math.sin(angle)];
    context.strokeStyle = BLADES[Math.floor(BLADES.length * noise(10 + blade))];
    context.beginPath();
    context.moveTo(x, y);
    context.quadraticCurveTo(x + 0.4 * dx, y + 0.8 * dy, x + dx + 3, y + dy);
    context.stroke();
  }
}

function drawPebble(context: CanvasRenderingContext2D, x: number, y: number, noise: Noise): void {
  const radius = 0.6 + 2.4 * noise(2) ** 4;
  context.fillStyle = PEBBLES[Math.floor(PEBBLES.length * noise(3))];
  context.beginPath();
  context.ellipse(x, y, 1.4 * radius, radius, 3 * noise(4), 0, 2 * Math.PI);
  context.fill();
}
