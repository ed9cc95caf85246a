import type { Vectors } from '../math/arrays.js';
import { modulo } from '../math/numbers.js';
import { TerrariumError } from '../validation/errors.js';
import type { Bounds } from './bounds.js';
import { ColliderIndex } from './collider-index.js';
import { byOrder, contains, coverOf, isIntricate, Probe, type Box, type Collider } from './colliders.js';
import { LayerColliders, type TerrainLayer } from './layer-colliders.js';
import { PlainCells } from './plain-cells.js';

/** The number of the terrain where no shape lies. */
export const GROUND = 0;
export const MOST_TERRAINS = 256;
/** Edits that the log remembers. */
const LOG_LENGTH = 256;
/** More than a layer has cells. */
const ORDERS_A_LAYER = 1 << 25;

/** What lies where, the same for every species: solid layers from first to last, and over them the shapes. */
export class TerrainMap {
  /** The terrains that have been seen, by number. */
  readonly names = ['ground', 'wall'];
  /** How many colliders there are of each. */
  readonly counts = [0, 0];
  /** How many are intricate. */
  intricate = 0;
  /** Up to date once `revision` has been read. */
  readonly index: ColliderIndex;
  /** What `survey` found. Entries past its count are left over. */
  readonly shown: number[] = [];

  private plain?: PlainCells;
  private readonly layers: readonly LayerColliders[];
  private readonly log: Box[] = [];
  private edits = 0;
  private readonly probe = new Probe();

  constructor(
    readonly bounds: Bounds,
    layers: readonly TerrainLayer[],
  ) {
    this.index = new ColliderIndex(bounds);
    this.layers = layers
      .filter((layer) => layer.solid)
      .map((layer, i, { length }) => new LayerColliders(layer, this, (i - length) * ORDERS_A_LAYER));
  }

  /** Goes up with every change. By how much depends on when it is read, so it is only for caches. */
  get revision(): number {
    for (let i = 0; i < this.layers.length; i++) this.layers[i].catchUp();
    return this.edits;
  }

  /** Boxes round all that has changed since a revision; nothing if that was too long ago, or is -1. */
  changesSince(revision: number): Box[] | undefined {
    const length = this.revision - revision;
    if (revision < 0 || length > LOG_LENGTH) return undefined;
    return Array.from({ length }, (_, i) => this.log[(revision + i) % LOG_LENGTH]);
  }

  numberOf(name: string): number {
    const known = this.names.indexOf(name);
    if (known >= 0) return known;
    this.counts.push(0);
    return this.names.push(name) - 1;
  }

  /** The names of the terrains that some shape or cell has. */
  laid(): string[] {
    this.current();
    return this.names.filter((_, terrain) => this.counts[terrain] > 0);
  }

  checkRoomFor(name: string | undefined, where: string): void {
    if (name === undefined || this.names.length < MOST_TERRAINS || this.names.includes(name)) return;
    throw new TerrariumError(
      `${where}: there are ${MOST_TERRAINS} terrains, which is the limit. Let shapes share their terrains.`,
    );
  }

  /** One edit: takes some colliders away and lays others, which changes nothing outside a box. */
  replace(before: readonly Collider[], after: readonly Collider[], changed: Box): void {
    for (const collider of before) {
      this.index.remove(collider);
      this.counts[collider.terrain]--;
      if (isIntricate(collider)) this.intricate--;
    }
    for (const collider of after) {
      this.index.add(collider);
      this.counts[collider.terrain]++;
      if (isIntricate(collider)) this.intricate++;
    }
    this.plain?.forget(changed);
    this.log[this.edits++ % LOG_LENGTH] = changed;
  }

  /** The colliders whose boxes touch a box, from bottom to top. */
  collidersIn(left: number, top: number, right: number, bottom: number): Collider[] {
    const index = this.current();
    index.left = left;
    index.top = top;
    index.right = right;
    index.bottom = bottom;
    return index.found.slice(0, index.gather()).sort(byOrder);
  }

  /** Fills `shown` with the terrains that may show in a box, each once, and returns how many. */
  survey(left: number, top: number, right: number, bottom: number): number {
    const index = this.current();
    const { found } = index;
    index.left = left;
    index.top = top;
    index.right = right;
    index.bottom = bottom;
    let floor: Collider | undefined;
    let partial = 0;
    for (let i = 0, count = index.gather(); i < count; i++) {
      const collider = found[i];
      const cover = floor && collider.order < floor.order ? 'none' : coverOf(collider, index);
      if (cover === 'all') floor = collider;
      else if (cover === 'some') found[partial++] = collider;
    }
    const { shown } = this;
    shown[0] = floor ? floor.terrain : GROUND;
    let count = 1;
    for (let i = 0; i < partial; i++) {
      const { order, terrain } = found[i];
      if ((!floor || order > floor.order) && shown.lastIndexOf(terrain, count - 1) < 0)
        shown[count++] = terrain;
    }
    return count;
  }

  terrainAt(x: number, y: number): number {
    const { width, height, wrap } = this.bounds;
    this.probe.x = wrap ? modulo(x, width) : x;
    this.probe.y = wrap ? modulo(y, height) : y;
    return this.terrainUnder(this.probe);
  }

  /** The terrain at a probe's point. It may overwrite the probe's distance and normal. */
  terrainUnder(probe: Probe): number {
    const index = this.current();
    const plain = (this.plain ??= new PlainCells(this)).terrainUnder(probe);
    if (plain >= 0) return plain;
    index.left = index.right = probe.x;
    index.top = index.bottom = probe.y;
    let top: Collider | undefined;
    for (let i = 0, count = index.gather(); i < count; i++) {
      const collider = index.found[i];
      if ((!top || collider.order > top.order) && contains(collider, probe)) top = collider;
    }
    return top ? top.terrain : GROUND;
  }

  /** Writes to `terrains` those under `count` agents, whose ids begin at `from` in `ids`. */
  listTerrains(position: Vectors, ids: Int32Array, from: number, count: number, terrains: Int32Array): void {
    const { probe } = this;
    this.current();
    (this.plain ??= new PlainCells(this)).listKnown(position, ids, from, count, terrains);
    for (let i = 0; i < count; i++) {
      if (terrains[i] >= 0) continue;
      probe.x = position.x[ids[from + i]];
      probe.y = position.y[ids[from + i]];
      terrains[i] = this.terrainUnder(probe);
    }
  }

  private current(): ColliderIndex {
    for (let i = 0; i < this.layers.length; i++) this.layers[i].catchUp();
    return this.index;
  }
}
