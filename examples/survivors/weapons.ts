import type Phaser from 'phaser';
import type { Hero } from './hero.js';
import { FOES } from './scenario.js';

const RELOAD_TICKS = 30;
const FLAME = { orbit: 40, turnsPerSecond: 0.6 };

/** Sparks that fly at the nearest foes, and flames that circle the hero. Both grow with the level. */
export class Weapons {
  private readonly flames: Phaser.GameObjects.Image[] = [];

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly hero: Hero,
  ) {
    const { sim, view } = scene.terrarium;
    view.overlap(this.flames, { onEnter: (_, id) => sim.damage(id, 1) }, FOES);
  }

  /** Runs after each tick. */
  update(level: number): void {
    const { scene, hero, flames } = this;
    const { sim } = scene.terrarium;
    while (flames.length < Math.min(8, Math.floor(level / 2)))
      flames.push(scene.add.image(0, 0, 'spark').setScale(1.5).setDepth(1));
    flames.forEach((flame, at) => {
      const angle = 2 * Math.PI * ((FLAME.turnsPerSecond * sim.tick) / sim.tickRate + at / flames.length);
      flame.setPosition(hero.x + FLAME.orbit * Math.cos(angle), hero.y + FLAME.orbit * Math.sin(angle));
      flame.rotation = angle + Math.PI / 2;
    });

    if (sim.tick % RELOAD_TICKS !== 0) return;
    for (const id of sim.kNearest(hero.id, 2 + level, {
      species: FOES,
      within: sim.projectileKinds.spark.range,
    }))
      sim.fire('spark', { by: hero.id, towards: sim.agent(id), pierce: 2 + Math.floor(level / 4) });
  }
}
