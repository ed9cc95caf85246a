import type { Point, Rectangle } from '../../../core.js';
import { distance, KINDS } from './crowd-tasks.js';
import type { CrowdTask } from './crowd-tasks.js';

/** Diameters of the smaller by which two bodies must overlap to count. */
const OVERLAP = 0.1;

interface Disc extends Point {
  readonly radius: number;
  /** Its deepest overlap, in diameters. */
  depth: number;
}

/** How a task is going. It sees only places, so it judges any library alike. */
export class CrowdMeasures {
  /** By walker: the seconds at which it arrived. */
  readonly arrivals = new Map<number, number>();
  /** The deepest overlap so far, in diameters of the smaller body, and the deepest dip into a wall, in radii. */
  worstOverlap = 0;
  worstDip = 0;
  /** The share of bodies that overlapped another in the last sample. */
  overlapping = 0;
  private bodies = 0;
  private overlaps = 0;

  constructor(private readonly task: CrowdTask) {}

  /** Seconds until 95% had arrived, or Infinity. */
  get seconds(): number {
    return [...this.arrivals.values()][Math.ceil(0.95 * this.task.walkers.length) - 1] ?? Infinity;
  }

  /** The share of bodies that overlapped another, over all samples. */
  get meanOverlapping(): number {
    return this.overlaps / (this.bodies || 1);
  }

  /** Takes the place of each walker that has not left. */
  sample(places: ReadonlyMap<number, Point>, seconds: number): void {
    const { task, arrivals } = this;
    const discs: Disc[] = [];
    for (const [index, place] of places) {
      const walker = task.walkers[index];
      const { radius } = KINDS[walker.kind];
      if (!arrivals.has(index) && task.hasArrived(walker, place, seconds)) arrivals.set(index, seconds);
      for (const wall of task.walls)
        this.worstDip = Math.max(this.worstDip, 1 - distanceTo(wall, place) / radius);
      discs.push({ ...place, radius, depth: 0 });
    }
    measureDepths(discs);
    const overlaps = discs.filter(({ depth }) => depth > OVERLAP).length;
    this.worstOverlap = discs.reduce((worst, { depth }) => Math.max(worst, depth), this.worstOverlap);
    this.overlapping = overlaps / (discs.length || 1);
    this.overlaps += overlaps;
    this.bodies += discs.length;
  }
}

function distanceTo(wall: Rectangle, { x, y }: Point): number {
  const dx = Math.max(wall.x - x, 0, x - wall.x - wall.width);
  const dy = Math.max(wall.y - y, 0, y - wall.y - wall.height);
  return Math.sqrt(dx * dx + dy * dy);
}

/** A sweep from left to right. */
function measureDepths(discs: Disc[]): void {
  discs.sort((a, b) => a.x - a.radius - (b.x - b.radius));
  discs.forEach((a, i) => {
    for (let j = i + 1; j < discs.length && discs[j].x - discs[j].radius < a.x + a.radius; j++) {
      const b = discs[j];
      const depth = (a.radius + b.radius - distance(a, b)) / (2 * Math.min(a.radius, b.radius));
      a.depth = Math.max(a.depth, depth);
      b.depth = Math.max(b.depth, depth);
    }
  });
}
