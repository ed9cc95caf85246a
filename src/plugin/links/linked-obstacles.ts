import type { Terrarium } from '../../api/terrarium.js';
import type { Shape } from '../../math/geometry.js';
import { savedLinksOf } from './saved-links.js';

const FIELDS = ['x', 'y', 'radius', 'width', 'height', 'points', 'closed'];

/** The same text for equal shapes, whatever the order of their fields. */
export function keyOf(shape: Shape): string {
  return `${JSON.stringify(shape, FIELDS)} ${shape.terrain ?? 'wall'}`;
}

interface Stacked {
  /** Its topmost obstacle, or else the one that it lies on, if it knows of any. */
  top(): number | undefined;
}

/** The obstacles that a view's links keep in one simulation. */
export class LinkedObstacles {
  /** The links, from the bottom up. */
  readonly stack = new Set<Stacked>();
  /** Those that came with a restored save, and that no link has taken over. */
  private readonly unclaimed: Set<number>;
  private readonly claimed = new Set<number>();
  private readonly removed = new Set<number>();
  /** The ids of all that no link holds, by their keys. It is kept only until the next frame. */
  private free?: Map<string, number[]>;
  /** Kept, since asking the simulation for it again sorts it. */
  private readonly all: ReadonlyMap<number, Shape>;

  constructor(private readonly sim: Terrarium) {
    this.all = sim.obstacles;
    this.unclaimed = new Set(savedLinksOf(sim).obstacles);
  }

  /** The game may have removed one itself. */
  exists(id: number | undefined): id is number {
    return this.all.has(id as number);
  }

  holds(id: number): boolean {
    return this.claimed.has(id);
  }

  /** The topmost obstacle of the links beneath one, or 0. */
  topBelow(link: Stacked): number {
    const stack = [...this.stack];
    let id: number | undefined;
    for (let at = stack.indexOf(link) - 1; id === undefined && at >= 0; at--) id = stack[at].top();
    return id ?? 0;
  }

  /** Takes over an obstacle with this key that the simulation has already, from a save or from its scenario. */
  claim(key: string): number | undefined {
    const id = (this.free ??= this.findFree()).get(key)?.shift();
    if (!this.exists(id)) return undefined;
    if (!this.unclaimed.delete(id)) savedLinksOf(this.sim).obstacles.push(id);
    this.claimed.add(id);
    return id;
  }

  add(shape: Shape, over: number): number {
    const id = this.sim.addObstacle(shape, { over });
    savedLinksOf(this.sim).obstacles.push(id);
    this.claimed.add(id);
    return id;
  }

  /** Call `flush` after a round of these. */
  remove(id: number): void {
    this.sim.removeObstacle(id);
    this.claimed.delete(id);
    this.removed.add(id);
  }

  flush(): void {
    if (this.removed.size === 0) return;
    const saved = savedLinksOf(this.sim);
    saved.obstacles = saved.obstacles.filter((id) => !this.removed.has(id));
    this.removed.clear();
  }

  removeUnclaimed(): void {
    for (const id of this.unclaimed) this.remove(id);
    this.unclaimed.clear();
    this.free = undefined;
    this.flush();
  }

  private findFree(): Map<string, number[]> {
    const free = new Map<string, number[]>();
    for (const [id, shape] of this.sim.obstacles) {
      if (this.claimed.has(id)) continue;
      const key = keyOf(shape);
      if (!free.get(key)?.push(id)) free.set(key, [id]);
    }
    return free;
  }
}
