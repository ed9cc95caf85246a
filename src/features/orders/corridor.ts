// The strip of ground along which a formation marches. It is plain JSON, so that it is saved as it is.
import type { Point } from '../../math/geometry.js';
import { clamp } from '../../math/numbers.js';
import { gap, isClear, unit, unwrap, type BodySize } from '../../motion/free-ground.js';
import { findPath } from '../../routes/queries.js';
import type { World } from '../../world/world.js';
import type { OrderBook } from './book.js';

const MOST_SECTIONS = 1024;
/** Pixels by which a corridor narrows for each pixel along it, at most. */
const TAPER = 0.75;
/** Radii between members that have closed up for a gap. */
const CLOSED_SPACING = 2.1;
/** Halvings in a search for the edge of free ground. */
const HALVINGS = 7;

/** A cut across a corridor. Its point may lie past a wrapping edge. */
export interface Section {
  /** The middle of the formation, and the unit vector along the corridor. */
  x: number;
  y: number;
  alongX: number;
  alongY: number;
  /** The share of the formation's width that fits, and of its members, when they close up. */
  squeeze: number;
  capacity: number;
  /** How far along the corridor it is, in pixels of formation: a narrow stretch holds less, so it counts for less. */
  mark: number;
}

export interface Corridor {
  readonly sections: readonly Section[];
  /** The marks at which the way begins and ends. The sections go on beyond both, for the rear and the front. */
  readonly start: number;
  readonly end: number;
  /** Pixels from its first section to its last. */
  readonly length: number;
  /** What `countCuts` gave when it was laid. */
  readonly cuts: number;
}

/** How far a formation reaches from its middle, in pixels. */
export interface Extent {
  readonly ahead: number;
  readonly behind: number;
  readonly halfWidth: number;
}

/** Lays a corridor along two or more corners. It swings wide of walls where it can, and narrows where it cannot. */
export function layCorridor(world: World, body: BodySize, corners: readonly Point[], size: Extent): Corridor {
  const rear = extend(world, body, corners[1], corners[0], size.behind);
  const front = extend(world, body, corners[corners.length - 2], corners[corners.length - 1], size.ahead);
  const line = [rear, ...corners, front];
  const lengths = line.slice(1).map((corner, i) => gap(corner, line[i]));
  const total = lengths.reduce((sum, part) => sum + part, 0);
  const steps = clamp(Math.ceil((2 * total) / body.spacing), 1, MOST_SECTIONS);
  const step = total / steps;
  const spine = resample(line, lengths, steps);

  const width = 2 * size.halfWidth;
  const survey = (reachAt: (i: number) => number): { along: Point[]; left: number[]; right: number[] } => {
    const along = spine.map((_, i) => {
      const sweep = Math.ceil(Math.max(reachAt(i), body.spacing) / step);
      return unit(spine[Math.max(i - sweep, 0)], spine[Math.min(i + sweep, steps)]);
    });
    const room = (reach: number): number[] =>
      taper(measureSide(world, body, spine, along, reach), TAPER * step);
    return { along, left: room(-width), right: room(width) };
  };
  // The wider it is at a bend, the earlier it begins to wheel.
  const rough = survey(() => 0);
  const { along, left, right } = survey((i) => Math.min(rough.left[i] + rough.right[i], width));

  const closed = clamp(CLOSED_SPACING * body.radius, body.spacing / 2, body.spacing);
  let mark = 0;
  const sections = spine.map(({ x, y }, i): Section => {
    const half = Math.min((left[i] + right[i]) / 2, size.halfWidth);
    const shift = clamp(0, half - left[i], right[i] - half);
    const squeeze = width > 0 ? (2 * half) / width : 1;
    const capacity = Math.min((2 * half + closed) / closed / (width / body.spacing + 1), 1);
    const { x: alongX, y: alongY } = along[i];
    if (i > 0) mark += step * capacity;
    return { x: x - alongY * shift, y: y + alongX * shift, alongX, alongY, squeeze, capacity, mark };
  });
  const markAt = (pixels: number): number => {
    const i = Math.min(Math.floor(pixels / step), steps - 1);
    return sections[i].mark + (pixels - i * step) * sections[i + 1].capacity;
  };
  const [start, end] = [lengths[0], total - lengths[lengths.length - 1]].map(markAt);
  return { sections, start, end, length: total, cuts: countCuts(world, body, sections) };
}

/** How many of the steps from section to section are barred. */
export function countCuts(world: World, body: BodySize, sections: readonly Section[]): number {
  return sections.filter((section, i) => i > 0 && !isClear(world, body, sections[i - 1], section)).length;
}

/** The index of the last section at or before `mark`, short of the very last. */
export function sectionBefore({ sections }: Corridor, mark: number): number {
  let low = 0;
  for (let high = sections.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sections[middle].mark <= mark) low = middle;
    else high = middle;
  }
  return low;
}

/** The middle of a corridor at a mark. */
export function pointAt(corridor: Corridor, mark: number): Point {
  const index = sectionBefore(corridor, mark);
  const [from, to] = [corridor.sections[index], corridor.sections[index + 1]];
  const share = clamp((mark - from.mark) / (to.mark - from.mark), 0, 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The way with both its ends, unbroken by a wrapping edge; or nothing, if there is none. */
export function cornersBetween(book: OrderBook, { species }: BodySize, from: Point, to: Point): Point[] {
  const { world } = book;
  const corners = [from];
  for (const { x, y } of findPath(world, book.routes, from, to, { species: species.settings.name }) ?? []) {
    const last = corners[corners.length - 1];
    const next = unwrap(world, last, x, y);
    if (gap(last, next) > 1e-3) corners.push(next);
  }
  return corners.length > 1 ? corners : [];
}

/** The largest share of a way for which `isFree` holds. */
export function freeShare(isFree: (share: number) => boolean): number {
  if (isFree(1)) return 1;
  let free = 0;
  for (let i = 0, part = 0.5; i < HALVINGS; i++, part /= 2) if (isFree(free + part)) free += part;
  return free;
}

/** The point up to `pixels` beyond `to`, as far as the ground is free. */
function extend(world: World, body: BodySize, from: Point, to: Point, pixels: number): Point {
  const { x, y } = unit(from, to);
  const at = (share: number): Point => ({ x: to.x + x * pixels * share, y: to.y + y * pixels * share });
  return at(freeShare((share) => isClear(world, body, to, at(share))));
}

function resample(line: readonly Point[], lengths: readonly number[], steps: number): Point[] {
  const step = lengths.reduce((sum, part) => sum + part, 0) / steps;
  let [leg, passed] = [0, 0];
  return Array.from({ length: steps + 1 }, (_, i) => {
    while (leg < lengths.length - 1 && passed + lengths[leg] < i * step) passed += lengths[leg++];
    const share = (i * step - passed) / (lengths[leg] || 1);
    const [from, to] = [line[leg], line[leg + 1]];
    return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
  });
}

/** The pixels of room beside each point of the spine, up to `reach`, which is below 0 for the left. */
function measureSide(
  world: World,
  body: BodySize,
  spine: readonly Point[],
  along: readonly Point[],
  reach: number,
): number[] {
  const far = reach + Math.sign(reach) * body.radius;
  const beside = (i: number, share: number): Point => ({
    x: spine[i].x - along[i].y * far * share,
    y: spine[i].y + along[i].x * far * share,
  });
  return spine.map((point, i) => {
    // The second test finds a thin wall that lies between two sections.
    const share = freeShare(
      (tried) =>
        isClear(world, body, point, beside(i, tried)) &&
        isClear(world, body, beside(i, tried), beside(Math.max(i - 1, 0), tried)),
    );
    return Math.max(share * Math.abs(far) - body.radius, 0);
  });
}

/** Lowers widths until none exceeds the next by more than `most`. */
function taper(widths: number[], most: number): number[] {
  for (let i = 1; i < widths.length; i++) widths[i] = Math.min(widths[i], widths[i - 1] + most);
  for (let i = widths.length - 2; i >= 0; i--) widths[i] = Math.min(widths[i], widths[i + 1] + most);
  return widths;
}
