import type { Ground } from '../../space/ground.js';
import type { Collider } from '../../space/colliders.js';
import { Floor } from './floor.js';
import { Mesh } from './mesh.js';

/** When there are this many meshes, a new one displaces those that have gone unused for this many ticks. */
const MANY = 12;
const IDLE_TICKS = 120;

/** A mesh for each ground and clearance in use, made when it is first wanted. */
export class Meshes {
  /** A wall that these meshes show, though it is not on the map. */
  trial?: Collider;

  private kept: { mesh: Mesh; usedAt: number }[] = [];

  constructor(private readonly clock: { readonly tick: number }) {}

  /** It is up to date. If it is new, only a `share` of it is made, and it is of no use until all is. */
  of({ ground, clearance }: { ground: Ground; clearance: number }, share = 1): Mesh {
    const { tick } = this.clock;
    for (let i = 0; i < this.kept.length; i++) {
      const { mesh } = this.kept[i];
      if (mesh.floor.ground !== ground || mesh.floor.clearance !== clearance) continue;
      this.kept[i].usedAt = tick;
      return this.updated(mesh, share);
    }
    if (this.kept.length >= MANY) this.kept = this.kept.filter(({ usedAt }) => tick - usedAt < IDLE_TICKS);
    const mesh = new Mesh(new Floor(ground, clearance));
    this.kept.push({ mesh, usedAt: tick });
    return this.updated(mesh, share);
  }

  private updated(mesh: Mesh, share: number): Mesh {
    const { floor } = mesh;
    if (floor.trial !== this.trial) {
      const changes = [floor.trial ?? [], this.trial ?? []].flat();
      floor.trial = this.trial;
      mesh.remake(changes);
    }
    mesh.catchUp(share);
    return mesh;
  }
}
