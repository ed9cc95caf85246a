// Finds the outline of a species' forbidden terrain within one box. Every shape's edges are cut wherever they meet
// another's. A piece then has the same terrain along each of its sides, so one look at each tells if it is outline.
import type { Point } from '../math/geometry.js';
import { clamp, length } from '../math/numbers.js';
import { crossings, Edge, edgesOf } from './edge.js';
import type { Ground } from './ground.js';
import { Probe, SKIN, TOLERANCE } from './colliders.js';
import type { Box } from './colliders.js';

/** Pixels to each side of an edge at which the terrain is looked at: just off the edge's own shape. */
const ASIDE = 1.25 * TOLERANCE;
/** Pixels. Points that are closer than this are one. */
const NOISE = 1e-6;

const probe = new Probe();

export function trace(ground: Ground, box: Box): Edge[] {
  const { left, top, right, bottom } = box;
  const edges = edgesNear(ground, box);
  const cutters = edges.concat(
    new Edge(left, top, right, top),
    new Edge(right, top, right, bottom),
    new Edge(left, bottom, right, bottom),
    new Edge(left, top, left, bottom),
  );
  const outline: Edge[] = [];
  for (const edge of edges) {
    if (leadsAway(edge.x1, edge.x2, left, right) || leadsAway(edge.y1, edge.y2, top, bottom)) continue;
    const cuts = cutsOf(edge, cutters);
    for (let i = 1; i < cuts.length; i++) {
      const piece = edge.between(cuts[i - 1], cuts[i]);
      if (isOutline(ground, piece, box)) outline.push(piece);
    }
  }
  return outline;
}

/** Whether, on one axis, an edge only ends on a range. */
function leadsAway(from: number, to: number, low: number, high: number): boolean {
  return Math.abs(to - from) > SKIN && (Math.max(from, to) <= low || Math.min(from, to) >= high);
}

/** At a wrapping edge the outline depends on the shapes beyond it, and may run along it. */
function edgesNear({ map }: Ground, box: Box): Edge[] {
  const { width, height, wrap } = map.bounds;
  const { left, top, right, bottom } = box;
  const edges: Edge[] = [];
  const shifts = (low: number, high: number, size: number): number[] =>
    wrap ? [0, ...(low < SKIN ? [-size] : []), ...(high > size - SKIN ? [size] : [])] : [0];
  for (const x of shifts(left, right, width)) {
    for (const y of shifts(top, bottom, height)) {
      for (const collider of map.collidersIn(left - x, top - y, right - x, bottom - y)) {
        // Tiles share most of their edges.
        const before = edges.length;
        for (const edge of edgesOf(collider, box, x, y))
          if (!edge.reversesAny(edges, before)) edges.push(edge);
      }
      if (x !== 0 && y === 0) edges.push(new Edge(Math.max(x, 0), top, Math.max(x, 0), bottom));
      if (y !== 0 && x === 0) edges.push(new Edge(left, Math.max(y, 0), right, Math.max(y, 0)));
    }
  }
  return edges;
}

/** Its ends, and the points where others cross it, graze it or end on it, in order. */
function cutsOf(edge: Edge, cutters: readonly Edge[]): Point[] {
  const { x1, y1, x2, y2 } = edge;
  const cuts = [
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ];
  const cutNear = (x: number, y: number): void => {
    probe.x = x;
    probe.y = y;
    edge.measure(probe);
    if (probe.distance > 2 * SKIN) return;
    const [atX, atY] = [x - probe.normalX * probe.distance, y - probe.normalY * probe.distance];
    for (const cut of cuts) if (Math.abs(cut.x - atX) + Math.abs(cut.y - atY) < NOISE) return;
    cuts.push({ x: atX, y: atY });
  };
  for (const other of cutters) {
    if (other === edge || !other.meets(edge)) continue;
    cutNear(other.x1, other.y1);
    cutNear(other.x2, other.y2);
    for (const { x, y } of crossings(edge, other)) cutNear(x, y);
  }
  return cuts.length > 2 ? cuts.sort((a, b) => (a.x - b.x) * (x2 - x1) + (a.y - b.y) * (y2 - y1)) : cuts;
}

/** Whether a piece is in the box and parts free terrain from forbidden. It sets the piece's `side`. */
function isOutline(ground: Ground, piece: Edge, box: Box): boolean {
  const { x1, y1, x2, y2, radius } = piece;
  const chord = length(x2 - x1, y2 - y1);
  const [leftX, leftY] = [(y2 - y1) / chord, (x1 - x2) / chord];
  const x = radius > 0 ? piece.centreX + leftX * radius : (x1 + x2) / 2;
  const y = radius > 0 ? piece.centreY + leftY * radius : (y1 + y2) / 2;
  if (x < box.left - NOISE || x > box.right + NOISE || y < box.top - NOISE || y > box.bottom + NOISE)
    return false;

  const { width, height, wrap } = ground.map.bounds;
  const isFree = (aside: number): boolean => {
    const [atX, atY] = [x + leftX * aside, y + leftY * aside];
    // The world's own walls are no part of the outline, so a look past them sees what lies along them.
    const terrain = wrap
      ? ground.map.terrainAt(atX, atY)
      : ground.map.terrainAt(clamp(atX, 0, width), clamp(atY, 0, height));
    return ground.speeds[terrain] > 0;
  };
  const [leftFree, rightFree] = [isFree(ASIDE), isFree(-ASIDE)];
  piece.side = leftFree ? 1 : -1;
  // A fence has free terrain on both sides.
  return leftFree !== rightFree || (leftFree && !isFree(0));
}
