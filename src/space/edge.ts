import type { Point } from '../math/geometry.js';
import { clamp, length } from '../math/numbers.js';
import { Probe, SKIN } from './colliders.js';
import type { Box, Collider } from './colliders.js';

const end = new Probe();

/** A piece of an outline: a straight line, or an arc of at most a quarter turn, clockwise on the screen. */
export class Edge implements Box {
  /** 1 if forbidden terrain lies only on its right on the screen, which is inside an arc; -1 if on its left. */
  side = 1;

  /** A `radius` of 0 is a straight line. */
  constructor(
    readonly x1: number,
    readonly y1: number,
    readonly x2: number,
    readonly y2: number,
    readonly centreX = 0,
    readonly centreY = 0,
    readonly radius = 0,
  ) {}

  /** The part between two of its points. */
  between(from: Point, to: Point): Edge {
    return new Edge(from.x, from.y, to.x, to.y, this.centreX, this.centreY, this.radius);
  }

  get left(): number {
    return Math.min(this.x1, this.x2);
  }
  get top(): number {
    return Math.min(this.y1, this.y2);
  }
  get right(): number {
    return Math.max(this.x1, this.x2);
  }
  get bottom(): number {
    return Math.max(this.y1, this.y2);
  }

  meets({ left, top, right, bottom }: Box): boolean {
    return (
      this.right >= left - SKIN &&
      this.left <= right + SKIN &&
      this.bottom >= top - SKIN &&
      this.top <= bottom + SKIN
    );
  }

  /** Whether it is one of the first `count` of some straight edges, run backwards. */
  reversesAny(others: readonly Edge[], count: number): boolean {
    for (let i = 0; i < count && this.radius === 0; i++) {
      const { x1, y1, x2, y2, radius } = others[i];
      if (x1 === this.x2 && y1 === this.y2 && x2 === this.x1 && y2 === this.y1 && radius === 0) return true;
    }
    return false;
  }

  /** Writes the distance to the probe's point, and the unit vector towards it. From on the edge, that is to `side`'s free side. */
  measure(probe: Probe): void {
    const { x1, y1, x2, y2, radius } = this;
    let along = clamp(((probe.x - x1) * (x2 - x1) + (probe.y - y1) * (y2 - y1)) / this.chordSquared, 0, 1);
    if (radius > 0) along = along < 0.5 ? 0 : 1;
    let dx = probe.x - x1 - along * (x2 - x1);
    let dy = probe.y - y1 - along * (y2 - y1);
    const outX = radius > 0 ? probe.x - this.centreX : y2 - y1;
    const outY = radius > 0 ? probe.y - this.centreY : x1 - x2;
    const out = Math.sqrt(outX * outX + outY * outY);
    if (radius > 0 && out > 0 && this.spans(probe)) {
      dx = outX * (1 - radius / out);
      dy = outY * (1 - radius / out);
    }
    const distance = Math.sqrt(dx * dx + dy * dy);
    probe.distance = distance;
    probe.normalX = distance > 1e-9 ? dx / distance : (this.side * outX) / out;
    probe.normalY = distance > 1e-9 ? dy / distance : (this.side * outY) / out;
  }

  /** Whether the probe's segment comes within the skin of it. */
  touches({ x, y, toX, toY }: Probe): boolean {
    const { x1, y1, x2, y2 } = this;
    if (Math.max(x, toX) < this.left - SKIN || Math.min(x, toX) > this.right + SKIN) return false;
    if (Math.max(y, toY) < this.top - SKIN || Math.min(y, toY) > this.bottom + SKIN) return false;
    const dx = toX - x;
    const dy = toY - y;
    const squared = dx * dx + dy * dy || 1;
    // The segment is nearest at one of its ends, abreast of one of the edge's, or where it crosses or grazes.
    const abreastOfCentre = ((this.centreX - x) * dx + (this.centreY - y) * dy) / squared;
    const aside = (this.centreX - x) * dy - (this.centreY - y) * dx;
    const halfChord = Math.sqrt(Math.max(this.radius * this.radius * squared - aside * aside, 0)) / squared;
    const crossing = ((x1 - x) * (y2 - y1) - (y1 - y) * (x2 - x1)) / (dx * (y2 - y1) - dy * (x2 - x1) || 1);
    shares[2] = ((x1 - x) * dx + (y1 - y) * dy) / squared;
    shares[3] = ((x2 - x) * dx + (y2 - y) * dy) / squared;
    shares[4] = this.radius > 0 ? abreastOfCentre - halfChord : crossing;
    shares[5] = this.radius > 0 ? abreastOfCentre + halfChord : -1;
    for (let i = 0; i < shares.length; i++) {
      if (shares[i] < 0 || shares[i] > 1) continue;
      end.x = x + shares[i] * dx;
      end.y = y + shares[i] * dy;
      this.measure(end);
      if (end.distance <= SKIN) return true;
    }
    return false;
  }

  private get chordSquared(): number {
    return (this.x2 - this.x1) * (this.x2 - this.x1) + (this.y2 - this.y1) * (this.y2 - this.y1);
  }

  /** Whether a point lies within the arc's angle. */
  private spans({ x, y }: Probe): boolean {
    const { centreX, centreY } = this;
    const afterStart = (this.x1 - centreX) * (y - centreY) - (this.y1 - centreY) * (x - centreX) >= 0;
    return afterStart && (this.x2 - centreX) * (y - centreY) - (this.y2 - centreY) * (x - centreX) <= 0;
  }
}

/** Shares of the way along a segment at which `touches` measures. */
const shares = Float64Array.of(0, 1, 0, 0, 0, 0);

/** The edges of a collider that meet a box, after the collider has been shifted. */
export function edgesOf(collider: Collider, box: Box, shiftX: number, shiftY: number): Edge[] {
  const { kind, left, top, right, bottom } = collider;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const radius = kind === 'circle' ? (right - left) / 2 : 0;
  let { corners } = collider;
  if (kind === 'circle') corners = [x, top, right, y, x, bottom, left, y];
  if (kind === 'rectangle') corners = [left, top, right, top, right, bottom, left, bottom];
  const edges: Edge[] = [];
  for (let a = kind === 'polyline' ? 0 : corners.length - 2, b = 0; b < corners.length; a = b, b += 2) {
    const y1 = corners[a + 1] + shiftY;
    const y2 = corners[b + 1] + shiftY;
    if (Math.max(y1, y2) < box.top - SKIN || Math.min(y1, y2) > box.bottom + SKIN) continue;
    const edge = new Edge(corners[a] + shiftX, y1, corners[b] + shiftX, y2, x + shiftX, y + shiftY, radius);
    if ((edge.x1 !== edge.x2 || y1 !== y2) && edge.meets(box)) edges.push(edge);
  }
  return edges;
}

/** Where the whole lines or circles of two edges cross, or come nearest if they do not. */
export function crossings(a: Edge, b: Edge): Point[] {
  if (a.radius > 0 && b.radius > 0) {
    // Circles cross on a line at right angles to the one between their centres.
    const [dx, dy] = [b.centreX - a.centreX, b.centreY - a.centreY];
    const squared = dx * dx + dy * dy;
    if (squared === 0) return [];
    const share = (1 + (a.radius * a.radius - b.radius * b.radius) / squared) / 2;
    const [x, y] = [a.centreX + share * dx, a.centreY + share * dy];
    return crossings(new Edge(x, y, x - dy, y + dx), a);
  }
  if (a.radius > 0) return crossings(b, a);
  const [dx, dy] = [a.x2 - a.x1, a.y2 - a.y1];
  const at = (share: number): Point => ({ x: a.x1 + share * dx, y: a.y1 + share * dy });
  if (b.radius === 0) {
    const [ex, ey] = [b.x2 - b.x1, b.y2 - b.y1];
    const turn = dx * ey - dy * ex;
    return turn === 0 ? [] : [at(((b.x1 - a.x1) * ey - (b.y1 - a.y1) * ex) / turn)];
  }
  const size = length(dx, dy);
  const abreast = ((b.centreX - a.x1) * dx + (b.centreY - a.y1) * dy) / size;
  const aside = ((b.centreX - a.x1) * dy - (b.centreY - a.y1) * dx) / size;
  const halfChord = Math.sqrt(Math.max(b.radius * b.radius - aside * aside, 0));
  return [at((abreast - halfChord) / size), at((abreast + halfChord) / size)];
}
