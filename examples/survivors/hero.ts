import Phaser from 'phaser';
import type { Point } from 'phaser-terrarium';
import { FEET } from './art.js';

/** Pixels a second. */
const SPEED = 72;

type Keys = Record<string, Phaser.Input.Keyboard.Key>;

/** An ordinary Sprite, which the horde knows as an agent of the species `hero`. */
export class Hero extends Phaser.GameObjects.Sprite {
  private readonly tracking = this.scene.terrarium.view.track(this, 'hero');
  private readonly keys = this.scene.input.keyboard?.addKeys('W,A,S,D,UP,LEFT,DOWN,RIGHT') as Keys;
  private readonly lantern = this.scene.add.image(0, 0, 'glow').setScale(2.2, 1.7).setAlpha(0.4).setDepth(-1);
  private side = 'down';
  private travelled = 0;

  constructor(scene: Phaser.Scene) {
    super(scene, 0, 0, 'hero', 'down-0');
    scene.add.existing(this).setOrigin(FEET.x, FEET.y);
    scene.terrarium.view.sortByY(this);
  }

  get id(): number {
    return this.tracking.id;
  }

  /** Where it is in the simulation, however far it has run in the scene. */
  get place(): Point {
    return this.scene.terrarium.view.fromScene(this);
  }

  run(seconds: number): void {
    const { sim, view } = this.scene.terrarium;
    const step = this.wish().setLength(SPEED * seconds);
    // The horde's bodies press on it, so it cannot simply run through them.
    const { x, y } = new Phaser.Math.Vector2(sim.pushOn(this.id)).scale(seconds).add(step);
    const isFree = (x: number, y: number): boolean => !sim.isBlocked(view.fromScene({ x, y }));
    if (isFree(this.x + x, this.y)) this.x += x;
    if (isFree(this.x, this.y + y)) this.y += y;
    this.lantern.copyPosition(this);

    this.travelled = step.length() > 0 ? this.travelled + step.length() : 0;
    if (this.travelled > 0) {
      this.side = 1.2 * Math.abs(step.x) > Math.abs(step.y) ? 'right' : step.y > 0 ? 'down' : 'up';
      this.flipX = this.side === 'right' && step.x < 0;
    }
    this.setFrame(`${this.side}-${[0, 1, 0, 2][Math.ceil(this.travelled / 7) % 4]}`);
  }

  /** The keys that are held, or else the way to a pointer that is down. */
  private wish(): Phaser.Math.Vector2 {
    const { cameras, input } = this.scene;
    const held = (...names: string[]): number => Number(names.some((name) => this.keys[name].isDown));
    const wish = new Phaser.Math.Vector2(
      held('D', 'RIGHT') - held('A', 'LEFT'),
      held('S', 'DOWN') - held('W', 'UP'),
    );
    const pointer = input.manager.pointers.find(({ isDown }) => isDown);
    if (wish.length() > 0 || !pointer) return wish;
    const toPointer = cameras.main.getWorldPoint(pointer.x, pointer.y).subtract(this);
    return toPointer.length() > 6 ? toPointer : wish;
  }
}
