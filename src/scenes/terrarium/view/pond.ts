import * as Phaser from 'phaser';
import type { Shape, Terrarium } from '../../../index.js';
import { ATLAS } from '../world/dress.js';
import type { Session } from '../world/session.js';
import { blankCanvas } from './art.js';
import { cornersOf, isStone } from '../world/terrain.js';
import { Banks } from './banks.js';
import { Weed } from './weed.js';

/** The radius of the stone in its picture, in pixels. */
const STONE_RADIUS = 52;
const STONE_COLOUR = 0x42636a;
/** Texels a side of the water, which is stretched over the world. */
const WATER_SIZE = 512;
/** Milliseconds between paintings of the terrain, while it is being changed. */
const REPAINT_TIME = 120;
/** Where lilies float, as shares of the world's width and height. */
const LILY_BEDS = [
  [0.04, 0.2],
  [0.2, 0.93],
  [0.07, 0.78],
  [0.56, 0.04],
  [0.95, 0.14],
];

export const cssColour = (colour: number | string): string =>
  typeof colour === 'string' ? colour : `#${colour.toString(16).padStart(6, '0')}`;

/** The scenery of one world: water, terrain, weed, stones and lilies. */
export class Pond {
  private readonly waterKey = `TerrariumScene water ${Phaser.Utils.String.UUID()}`;
  private readonly scenery: Phaser.GameObjects.Image[] = [];
  private readonly pads: Phaser.GameObjects.Image[] = [];
  private readonly stones = new Map<Shape, Phaser.GameObjects.GameObject>();
  private readonly weed?: Weed;
  /** Absent until the world has terrain. */
  private banks?: Banks;
  private painted: { shapes: Shape[]; at: number } = { shapes: [], at: -Infinity };

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly session: Session,
  ) {
    const { sim, play, scenario } = session;
    const random = new Phaser.Math.RandomDataGenerator([String(sim.seed)]);
    scene.textures.addCanvas(this.waterKey, paintWater(random));
    const water = scene.add.image(0, 0, this.waterKey).setOrigin(0).setDepth(-3);
    this.scenery.push(water.setDisplaySize(sim.width, sim.height));
    if (play.plain.lifeOpacity !== undefined) {
      const colour = cssColour(scenario.life?.colour ?? '#3f9b6b');
      this.weed = new Weed(scene, sim.layer('life', 'life'), colour, play.plain.lifeOpacity);
    }
    this.plantLilies(sim, random);
  }

  growWeed(now: number): void {
    this.weed?.grow(this.session.sim.layer('life', 'life'), now);
  }

  update(now: number): void {
    const { sim } = this.session;
    const seconds = sim.tick / sim.tickRate;
    this.pads.forEach((pad, index) => pad.setRotation(2.4 * index + 0.12 * Math.sin(0.4 * seconds + index)));

    const all = [...sim.obstacles.values()];
    this.paintBanks(
      sim,
      all.filter((shape) => !isStone(shape)),
      now,
    );
    const shapes = new Set(all.filter(isStone));
    for (const [shape, stone] of this.stones) {
      if (!shapes.has(shape) && this.stones.delete(shape)) stone.destroy();
    }
    for (const shape of shapes)
      if (!this.stones.has(shape)) this.stones.set(shape, this.addStone(sim, shape));
  }

  destroy(): void {
    for (const object of [...this.scenery, ...this.stones.values()]) object.destroy();
    this.weed?.destroy();
    this.banks?.destroy();
    this.scene.textures.remove(this.waterKey);
  }

  private paintBanks(sim: Terrarium, shapes: Shape[], now: number): void {
    const { painted } = this;
    const same =
      shapes.length === painted.shapes.length && shapes.every((shape, i) => shape === painted.shapes[i]);
    if (same || now - painted.at < REPAINT_TIME) return;
    (this.banks ??= new Banks(this.scene, sim)).paint(sim, shapes);
    this.painted = { shapes, at: now };
  }

  private plantLilies({ width, height }: Terrarium, random: Phaser.Math.RandomDataGenerator): void {
    const size = Math.min(width, height) / 1200;
    for (const [across, down] of LILY_BEDS) {
      for (let leaf = 0, leaves = random.between(3, 5); leaf < leaves; leaf++) {
        const [angle, distance] = [1.6 * leaf + across * 9, leaf === 0 ? 0 : random.between(62, 80) * size];
        const margin = 36 * size;
        const x = Phaser.Math.Clamp(across * width + Math.cos(angle) * distance, margin, width - margin);
        const y = Phaser.Math.Clamp(down * height + Math.sin(angle) * distance, margin, height - margin);
        const scale = size * (leaf === 0 ? 0.72 : random.realInRange(0.32, 0.58));
        const pad = this.scene.add.image(x, y, ATLAS, 'pad 0').setScale(scale).setDepth(2);
        this.pads.push(pad);
        this.scenery.push(pad);
        if (leaf > 0) continue;
        const flower = this.scene.add.image(x + 6 * size, y - 4 * size, ATLAS, 'lily 0');
        this.scenery.push(flower.setScale(0.4 * size).setDepth(3));
      }
    }
  }

  private addStone(sim: Terrarium, shape: Shape): Phaser.GameObjects.GameObject {
    const { add } = this.scene;
    if ('radius' in shape) {
      const stone = add.image(shape.x, shape.y, ATLAS, 'stone 0').setScale(shape.radius / STONE_RADIUS);
      return stone.setRotation(0.7 * Math.sin(shape.x + 3 * shape.y)).setDepth(1);
    }
    const slab = add.graphics().fillStyle(STONE_COLOUR).setDepth(1);
    return slab.fillPoints(cornersOf(sim, shape) as Phaser.Math.Vector2[], true);
  }
}

/** Dark water with soft shallows, deepening towards the banks. */
function paintWater(random: Phaser.Math.RandomDataGenerator): HTMLCanvasElement {
  const water = blankCanvas(WATER_SIZE, WATER_SIZE);
  water.scale(WATER_SIZE, WATER_SIZE);
  const wash = (x: number, y: number, radius: number, middle: string, rim: string): void => {
    const gradient = water.createRadialGradient(x, y, 0, x, y, radius);
    gradient.addColorStop(0, middle);
    gradient.addColorStop(1, rim);
    water.fillStyle = gradient;
    water.fillRect(0, 0, 1, 1);
  };
  wash(0.45, 0.42, 0.75, '#11454f', '#082028');
  for (let patch = 0; patch < 14; patch++) {
    const colour = patch % 2 === 0 ? '#1f7068' : '#062036';
    wash(random.frac(), random.frac(), random.realInRange(0.12, 0.3), `${colour}38`, `${colour}00`);
  }
  return water.canvas;
}
