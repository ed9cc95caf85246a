import { hasComponent } from 'bitecs';
import type Phaser from 'phaser';
import type { Point, TerrariumView } from 'phaser-terrarium';
import { BANNER_RADIUS, type Battle } from './battle.js';
import type { Commands } from './commands.js';
import { TILE, type Valley } from './valley.js';

const [WHITE, GOLD, DARK] = [0xffffff, 0xffe27a, 0x1d1a22];

/** What is drawn afresh on each frame: rings and the cursor under the units, and the banner's bar over them. */
export class Marks {
  private readonly under: Phaser.GameObjects.Graphics;
  private readonly over: Phaser.GameObjects.Graphics;
  private readonly view: TerrariumView;

  constructor(
    { add }: Phaser.Scene,
    private readonly valley: Valley,
  ) {
    this.under = add.graphics().setDepth(-1);
    this.over = add.graphics().setDepth(1);
    this.view = valley.view;
  }

  draw(battle: Battle, { selection, box, cursor, building }: Commands): void {
    const { under, over, view } = this;
    const { sim } = view;
    const { Order } = sim.components;
    under.clear();
    over.clear();

    this.ring(this.valley.banner, BANNER_RADIUS, 0x2f6fd6);
    this.bar(this.valley.banner, 98, battle.hold);
    for (const id of selection) {
      this.ring(view.positionOf(id), sim.agent(id).radius, GOLD);
      if (hasComponent(sim.world, id, Order) && Order.agent[id] === 0) {
        this.ring({ x: Order.placeX[id], y: Order.placeY[id] }, 2, WHITE);
      }
    }

    if (box) over.fillStyle(GOLD, 0.15).fillRectShape(box).lineStyle(1, GOLD).strokeRectShape(box);
    const { x, y } = view.fromScene(cursor);
    const middle = (value: number): number => (Math.floor(value / TILE) + 0.5) * TILE;
    if (building) this.ring({ x: middle(x), y: middle(y) }, TILE / Math.SQRT2, GOLD, 4);
    else this.ring({ x, y }, 10, WHITE);
  }

  /** A circle on the ground, which is twice as wide as it is high on the screen. */
  private ring(centre: Point, radius: number, colour: number, sides = 8 + Math.ceil(radius / 2)): void {
    const { x, y } = this.view.toScene(centre);
    const height = radius * Math.SQRT2;
    this.under.lineStyle(1.5, colour).strokeEllipse(x, y, 2 * height, height, sides);
  }

  private bar(foot: Point, height: number, share: number): void {
    const { x, y } = this.view.toScene(foot);
    this.over.fillStyle(DARK).fillRect(x - 17, y - height - 1, 34, 5);
    this.over.fillStyle(share > 0.3 ? 0x9be36f : 0xff6a55).fillRect(x - 16, y - height, 32 * share, 3);
  }
}
