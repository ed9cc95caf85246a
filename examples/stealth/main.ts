import Phaser from 'phaser';
import { TerrariumPlugin, type Point } from 'phaser-terrarium';
import { EARSHOT, Guard } from './guard.js';
import { DOOR, GEM, MAT, PATROLS, scenario, STAIRS } from './level.js';

const CONES = { patrol: 0xfff3b0, search: 0xffa033, chase: 0xff3b30 };

class Manor extends Phaser.Scene {
  outcome!: 'playing' | 'caught' | 'escaped';
  guards!: Guard[];
  thief!: number;
  private door!: number;
  private gem!: Phaser.GameObjects.Star;
  private cones!: Phaser.GameObjects.Graphics;

  create(): void {
    Object.assign(this, { outcome: 'playing', door: 0 });
    const sim = this.terrarium.start(scenario);
    const { view } = this.terrarium;
    view.showObstacles({ colour: 0x59607a, terrain: { door: 0xb07a45, plant: 0x2f6b45 } });
    this.cones = this.add.graphics().setDepth(-1);
    this.add.rectangle(MAT.x, MAT.y, 50, 50, 0x2f8f5b).setDepth(-2);
    this.gem = this.add.star(GEM.x, GEM.y, 4, 6, 12, 0xff6fd8);
    for (const { x, y } of [STAIRS.from, STAIRS.to])
      for (const step of [-2, -1, 0, 1, 2]) this.add.rectangle(x + 9 * step, y, 6, 44, 0x8891b3).setDepth(-2);

    this.thief = sim.spawn('thief', { ...MAT, vx: 0, vy: 0 });
    this.guards = PATROLS.map((round) => new Guard(sim, round));
    sim.on('ticked', () => this.afterTick());
    sim.on('projectileEnded', ({ x, y }) => this.makeNoise({ x, y }));

    this.input.mouse?.disableContextMenu();
    this.input.keyboard?.on('keydown-SPACE', () => this.throwStone(view.pointAt(this.input.activePointer)));
    this.input.on('pointerdown', (pointer: Phaser.Input.Pointer) => {
      if (this.outcome !== 'playing') this.scene.restart();
      else if (pointer.rightButtonDown()) this.throwStone(view.pointAt(pointer));
      else sim.send(this.thief, view.pointAt(pointer));
    });
  }

  override update(): void {
    this.cones.clear();
    for (const { id, mood } of this.guards) {
      const { points } = this.terrarium.sim.sightOf(id);
      this.cones.fillStyle(CONES[mood], 0.25).fillPoints(points as Phaser.Math.Vector2[], true);
    }
  }

  private afterTick(): void {
    const { sim } = this.terrarium;
    if (this.outcome !== 'playing') return;
    const isNear = (place: Point, species: string): boolean =>
      sim.nearest(place, { species, within: 22 }) !== 0;
    const atDoor = sim.inCircle({ x: DOOR.x + DOOR.width / 2, y: DOOR.y, radius: 36 }).length > 0;
    if (atDoor && sim.removeObstacle(this.door)) this.door = 0;
    if (!atDoor) this.door ||= sim.addObstacle(DOOR);

    for (const guard of this.guards) guard.watch(this.thief);
    if (isNear(GEM, 'thief')) this.gem.setVisible(false);
    if (this.guards.some(({ id, mood }) => mood === 'chase' && isNear(sim.agent(id), 'thief')))
      this.end('caught');
    else if (!this.gem.visible && isNear(MAT, 'thief')) this.end('escaped');
  }

  private throwStone(towards: Point): void {
    const { sim } = this.terrarium;
    const range = sim.agent(this.thief).offsetTo(towards.x, towards.y).distance;
    sim.fire('stone', { by: this.thief, towards, range });
  }

  private makeNoise(place: Point): void {
    for (const guard of this.guards) guard.hear(place);
    const ring = this.add.circle(place.x, place.y, EARSHOT).setStrokeStyle(3, 0xffffff).setScale(0);
    this.tweens.add({ targets: ring, scale: 1, alpha: 0, duration: 600, onComplete: () => ring.destroy() });
  }

  private end(outcome: 'caught' | 'escaped'): void {
    this.outcome = outcome;
    this.terrarium.paused = true;
    const words = `${outcome === 'caught' ? 'Caught!' : 'Escaped with the gem!'} Click to play again.`;
    this.add
      .text(480, 270, words, { fontSize: 26, backgroundColor: '#000c', padding: { x: 16, y: 10 } })
      .setOrigin(0.5);
    this.events.once('shutdown', () => (this.terrarium.paused = false));
  }
}

export const game = new Phaser.Game({
  width: 960,
  height: 540,
  backgroundColor: '#171a26',
  scene: Manor,
  plugins: { scene: [{ key: 'Terrarium', plugin: TerrariumPlugin, mapping: 'terrarium' }] },
});
