import type { Rectangle, Segment } from '../math/geometry.js';
import { length } from '../math/numbers.js';
import type { Edge } from './edge.js';
import type { RayCaster } from './ray-caster.js';

/** Cells of the outline along the side of a block. */
const BLOCK = 4;
/** Pixels by which a chord may fall short of its arc. */
const SAG = 0.25;
/** When this many blocks are kept, all are forgotten. */
const MOST_BLOCKS = 1 << 14;
const KEY_STRIDE = 1 << 12;

/** An outline as few straight segments, which are kept a block at a time until the terrain changes. */
export class WallSegments {
  private readonly blocks = new Map<number, readonly Segment[]>();
  private revision = -1;

  constructor(private readonly rays: RayCaster) {}

  /** Those that touch a box, which may reach past a wrapping edge. */
  within({ x, y, width, height }: Rectangle): Segment[] {
    const { ground } = this.rays;
    if (!ground.any) return [];
    if (ground.revision !== this.revision || this.blocks.size > MOST_BLOCKS) this.blocks.clear();
    this.revision = ground.revision;
    const { pitchX, pitchY } = ground.outline;
    const { bounds } = ground.map;
    const laps = bounds.wrap ? 1 : 0;
    const firstColumn = Math.floor(Math.max(x, -laps * bounds.width) / (BLOCK * pitchX));
    const firstRow = Math.floor(Math.max(y, -laps * bounds.height) / (BLOCK * pitchY));
    const right = Math.min(x + width, (1 + laps) * bounds.width);
    const bottom = Math.min(y + height, (1 + laps) * bounds.height);
    const found: Segment[] = [];
    for (let row = firstRow; row * BLOCK * pitchY <= bottom; row++) {
      for (let column = firstColumn; column * BLOCK * pitchX <= right; column++) {
        for (const segment of this.blocks.get(row * KEY_STRIDE + column) ?? this.fill(column, row)) {
          const { x1, y1, x2, y2 } = segment;
          if (Math.max(x1, x2) < x || Math.min(x1, x2) > right) continue;
          if (Math.max(y1, y2) >= y && Math.min(y1, y2) <= bottom) found.push(segment);
        }
      }
    }
    return found;
  }

  private fill(column: number, row: number): readonly Segment[] {
    const { pitchX, pitchY } = this.rays.ground.outline;
    // From the middle of its first cell to the middle of its last.
    const left = (column * BLOCK + 0.5) * pitchX;
    const top = (row * BLOCK + 0.5) * pitchY;
    const box = { left, top, right: left + (BLOCK - 1) * pitchX, bottom: top + (BLOCK - 1) * pitchY };
    const segments: Segment[] = [];
    for (const piece of this.rays.edgesIn(box).flatMap(chordsOf))
      if (!segments.some((segment) => absorb(segment, piece))) segments.push(piece);
    this.blocks.set(row * KEY_STRIDE + column, segments);
    return segments;
  }
}

/** A straight edge is its own chord. */
export function chordsOf(edge: Edge): Segment[] {
  const { x1, y1, x2, y2, centreX, centreY, radius } = edge;
  const [outX, outY] = [(x1 + x2) / 2 - centreX, (y1 + y2) / 2 - centreY];
  const out = length(outX, outY);
  if (radius - out <= SAG) return [{ x1, y1, x2, y2 }];
  const middle = { x: centreX + (outX * radius) / out, y: centreY + (outY * radius) / out };
  return [edge.between({ x: x1, y: y1 }, middle), edge.between(middle, { x: x2, y: y2 })].flatMap(chordsOf);
}

/** Lengthens a segment by a piece that goes straight on from either of its ends, and tells whether it did. */
function absorb(segment: Segment, piece: Segment): boolean {
  const near = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;
  const [dx, dy] = [segment.x2 - segment.x1, segment.y2 - segment.y1];
  const [alongX, alongY] = [piece.x2 - piece.x1, piece.y2 - piece.y1];
  if (!near(dx * alongY, dy * alongX) || dx * alongX + dy * alongY <= 0) return false;
  if (near(segment.x2, piece.x1) && near(segment.y2, piece.y1))
    [segment.x2, segment.y2] = [piece.x2, piece.y2];
  else if (near(segment.x1, piece.x2) && near(segment.y1, piece.y2))
    [segment.x1, segment.y1] = [piece.x1, piece.y1];
  else return false;
  return true;
}
