import Phaser from 'phaser';
import type { Point } from 'phaser-terrarium';
import type { Battle } from './battle.js';
import { ARMS, OURS, THEIRS } from './scenario.js';
import type { Valley } from './valley.js';

const FORMATIONS = ['grid', 'line', 'wedge', 'circle'] as const;
/** Pixels that a pointer must move for a drag. */
const DRAG = 12;
/** Bodies lie at the feet, so a box reaches this many pixels lower than it is drawn. */
const CHEST = 16;
/** Pixels a second. */
const CURSOR_SPEED = 360;

/** Turns the mouse, touches, keys and the page's buttons into selections, orders and walls. */
export class Commands {
  selection = new Set<number>();
  formation: (typeof FORMATIONS)[number] = 'grid';
  building = false;
  /** Whether the next march is an attack-move. */
  attacking = false;
  /** These two are in the scene's coordinates. */
  readonly cursor: Phaser.Math.Vector2;
  box?: Phaser.Geom.Rectangle;
  private readonly arrows: Phaser.Types.Input.Keyboard.CursorKeys;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly valley: Valley,
    private readonly battle: Battle,
    private readonly say: (text: string) => void,
  ) {
    const { view } = valley;
    const { sim } = view;
    const { input } = scene;
    const keyboard = input.keyboard as Phaser.Input.Keyboard.KeyboardPlugin;
    this.cursor = new Phaser.Math.Vector2(view.toScene({ x: sim.width / 2, y: sim.height / 2 }));
    this.arrows = keyboard.createCursorKeys();
    sim.on('removed', ({ id }) => this.selection.delete(id));

    const keys: Record<string, () => void> = {
      ONE: () => this.select(sim.agents('spearman')),
      TWO: () => this.select(sim.agents('archer')),
      THREE: () => this.select(sim.agents('giant')),
      A: () => this.select(sim.agents(OURS)),
      F: () => (this.formation = FORMATIONS[(FORMATIONS.indexOf(this.formation) + 1) % FORMATIONS.length]),
      X: () => (this.attacking = !this.attacking),
      H: () => sim.send(this.command('hold'), null),
      B: () => (this.building = !this.building),
      R: () => scene.scene.restart(),
      SPACE: () => this.act(view.fromScene(this.cursor)),
    };
    for (const [key, command] of Object.entries(keys)) {
      keyboard.on(`keydown-${key}`, command);
      const button = document.querySelector<HTMLElement>(`[data-key=${key}]`);
      if (button) button.onclick = command;
    }

    input.on('pointermove', (pointer: Phaser.Input.Pointer) => this.move(pointer));
    input.on('pointerup', (pointer: Phaser.Input.Pointer) => this.release(pointer));
    input.on('pointerupoutside', (pointer: Phaser.Input.Pointer) => this.box && this.release(pointer));
  }

  update(seconds: number): void {
    const { left, right, up, down } = this.arrows;
    const { worldView } = this.scene.cameras.main;
    const [x, y] = [+right.isDown - +left.isDown, +down.isDown - +up.isDown];
    if (x === 0 && y === 0) return;
    this.cursor.x = Phaser.Math.Clamp(
      this.cursor.x + x * CURSOR_SPEED * seconds,
      worldView.left,
      worldView.right,
    );
    this.cursor.y = Phaser.Math.Clamp(
      this.cursor.y + y * CURSOR_SPEED * seconds,
      worldView.top,
      worldView.bottom,
    );
  }

  private move(pointer: Phaser.Input.Pointer): void {
    const camera = this.scene.cameras.main;
    camera.getWorldPoint(pointer.x, pointer.y, this.cursor);
    if (!pointer.leftButtonDown()) return;
    if (this.building) {
      this.act(this.valley.view.pointAt(pointer));
    } else if (this.box || pointer.getDistance() > DRAG) {
      this.box = Phaser.Geom.Rectangle.FromPoints([
        camera.getWorldPoint(pointer.downX, pointer.downY),
        this.cursor,
      ]);
    }
  }

  private release(pointer: Phaser.Input.Pointer): void {
    const { view } = this.valley;
    const [unit] = this.building ? [] : view.agentsAt(pointer);
    const isFoe = unit !== undefined && THEIRS.includes(view.sim.agent(unit).species.name);
    if (this.box) this.selectIn(this.box);
    else if (isFoe) this.attack(unit);
    else if (unit && !pointer.rightButtonReleased()) this.select([unit]);
    else this.act(view.pointAt(pointer));
    this.box = undefined;
  }

  private selectIn({ x, y, width, height }: Phaser.Geom.Rectangle): void {
    // A box on the screen is a diamond on the ground, so ask the view and not the simulation.
    this.select(this.valley.view.agentsIn({ x, y, width, height: height + CHEST }, OURS));
  }

  private select(ids: Iterable<number>): void {
    this.selection = new Set(ids);
    this.building = false;
  }

  /** Gives the selection, in a stance. */
  private command(stance: 'attack' | 'march' | 'hold'): number[] {
    this.battle.setStance([...this.selection], stance);
    this.attacking = false;
    return [...this.selection];
  }

  private attack(agent: number): void {
    const { sim } = this.valley.view;
    for (const id of this.command('attack'))
      sim.send(id, { agent }, { within: ARMS[sim.agent(id).species.name].reach / 1.2 });
  }

  /** Builds on a point of the ground, or marches to it. */
  private act(point: Point): void {
    if (this.building) {
      const refusal = this.valley.build(point);
      if (refusal) this.say(refusal);
    } else if (this.selection.size === 0) {
      this.say('Select some units first.');
    } else {
      this.valley.view.sim.send(this.command(this.attacking ? 'attack' : 'march'), point, {
        formation: this.formation,
        queue: this.arrows.shift.isDown,
      });
    }
  }
}
