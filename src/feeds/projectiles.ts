// A projectile is told of when it comes into view, and again only when it strays from the straight line that it was on.
import type { Projectile } from '../api/combat.js';
import { length, shortest } from '../math/numbers.js';
import type { World } from '../world/world.js';

/** Its place, its heading and its speed. */
export type ProjectileNote = [serial: number, kind: string, ...motion: number[]];

export interface ProjectileNotes {
  gone: number[];
  aimed: ProjectileNote[];
}

const rounded = (value: number, parts: number): number => Math.round(value * parts) / parts;

export class ProjectileChanges {
  private sent = new Map<number, Projectile & { tick: number }>();

  constructor(
    private readonly world: World,
    private readonly precision: number,
  ) {}

  note(shown: readonly Projectile[]): ProjectileNotes | undefined {
    const before = this.sent;
    if (shown.length + before.size === 0) return undefined;
    const { tick } = this.world;
    const aimed: ProjectileNote[] = [];
    this.sent = new Map();
    for (const projectile of shown) {
      const { serial, kind, x, y, z, headingX, headingY, headingZ, speed } = projectile;
      const known = before.get(serial);
      const isOnCourse = known && this.strayOf(projectile, known) <= this.precision / 2;
      this.sent.set(serial, isOnCourse ? known : { ...projectile, tick });
      if (isOnCourse) continue;
      const heading = [headingX, headingY, headingZ].map((part) => rounded(part, 1e6));
      aimed.push([
        serial,
        kind,
        ...[x, y, z].map((part) => rounded(part, 1000)),
        ...heading,
        rounded(speed, 1000),
      ]);
    }
    const gone = [...before.keys()].filter((serial) => !this.sent.has(serial));
    return gone.length + aimed.length > 0 ? { gone, aimed } : undefined;
  }

  private strayOf(now: Projectile, then: Projectile & { tick: number }): number {
    const { tick, tickRate, periodX, periodY } = this.world;
    const flown = (then.speed * (tick - then.tick)) / tickRate;
    const across = now.x - then.x - flown * then.headingX;
    const down = now.y - then.y - flown * then.headingY;
    return length(
      shortest(periodX ? across % periodX : across, periodX),
      shortest(periodY ? down % periodY : down, periodY),
      now.z - then.z - flown * then.headingZ,
    );
  }
}
