// Paths take no account of bodies, so an agent that gets nowhere against standing ones leaves its path for a while.
import type { SavedSubject } from '../components/saved-subject.js';
import type { Circle, Point } from '../math/geometry.js';
import { clamp, length, shortest } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import { toTicks, type World } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { DetourSearch } from './detour-search.js';
import { beside, gap, isClear, spacingOf, unwrap } from './free-ground.js';
import { goal } from './goal.js';
import { isHeldUp } from './held-up.js';
import { isStanding, neighboursOf } from './neighbours.js';
import { isInRange, spot } from './range.js';
import type { UnderWay } from './under-way.js';

/** An agent pushes on for as long as it takes to walk this many radii, within these seconds, before it seeks a detour. */
const TRYING_RADII = 6;
const LEAST_TRYING_SECONDS = 0.75;
const MOST_TRYING_SECONDS = 10;
/** After finding no detour, it waits this many times as long. */
const RESIGNED = 4;
/** Radii within which a bystander may be the cause, since others can be stuck between the two. */
const CAUSE_RADII = 11;
/** Squares along its path within which it must be barred, and squares by which it would rather miss a body. */
const BARRED_WITHIN = 4;
const BERTH = 0.5;
/** A square of the search is the agent's radius, or this share of a far larger bystander's. */
const BYSTANDER_SHARE = 1 / 12;
/** The share of its radius that it keeps from walls, since it may be touching one. */
const WALL_SHARE = 0.8;
/** The share of its radius within which it has reached a corner. */
const CORNER_SHARE = 0.6;
/** A detour is dropped once the goal has moved by this share of the distance to it. */
const GOAL_DRIFT = 0.25;
const SEARCHES_A_TICK = 2;
/** Squares within which a detour lies. A far search is the next try, but there is only one in so many seconds. */
const REACH = 48;
const FAR_REACH = 160;
const FAR_SECONDS = 0.25;
/** Seconds without gaining ground after which an agent no longer searches far. */
const HOPELESS_SECONDS = 30;
/** Squares that a search for a free side of the goal reaches beyond that, and seconds between two of them. */
const FREE_SIDE_MARGIN = 8;
const FREE_SIDE_SECONDS = 1;
/** What a cellular mover's body counts as, in cells. Two that stand corner to corner bar the way between them. */
const CELL_RADIUS = 0.45;

/** It is plain JSON, and is never changed. */
interface Detour {
  readonly goal: Point;
  /** The corners still ahead. They may lie past a wrapping edge. */
  readonly corners: readonly Point[];
}

interface Saved {
  farAt: number;
  detours: [number, Detour][];
}

export class Detours implements SavedSubject {
  /** By id. An entry counts only while the agent is under way. */
  private readonly byId = new Map<number, Detour>();
  /** The last tick with a search, and how many it had. */
  private searchedAt = -1;
  private searches = 0;
  /** The tick from which there may be another far search. */
  private farAt = 0;

  constructor(private readonly motion: UnderWay) {}

  has(id: number): boolean {
    return this.byId.size > 0 && this.byId.has(id) && this.motion.progress.isUnderWay(id);
  }

  forget(id: number): void {
    this.byId.delete(id);
  }

  /** Turns the desired velocity along the agent's detour, if it has one. */
  follow(species: SpeciesState, id: number): void {
    if (!this.has(id)) return;
    const { world, routes } = this.motion;
    const { periodX, periodY } = world;
    const { goal, corners } = this.byId.get(id) as Detour;
    const drift = length(shortest(routes.endX - goal.x, periodX), shortest(routes.endY - goal.y, periodY));
    if (drift > Math.max(GOAL_DRIFT * desired.distance, spacingOf(world, id))) return this.forget(id);

    const radius = sizeOf(world, id);
    const dx = shortest(corners[0].x - routes.fromX, periodX);
    const dy = shortest(corners[0].y - routes.fromY, periodY);
    const distance = length(dx, dy) + 1e-9;
    desired.x = dx / distance;
    desired.y = dy / distance;
    desired.z = desired.receding = 0;
    desired.share = 1;
    desired.toCorner = distance + radius;
    desired.stopIn = Math.max(desired.stopIn, desired.toCorner);
    const stride = length(world.data.velocity.x[id], world.data.velocity.y[id]) / world.tickRate;
    if (distance > Math.max((species.cellular ? 1.6 : CORNER_SHARE) * radius, stride)) return;
    if (corners.length > 1) {
      this.byId.set(id, { goal, corners: corners.slice(1) });
    } else {
      this.forget(id);
      // Its old path may still lead back to a corner that lies under a body.
      routes.forget(id);
    }
  }

  /** Has an agent that has stalled look for a detour, when it is time to. */
  seek(species: SpeciesState, id: number): void {
    const { world, progress, paces } = this.motion;
    const { stalled, seekAt, gained } = progress.arrays;
    if (world.tick < seekAt[id]) return;
    const speed = species.settings.speed * paces.of(species, id);
    const walking = (TRYING_RADII * sizeOf(world, id)) / speed;
    const trying = clamp(walking, LEAST_TRYING_SECONDS, MOST_TRYING_SECONDS);
    if (speed === 0 || stalled[id] < trying || world.data.topSpeed[id] < 0) return;
    const isFar = stalled[id] > RESIGNED * trying && stalled[id] < HOPELESS_SECONDS;
    if (!this.maySearch() || (isFar && world.tick < this.farAt)) return;
    this.forget(id);
    const found = this.searchRound(species, id, isFar ? FAR_REACH : REACH);
    if (found) gained[id] = 0;
    seekAt[id] = world.tick + toTicks(world, found ? trying : RESIGNED * trying);
  }

  /** Has a solid agent that others keep from its goal look for a free side of that, or of a point for a nearer place. Returns whether it should go on trying. */
  seekFreeSide(species: SpeciesState, id: number): boolean {
    const { world, routes, progress } = this.motion;
    const { seekAt, gained, stalled, settled } = progress.arrays;
    if (!species.settings.solid) return false;
    // One that has settled looks again only now and then.
    if (settled[id] > 0 && (world.tick < seekAt[id] || !this.maySearch())) return false;
    if (!this.maySearch()) return true;
    // Fine squares, since a free place may be no wider than the body.
    const spacing = radiusOf(world, id) / 2;
    const across = goal.shape ? goal.shape.right - goal.shape.left + goal.shape.bottom - goal.shape.top : 0;
    const reach = Math.ceil((desired.distance + goal.within + across) / spacing) + 2 * FREE_SIDE_MARGIN;
    const { search, here } = this.prepare(species, id, spacing, Math.min(reach, REACH));
    const end = unwrap(world, here, routes.endX, routes.endY);
    const isBetter = (point: Point): boolean =>
      goal.within > 0 || goal.shape
        ? (Object.assign(spot, point), isInRange(world, species, id))
        : gap(point, end) < gap(here, end) - 2 * spacing &&
          isClear(world, { species, spacing, radius: 0 }, point, end);
    const corners = search.toWhere(isBetter);
    seekAt[id] =
      world.tick + toTicks(world, Math.max(FREE_SIDE_SECONDS, Math.min(stalled[id] / 2, RESIGNED)));
    if (corners.length > 0) gained[id] = 0;
    return this.take(id, corners);
  }

  save(): Saved | undefined {
    const { world } = this.motion;
    const ids = this.byId.size > 0 ? world.population.list(world.species).filter((id) => this.has(id)) : [];
    const farAt = this.farAt > world.tick ? this.farAt : 0;
    if (ids.length === 0 && farAt === 0) return undefined;
    return { farAt, detours: ids.map((id) => [id, this.byId.get(id) as Detour]) };
  }

  load({ farAt, detours }: Saved): void {
    this.farAt = farAt;
    for (const [id, detour] of detours) this.byId.set(id, detour);
  }

  hashed(): unknown {
    const saved = this.save();
    const { serial } = this.motion.world.data;
    return saved && [saved.farAt, saved.detours.map(([id, detour]) => [serial[id], detour])];
  }

  private maySearch(): boolean {
    return this.searchedAt !== this.motion.world.tick || this.searches < SEARCHES_A_TICK;
  }

  /** Seeks a way to where its path comes out beyond the bodies that bar it. Returns whether there is one. */
  private searchRound(species: SpeciesState, id: number, reach: number): boolean {
    const { motion } = this;
    const { world, progress } = motion;
    const radius = sizeOf(world, id);
    const bystanders = stationaryNear(motion, id, CAUSE_RADII * radius).filter(
      (other) => !progress.sharesGoal(id, other),
    );
    if (bystanders.length === 0) return false;
    if (reach === FAR_REACH) this.farAt = world.tick + toTicks(world, FAR_SECONDS);
    const spacing = Math.max(radius, ...bystanders.map((other) => BYSTANDER_SHARE * radiusOf(world, other)));
    const { search, here, taken } = this.prepare(species, id, spacing, reach);
    const ends = beyondBodies(pathAhead(motion, id, here, spacing, 2 * reach), taken, BERTH * spacing);
    return this.take(id, search.toAny(ends));
  }

  private prepare(
    species: SpeciesState,
    id: number,
    spacing: number,
    reach: number,
  ): { search: DetourSearch; here: Point; taken: Circle[] } {
    const { world, routes } = this.motion;
    this.searches = this.searchedAt === world.tick ? this.searches + 1 : 1;
    this.searchedAt = world.tick;
    const radius = sizeOf(world, id);
    const here = { x: routes.fromX, y: routes.fromY };
    const bodies = stationaryNear(this.motion, id, reach * spacing);
    const taken = bodies.map((other) => ({
      ...beside(world, here, other),
      radius: radius + sizeOf(world, other),
    }));
    // It walks round its quarry too, but may touch it.
    if (goal.quarry !== 0 && goal.within > 0)
      taken.push({
        ...beside(world, here, goal.quarry),
        radius: Math.min(goal.within - spacing, radius + radiusOf(world, goal.quarry)),
      });
    const body = { species, spacing, radius: WALL_SHARE * radius };
    return { search: new DetourSearch(world, body, here, reach, taken), here, taken };
  }

  private take(id: number, corners: readonly Point[]): boolean {
    const { endX, endY } = this.motion.routes;
    if (corners.length > 0) this.byId.set(id, { goal: { x: endX, y: endY }, corners });
    return corners.length > 0;
  }
}

function sizeOf(world: World, id: number): number {
  const { cellular } = world.species[world.data.speciesIndex[id]];
  return cellular ? CELL_RADIUS * world.lattice.pitchX : radiusOf(world, id);
}

/** The bodies near an agent that stand or are held up, but for its quarry. */
function stationaryNear(motion: UnderWay, id: number, reach: number): number[] {
  const isStationary = (other: number): boolean =>
    other !== goal.quarry && (isStanding(motion, other) || isHeldUp(motion, other));
  return [...neighboursOf(motion.world, id, reach).filter(isStationary)];
}

/** Points along the path of the agent that was last aimed, a spacing apart, for as far as a search reaches. */
function pathAhead(
  { world, routes }: UnderWay,
  id: number,
  here: Point,
  spacing: number,
  most: number,
): Point[] {
  const points: Point[] = [];
  let from = here;
  // Only the next corners of a shared path are known, and the line from them to its end is a guess.
  for (const corner of [...routes.cornersToGoal(id), { x: routes.endX, y: routes.endY }]) {
    const to = unwrap(world, from, corner.x, corner.y);
    const steps = Math.ceil(gap(to, from) / spacing);
    for (let i = 1; i <= steps && points.length < most; i++)
      points.push({ x: from.x + ((to.x - from.x) * i) / steps, y: from.y + ((to.y - from.y) * i) / steps });
    from = to;
  }
  return points;
}

/** The free points of a path that come after taken ground. There are none unless it is barred near its start. */
function beyondBodies(path: readonly Point[], taken: readonly Circle[], berth: number): Point[] {
  const isTaken = (point: Point): boolean =>
    taken.some((circle) => gap(point, circle) < circle.radius + berth);
  if (!path.slice(0, BARRED_WITHIN).some(isTaken)) return [];
  return path.slice(BARRED_WITHIN).filter((point) => !isTaken(point));
}
