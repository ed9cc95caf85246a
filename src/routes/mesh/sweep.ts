import type { Box } from '../../space/colliders.js';

/** Pixels within which two places are the same. */
export const EPSILON = 1e-6;

/** A polygon, as x and y in turn, and the cost of a pixel of path inside it. */
export interface Patch {
  readonly corners: readonly number[];
  readonly cost: number;
}

/** An area of one cost, with a level top and bottom. */
export interface Trapezoid {
  readonly top: number;
  bottom: number;
  readonly topLeft: number;
  readonly topRight: number;
  bottomLeft: number;
  bottomRight: number;
  readonly cost: number;
}

interface Edge {
  readonly x: number;
  readonly top: number;
  readonly bottom: number;
  readonly slope: number;
  /** Its patch's index, or `FRAME`. */
  readonly patch: number;
  /** Its x at the top and bottom of the present slab. */
  from: number;
  to: number;
}

interface Growing extends Trapezoid {
  readonly index: number;
  readonly leftSlope: number;
  readonly rightSlope: number;
}

const FRAME = -1;
/** The least height of a slab that a crossing ends, so that rounding cannot stop the sweep. */
const THINNEST = 1e-7;
const SAME_SLOPE = 1e-9;

/**
 * Cuts a box into trapezoids of one cost each, as tall as they can be. Later patches lie over earlier ones.
 * A line sweeps down through slabs in which no edge begins, ends or crosses another.
 */
export class Sweep {
  /** From top to bottom by their tops. */
  readonly trapezoids: Growing[] = [];
  /** Pairs of indices of trapezoids that may touch: the upper or left one first. */
  readonly neighbours: number[] = [];

  private readonly active: Edge[] = [];
  /** The patches over the point that the walk along a slab has come to, from bottom to top. */
  private readonly over: Int32Array;
  private depth = 0;
  /** The trapezoids in the last slab and in this one, from left to right. */
  private above: Growing[] = [];
  private row: Growing[] = [];
  private passed = 0;
  private top = 0.5;
  private bottom = 0.5;

  /** Areas whose cost is `unwanted` are left out. */
  constructor(
    private readonly patches: readonly Patch[],
    box: Box,
    private readonly bareCost: number,
    private readonly unwanted: number,
  ) {
    const { active } = this;
    const waiting = edgesOf(patches, box);
    this.over = new Int32Array(patches.length);
    for (let top = box.top, next = 0; top < box.bottom; top = this.bottom) {
      let kept = 0;
      for (const edge of active) if (edge.bottom > top) active[kept++] = edge;
      while (next < waiting.length && waiting[next].top <= top) active[kept++] = waiting[next++];
      active.length = kept;
      this.top = top;
      this.bottom = next < waiting.length ? waiting[next].top : box.bottom;
      this.arrange();
      this.walk();
    }
  }

  /** Sorts the edges from left to right, and ends the slab where one ends or two cross. */
  private arrange(): void {
    const { active, top } = this;
    let { bottom } = this;
    for (let i = 0; i < active.length; i++) {
      const edge = active[i];
      edge.from = edge.x + edge.slope * (top - edge.top);
      if (edge.bottom < bottom) bottom = edge.bottom;
      let place = i;
      for (; place > 0 && isLeftOf(edge, active[place - 1]); place--) active[place] = active[place - 1];
      active[place] = edge;
    }
    for (let i = 1; i < active.length; i++) {
      const closing = active[i - 1].slope - active[i].slope;
      const gap = active[i].from - active[i - 1].from;
      if (closing * (bottom - top) > gap + EPSILON)
        bottom = Math.min(top + Math.max(gap / closing, THINNEST), bottom);
    }
    for (const edge of active) edge.to = edge.x + edge.slope * (bottom - edge.top);
    this.bottom = bottom;
  }

  /** Goes along the slab, and lays a trapezoid on each stretch of one cost. */
  private walk(): void {
    const { active, patches, over } = this;
    [this.above, this.row] = [this.row, []];
    this.passed = this.depth = 0;
    let framed = false;
    let left = active[0];
    let cost = this.unwanted;
    for (let i = 0; i < active.length; i++) {
      const edge = active[i];
      if (edge.patch === FRAME) framed = !framed;
      else this.toggle(edge.patch);
      const last = i + 1 === active.length;
      if (!last && active[i + 1].from + active[i + 1].to - edge.from - edge.to <= EPSILON) continue;
      const inner = this.depth > 0 ? patches[over[this.depth - 1]].cost : this.bareCost;
      const beyond = framed ? inner : this.unwanted;
      if (beyond === cost) continue;
      if (cost !== this.unwanted) this.lay(left, edge, cost);
      left = edge;
      cost = beyond;
    }
  }

  private toggle(patch: number): void {
    const { over } = this;
    let place = this.depth;
    while (place > 0 && over[place - 1] > patch) place--;
    if (place > 0 && over[place - 1] === patch) {
      for (this.depth--; place <= this.depth; place++) over[place - 1] = over[place];
    } else {
      for (let i = this.depth++; i > place; i--) over[i] = over[i - 1];
      over[place] = patch;
    }
  }

  /** Lengthens the trapezoid above a stretch if it has the same sides, or else begins one. */
  private lay(left: Edge, right: Edge, cost: number): void {
    const { above, row, trapezoids, neighbours, top } = this;
    while (this.passed < above.length && !reaches(above[this.passed], top, left)) this.passed++;
    let trapezoid = above[this.passed] as Growing | undefined;
    if (!trapezoid || trapezoid.cost !== cost || !continues(trapezoid, left, right)) {
      trapezoid = {
        top,
        bottom: top,
        topLeft: left.from,
        topRight: right.from,
        bottomLeft: left.to,
        bottomRight: right.to,
        cost,
        index: trapezoids.length,
        leftSlope: left.slope,
        rightSlope: right.slope,
      };
      trapezoids.push(trapezoid);
      for (let i = this.passed; i < above.length && above[i].bottomLeft < right.from - EPSILON; i++)
        neighbours.push(above[i].index, trapezoid.index);
    }
    trapezoid.bottom = this.bottom;
    trapezoid.bottomLeft = left.to;
    trapezoid.bottomRight = right.to;
    const before = row.at(-1);
    const abuts = before && left.to - before.bottomRight <= 2 * EPSILON;
    if (abuts && (before.top === top || trapezoid.top === top))
      neighbours.push(before.index, trapezoid.index);
    row.push(trapezoid);
  }
}

/** Whether a trapezoid that has not been lengthened yet lies over anything to the right of an edge. */
function reaches(trapezoid: Growing, top: number, edge: Edge): boolean {
  return trapezoid.bottom === top && trapezoid.bottomRight > edge.from + EPSILON;
}

function continues(trapezoid: Growing, left: Edge, right: Edge): boolean {
  return (
    Math.abs(trapezoid.bottomLeft - left.from) <= EPSILON &&
    Math.abs(trapezoid.bottomRight - right.from) <= EPSILON &&
    Math.abs(trapezoid.leftSlope - left.slope) <= SAME_SLOPE &&
    Math.abs(trapezoid.rightSlope - right.slope) <= SAME_SLOPE
  );
}

function isLeftOf(a: Edge, b: Edge): boolean {
  return Math.abs(a.from - b.from) > EPSILON ? a.from < b.from : a.slope < b.slope;
}

/** The edges that bear on a box, and its own two sides, from top to bottom by their tops. */
function edgesOf(patches: readonly Patch[], box: Box): Edge[] {
  const edges: Edge[] = [];
  const add = (x: number, top: number, bottom: number, slope: number, patch: number): void =>
    void edges.push({ x, top, bottom, slope, patch, from: 0.5, to: 0.5 });
  add(box.left, box.top, box.bottom, 0, FRAME);
  add(box.right, box.top, box.bottom, 0, FRAME);
  patches.forEach(({ corners }, patch) => {
    for (let a = corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
      const upper = corners[a + 1] < corners[b + 1] ? a : b;
      const lower = a + b - upper;
      const top = corners[upper + 1];
      const bottom = corners[lower + 1];
      if (top === bottom || bottom <= box.top || top >= box.bottom) continue;
      if (Math.min(corners[a], corners[b]) > box.right) continue;
      // One on the left only tells what the box begins inside, and set upright it crosses no other.
      if (Math.max(corners[a], corners[b]) < box.left) add(box.left - 1, top, bottom, 0, patch);
      else add(corners[upper], top, bottom, (corners[lower] - corners[upper]) / (bottom - top), patch);
    }
  });
  return edges.sort((a, b) => a.top - b.top);
}
