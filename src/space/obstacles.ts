import type { Point, Shape } from '../api/geometry.js';
import type { Layer } from '../automata/layer.js';
import { cos, sin, TAU } from '../math/trigonometry.js';
import { confine } from './bounds.js';
import type { Bounds } from './bounds.js';
import { Clearance } from './clearance.js';
import type { Lattice } from './lattice.js';
import { SolidIndex } from './solid-index.js';
import { measure, Probe, toSolid, touches } from './solids.js';
import type { Solid } from './solids.js';

const NONE: readonly Solid[] = [];

/** All that blocks agents: shapes, and the cells of solid layers. */
export class Obstacles {
  readonly shapes = new Map<number, Shape>();
  nextId = 1;
  /** Holds the distance and normal after `measureNearest` or `measureHit`. */
  readonly probe = new Probe();

  private readonly solidLayers: readonly Layer[];
  private readonly solids = new Map<number, Solid>();
  private edits = 0;
  private indexed = -1;
  private index: SolidIndex;
  private map?: Clearance;
  private hit?: Solid;
  /** Solids that ways may pass through, while a way out of them is sought. */
  private ignored = NONE;

  constructor(
    private readonly bounds: Bounds,
    private readonly lattice: Lattice,
    layers: readonly Layer[],
  ) {
    this.solidLayers = layers.filter((layer) => layer.solid);
    this.index = new SolidIndex([], bounds);
  }

  /** Goes up with every change. */
  get revision(): number {
    let revision = this.edits;
    for (let i = 0; i < this.solidLayers.length; i++) revision += this.solidLayers[i].revision;
    return revision;
  }

  get any(): boolean {
    return this.current().solids.length > 0;
  }

  get clearance(): Clearance {
    const { solids } = this.current();
    return (this.map ??= new Clearance(solids, this.bounds));
  }

  add(shape: Shape, id = this.nextId++): number {
    this.shapes.set(id, shape);
    this.solids.set(id, toSolid('column' in shape ? { points: this.lattice.cornersOf(shape) } : shape));
    this.edits++;
    return id;
  }

  remove(id: number): boolean {
    if (this.solids.delete(id)) this.edits++;
    return this.shapes.delete(id);
  }

  covers(x: number, y: number): boolean {
    return this.blocks(x, y, x, y);
  }

  /** Whether a straight way touches an obstacle. Its end may lie past a wrapping edge. */
  blocks(x: number, y: number, toX: number, toY: number): boolean {
    const { probe } = this;
    probe.x = x;
    probe.y = y;
    probe.toX = toX;
    probe.toY = toY;
    return this.blocksProbe();
  }

  /** Measures from the start of the last blocked way to what blocked it. */
  measureHit(): void {
    if (this.hit) measure(this.hit, this.probe);
  }

  /** The point itself if it is free, else a free one close by; nothing if none is found in the whole world. */
  freePointNear(x: number, y: number): Point | undefined {
    if (!this.covers(x, y)) return { x, y };
    const { probe } = this;
    const index = this.current();
    const over = Array.from(index.found.subarray(0, index.gather()), (i) => index.solids[i]).filter((solid) =>
      touches(solid, probe),
    );
    // A way out that crosses nothing else comes first, so that a crate put against a wall pushes nobody through it.
    this.ignored = over;
    const free = this.searchAround(x, y, over[0], true);
    this.ignored = NONE;
    return free ?? this.searchAround(x, y, over[0], false);
  }

  private searchAround(x: number, y: number, over: Solid | undefined, inSight: boolean): Point | undefined {
    const { width, height, wrap } = this.bounds;
    const { probe, ignored } = this;
    const tryAt = (distance: number, dx: number, dy: number): Point | undefined => {
      const [toX, toY] = [x + dx * distance, y + dy * distance];
      const point = { x: confine(toX, width, wrap), y: confine(toY, height, wrap) };
      if (inSight && this.blocks(x, y, wrap ? toX : point.x, wrap ? toY : point.y)) return undefined;
      this.ignored = NONE;
      const covered = this.covers(point.x, point.y);
      this.ignored = ignored;
      return covered ? undefined : point;
    };
    Object.assign(probe, { x, y });
    if (over) measure(over, probe);
    let free = over && tryAt(0.25 - probe.distance, probe.normalX, probe.normalY);
    for (let radius = 1; !free && radius < width + height; radius *= 1.2) {
      // Each ring starts at another angle, so that a narrow gap is not missed by all of them.
      for (let ray = 0; !free && ray < 32; ray++) {
        const angle = (ray * TAU) / 32 + radius;
        free = tryAt(radius, cos(angle), sin(angle));
      }
    }
    return free;
  }

  private current(): SolidIndex {
    const { revision } = this;
    if (revision !== this.indexed) {
      this.index = new SolidIndex(
        [...this.solids.values(), ...this.solidLayers.flatMap(solidsOf)],
        this.bounds,
      );
      this.indexed = revision;
      this.map = undefined;
    }
    return this.index;
  }

  /** Whether a surface lies within the probe's `distance` of its point. If so, the probe describes the nearest. */
  measureNearest(): boolean {
    const { probe } = this;
    const reach = probe.distance;
    const index = this.current();
    index.left = probe.x - reach;
    index.top = probe.y - reach;
    index.right = probe.x + reach;
    index.bottom = probe.y + reach;
    let nearest: Solid | undefined;
    let least = reach;
    for (let i = 0, count = index.gather(); i < count; i++) {
      const solid = index.solids[index.found[i]];
      if (
        solid.left > index.right ||
        solid.right < index.left ||
        solid.top > index.bottom ||
        solid.bottom < index.top
      )
        continue;
      measure(solid, probe);
      if (probe.distance < least) {
        least = probe.distance;
        nearest = solid;
      }
    }
    if (nearest) measure(nearest, probe);
    return nearest !== undefined;
  }

  /** As `blocks`, for the way in the probe. One that leaves by a wrapping edge is tested again from where it comes back. */
  blocksProbe(): boolean {
    const { width, height, wrap } = this.bounds;
    if (this.sweep()) return true;
    if (!wrap) return false;
    const { probe } = this;
    const { x, y, toX, toY } = probe;
    const shiftX = toX < 0 ? width : toX >= width ? -width : 0;
    const shiftY = toY < 0 ? height : toY >= height ? -height : 0;
    for (let image = 1; image < 4; image++) {
      if ((image & 1 && shiftX === 0) || (image & 2 && shiftY === 0)) continue;
      probe.x = x + (image & 1) * shiftX;
      probe.toX = toX + (image & 1) * shiftX;
      probe.y = y + (image >> 1) * shiftY;
      probe.toY = toY + (image >> 1) * shiftY;
      if (this.sweep()) return true;
    }
    return false;
  }

  private sweep(): boolean {
    const { probe } = this;
    const index = this.current();
    index.left = Math.min(probe.x, probe.toX);
    index.top = Math.min(probe.y, probe.toY);
    index.right = Math.max(probe.x, probe.toX);
    index.bottom = Math.max(probe.y, probe.toY);
    for (let i = 0, count = index.gather(); i < count; i++) {
      this.hit = index.solids[index.found[i]];
      if (touches(this.hit, probe) && !this.ignored.includes(this.hit)) return true;
    }
    return false;
  }
}

/** One rectangle for each run of live cells in a row. */
function solidsOf(layer: Layer): Solid[] {
  const size = layer.cellSize;
  const solids: Solid[] = [];
  for (let row = 0; row < layer.rows; row++) {
    for (let column = 0; column < layer.columns; column++) {
      const first = column;
      while (layer.get(column, row) !== 0) column++;
      if (column > first)
        solids.push(
          toSolid({ x: first * size, y: row * size, width: (column - first) * size, height: size }),
        );
    }
  }
  return solids;
}
