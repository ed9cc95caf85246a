import Phaser from 'phaser';
import { addArt } from './art.js';
import { Field } from './field.js';
import { Hero } from './hero.js';
import { Horde } from './horde.js';
import { FOES, scenario } from './scenario.js';
import { Weapons } from './weapons.js';

const SECONDS_TO_DAWN = 120;
const FULL_HEALTH = 100;
const FROST_RELOAD_SECONDS = 14;
/** Pixels within which gems fly to the hero. */
const MAGNET = 56;

/** What the display shows. Shares run from 0 to 1. */
export interface Status {
  stage: 'waiting' | 'playing' | 'won' | 'lost';
  health: number;
  frost: number;
  level: number;
  progress: number;
  secondsLeft: number;
  foes: number;
  kills: number;
}

export class Night extends Phaser.Scene {
  private stage!: Status['stage'];
  private health!: number;
  private gems!: number;
  private frostReadyAt!: number;
  private hero!: Hero;
  private field!: Field;
  private horde!: Horde;
  private weapons!: Weapons;

  create(): void {
    Object.assign(this, { stage: 'waiting', health: FULL_HEALTH, gems: 0, frostReadyAt: 0 });
    addArt(this);
    const sim = this.terrarium.start(scenario, { seamless: true });
    const { view } = this.terrarium;
    this.terrarium.paused = true;
    this.field = new Field(this);
    this.hero = new Hero(this);
    this.horde = new Horde(view, this.hero);
    this.weapons = new Weapons(this, this.hero);
    this.cameras.main.setZoom(2).startFollow(this.hero, true);
    view.overlap(this.hero, (_, gem) => this.collect(gem), 'gem');
    sim.on('ticked', () => this.afterTick());
    this.scene.launch('hud', this);
  }

  override update(_time: number, delta: number): void {
    if (this.stage === 'playing') this.hero.run(delta / 1000);
    this.field.follow(this.hero);
  }

  get status(): Status {
    const { sim } = this.terrarium;
    const seconds = sim.tick / sim.tickRate;
    const levels = 1 + Math.sqrt(this.gems / 6);
    return {
      stage: this.stage,
      health: Math.max(0, this.health / FULL_HEALTH),
      frost: Math.min(1, 1 - (this.frostReadyAt - seconds) / FROST_RELOAD_SECONDS),
      level: Math.floor(levels),
      progress: levels % 1,
      secondsLeft: SECONDS_TO_DAWN - seconds,
      foes: sim.count(FOES),
      kills: this.horde.kills,
    };
  }

  begin(): void {
    this.stage = 'playing';
    this.terrarium.paused = false;
  }

  castFrost(): void {
    const { sim } = this.terrarium;
    if (this.stage !== 'playing' || this.status.frost < 1) return;
    this.frostReadyAt = sim.tick / sim.tickRate + FROST_RELOAD_SECONDS;
    const ring = this.add.circle(this.hero.x, this.hero.y, this.horde.freeze(), 0x9fe4ff, 0.35);
    ring.setStrokeStyle(3, 0xffffff).setScale(0.1).setDepth(3);
    this.tweens.add({
      targets: ring,
      scale: 1,
      alpha: 0,
      duration: 600,
      ease: 'Cubic.easeOut',
      onComplete: () => ring.destroy(),
    });
  }

  private afterTick(): void {
    if (this.stage !== 'playing') return;
    const { sim } = this.terrarium;
    const harm = this.horde.update();
    this.health -= harm;
    if (harm > 0) this.cameras.main.shake(80, 0.001);
    sim.send(sim.inCircle({ ...this.hero.place, radius: MAGNET }, 'gem'), { agent: this.hero.id });

    const { level, secondsLeft } = this.status;
    this.weapons.update(level);
    if (this.health <= 0) this.stage = 'lost';
    else if (secondsLeft <= 0) this.dawn();
  }

  private collect(gem: number): void {
    this.terrarium.sim.remove(gem);
    if (this.stage !== 'playing') return;
    this.gems++;
    this.health = Math.min(FULL_HEALTH, this.health + 0.03);
  }

  private dawn(): void {
    const { sim } = this.terrarium;
    this.stage = 'won';
    for (const id of sim.agents(FOES)) sim.kill(id);
    this.cameras.main.flash(1500, 255, 230, 170);
  }
}
