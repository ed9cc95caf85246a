import { clamp } from '../../math/numbers.js';
import type { Box, Collider } from '../../space/colliders.js';
import { Cells, EAST, SOUTH } from './cells.js';
import { moved } from './floor.js';
import type { Floor } from './floor.js';
import { boxesTouch, snap } from './patches.js';
import { Regions } from './regions.js';
import { Sector } from './sector.js';

/** The largest sectors along the world's longer side, and the fewest along its shorter. */
const BLOCKS_ALONG = 4;
const LEAST_BLOCKS = 3;
/** A sector is split while it holds more outline than this many rectangles have. */
const MOST_DETAIL = 200;
/** Pixels: the largest sector that holds any outline, and the smallest that is split, unless the world is huge. */
const LARGEST_DETAILED = 512;
const SMALLEST_SPLIT = 64;

/**
 * A navigation mesh: the floor, cut into convex cells by the sectors of a quadtree. An edit remakes the sectors that
 * it touches, and leaves the mesh just as it would be if it were made afresh.
 */
export class Mesh {
  readonly cells: Cells;
  readonly regions: Regions;
  /** The roots of the quadtree, row by row. */
  readonly blocks: Sector[] = [];
  /** A hash of the cells. Unlike `version`, it is the same in a restored world. */
  signature = 0;
  cellCount = 0;
  /** Goes up whenever the numbers of cells and portals change. */
  version = 0;

  private readonly columns: number;
  private readonly rows: number;
  private readonly largestDetailed: number;
  private readonly smallestSplit: number;
  /** The terrain's revision that it shows, and how many of the blocks have been made. */
  private revision: number;
  private made = 0;

  constructor(readonly floor: Floor) {
    const { right: width, bottom: height } = floor.box;
    const side = Math.max(width, height);
    const columns = (this.columns = Math.max(Math.round((BLOCKS_ALONG * width) / side), LEAST_BLOCKS));
    const rows = (this.rows = Math.max(Math.round((BLOCKS_ALONG * height) / side), LEAST_BLOCKS));
    const x = (column: number): number => snap((width * column) / columns);
    const y = (row: number): number => snap((height * row) / rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        this.blocks.push(new Sector(x(column), y(row), x(column + 1), y(row + 1)));
    }
    this.largestDetailed = Math.max(LARGEST_DETAILED, side / 128);
    this.smallestSplit = Math.max(SMALLEST_SPLIT, side / 4096, 4 * floor.clearance);
    this.cells = new Cells(width, height);
    this.regions = new Regions(this);
    this.revision = floor.ground.revision;
  }

  /** Brings it up to date with the terrain. A `share` below 1 makes only that much of a new mesh. */
  catchUp(share: number): void {
    const { floor, blocks } = this;
    const { revision } = floor.ground;
    if (revision !== this.revision) this.remake(floor.ground.map.changesSince(this.revision) ?? [floor.box]);
    this.revision = revision;
    for (; this.made < share * blocks.length; this.made++) {
      this.build(blocks[this.made], floor.collidersNear(blocks[this.made]));
      this.version++;
    }
  }

  /** Remakes the sectors that changes in some boxes bear on. */
  remake(changes: readonly Box[]): void {
    const { floor } = this;
    const boxes = changes
      .map((box) => floor.reachOf(box))
      .flatMap((box) => floor.copiesUnder(box).map(([x, y]) => moved(box, -x, -y)));
    for (const block of this.blocks.slice(0, this.made)) this.refresh(block, boxes);
    this.version++;
  }

  /** The filled sector that holds a point of the world. */
  sectorAt({ x, y }: { x: number; y: number }): Sector {
    const { columns, rows, blocks } = this;
    const { right, bottom } = this.floor.box;
    const row = clamp(Math.floor((y * rows) / bottom), 0, rows - 1);
    let sector = blocks[row * columns + clamp(Math.floor((x * columns) / right), 0, columns - 1)];
    for (let { quarters } = sector; quarters; { quarters } = sector)
      sector = quarters[(x < quarters[3].left ? 0 : 1) + (y < quarters[3].top ? 0 : 2)];
    return sector;
  }

  /** The filled sectors that touch a box. */
  sectorsIn(box: Box, among = this.blocks, found: Sector[] = []): Sector[] {
    for (const sector of among) {
      if (!boxesTouch(sector, box)) continue;
      if (sector.quarters) this.sectorsIn(box, sector.quarters, found);
      else if (sector.filled) found.push(sector);
    }
    return found;
  }

  private refresh(sector: Sector, changes: readonly Box[]): void {
    const near = changes.filter((box) => boxesTouch(box, sector));
    if (near.length === 0) return;
    const { quarters } = sector;
    quarters?.forEach((quarter) => this.refresh(quarter, near));
    // What is too much for a quarter is too much for the whole.
    if (quarters?.some((quarter) => quarter.quarters || this.isTooMuch(sector, quarter.detail))) return;
    const colliders = this.floor.collidersNear(sector);
    if (quarters && this.isTooMuch(sector, this.floor.detailOf(sector, colliders))) return;
    this.empty(sector);
    this.build(sector, colliders);
  }

  private isTooMuch({ side }: Sector, detail: number): boolean {
    return side > this.smallestSplit && detail > (side > this.largestDetailed ? 0 : MOST_DETAIL);
  }

  private build(sector: Sector, colliders: readonly Collider[]): void {
    sector.detail = this.floor.detailOf(sector, colliders);
    if (this.isTooMuch(sector, sector.detail)) {
      for (const quarter of sector.split()) {
        const near = this.floor.reachOf(quarter);
        this.build(
          quarter,
          colliders.filter((collider) => boxesTouch(collider, near)),
        );
      }
      return;
    }
    sector.fill(this.cells, this.floor.cut(sector, colliders));
    this.signature ^= sector.signature;
    this.cellCount += sector.cells.length;
    for (const [x, y] of this.floor.copiesUnder(this.floor.reachOf(sector))) {
      for (const other of this.sectorsIn(moved(sector, -x, -y))) {
        this.join(sector, other, x, y);
        this.join(other, sector, -x, -y);
      }
    }
  }

  private empty(sector: Sector): void {
    sector.quarters?.forEach((quarter) => this.empty(quarter));
    sector.quarters = undefined;
    if (!sector.filled) return;
    sector.filled = false;
    this.signature ^= sector.signature;
    this.cellCount -= sector.cells.length;
    for (const cell of sector.cells) this.cells.remove(cell);
  }

  /** Opens portals from one sector to another, moved by x and y, if that lies to its right or below it. */
  private join(from: Sector, to: Sector, x: number, y: number): void {
    const { cells } = this;
    const longest = Math.min(from.longestPortal, to.longestPortal);
    if (y === 0 && from.right === to.left + x) {
      for (const a of from.sides.right)
        for (const b of to.sides.left) cells.joinAcross(a, b, longest, x ? EAST : 0);
    }
    if (x === 0 && from.bottom === to.top + y) {
      for (const a of from.sides.bottom)
        for (const b of to.sides.top) cells.joinDown(a, b, longest, y ? SOUTH : 0);
    }
  }
}
