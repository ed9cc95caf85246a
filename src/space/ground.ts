import type { Point } from '../math/geometry.js';
import { Clearance } from './clearance.js';
import { freePointNear } from './free-point.js';
import type { Lattice } from './lattice.js';
import { Outline } from './outline.js';
import { Passages } from './passages.js';
import { isIntricate, measure, Probe, TOLERANCE, touches } from './colliders.js';
import type { Collider } from './colliders.js';
import { GROUND } from './terrain-map.js';
import type { TerrainMap } from './terrain-map.js';
import { Ray } from './ray.js';
import { RayCaster } from './ray-caster.js';

/** A multiple of speed for each terrain by name. */
export type TerrainTable = Readonly<Record<string, number>>;

/** Among no more colliders than this, a long way is quicker to test whole than in pieces. */
const FEW_COLLIDERS = 32;
const NONE: readonly Collider[] = [];

function speedIn(table: TerrainTable, terrain: string): number {
  return Object.hasOwn(table, terrain) ? table[terrain] : terrain === 'wall' ? 0 : 1;
}

export function keyOf(table: TerrainTable): string {
  const unusual = Object.keys(table).filter((name) => table[name] !== speedIn({}, name));
  return JSON.stringify(unusual.sort().map((name) => [name, table[name]]));
}

/**
 * The terrain as the species with one table of speeds find it. Each test asks the colliders first, which settle it
 * unless one is intricate, or something passable lies over what is forbidden. Then it asks the outline.
 */
export class Ground {
  /** Holds the distance and normal after `measureNearest` or `measureHit`. */
  readonly probe = new Probe();
  /** The same for tables that give the same speeds. */
  readonly key: string;
  /** For cellular movers. */
  readonly passages: Passages;
  readonly outline: Outline;
  readonly rays = new RayCaster(this);
  /** By terrain number. Up to date once `revision` has been read, as every test does. */
  readonly speeds: number[] = [];
  /** Solids that ways may pass through, while a way out of them is sought. */
  ignored = NONE;

  private seen = -1;
  private forbids = false;
  /** Whether the outline may have to be asked about a way. */
  private traces = false;
  private least = 1;
  private most = 1;
  private coarse?: Clearance;
  private coarseSeen = -1;
  private readonly ray: Ray;
  /** The collider that blocked the last way. If the outline did, the way's piece describes the hit. */
  private hit?: Collider;
  /** Whether that piece began on forbidden terrain, and so has not been measured. */
  private buried = false;

  constructor(
    readonly map: TerrainMap,
    lattice: Lattice,
    private readonly table: TerrainTable,
  ) {
    this.key = keyOf(table);
    this.passages = new Passages(lattice, this);
    this.outline = new Outline(this);
    this.ray = new Ray(map.bounds);
  }

  /** Goes up with every change. */
  get revision(): number {
    this.catchUp();
    return this.seen;
  }

  /** Whether anything is forbidden. */
  get any(): boolean {
    this.catchUp();
    return this.forbids;
  }

  /** Whether the speed is 1 wherever it is not 0. */
  get even(): boolean {
    return this.slowest === 1 && this.most === 1;
  }

  /** The least speed above 0 of the terrains on the map. */
  get slowest(): number {
    this.catchUp();
    return this.least;
  }

  get fastest(): number {
    this.catchUp();
    return this.most;
  }

  get clearance(): Clearance {
    const { revision } = this;
    if (this.coarseSeen !== revision) this.coarse?.update(this.map.changesSince(this.coarseSeen));
    this.coarseSeen = revision;
    return (this.coarse ??= new Clearance(this));
  }

  /** The speed on a collider, or with none on bare ground. */
  speedOf(collider?: Collider): number {
    this.catchUp();
    return this.speeds[collider ? collider.terrain : GROUND];
  }

  speedOn(terrain: string): number {
    return speedIn(this.table, terrain);
  }

  /** Writes the speed at the probe's point, which must be in the world. */
  measureSpeed(): void {
    this.catchUp();
    this.probe.speed = this.speeds[this.map.terrainUnder(this.probe)];
  }

  /** Whether a box surely holds nothing forbidden. Near a shape's edge it may say no needlessly. */
  isClear(left: number, top: number, right: number, bottom: number): boolean {
    this.catchUp();
    return this.allShown(this.map.survey(left, top, right, bottom), true);
  }

  /** Whether a box surely holds nothing else. */
  isForbidden(left: number, top: number, right: number, bottom: number): boolean {
    this.catchUp();
    return this.allShown(this.map.survey(left, top, right, bottom), false);
  }

  covers(x: number, y: number): boolean {
    return this.blocks(x, y, x, y);
  }

  /** Whether a straight way touches forbidden terrain. Its end may lie past a wrapping edge. */
  blocks(x: number, y: number, toX: number, toY: number): boolean {
    const { probe } = this;
    probe.x = x;
    probe.y = y;
    probe.toX = toX;
    probe.toY = toY;
    return this.blocksProbe();
  }

  /** As `blocks`, for the way in the probe. */
  blocksProbe(): boolean {
    if (!this.any) return false;
    const { ray } = this;
    // Past a wrapping edge there is only bare ground, or what a shape has sticking out, so a bridge would end there.
    ray.begin(this.probe, this.traces || this.map.index.size > FEW_COLLIDERS, this.traces);
    while (ray.advance()) if (this.blocksPiece(ray.piece)) return true;
    return false;
  }

  /** Measures to what blocked the last way, from the start of the piece of it that was blocked. */
  measureHit(): void {
    const { probe } = this;
    const { piece } = this.ray;
    if (this.hit) measure(this.hit, piece);
    else if (this.buried) {
      piece.distance = this.outline.cellSize;
      this.measureOutline(piece);
    }
    probe.distance = piece.distance;
    probe.normalX = piece.normalX;
    probe.normalY = piece.normalY;
  }

  /** Whether forbidden terrain lies within the probe's `distance` of its point. If so, the probe describes the nearest. */
  measureNearest(): boolean {
    if (!this.any) return false;
    const { probe, speeds } = this;
    const { index, bounds } = this.map;
    if (speeds[GROUND] === 0 || (bounds.wrap && index.anyAcrossEdges(probe)))
      return this.measureOutline(probe);

    index.surround(probe);
    const { found } = index;
    let forbidden = 0;
    let lowest = Infinity;
    let highestPassable = -Infinity;
    for (let i = 0, count = index.gather(); i < count; i++) {
      const collider = found[i];
      if (speeds[collider.terrain] > 0) highestPassable = Math.max(highestPassable, collider.order);
      else if (isIntricate(collider)) return this.measureOutline(probe);
      else lowest = Math.min(lowest, (found[forbidden++] = collider).order);
    }
    return highestPassable > lowest ? this.measureOutline(probe) : measureNearestOf(found, forbidden, probe);
  }

  /** The point itself if it is free, else a free one close by; nothing if none is found in the whole world. */
  freePointNear(x: number, y: number): Point | undefined {
    return this.covers(x, y) ? freePointNear(this, x, y) : { x, y };
  }

  private catchUp(): void {
    if (this.map.revision !== this.seen) this.readMap();
  }

  /** Apart from `catchUp`, since a function with closures allocates on every call. */
  private readMap(): void {
    const { revision, names, counts, intricate } = this.map;
    this.outline.forget(this.map.changesSince(this.seen));
    this.seen = revision;
    const { speeds } = this;
    while (speeds.length < names.length) speeds.push(this.speedOn(names[speeds.length]));
    const present = speeds.filter((_, terrain) => terrain === GROUND || counts[terrain] > 0);
    const allowed = present.filter((speed) => speed > 0);
    this.forbids = allowed.length < present.length;
    this.traces =
      intricate > 0 ||
      speeds[GROUND] === 0 ||
      speeds.some((speed, terrain) => speed > 0 && counts[terrain] > 0);
    this.least = allowed.length > 0 ? Math.min(...allowed) : 1;
    this.most = allowed.length > 0 ? Math.max(...allowed) : 1;
  }

  private blocksPiece(piece: Probe): boolean {
    const { speeds, ignored } = this;
    const { index } = this.map;
    index.left = Math.min(piece.x, piece.toX);
    index.top = Math.min(piece.y, piece.toY);
    index.right = Math.max(piece.x, piece.toX);
    index.bottom = Math.max(piece.y, piece.toY);
    const { found } = index;
    const count = index.gather();
    let top = -Infinity;
    let hit: Collider | undefined;
    for (let i = 0; i < count; i++) {
      const collider = found[i];
      if (speeds[collider.terrain] > 0 || ignored.includes(collider)) continue;
      if (isIntricate(collider) && ignored.length === 0) return this.blocksByOutline(piece);
      if (!touches(collider, piece)) continue;
      if (!hit || collider.order < hit.order) hit = collider;
      top = Math.max(top, collider.order);
    }
    if (!hit && speeds[GROUND] > 0) return false;
    let bridged = false;
    for (let i = 0; this.traces && !bridged && i < count; i++) {
      const collider = found[i];
      bridged = speeds[collider.terrain] > 0 && collider.order > top && (!hit || touches(collider, piece));
    }
    this.hit = hit;
    return (hit !== undefined && !bridged) || this.blocksByOutline(piece);
  }

  private blocksByOutline(piece: Probe): boolean {
    this.hit = undefined;
    this.buried = this.speeds[this.map.terrainUnder(piece)] === 0;
    return this.buried || this.outline.touches(piece);
  }

  /** As `measureNearest`. From further inside forbidden terrain than it reaches, the normal means nothing. */
  private measureOutline(probe: Probe): boolean {
    const reach = probe.distance;
    const inside = this.speeds[this.map.terrainUnder(probe)] === 0;
    probe.distance = reach;
    probe.normalX = -1;
    probe.normalY = 0;
    const near = this.outline.measureNearest(probe);
    if (inside && probe.distance > TOLERANCE) {
      probe.distance = -probe.distance;
      probe.normalX = -probe.normalX;
      probe.normalY = -probe.normalY;
    }
    return near || inside;
  }

  private allShown(count: number, free: boolean): boolean {
    for (let i = 0; i < count; i++) if (this.speeds[this.map.shown[i]] > 0 !== free) return false;
    return true;
  }
}

/** Has the probe describe the nearest of some colliders that is within its `distance`, the lowest if they tie. */
function measureNearestOf(colliders: readonly Collider[], count: number, probe: Probe): boolean {
  let nearest: Collider | undefined;
  let least = probe.distance;
  for (let i = 0; i < count; i++) {
    measure(colliders[i], probe);
    if (
      probe.distance < least ||
      (probe.distance === least && nearest && colliders[i].order < nearest.order)
    ) {
      least = probe.distance;
      nearest = colliders[i];
    }
  }
  if (nearest && nearest !== colliders[count - 1]) measure(nearest, probe);
  return nearest !== undefined;
}
