import type { Terrarium } from '../../api/terrarium.js';
import type { Point } from '../../math/geometry.js';
import { isSameAgent } from './link.js';
import { savedLinksOf } from './saved-links.js';

/** The puppets that stand for tracked Game Objects in one simulation. */
export class LinkedPuppets {
  /** The serial numbers of those that came with a restored save, and that no object has taken over. */
  private readonly unclaimed: Set<number>;

  constructor(private readonly sim: Terrarium) {
    this.unclaimed = new Set(savedLinksOf(sim).puppets);
  }

  /** Takes over the oldest saved puppet of one of the species, or spawns one. 0 while the world is full. */
  claim(species: readonly string[], place: Point): number {
    const { sim, unclaimed } = this;
    const { serial } = sim.components.Identity;
    const [saved] = this.unclaimedOf(species);
    if (saved) {
      unclaimed.delete(serial[saved]);
      return saved;
    }
    if (sim.count() === sim.capacity) return 0;
    const id = sim.spawn(species[0], { ...place, vx: 0, vy: 0, puppet: true });
    savedLinksOf(sim).puppets.push(serial[id]);
    return id;
  }

  remove(id: number, serial: number): void {
    if (isSameAgent(this.sim, id, serial)) this.sim.remove(id);
    this.forget((other) => other === serial);
  }

  /** From the oldest. */
  unclaimedOf(species?: readonly string[]): number[] {
    const { sim, unclaimed } = this;
    const { serial } = sim.components.Identity;
    if (unclaimed.size === 0) return [];
    const ids = sim.agents(species).filter((id) => unclaimed.has(serial[id]));
    return ids.sort((one, other) => serial[one] - serial[other]);
  }

  removeUnclaimed(): void {
    if (this.unclaimed.size === 0) return;
    for (const id of this.unclaimedOf()) this.sim.remove(id);
    this.forget((serial) => this.unclaimed.has(serial));
    this.unclaimed.clear();
  }

  private forget(isGone: (serial: number) => boolean): void {
    const saved = savedLinksOf(this.sim);
    saved.puppets = saved.puppets.filter((serial) => !isGone(serial));
  }
}
