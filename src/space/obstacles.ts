import type { Shape } from '../math/geometry.js';
import type { Bounds } from './bounds.js';
import type { Collider } from './colliders.js';
import { Ground, keyOf, type TerrainTable } from './ground.js';
import type { Lattice } from './lattice.js';
import type { TerrainLayer } from './layer-colliders.js';
import { colliderOf } from './shapes.js';
import { TerrainMap } from './terrain-map.js';

/** Orders that are this far apart still differ, as doubles, after any number of edits that a game could make. */
const LEAST_GAP = 1 / 65_536;

/** A place in the pile of shapes, which is a ring through its base. */
class Entry {
  below: Entry = this;
  above: Entry = this;

  constructor(
    readonly id: number,
    readonly collider: Collider,
  ) {}
}

/** The shapes of a world, by id. Its own tests are those of a species with no table of terrains: only walls block. */
export class Obstacles extends Ground {
  nextId = 1;

  private readonly byId = new Map<number, Shape>();
  private inOrder = true;
  /** It lies beneath all shapes, and has the id 0. */
  private readonly base: Entry;
  private readonly entries = new Map<number, Entry>();
  /** Weak, since a slider bound to a speed makes a new table at every step. */
  private readonly grounds = new Map<string, WeakRef<Ground>>();

  constructor(
    bounds: Bounds,
    private readonly lattice: Lattice,
    layers: readonly TerrainLayer[],
  ) {
    super(new TerrainMap(bounds, layers), lattice, {});
    this.base = new Entry(0, colliderOf({ x: 0, y: 0, radius: 0 }, lattice));
  }

  get count(): number {
    return this.entries.size;
  }

  /** From bottom to top. */
  get shapes(): ReadonlyMap<number, Shape> {
    const { byId, base } = this;
    for (let entry = base.above; !this.inOrder && entry !== base; entry = entry.above) {
      const shape = byId.get(entry.id) as Shape;
      byId.delete(entry.id);
      byId.set(entry.id, shape);
    }
    this.inOrder = true;
    return byId;
  }

  has(id: number): boolean {
    return this.entries.has(id);
  }

  /** Lays a shape just over the one with the id `over`, by default the top one. */
  add(shape: Shape, id = this.nextId++, over = this.base.below.id): number {
    const terrain = this.map.numberOf(shape.terrain ?? 'wall');
    const entry = new Entry(id, colliderOf(shape, this.lattice, terrain, this.base.below.collider.order + 1));
    entry.below = this.entries.get(over) ?? this.base;
    entry.above = entry.below.above;
    entry.below.above = entry.above.below = entry;
    if (entry.above !== this.base) this.fitBetween(entry);
    this.entries.set(id, entry);
    this.byId.set(id, shape);
    this.map.replace([], [entry.collider], entry.collider);
    return id;
  }

  remove(id: number): boolean {
    const entry = this.entries.get(id);
    if (!entry) return false;
    entry.below.above = entry.above;
    entry.above.below = entry.below;
    this.entries.delete(id);
    this.byId.delete(id);
    this.map.replace([entry.collider], [], entry.collider);
    return true;
  }

  /** Tables that give the same speeds get the same object. */
  groundFor(table: TerrainTable): Ground {
    const key = keyOf(table);
    if (key === this.key) return this;
    for (const [other, held] of this.grounds) if (!held.deref()) this.grounds.delete(other);
    const ground = this.grounds.get(key)?.deref() ?? new Ground(this.map, this.lattice, table);
    this.grounds.set(key, new WeakRef(ground));
    return ground;
  }

  /** The ground that forbids just these terrains. */
  groundOf(terrains: readonly string[]): Ground {
    return this.groundFor({ wall: 1, ...Object.fromEntries(terrains.map((name) => [name, 0])) });
  }

  /** Gives a shape an order between its neighbours'. Where there is no room, those above are pushed up until there is. */
  private fitBetween(entry: Entry): void {
    this.inOrder = false;
    const floor = entry.below.collider.order;
    let [ceiling, count] = [entry.above, 1];
    // Asking for more room the more are moved keeps the next push far off.
    while (ceiling !== this.base && ceiling.collider.order - floor < count * count * LEAST_GAP)
      [ceiling, count] = [ceiling.above, count + 1];
    const gap = ceiling === this.base ? 1 : (ceiling.collider.order - floor) / (count + 1);
    for (let moved = entry; moved !== ceiling; moved = moved.above)
      moved.collider.order = moved.below.collider.order + gap;
  }
}
