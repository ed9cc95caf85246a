import type { NearestOptions } from '../../api/queries.js';
import type { SpeciesNames } from '../../api/scenario.js';
import { LIVING } from '../../components/agent-data.js';
import type { AnyShape, Circle, Point, Rectangle, Segment } from '../../math/geometry.js';
import { length, modulo, shortest } from '../../math/numbers.js';
import { confine } from '../../space/bounds.js';
import { measure, Probe } from '../../space/colliders.js';
import {
  circleSchema,
  pointSchema,
  rectangleSchema,
  segmentSchema,
  shapeSchema,
} from '../../space/shape-schemas.js';
import { colliderOf } from '../../space/shapes.js';
import { between, fields, flag, parse, speciesNamesSchema, whole } from '../../validation/schema.js';
import { traitOf } from '../agents/traits.js';
import { requireAgent, speciesAmong } from '../lookup.js';
import { isClear, placeOf, rangeOf, sees } from '../sight/sight.js';
import type { SpeciesState } from '../species.js';
import type { World } from '../world.js';
import * as LIMITS from '../../validation/limits.js';

const nearestSchema = fields({
  species: speciesNamesSchema,
  within: between(0, Infinity),
  visible: flag,
});
/** A ray stops after 256 times the shorter side of a wrapping world. */
const MAX_RAY_PIECES = 1024;

const kSchema = whole(0, LIMITS.agents);

/** Ranks an agent by its offset from the centre of a search and its radius; below 0 it is left out. */
type Rank = (dx: number, dy: number, radius: number, id: number) => number;

/** The agents within `reach` of a point, bodies included, that `rank` keeps: by rank, and then by age. */
function search(
  world: World,
  among: readonly SpeciesState[],
  centre: Point,
  reach: number,
  rank: Rank,
): number[] {
  const { finder, shape, periodX, periodY } = world;
  const { position, serial, status } = world.data;
  const x = shape.wrap ? confine(centre.x, shape.width, true) : centre.x;
  const y = shape.wrap ? confine(centre.y, shape.height, true) : centre.y;
  const hits: [id: number, rank: number][] = [];
  for (const species of among) {
    const { radius } = species.settings;
    Object.assign(finder, { x, y, radius: reach + radius * species.largest.size, count: 0 });
    finder.gather(species, false);
    for (const id of finder.ids.subarray(0, finder.count)) {
      if (status[id] !== LIVING) continue;
      const value = rank(
        shortest(position.x[id] - x, periodX),
        shortest(position.y[id] - y, periodY),
        radius * traitOf(world, id, 'size'),
        id,
      );
      if (value >= 0) hits.push([id, value]);
    }
  }
  return hits.sort((a, b) => a[1] - b[1] || serial[a[0]] - serial[b[0]]).map(([id]) => id);
}

export function inCircle(world: World, circle: Circle, species?: SpeciesNames): number[] {
  const { x, y, radius } = parse(circleSchema, circle, 'inCircle: circle');
  return search(world, speciesAmong(world, species, 'inCircle'), { x, y }, radius, (dx, dy, body) =>
    length(dx, dy) <= radius + body ? length(dx, dy) : -1,
  );
}

export function inRectangle(world: World, rectangle: Rectangle, species?: SpeciesNames): number[] {
  const { x, y, width, height } = parse(rectangleSchema, rectangle, 'inRectangle: rectangle');
  const centre = { x: x + width / 2, y: y + height / 2 };
  return search(
    world,
    speciesAmong(world, species, 'inRectangle'),
    centre,
    Math.max(width, height) / 2,
    (dx, dy, body) =>
      length(Math.max(Math.abs(dx) - width / 2, 0), Math.max(Math.abs(dy) - height / 2, 0)) <= body
        ? length(dx, dy)
        : -1,
  );
}

export function inShape(world: World, shape: AnyShape, species?: SpeciesNames): number[] {
  const collider = colliderOf(parse(shapeSchema, shape, 'inShape: shape'), world.lattice);
  const { left, top, right, bottom } = collider;
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const probe = new Probe();
  const reach = Math.max(right - left, bottom - top) / 2;
  return search(world, speciesAmong(world, species, 'inShape'), centre, reach, (dx, dy, body) => {
    probe.x = centre.x + dx;
    probe.y = centre.y + dy;
    measure(collider, probe);
    return probe.distance <= body ? length(dx, dy) : -1;
  });
}

export function alongRay(world: World, ray: Segment, species?: SpeciesNames): number[] {
  const { x1, y1, x2, y2 } = parse(segmentSchema, ray, 'alongRay: ray');
  const among = speciesAmong(world, species, 'alongRay');
  const { width, height, wrap } = world.shape;
  const total = length(x2 - x1, y2 - y1);
  const [unitX, unitY] = total > 0 ? [(x2 - x1) / total, (y2 - y1) / total] : [1, 0];
  // In a wrapping world it goes in pieces, each short enough to see every agent on one side only.
  const pieces = wrap ? Math.ceil((4 * total) / Math.min(width, height)) || 1 : 1;
  const span = total / pieces;
  const hits = new Set<number>();
  for (let piece = 0; piece < Math.min(pieces, MAX_RAY_PIECES); piece++) {
    const x = wrap ? modulo(x1 + unitX * span * piece, width) : x1;
    const y = wrap ? modulo(y1 + unitY * span * piece, height) : y1;
    const isOpen = (distance: number): boolean =>
      !world.obstacles.blocks(x, y, x + unitX * distance, y + unitY * distance);
    const middle = { x: x + (unitX * span) / 2, y: y + (unitY * span) / 2 };
    const found = search(world, among, middle, span / 2, (dx, dy, body) => {
      const along = dx * unitX + dy * unitY + span / 2;
      const aside = dx * unitY - dy * unitX;
      const halfChord = Math.sqrt(body * body - aside * aside);
      const entry = Math.max(along - halfChord, 0);
      return entry <= span && along + halfChord >= 0 && isOpen(entry) ? entry : -1;
    });
    for (const id of found) hits.add(id);
    if (!isOpen(span)) break;
  }
  return [...hits];
}

/** Points the finder, and returns the species to look through. */
function aim(
  world: World,
  from: Point | number,
  options: NearestOptions,
  where: string,
): readonly SpeciesState[] {
  const { finder, shape } = world;
  const { species, within = Infinity, visible } = parse(nearestSchema, options, `${where}: options`);
  if (typeof from === 'number') {
    requireAgent(world, from, where);
    finder.from(from);
  } else {
    const { x, y, z } = parse(pointSchema, from, `${where}: from`);
    const fit = (value: number, size: number): number => (shape.wrap ? confine(value, size, true) : value);
    Object.assign(finder, { x: fit(x, shape.width), y: fit(y, shape.height), z: z ?? 0, asker: 0, view: -1 });
    finder.deep = z !== undefined && shape.depth > 0;
  }
  finder.radius = visible && typeof from === 'number' ? Math.min(within, rangeOf(world, from)) : within;
  return speciesAmong(world, species, where);
}

export function nearest(world: World, from: Point | number, options: NearestOptions = {}): number {
  const { finder, shape, data } = world;
  const among = aim(world, from, options, 'nearest');
  if (options.visible) return widen(world, among, 1, true)[0] ?? 0;
  if (shape.search !== 'epd' || typeof from !== 'number') return finder.nearest(among);
  const hints = (finder.hints ??= new Int32Array(data.status.length));
  const hint = among.includes(world.species[data.speciesIndex[hints[from]]]) ? hints[from] : 0;
  return (hints[from] = finder.nearest(among, hint));
}

export function kNearest(
  world: World,
  from: Point | number,
  k: number,
  options: NearestOptions = {},
): number[] {
  parse(kSchema, k, 'kNearest: k');
  return widen(world, aim(world, from, options, 'kNearest'), k, options.visible);
}

/** The `k` nearest to where the finder has been pointed. */
function widen(world: World, among: readonly SpeciesState[], k: number, visible = false): number[] {
  const { finder, shape, data } = world;
  const { x, y, z, deep, asker, radius: within } = finder;
  const agents = among.reduce((sum, species) => sum + species.living, 0);
  const isVisible = (id: number): boolean =>
    asker
      ? sees(world, asker, placeOf(world, id))
      : isClear(world, world.opaque, { x, y }, placeOf(world, id));
  // Begins with the disc that would hold k agents if they were spread evenly, and widens it until it does.
  for (let reach = Math.sqrt((shape.width * shape.height * (k + 1)) / (agents + 1)); ; reach *= 2) {
    const last = reach >= within || reach > shape.width + shape.height + shape.depth;
    const radius = last ? within : reach;
    const found = search(world, among, { x, y }, radius, (dx, dy, _body, id) => {
      const distance = length(dx, dy, deep ? data.position.z[id] - z : 0);
      world.work.pairChecks++;
      world.work.distanceTerms += deep ? 3 : 2;
      return id !== asker && distance <= radius ? distance : -1;
    });
    const kept: number[] = [];
    for (let i = 0; i < found.length && kept.length < k; i++)
      if (!visible || isVisible(found[i])) kept.push(found[i]);
    if (last || kept.length === k) return kept;
  }
}
