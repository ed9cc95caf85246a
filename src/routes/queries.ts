// The checked forms of a user's questions about paths.
import type { PathCorner, PathOptions, Starts } from '../api/routes.js';
import type { AnyShape, Point } from '../math/geometry.js';
import { pointSchema } from '../space/shape-schemas.js';
import { colliderOf } from '../space/shapes.js';
import { TerrariumError } from '../validation/errors.js';
import { either, fields, listOf, nameSchema, parse } from '../validation/schema.js';
import { traitOf } from '../world/agents/traits.js';
import { requireAgent, speciesListed, speciesNamed } from '../world/lookup.js';
import type { SpeciesState } from '../world/species.js';
import { readObstacle } from '../world/terrain/commands.js';
import { checkShapeTerrain } from '../world/terrain/terrain-names.js';
import type { World } from '../world/world.js';
import type { PathQuery } from './path-query.js';
import type { Routes } from './routes.js';
import { POINT, X, Y } from './search/path.js';
import * as LIMITS from '../validation/limits.js';

const optionsSchema = fields({ species: nameSchema });
const goalsSchema = either(
  `a point { x, y }, a list of 1 to ${LIMITS.destinations}`,
  pointSchema,
  listOf(pointSchema, LIMITS.destinations, 1),
);

interface Start extends Point {
  species: SpeciesState | undefined;
  size: number;
}

export function findPath(
  world: World,
  routes: Routes,
  from: Point | number,
  to: Point,
  options: PathOptions,
): PathCorner[] | null {
  const start = startOf(world, from, speciesIn(world, options, 'findPath'), 'findPath: from');
  const goal = parse(pointSchema, to, 'findPath: to');
  if (routes.portals.byId.size === 0) return cornersOfWalk(routes, start, goal);
  const corners: PathCorner[] = [];
  let here = start;
  for (let step = routes.networks.of(start).plan(start, [goal], 'cost'); step; step = step.next) {
    const { link } = step;
    corners.push(...(cornersOfWalk(routes, here, link?.entry ?? goal) ?? []));
    if (!link) return corners;
    corners[corners.length - 1].portal = link.id;
    corners.push({ ...link.exit });
    here = { ...start, ...link.exit };
  }
  return null;
}

function cornersOfWalk(
  { planner: { query, pathfinder } }: Routes,
  start: Start,
  goal: Point,
): Point[] | null {
  if (!plot(query, start, goal)) return null;

  const { points, count } = pathfinder.solve(query);
  const corners: Point[] = [];
  // The first and last are the start and the goal, unless those are too near a wall for the body.
  const [first, end] = [query.from.gap > 0 ? 0 : 1, query.to.gap > 0 ? count : count - 1];
  for (let at = first * POINT; at < end * POINT; at += POINT)
    corners.push({ x: points[at + X], y: points[at + Y] });
  corners.push(goal.z === undefined ? { x: goal.x, y: goal.y } : { x: goal.x, y: goal.y, z: goal.z });
  return corners;
}

export function wouldCutOff(
  world: World,
  routes: Routes,
  input: AnyShape,
  from: Starts,
  to: Point | readonly Point[],
  options: PathOptions,
): boolean {
  const shape = readObstacle(world, input, 'wouldCutOff: shape');
  checkShapeTerrain(world, shape.terrain, 'wouldCutOff: shape.terrain');
  const species = speciesIn(world, options, 'wouldCutOff');
  const starts = listStarts(world, from).map((one) => startOf(world, one, species, 'wouldCutOff: from'));
  const goals = [parse(goalsSchema, to, 'wouldCutOff: to')].flat();
  const { query } = routes.planner;
  const trialQuery = routes.planner.queryPast(colliderOf(shape, world.lattice));
  const forbids = (start: Start): boolean =>
    (start.species?.ground ?? world.obstacles).speedOn(shape.terrain ?? 'wall') === 0;
  const hasPath = (by: PathQuery, start: Start): boolean => {
    const links = routes.portals.byId.size > 0 ? routes.networks.of(start).links : [];
    const reached = new Set<Point>([start]);
    for (const { x, y } of reached) {
      const here = { ...start, x, y };
      if (goals.some((goal) => plot(by, here, goal))) return true;
      for (const { entry, exit } of links) if (!reached.has(exit) && plot(by, here, entry)) reached.add(exit);
    }
    return false;
  };
  return starts.some((start) => forbids(start) && !hasPath(trialQuery, start) && hasPath(query, start));
}

function listStarts(world: World, from: Starts): (Point | number)[] {
  const length = (from as ArrayLike<unknown> | null)?.length ?? 0;
  if (typeof from === 'object' && length > LIMITS.agents) {
    throw new TerrariumError(
      `wouldCutOff: from: the list has ${length} entries, and the limit is ${LIMITS.agents}. Give each start once.`,
    );
  }
  const list: unknown[] = ArrayBuffer.isView(from) ? Array.from(from as Int32Array) : [from].flat();
  if (typeof list[0] !== 'string') return list as (Point | number)[];
  return world.population.list(speciesListed(world, list as string[], 'wouldCutOff: from'));
}

function speciesIn(world: World, options: PathOptions, where: string): SpeciesState | undefined {
  const { species } = parse(optionsSchema, options, `${where}: options`) as PathOptions;
  return species === undefined ? undefined : speciesNamed(world, species, where);
}

function startOf(
  world: World,
  from: Point | number,
  species: SpeciesState | undefined,
  where: string,
): Start {
  if (typeof from !== 'number') {
    const { x, y } = parse(pointSchema, from, where);
    return { x, y, species, size: 1 };
  }
  const own = requireAgent(world, from, where);
  const { x, y } = world.data.position;
  return {
    x: x[from],
    y: y[from],
    species: species ?? own,
    size: species && species !== own ? 1 : traitOf(world, from, 'size'),
  };
}

function plot(query: PathQuery, start: Start, goal: Point): boolean {
  query.fromX = start.x;
  query.fromY = start.y;
  query.goalX = goal.x;
  query.goalY = goal.y;
  query.footprint.size = start.size;
  query.footprint.become(start.species);
  return query.plot();
}
