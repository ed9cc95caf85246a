import type { Circle, Point, Rectangle, Segment } from '../api/geometry.js';
import type { Terrarium } from '../api/terrarium.js';
import { LIVING } from '../components/agent-data.js';
import { length, modulo, shortest } from '../math/numbers.js';
import { confine } from '../space/bounds.js';
import { kindsNamed, requireAgent } from '../state/lookup.js';
import type { Kind, State } from '../state/state.js';
import { between, fields, parse, text, whole } from '../validation/schema.js';
import * as LIMITS from './limits.js';
import { circleSchema, pointSchema, rectangleSchema, segmentSchema } from './shape-schemas.js';
import { insideOf } from './simulation.js';

export interface NearestOptions {
  species?: string;
  /** Pixels, centre to centre. */
  within?: number;
}

const nearestSchema = fields({
  species: text("a species' name"),
  within: between(0, Infinity),
});
/** A ray stops after 256 times the shorter side of a wrapping world. */
const MAX_RAY_PIECES = 1024;

const kSchema = whole(0, LIMITS.agents);

/** Ranks an agent by its offset from the centre of a search and its radius; below 0 it is left out. */
type Rank = (dx: number, dy: number, radius: number, id: number) => number;

/** The agents within `reach` of a point, bodies included, that `rank` keeps: by rank, and then by age. */
function search(state: State, kinds: readonly Kind[], centre: Point, reach: number, rank: Rank): number[] {
  const { finder, shape, periodX, periodY } = state;
  const { position, serial, status } = state.data;
  const x = shape.wrap ? confine(centre.x, shape.width, true) : centre.x;
  const y = shape.wrap ? confine(centre.y, shape.height, true) : centre.y;
  const hits: [id: number, rank: number][] = [];
  for (const kind of kinds) {
    const { radius } = kind.rules.settings;
    Object.assign(finder, { x, y, radius: reach + radius, count: 0 });
    finder.gather(kind, false);
    for (const id of finder.ids.subarray(0, finder.count)) {
      if (status[id] !== LIVING) continue;
      const value = rank(
        shortest(position.x[id] - x, periodX),
        shortest(position.y[id] - y, periodY),
        radius,
        id,
      );
      if (value >= 0) hits.push([id, value]);
    }
  }
  return hits.sort((a, b) => a[1] - b[1] || serial[a[0]] - serial[b[0]]).map(([id]) => id);
}

/** Agents whose bodies touch a circle, seen from above, nearest first. */
export function inCircle(sim: Terrarium, circle: Circle, species?: string): number[] {
  const { state } = insideOf(sim, 'inCircle');
  const { x, y, radius } = parse(circleSchema, circle, 'inCircle: circle');
  return search(state, kindsNamed(state, species, 'inCircle'), { x, y }, radius, (dx, dy, body) =>
    length(dx, dy) <= radius + body ? length(dx, dy) : -1,
  );
}

/** Agents whose bodies touch a rectangle, seen from above, nearest to its centre first. */
export function inRectangle(sim: Terrarium, rectangle: Rectangle, species?: string): number[] {
  const { state } = insideOf(sim, 'inRectangle');
  const { x, y, width, height } = parse(rectangleSchema, rectangle, 'inRectangle: rectangle');
  const centre = { x: x + width / 2, y: y + height / 2 };
  return search(
    state,
    kindsNamed(state, species, 'inRectangle'),
    centre,
    Math.max(width, height) / 2,
    (dx, dy, body) =>
      length(Math.max(Math.abs(dx) - width / 2, 0), Math.max(Math.abs(dy) - height / 2, 0)) <= body
        ? length(dx, dy)
        : -1,
  );
}

/** Agents whose bodies a ray meets before any obstacle, seen from above, first hit first. */
export function alongRay(sim: Terrarium, ray: Segment, species?: string): number[] {
  const { state } = insideOf(sim, 'alongRay');
  const { x1, y1, x2, y2 } = parse(segmentSchema, ray, 'alongRay: ray');
  const kinds = kindsNamed(state, species, 'alongRay');
  const { width, height, wrap } = state.shape;
  const total = length(x2 - x1, y2 - y1);
  const [unitX, unitY] = total > 0 ? [(x2 - x1) / total, (y2 - y1) / total] : [1, 0];
  // In a wrapping world it goes in pieces, each short enough to see every agent on one side only.
  const pieces = wrap ? Math.ceil((4 * total) / Math.min(width, height)) || 1 : 1;
  const span = total / pieces;
  const hits = new Set<number>();
  for (let piece = 0; piece < Math.min(pieces, MAX_RAY_PIECES); piece++) {
    const x = wrap ? modulo(x1 + unitX * span * piece, width) : x1;
    const y = wrap ? modulo(y1 + unitY * span * piece, height) : y1;
    const isClear = (distance: number): boolean =>
      !state.obstacles.blocks(x, y, x + unitX * distance, y + unitY * distance);
    const middle = { x: x + (unitX * span) / 2, y: y + (unitY * span) / 2 };
    const found = search(state, kinds, middle, span / 2, (dx, dy, body) => {
      const along = dx * unitX + dy * unitY + span / 2;
      const aside = dx * unitY - dy * unitX;
      const halfChord = Math.sqrt(body * body - aside * aside);
      const entry = Math.max(along - halfChord, 0);
      return entry <= span && along + halfChord >= 0 && isClear(entry) ? entry : -1;
    });
    for (const id of found) hits.add(id);
    if (!isClear(span)) break;
  }
  return [...hits];
}

/** Points the finder, and returns the species to look through. */
function aim(state: State, from: Point | number, options: NearestOptions, where: string): readonly Kind[] {
  const { finder, shape } = state;
  const { species, within = Infinity } = parse(nearestSchema, options, `${where}: options`);
  if (typeof from === 'number') {
    requireAgent(state, from, where);
    finder.from(from);
  } else {
    const { x, y, z } = parse(pointSchema, from, `${where}: from`);
    const fit = (value: number, size: number): number => (shape.wrap ? confine(value, size, true) : value);
    Object.assign(finder, { x: fit(x, shape.width), y: fit(y, shape.height), z: z ?? 0, asker: 0, view: -1 });
    finder.deep = z !== undefined && shape.depth > 0;
  }
  finder.radius = within;
  return kindsNamed(state, species, where);
}

/** The agent nearest to a point, or to another agent; 0 for nobody. A point with no `z` looks from above. */
export function nearest(sim: Terrarium, from: Point | number, options: NearestOptions = {}): number {
  const { state } = insideOf(sim, 'nearest');
  const { finder, shape, data } = state;
  const kinds = aim(state, from, options, 'nearest');
  if (shape.search !== 'epd' || typeof from !== 'number') return finder.nearest(kinds);
  const hints = (finder.hints ??= new Int32Array(data.status.length));
  const hint = kinds.includes(state.kinds[data.species[hints[from]]]) ? hints[from] : 0;
  return (hints[from] = finder.nearest(kinds, hint));
}

/** Up to `k` agents, nearest first. */
export function kNearest(
  sim: Terrarium,
  from: Point | number,
  k: number,
  options: NearestOptions = {},
): number[] {
  const { state } = insideOf(sim, 'kNearest');
  parse(kSchema, k, 'kNearest: k');
  const kinds = aim(state, from, options, 'kNearest');
  const { finder, shape, data } = state;
  const { x, y, z, deep, asker, radius: within } = finder;
  const agents = kinds.reduce((sum, kind) => sum + kind.living, 0);
  // Begins with the disc that would hold k agents if they were spread evenly, and widens it until it does.
  for (let reach = Math.sqrt((shape.width * shape.height * (k + 1)) / (agents + 1)); ; reach *= 2) {
    const last = reach >= within || reach > shape.width + shape.height + shape.depth;
    const radius = last ? within : reach;
    const found = search(state, kinds, { x, y }, radius, (dx, dy, _body, id) => {
      const distance = length(dx, dy, deep ? data.position.z[id] - z : 0);
      state.work.pairChecks++;
      state.work.distanceTerms += deep ? 3 : 2;
      return id !== asker && distance <= radius ? distance : -1;
    });
    if (last || found.length >= k) return found.slice(0, k);
  }
}
