// The stretch of a path on which bodies cannot pass each other, and the places beside it where one can wait.
import type { Point } from '../math/geometry.js';
import { clamp } from '../math/numbers.js';
import { cos, sin, TAU } from '../math/trigonometry.js';
import { findPath } from '../routes/queries.js';
import { fitBody } from '../space/fit.js';
import { radiusOf } from '../world/agents/traits.js';
import type { World } from '../world/world.js';
import { gap, isClear, unit, unwrap } from './free-ground.js';
import type { UnderWay } from './under-way.js';

/** Radii between the points of a passage, and the most of them on either side of where it was found. */
const STEP = 1.5;
const MOST_POINTS = 400;
/** Points by which it reaches out into the open at each end. */
const MARGIN = 7;
/** So many points in a row with room beside them are open ground, and no mere alcove or side passage. */
const OPEN_POINTS = 4;
/** What a body keeps from the middle of a passage to let another by, in their two radii: if it can, and at least. */
const BROAD = 1.6;
const TIGHT = 1.03;
const BEARINGS = Array.from({ length: 12 }, (_, i) => ({ x: cos((i * TAU) / 12), y: sin((i * TAU) / 12) }));

/** It is plain JSON. Its points may lie past a wrapping edge. */
export interface Passage {
  /** In the direction that has the right of way. */
  readonly points: readonly Point[];
  /** The indices at which it becomes narrow, and ends being so. */
  readonly entrance: number;
  readonly exit: number;
  readonly berth: number;
  /** Whether it has any point that is narrow, and any place beyond that to wait in. */
  readonly isNarrow: boolean;
  readonly hasRefuge: boolean;
  /** That of the largest who has used it. */
  radius: number;
}

/** How a point lies to a passage. */
export interface Bearing {
  readonly index: number;
  /** Pixels from its middle. */
  readonly offset: number;
  /** The unit vector along it. */
  readonly along: Point;
}

export const positionOf = ({ data: { position } }: World, id: number): Point => ({
  x: position.x[id],
  y: position.y[id],
});

/** The passage on the path of `first`, from `lead` points ahead of it at most. `other` comes the opposite way. */
export function findPassage(motion: UnderWay, first: number, other: number, lead: number): Passage {
  const { world } = motion;
  const radius = radiusOf(world, first);
  const here = positionOf(world, first);
  const theirs = other === 0 ? [] : pointsAhead(motion, other, here, STEP * radius);
  const behind = theirs
    .slice(theirs.length > 1 ? bearingTo({ points: theirs }, here).index + 2 : 1)
    .reverse();
  const points = [...behind, ...pointsAhead(motion, first, here, STEP * radius)];
  const start = behind.length;
  const survey = (berth: number): Passage => {
    const whole = { points, radius, berth };
    const isOpen = (i: number): boolean =>
      refugeFrom(world, whole, other || first, points[i], i < start ? -1 : 1) !== undefined;
    let entrance = start;
    while (entrance < Math.min(start + lead, points.length - 1) && isOpen(entrance)) entrance++;
    const isNarrow = !isOpen(entrance);
    if (!isNarrow) entrance = start;
    const [back, on] = [-1, 1].map((step) => narrowStretch(entrance, step, points.length, isOpen));
    const from = Math.max(Math.min(back.last, start) - MARGIN, 0);
    return {
      ...whole,
      points: points.slice(from, on.last + MARGIN + 2),
      entrance: back.last - from,
      exit: on.last - from,
      isNarrow,
      hasRefuge: on.hasRefuge,
    };
  };
  const broad = survey(BROAD);
  return broad.hasRefuge ? broad : survey(TIGHT);
}

function narrowStretch(
  from: number,
  step: number,
  count: number,
  isOpen: (index: number) => boolean,
): { last: number; hasRefuge: boolean } {
  let [last, hasRefuge] = [from, false];
  for (let i = from + step; i >= 0 && i < count && Math.abs(i - last) <= OPEN_POINTS; i += step) {
    if (isOpen(i)) hasRefuge = true;
    else last = i;
  }
  return { last, hasRefuge };
}

/** Points at even steps along an agent's path, as they lie from `origin`. */
function pointsAhead(
  { world, routes, progress }: UnderWay,
  id: number,
  origin: Point,
  step: number,
): Point[] {
  const { position } = world.data;
  const { endX, endY } = progress.arrays;
  // Of a path that a crowd shares, only the next corners are known.
  const known = routes.cornersOf(id);
  const { name } = world.species[world.data.speciesIndex[id]].settings;
  const end = { x: endX[id], y: endY[id] };
  const rest = findPath(world, routes, known.at(-1) ?? id, end, { species: name }) ?? [end];
  let from = unwrap(world, origin, position.x[id], position.y[id]);
  const points = [from];
  let due = step;
  for (const corner of [...known, ...rest]) {
    const to = unwrap(world, from, corner.x, corner.y);
    const { x, y } = unit(from, to);
    for (; due <= gap(from, to) && points.length < MOST_POINTS; due += step)
      points.push({ x: from.x + x * due, y: from.y + y * due });
    if (points.length === MOST_POINTS) return points;
    due -= gap(from, to);
    from = to;
  }
  return due < 0.9 * step || points.length === 1 ? [...points, from] : points;
}

export function bearingTo({ points }: Pick<Passage, 'points'>, { x, y }: Point): Bearing {
  let [index, least] = [0, Infinity];
  for (let i = 0; i + 1 < points.length; i++) {
    const [dx, dy] = [points[i + 1].x - points[i].x, points[i + 1].y - points[i].y];
    const [px, py] = [x - points[i].x, y - points[i].y];
    const share = clamp((px * dx + py * dy) / (dx * dx + dy * dy + 1e-12), 0, 1);
    const squared = (px - dx * share) * (px - dx * share) + (py - dy * share) * (py - dy * share);
    if (squared < least) [index, least] = [i, squared];
  }
  return { index, offset: Math.sqrt(least), along: unit(points[index], points[index + 1]) };
}

/** Pixels from the middle of a passage at which an agent is out of the way. */
export function berthOf(
  world: World,
  { radius, berth }: Pick<Passage, 'radius' | 'berth'>,
  id: number,
): number {
  return berth * (radius + radiusOf(world, id));
}

/** The best place near `from` at which an agent is out of the way. It lies to the side, or onwards in the given sense. */
export function refugeFrom(
  world: World,
  passage: Pick<Passage, 'points' | 'radius' | 'berth'>,
  id: number,
  from: Point,
  sense = 1,
): Point | undefined {
  const species = world.species[world.data.speciesIndex[id]];
  const radius = radiusOf(world, id);
  const berth = berthOf(world, passage, id);
  const { along, offset } = bearingTo(passage, from);
  const reach = Math.max(berth - offset, 0) + radius;
  let [best, most]: [Point | undefined, number] = [undefined, -Infinity];
  for (const { x, y } of BEARINGS) {
    const onwards = sense * (x * along.x + y * along.y);
    const tried = { x: from.x + x * reach, y: from.y + y * reach };
    if (onwards < -0.3 || !isClear(world, { species, radius, spacing: 0 }, from, tried)) continue;
    const spot = fitBody(species.ground, tried, radius);
    const clear = spot ? bearingTo(passage, spot).offset : 0;
    const worth = clear + 0.6 * reach * onwards;
    if (clear >= berth && worth > most) [best, most] = [spot, worth];
  }
  return best;
}
