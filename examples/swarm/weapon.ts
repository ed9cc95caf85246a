import type Phaser from 'phaser';
import type { Circle, Point } from 'phaser-terrarium';

const BOLT = { speed: 560, reloadMs: 150, killRadius: 22, shoveRadius: 40, shove: 70 };
const SHOCK = { reloadMs: 6000, killRadius: 60, shoveRadius: 210, shove: 620 };

type Blast = Pick<typeof BOLT, 'killRadius' | 'shoveRadius' | 'shove'>;

/** Bolts that burst on a beetle or a wall, and a shock wave to break out of a ring. */
export class Weapon {
  private readonly bolts: Phaser.Physics.Arcade.Group;
  private readonly embers: Phaser.GameObjects.Particles.ParticleEmitter;
  private boltReloadMs = 0;
  private shockReloadMs = 0;

  constructor(
    private readonly scene: Phaser.Scene,
    walls: Phaser.Tilemaps.TilemapLayer,
  ) {
    this.bolts = scene.physics.add.group();
    this.embers = scene.add.particles(0, 0, 'glow', {
      emitting: false,
      lifespan: 450,
      speed: { min: 20, max: 130 },
      scale: { start: 0.3, end: 0 },
      tint: [0xffd27a, 0xff8a3c],
      blendMode: 'ADD',
    });

    const burst = (bolt: unknown): void => {
      const image = bolt as Phaser.GameObjects.Image;
      this.blast(image, BOLT);
      image.destroy();
    };
    scene.terrarium.view.overlap(this.bolts, burst, 'beetle');
    scene.physics.add.collider(this.bolts, walls, burst);
  }

  /** From 0, just after a shock wave, to 1 when the next is ready. */
  get charge(): number {
    return 1 - Math.max(this.shockReloadMs, 0) / SHOCK.reloadMs;
  }

  reload(deltaMs: number): void {
    this.boltReloadMs -= deltaMs;
    this.shockReloadMs -= deltaMs;
  }

  fire({ x, y }: Point, angle: number): void {
    if (this.boltReloadMs > 0) return;
    this.boltReloadMs = BOLT.reloadMs;
    const bolt: Phaser.Physics.Arcade.Sprite = this.bolts.create(x, y, 'glow');
    bolt.setScale(0.9, 0.4).setRotation(angle).setTint(0x9ff6ff).setBodySize(10, 22);
    bolt.setVelocity(BOLT.speed * Math.cos(angle), BOLT.speed * Math.sin(angle));
  }

  shock(centre: Point): void {
    if (this.charge < 1) return;
    this.shockReloadMs = SHOCK.reloadMs;
    this.blast(centre, SHOCK);
    this.scene.cameras.main.shake(180, 0.006);
  }

  private blast({ x, y }: Point, { killRadius, shoveRadius, shove }: Blast): void {
    const { sim } = this.scene.terrarium;
    for (const id of sim.inCircle({ x, y, radius: killRadius }, 'beetle')) {
      const beetle = sim.agent(id);
      this.embers.emitParticleAt(beetle.x, beetle.y, 2);
      sim.remove(id);
    }
    for (const id of sim.inCircle({ x, y, radius: shoveRadius }, 'beetle')) {
      const towards = sim.agent(id).offsetTo(x, y);
      const away = -shove / Math.max(towards.distance, 1);
      sim.impulse(id, { x: towards.x * away, y: towards.y * away });
    }
    this.flash({ x, y, radius: shoveRadius });
  }

  private flash({ x, y, radius }: Circle): void {
    const ring = this.scene.add
      .circle(x, y, radius, 0x9ff6ff, 0.25)
      .setStrokeStyle(2, 0xd9fcff)
      .setScale(0.2);
    this.scene.tweens.add({
      targets: ring,
      scale: 1,
      alpha: 0,
      duration: 200 + radius,
      ease: 'Cubic.easeOut',
      onComplete: () => ring.destroy(),
    });
  }
}
