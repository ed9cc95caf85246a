import { clamp, modulo } from '../../math/numbers.js';
import { touches } from '../../space/colliders.js';
import { BOTTOM, BOTTOM_LEFT, BOTTOM_RIGHT, CELL, NONE, TOP, TOP_LEFT, TOP_RIGHT } from './cells.js';
import type { Mesh } from './mesh.js';
import type { Sector } from './sector.js';

/** Clearances: how far off the mesh a point may be while a body on the mesh still touches it, round a square corner. */
export const TOUCHING = 1.5;
/** Clearances: how far off the mesh a point in a nook may be. */
export const WEDGED = 8;
/** In place of an island: any cell will do, or any that the point can see. */
export const ANYWHERE = -1;
const IN_SIGHT = -2;

/** A point on a mesh, and the means to find the one nearest to any other. It is reused. */
export class Place {
  /** Set these to the point that is wanted. A search that succeeds moves them onto the mesh. */
  x = 0.5;
  y = 0.5;
  cell = NONE;
  /** Pixels by which the point was moved. */
  gap = 0.5;

  private island = ANYWHERE;
  /** The wanted point as the copy of the world under search sees it, and the nearest so far. */
  private fromX = 0.5;
  private fromY = 0.5;
  private nearX = 0.5;
  private nearY = 0.5;
  private bestX = 0.5;
  private bestY = 0.5;
  private squared = 0.5;
  private bestSquared = 0.5;

  /** Steps onto the mesh without crossing anything forbidden, by at most so many clearances. */
  enter(mesh: Mesh, clearances: number): boolean {
    const { clearance } = mesh.floor;
    this.wrap(mesh);
    this.gap = 0;
    this.cell = mesh.sectorAt(this).cellAt(mesh.cells, this);
    if (this.cell !== NONE) return true;
    this.bestSquared = clearances * clearance * clearances * clearance;
    return this.search(mesh, IN_SIGHT);
  }

  /** Moves to the nearest point of an island, or of the whole mesh, whatever lies between. */
  approach(mesh: Mesh, island = ANYWHERE): boolean {
    this.wrap(mesh);
    this.bestSquared = Infinity;
    return this.search(mesh, island);
  }

  copy({ x, y, cell, gap }: Readonly<Place>): void {
    this.x = x;
    this.y = y;
    this.cell = cell;
    this.gap = gap;
  }

  private wrap({ floor: { periodX, periodY } }: Mesh): void {
    if (periodX === 0) return;
    this.x = modulo(this.x, periodX);
    this.y = modulo(this.y, periodY);
  }

  private search(mesh: Mesh, island: number): boolean {
    const { bounds, box } = mesh.floor;
    this.island = island;
    this.cell = NONE;
    for (let copy = 0; copy < (bounds.wrap ? 4 : 1); copy++) {
      this.fromX = this.x + (copy & 1) * (2 * this.x < box.right ? box.right : -box.right);
      this.fromY = this.y + (copy >> 1) * (2 * this.y < box.bottom ? box.bottom : -box.bottom);
      this.searchAmong(mesh, mesh.blocks);
    }
    if (this.cell === NONE) return false;
    this.x = this.bestX;
    this.y = this.bestY;
    this.gap = Math.sqrt(this.bestSquared);
    return true;
  }

  /** Takes the nearest sector first, which rules out most of the rest. */
  private searchAmong(mesh: Mesh, sectors: readonly Sector[]): void {
    for (let done = 0; ;) {
      let nearest = NONE;
      let least = this.bestSquared;
      for (let i = 0; i < sectors.length; i++) {
        const { left, top, right, bottom } = sectors[i];
        const dx = Math.max(left - this.fromX, this.fromX - right, 0);
        const dy = Math.max(top - this.fromY, this.fromY - bottom, 0);
        if (done & (1 << i) || dx * dx + dy * dy >= least) continue;
        least = dx * dx + dy * dy;
        nearest = i;
      }
      if (nearest === NONE) return;
      done |= 1 << nearest;
      const { quarters } = sectors[nearest];
      if (quarters) this.searchAmong(mesh, quarters);
      else this.searchIn(mesh, sectors[nearest]);
    }
  }

  private searchIn(mesh: Mesh, sector: Sector): void {
    const { island, fromX, fromY } = this;
    const { shapes } = mesh.cells;
    const { banded, bandStarts } = sector;
    const reach = Math.sqrt(this.bestSquared);
    const end = bandStarts[sector.bandAt(fromY + reach) + 1];
    for (let i = bandStarts[sector.bandAt(fromY - reach)]; i < end; i++) {
      const at = banded[i] * CELL;
      if (Math.min(shapes[at + TOP_LEFT], shapes[at + BOTTOM_LEFT]) > fromX + reach) continue;
      if (Math.max(shapes[at + TOP_RIGHT], shapes[at + BOTTOM_RIGHT]) < fromX - reach) continue;
      if (island >= 0 && mesh.regions.islandOf(banded[i]) !== island) continue;
      this.measure(mesh, banded[i]);
      if (this.squared >= this.bestSquared || (island === IN_SIGHT && this.isHidden(mesh))) continue;
      this.cell = banded[i];
      this.bestSquared = this.squared;
      this.bestX = this.nearX;
      this.bestY = this.nearY;
    }
  }

  /** Finds the nearest point of a cell. */
  private measure({ cells }: Mesh, cell: number): void {
    const { fromX, fromY } = this;
    const { shapes } = cells;
    const top = shapes[cell * CELL + TOP];
    const height = shapes[cell * CELL + BOTTOM] - top;
    let y = clamp(fromY, top, top + height);
    let x = fromX;
    const side = x < cells.sideAt(cell, TOP_LEFT, y) ? TOP_LEFT : TOP_RIGHT;
    if (side === TOP_LEFT || x > cells.sideAt(cell, TOP_RIGHT, y)) {
      const start = shapes[cell * CELL + side];
      const run = shapes[cell * CELL + side + 2] - start;
      const along = clamp(((x - start) * run + (fromY - top) * height) / (run * run + height * height), 0, 1);
      x = start + along * run;
      y = top + along * height;
    }
    this.nearX = x;
    this.nearY = y;
    this.squared = (x - fromX) * (x - fromX) + (y - fromY) * (y - fromY);
  }

  private isHidden({ floor: { ground, trial } }: Mesh): boolean {
    const { probe } = ground;
    probe.x = this.x;
    probe.y = this.y;
    probe.toX = this.x + this.nearX - this.fromX;
    probe.toY = this.y + this.nearY - this.fromY;
    return (trial !== undefined && touches(trial, probe)) || ground.blocksProbe();
  }
}
