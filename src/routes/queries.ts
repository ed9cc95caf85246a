// The checked forms of a user's questions about ways.
import { traitOf } from '../agents/traits.js';
import type { AnyShape, Point } from '../api/geometry.js';
import type { PathOptions, Starts } from '../api/routes.js';
import { readObstacle } from '../space/commands.js';
import { pointSchema } from '../space/shape-schemas.js';
import { solidOf } from '../space/shapes.js';
import { checkShapeTerrain } from '../space/terrain-names.js';
import { requireAgent, speciesListed, speciesNamed } from '../species/lookup.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import * as LIMITS from '../validation/limits.js';
import { either, fields, listOf, nameSchema, parse } from '../validation/schema.js';
import { POINT, X, Y } from './search/course.js';
import type { Trip } from './trip.js';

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
  state: State,
  from: Point | number,
  to: Point,
  options: PathOptions,
): Point[] | null {
  const start = startOf(state, from, speciesIn(state, options, 'findPath'), 'findPath: from');
  const goal = parse(pointSchema, to, 'findPath: to');
  const { trip, pathfinder } = state.routes.planner;
  if (!plot(trip, start, goal)) return null;

  const { points, count } = pathfinder.solve(trip);
  const corners: Point[] = [];
  // The first and last are the start and the goal, unless those are too near a wall for the body.
  const [first, end] = [trip.from.gap > 0 ? 0 : 1, trip.to.gap > 0 ? count : count - 1];
  for (let at = first * POINT; at < end * POINT; at += POINT)
    corners.push({ x: points[at + X], y: points[at + Y] });
  corners.push(goal.z === undefined ? { x: goal.x, y: goal.y } : { x: goal.x, y: goal.y, z: goal.z });
  return corners;
}

export function wouldCutOff(
  state: State,
  input: AnyShape,
  from: Starts,
  to: Point | readonly Point[],
  options: PathOptions,
): boolean {
  const shape = readObstacle(state, input, 'wouldCutOff: shape');
  checkShapeTerrain(state, shape.terrain, 'wouldCutOff: shape.terrain');
  const species = speciesIn(state, options, 'wouldCutOff');
  const starts = listStarts(state, from).map((one) => startOf(state, one, species, 'wouldCutOff: from'));
  const goals = [parse(goalsSchema, to, 'wouldCutOff: to')].flat();
  const { trip } = state.routes.planner;
  const trialTrip = state.routes.planner.tripPast(solidOf(shape, state.lattice));
  const forbids = (start: Start): boolean =>
    (start.species?.ground ?? state.obstacles).speedOn(shape.terrain ?? 'wall') === 0;
  const hasWay = (by: Trip, start: Start): boolean => goals.some((goal) => plot(by, start, goal));
  return starts.some((start) => forbids(start) && !hasWay(trialTrip, start) && hasWay(trip, start));
}

function listStarts(state: State, from: Starts): (Point | number)[] {
  const list: unknown[] = ArrayBuffer.isView(from) ? Array.from(from as Int32Array) : [from].flat();
  if (typeof list[0] !== 'string') return list as (Point | number)[];
  return state.population.list(speciesListed(state, list as string[], 'wouldCutOff: from'));
}

function speciesIn(state: State, options: PathOptions, where: string): SpeciesState | undefined {
  const { species } = parse(optionsSchema, options, `${where}: options`) as PathOptions;
  return species === undefined ? undefined : speciesNamed(state, species, where);
}

function startOf(
  state: State,
  from: Point | number,
  species: SpeciesState | undefined,
  where: string,
): Start {
  if (typeof from !== 'number') {
    const { x, y } = parse(pointSchema, from, where);
    return { x, y, species, size: 1 };
  }
  const own = requireAgent(state, from, where);
  const { x, y } = state.data.position;
  return {
    x: x[from],
    y: y[from],
    species: species ?? own,
    size: species && species !== own ? 1 : traitOf(state, from, 'size'),
  };
}

function plot(trip: Trip, start: Start, goal: Point): boolean {
  trip.fromX = start.x;
  trip.fromY = start.y;
  trip.goalX = goal.x;
  trip.goalY = goal.y;
  trip.body.size = start.size;
  trip.body.become(start.species);
  return trip.plot();
}
