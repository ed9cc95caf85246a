import Phaser from 'phaser';
import type { Point, Tracking } from 'phaser-terrarium';
import { FEET, framesOf, ROW } from './looks.js';

/** Pixels a second. */
const SPEED = 80;
/** Matter measures a velocity by the step, of which there are this many a second. */
const STEPS = 60;

type Keys = Record<'W' | 'A' | 'S' | 'D' | 'UP' | 'LEFT' | 'DOWN' | 'RIGHT', Phaser.Input.Keyboard.Key>;

/** The player: a Matter body that follows the keys, or finds its way to the pointer. */
export class Farmer extends Phaser.Physics.Matter.Sprite {
  private readonly keys: Keys;
  private readonly tracking: Tracking;
  /** The corners that are left of the way to the pointer. */
  private way: Point[] = [];

  constructor(scene: Phaser.Scene, { x, y }: Point) {
    super(scene.matter.world, x, y, 'sprites', 9 * ROW.farmer);
    scene.add.existing(this).setCircle(5, { friction: 0 }).setFixedRotation();
    this.setOrigin(FEET.x, FEET.y);
    for (const [key, frames] of Object.entries(framesOf(ROW.farmer, [0, 1, 0, 2]))) {
      this.anims.create({
        key,
        frames: this.anims.generateFrameNumbers('sprites', { frames }),
        frameRate: 10,
        repeat: -1,
      });
    }
    this.tracking = scene.terrarium.view.track(this, 'farmer');
    this.keys = scene.input.keyboard?.addKeys('W,A,S,D,UP,LEFT,DOWN,RIGHT') as Keys;
    scene.input.on('pointerdown', this.aim, this).on('pointermove', this.aim, this);
  }

  walk(): void {
    const { W, A, S, D, UP, LEFT, DOWN, RIGHT } = this.keys;
    const held = (...keys: Phaser.Input.Keyboard.Key[]): number => Number(keys.some(({ isDown }) => isDown));
    const heading = new Phaser.Math.Vector2(held(D, RIGHT) - held(A, LEFT), held(S, DOWN) - held(W, UP));
    if (heading.length() > 0) this.way = [];
    if (this.way.length > 0 && Phaser.Math.Distance.BetweenPoints(this, this.way[0]) < 2) this.way.shift();
    if (this.way.length > 0) heading.set(this.way[0].x - this.x, this.way[0].y - this.y);
    this.stride(heading.setLength(SPEED));
  }

  halt(): void {
    this.setVelocity(0, 0).anims.stop();
  }

  private stride({ x, y }: Point): void {
    const { push } = this.tracking;
    this.setVelocity((x + push.x) / STEPS, (y + push.y) / STEPS);
    if (x === 0 && y === 0) {
      this.anims.pause(this.anims.currentAnim?.frames[0]);
      return;
    }
    const facing = Math.abs(x) >= Math.abs(y) * 0.9 ? 'right' : y > 0 ? 'down' : 'up';
    this.setFlipX(facing === 'right' && x < 0).play(facing, true);
  }

  /** With no way round, as for a bale that is to be pushed, it walks straight. */
  private aim(pointer: Phaser.Input.Pointer): void {
    if (!pointer.isDown) return;
    const { sim, view } = this.scene.terrarium;
    const goal = view.pointAt(pointer);
    this.way = sim.findPath({ x: this.x, y: this.y }, goal, { species: 'farmer' }) ?? [goal];
  }
}
