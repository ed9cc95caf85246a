import type * as Phaser from 'phaser';
import { inCircle, type Point, type Terrarium } from '../../index.js';
import { Exhibit } from './exhibit.js';
import type { Panel } from './panel.js';
import { addWall, createMovers, FIELD, FIRST_DESTINATION, MOVERS } from './worlds/movers.js';

const STYLES = {
  hex: { title: 'Hex cells', tint: '#ffc46b' },
  square: { title: 'Square cells', tint: '#6fe3c1' },
  boids: { title: 'Boids', tint: '#ff8fa8' },
};
const NAVIGATION = { Route: 'flow', 'Local rule': 'local' } as const;
/** Pixels of the world that a pointer must travel to draw a piece of wall. */
const STROKE = 18;

export class MoversScene extends Exhibit {
  private navigation: 'flow' | 'local' = 'flow';
  private flags: Phaser.GameObjects.Arc[] = [];
  /** Where the pointer went down, or where its wall has reached. */
  private pen?: { at: Point; drawing: boolean };

  protected populate(): void {
    this.flags = MOVERS.map((mover) => {
      const sim = createMovers(this.seed, mover);
      const { title, tint } = STYLES[mover];
      sim.configure('flock', { navigation: this.navigation, look: { shape: 'fish', tint, scale: 1.15 } });
      const view = this.show(sim, title);
      view.showObstacles({ colour: '#66759a' });
      if (mover !== 'boids') view.showLattice({ colour: '#9fb4e8', alpha: 0.2 });
      const flag = this.add.circle(FIRST_DESTINATION.x, FIRST_DESTINATION.y, 10).setStrokeStyle(3, 0xffffff);
      view.addAt(this.add.rectangle(0, 0, FIELD.width, FIELD.height, 0x171d2c).setOrigin(0), 0).add(flag);
      return flag;
    });
  }

  protected addControls(panel: Panel): void {
    MOVERS.forEach((mover, i) => panel.readout(`${STYLES[mover].title} arrived`, () => this.arrived(i)));
    panel.choice('Navigation', NAVIGATION, (navigation) => {
      this.navigation = navigation;
      this.inAll((sim) => sim.configure('flock', { navigation }));
    });
    panel.button('Clear walls', () =>
      this.inAll((sim) => [...sim.obstacles.keys()].forEach((id) => sim.removeObstacle(id))),
    );

    this.onPress((at) => (this.pen = { at, drawing: false }));
    this.input.on('pointermove', (pointer: Phaser.Input.Pointer) => this.drawTo(this.placeUnder(pointer)));
    this.input.on('pointerupoutside', () => (this.pen = undefined));
    this.input.on('pointerup', () => {
      if (this.pen && !this.pen.drawing) this.sendTo(this.pen.at);
      this.pen = undefined;
    });
  }

  private drawTo(to: Point | undefined): void {
    if (!this.pen || !to) return;
    const { at } = this.pen;
    if (Math.hypot(to.x - at.x, to.y - at.y) < STROKE) return;
    // A pointer that crosses into the next world seems to leap across this one.
    const leapt = Math.abs(to.x - at.x) > FIELD.width / 2;
    if (!leapt) this.inAll((sim) => addWall(sim, at, to));
    this.pen = { at: to, drawing: true };
  }

  private sendTo(place: Point): void {
    this.inAll((sim) => sim.setDestination('flock', place));
    for (const flag of this.flags) flag.setPosition(place.x, place.y);
  }

  private arrived(index: number): number {
    const { x, y } = this.flags[index];
    return inCircle(this.views[index].sim, { x, y, radius: 150 }).length;
  }

  private inAll(change: (sim: Terrarium) => void): void {
    for (const { sim } of this.views) change(sim);
  }
}
