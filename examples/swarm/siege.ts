import Phaser from 'phaser';
import { addArt } from './art.js';
import { Hud } from './hud.js';
import { addLevel, HEIGHT, placeInNest, WIDTH } from './level.js';
import { scenario, SWARM_SIZE, SWARM_SPEED } from './scenario.js';
import { Weapon } from './weapon.js';

const RUNNING_SPEED = 175;
const BITES_TO_LOSE = 8;
/** Each new destination makes the swarm plan its routes anew, so it is not told on every frame. */
const SCENT_INTERVAL_MS = 250;

type Keys = Record<
  'W' | 'A' | 'S' | 'D' | 'UP' | 'LEFT' | 'DOWN' | 'RIGHT' | 'SPACE',
  Phaser.Input.Keyboard.Key
>;

export class Siege extends Phaser.Scene {
  private stage!: 'waiting' | 'playing' | 'won' | 'lost';
  private bites!: number;
  private player!: Phaser.Physics.Arcade.Image;
  private keys!: Keys;
  private weapon!: Weapon;
  private hud!: Hud;

  create(): void {
    this.stage = 'waiting';
    this.bites = 0;
    addArt(this);
    const walls = addLevel(this);
    this.addWildlife(walls);

    this.player = this.physics.add.image(WIDTH / 2, HEIGHT / 2, 'player');
    this.player.setScale(0.5).setCircle(20, 12, 12);
    this.physics.add.collider(this.player, walls);
    this.cameras.main.setBounds(0, 0, WIDTH, HEIGHT).startFollow(this.player, true, 0.12, 0.12);
    this.terrarium.view.track(this.player, 'player');
    this.terrarium.view.on('caught', () => this.takeBite());

    this.weapon = new Weapon(this, walls);
    this.keys = this.input.keyboard?.addKeys('W,A,S,D,UP,LEFT,DOWN,RIGHT,SPACE') as Keys;
    this.hud = new Hud(this);
    this.hud.say('WASD or arrows to run, mouse to fire, space for a shock wave', 'Click to wake the swarm');
    this.input.once('pointerdown', () => this.wakeSwarm());
  }

  override update(_time: number, delta: number): void {
    const beetles = this.terrarium.sim.count('beetle');
    this.weapon.reload(delta);
    this.hud.show(1 - this.bites / BITES_TO_LOSE, this.weapon.charge, beetles);
    if (this.stage === 'playing' && beetles === 0) this.end('won', 'The meadow is safe');
    if (this.stage !== 'lost') this.control();
  }

  private addWildlife(walls: Phaser.Tilemaps.TilemapLayer): void {
    const sim = this.terrarium.start(scenario);
    this.terrarium.view.addObstacles(walls);
    const random = sim.random('nests');
    for (let i = 0; i < SWARM_SIZE; i++) sim.spawn('beetle', placeInNest(walls, random));
  }

  private wakeSwarm(): void {
    this.stage = 'playing';
    this.hud.say();
    this.time.addEvent({
      delay: SCENT_INTERVAL_MS,
      loop: true,
      callback: () => this.driveSwarm(),
    });
  }

  /** The fewer beetles are left, the faster they run, so the game does not get easier as it goes. */
  private driveSwarm(): void {
    const { sim } = this.terrarium;
    const fury = 1 - sim.count('beetle') / SWARM_SIZE;
    sim.configure('beetle', { speed: Phaser.Math.Linear(SWARM_SPEED.calm, SWARM_SPEED.furious, fury) });
    sim.setDestination('beetle', this.player);
  }

  private control(): void {
    const { player, keys } = this;
    const held = (...names: (keyof Keys)[]): number => Number(names.some((name) => keys[name].isDown));
    const run = new Phaser.Math.Vector2(
      held('D', 'RIGHT') - held('A', 'LEFT'),
      held('S', 'DOWN') - held('W', 'UP'),
    );
    run.setLength(RUNNING_SPEED);
    player.setVelocity(run.x, run.y);

    const pointer = this.input.activePointer;
    player.rotation = Phaser.Math.Angle.BetweenPoints(player, this.terrarium.view.pointAt(pointer));
    if (pointer.isDown) this.weapon.fire(player, player.rotation);
    if (keys.SPACE.isDown) this.weapon.shock(player);
  }

  private takeBite(): void {
    if (this.stage !== 'playing') return;
    this.cameras.main.flash(250, 150, 30, 10);
    if (++this.bites < BITES_TO_LOSE) return;
    this.player.disableBody(true, true);
    this.end('lost', 'Overrun');
  }

  private end(stage: 'won' | 'lost', headline: string): void {
    this.stage = stage;
    this.hud.say(headline, 'Press R to play again');
    this.input.keyboard?.once('keydown-R', () => this.scene.restart());
  }
}
