import Phaser from 'phaser';
import type { Hero } from './hero.js';
import type { Horde } from './horde.js';
import { FOES } from './scenario.js';

type Image = Phaser.GameObjects.Image;

const SPARK = { speed: 240, range: 200, reloadTicks: 30 };
const FLAME = { orbit: 40, turnsPerSecond: 0.6 };

/** Sparks that fly at the nearest foes, and flames that circle the hero. Both grow with the level. */
export class Weapons {
  private readonly sparks: Phaser.Physics.Arcade.Group;
  private readonly flames: Image[] = [];
  private level = 0;

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly hero: Hero,
    horde: Horde,
  ) {
    const { view } = scene.terrarium;
    this.sparks = scene.physics.add.group();
    const pierce = (spark: Phaser.GameObjects.GameObject, id: number): void => {
      horde.hit(id);
      if (spark.incData('hits').getData('hits') > 1 + this.level / 4) spark.destroy();
    };
    view.overlap(this.sparks, { onEnter: pierce }, FOES);
    view.overlap(this.flames, { onEnter: (_, id) => horde.hit(id) }, FOES);
  }

  /** Runs after each tick. */
  update(level: number): void {
    const { scene, hero, flames } = this;
    const { sim, view } = scene.terrarium;
    this.level = level;
    while (flames.length < Math.min(8, Math.floor(level / 2)))
      flames.push(scene.add.image(0, 0, 'spark').setScale(1.5).setDepth(1));
    flames.forEach((flame, at) => {
      const angle = 2 * Math.PI * ((FLAME.turnsPerSecond * sim.tick) / sim.tickRate + at / flames.length);
      flame.setPosition(hero.x + FLAME.orbit * Math.cos(angle), hero.y + FLAME.orbit * Math.sin(angle));
      flame.rotation = angle + Math.PI / 2;
    });

    if (sim.tick % SPARK.reloadTicks !== 0) return;
    for (const id of sim.kNearest(hero.place, 2 + level, { species: FOES, within: SPARK.range })) {
      const angle = Phaser.Math.Angle.BetweenPoints(hero, view.toScene(view.positionOf(id)));
      const spark: Phaser.Physics.Arcade.Image = this.sparks.create(hero.x, hero.y, 'spark');
      spark.setRotation(angle).setDepth(1).setCircle(3, 4, 0);
      spark.setVelocity(SPARK.speed * Math.cos(angle), SPARK.speed * Math.sin(angle));
      scene.time.delayedCall((1000 * SPARK.range) / SPARK.speed, () => spark.destroy());
    }
  }
}
