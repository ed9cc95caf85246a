// The mirror's end of feeds/projectiles.ts.
import type { Projectile } from '../api/combat.js';
import type { ProjectileNotes } from '../feeds/projectiles.js';
import { modulo } from '../math/numbers.js';
import * as LIMITS from '../validation/limits.js';
import type { World } from '../world/world.js';

const wrapped = (value: number, period: number): number => (period > 0 ? modulo(value, period) : value);

export class MirroredProjectiles {
  /** Oldest first. */
  flying: readonly Projectile[] = [];

  constructor(private readonly world: World) {}

  fly(ticks: number): void {
    const { tickRate, periodX, periodY } = this.world;
    if (ticks === 0 || this.flying.length === 0) return;
    this.flying = this.flying.map((projectile) => {
      const { x, y, z, headingX, headingY, headingZ, speed } = projectile;
      const flown = (speed * ticks) / tickRate;
      return {
        ...projectile,
        previousX: x,
        previousY: y,
        x: wrapped(x + flown * headingX, periodX),
        y: wrapped(y + flown * headingY, periodY),
        z: z + flown * headingZ,
      };
    });
  }

  change({ gone, aimed }: ProjectileNotes): void {
    const bySerial = new Map(this.flying.map((projectile) => [projectile.serial, projectile]));
    for (const serial of gone) bySerial.delete(serial);
    for (const [serial, kind, x, y, z, headingX, headingY, headingZ, speed] of aimed) {
      const { previousX = x, previousY = y } = bySerial.get(serial) ?? {};
      bySerial.set(serial, {
        serial,
        kind,
        x,
        y,
        z,
        previousX,
        previousY,
        headingX,
        headingY,
        headingZ,
        speed,
      });
    }
    this.flying = [...bySerial.values()]
      .sort((one, other) => one.serial - other.serial)
      .slice(-LIMITS.projectiles);
  }
}
