// Paths take no account of bodies, so a solid agent that gets nowhere against standing ones leaves its path for a while.
import type { SavedSubject } from '../components/saved-subject.js';
import type { Circle, Point } from '../math/geometry.js';
import { clamp, length, shortest } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import { toTicks } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { DetourSearch, SEARCH_REACH } from './detour-search.js';
import { beside, gap, unwrap } from './free-ground.js';
import { goal } from './goal.js';
import { isHeldUp } from './held-up.js';
import { findNeighbours, isStanding } from './neighbours.js';
import type { MotionState } from './state.js';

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

/** It is plain JSON, and is never changed. */
interface Detour {
  readonly goal: Point;
  /** The corners still ahead. They may lie past a wrapping edge. */
  readonly corners: readonly Point[];
}

export class Detours implements SavedSubject {
  /** By id. An entry counts only while the agent is under way. */
  private readonly byId = new Map<number, Detour>();
  /** The last tick with a search, and how many it had. */
  private searchedAt = -1;
  private searches = 0;

  constructor(private readonly motion: MotionState) {}

  has(id: number): boolean {
    return this.byId.size > 0 && this.byId.has(id) && this.motion.progress.isUnderWay(id);
  }

  forget(id: number): void {
    this.byId.delete(id);
  }

  /** Turns the desired velocity along the agent's detour, if it has one. */
  follow(id: number): void {
    if (!this.has(id)) return;
    const { world, routes } = this.motion;
    const { periodX, periodY } = world;
    const { goal, corners } = this.byId.get(id) as Detour;
    const drift = length(shortest(routes.endX - goal.x, periodX), shortest(routes.endY - goal.y, periodY));
    if (drift > GOAL_DRIFT * desired.distance) return this.forget(id);

    const radius = radiusOf(world, id);
    const dx = shortest(corners[0].x - world.data.position.x[id], periodX);
    const dy = shortest(corners[0].y - world.data.position.y[id], periodY);
    const distance = length(dx, dy) + 1e-9;
    desired.x = dx / distance;
    desired.y = dy / distance;
    desired.z = desired.receding = 0;
    desired.share = 1;
    desired.toCorner = distance + radius;
    const stride = length(world.data.velocity.x[id], world.data.velocity.y[id]) / world.tickRate;
    if (distance > Math.max(CORNER_SHARE * radius, stride)) return;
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
    const walking = (TRYING_RADII * radiusOf(world, id)) / speed;
    const trying = clamp(walking, LEAST_TRYING_SECONDS, MOST_TRYING_SECONDS);
    if (speed === 0 || stalled[id] < trying || world.data.topSpeed[id] < 0) return;
    if (this.searchedAt === world.tick && this.searches >= SEARCHES_A_TICK) return;
    this.forget(id);
    const found = this.search(species, id);
    if (found) gained[id] = 0;
    seekAt[id] = world.tick + toTicks(world, found ? trying : RESIGNED * trying);
  }

  save(): [number, Detour][] | undefined {
    if (this.byId.size === 0) return undefined;
    const { world } = this.motion;
    const ids = world.population.list(world.species).filter((id) => this.has(id));
    return ids.length > 0 ? ids.map((id) => [id, this.byId.get(id) as Detour]) : undefined;
  }

  load(saved: [number, Detour][]): void {
    for (const [id, detour] of saved) this.byId.set(id, detour);
  }

  hashed(): unknown {
    return this.save()?.map(([id, detour]) => [this.motion.world.data.serial[id], detour]);
  }

  /** Seeks a way to where its path comes out beyond the bodies that bar it. Returns whether there is one. */
  private search(species: SpeciesState, id: number): boolean {
    const { motion } = this;
    const { world, routes, progress } = motion;
    const radius = radiusOf(world, id);
    const bystanders = stationaryNear(motion, id, CAUSE_RADII * radius).filter(
      (other) => !progress.sharesGoal(id, other),
    );
    if (bystanders.length === 0) return false;
    this.searches = this.searchedAt === world.tick ? this.searches + 1 : 1;
    this.searchedAt = world.tick;

    const spacing = Math.max(radius, ...bystanders.map((other) => BYSTANDER_SHARE * radiusOf(world, other)));
    const here = { x: world.data.position.x[id], y: world.data.position.y[id] };
    const taken = stationaryNear(motion, id, SEARCH_REACH * spacing).map((other) => ({
      ...beside(world, here, other),
      radius: radius + radiusOf(world, other),
    }));
    const ends = beyondBodies(pathAhead(motion, id, here, spacing), taken, BERTH * spacing);
    if (ends.length === 0) return false;
    const body = { species, spacing, radius: WALL_SHARE * radius };
    const corners = new DetourSearch(world, body, here, taken).to(ends);
    if (corners.length > 0) this.byId.set(id, { goal: { x: routes.endX, y: routes.endY }, corners });
    return corners.length > 0;
  }
}

/** The bodies near an agent that stand or are held up, but for its quarry. */
function stationaryNear(motion: MotionState, id: number, reach: number): number[] {
  const { world } = motion;
  const count = findNeighbours(world, id, id, reach);
  const found: number[] = [];
  for (let i = 0; i < count; i++) {
    const other = world.finder.ids[i];
    if (other !== goal.quarry && (isStanding(motion, other) || isHeldUp(motion, other))) found.push(other);
  }
  return found;
}

/** Points along the path of the agent that was last aimed, a spacing apart, for as far as a search reaches. */
function pathAhead({ world, routes }: MotionState, id: number, here: Point, spacing: number): Point[] {
  const points: Point[] = [];
  let from = here;
  // Only the next corners of a shared path are known, and the line from them to its end is a guess.
  for (const corner of [...routes.cornersToGoal(id), { x: routes.endX, y: routes.endY }]) {
    const to = unwrap(world, from, corner.x, corner.y);
    const steps = Math.ceil(gap(to, from) / spacing);
    for (let i = 1; i <= steps && points.length < 2 * SEARCH_REACH; i++)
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
