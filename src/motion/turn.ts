// One direction's turn at a passage: who passes, who yields, and where they step to.
import { LIVING } from '../components/agent-data.js';
import type { Point } from '../math/geometry.js';
import { modulo } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { World } from '../world/world.js';
import { beside, gap, unit, unwrap } from './free-ground.js';
import { isMovable, isStanding, neighboursOf } from './neighbours.js';
import { bearingTo, berthOf, refugeFrom, type Bearing, type Passage } from './passage.js';
import type { UnderWay, Yielder } from './under-way.js';

/** Seconds after which no more are let in behind the first, and for which a turn lasts while nobody gains ground. */
const TURN_SECONDS = 12;
const STUCK_SECONDS = 3;
/** The cosine with a passage above which an agent goes along it. */
const ALONG = 0.3;
/** Radii along its path by which an agent's course is judged. */
const COURSE_RADII = 5;
/** Points past the exit up to which an agent is still passing. */
const LEAVING_POINTS = 2;
/** Berths from a passage within which agents are looked at. */
const REACH = 8;
/** The share of its berth that one who waits may be pushed back by, before it steps aside again. */
const SLACK = 0.85;
/** Seconds for which one tries a refuge that it cannot get into, and for which it then backs on to find another. */
const TRYING_SECONDS = 0.5;
const BACKING_SECONDS = 0.5;

/** It is plain JSON. */
export interface Turn {
  readonly number: number;
  readonly passage: Passage;
  /** The agent that it lasts for at least, or 0 once that has passed; its serial; and the tick at which it set out. */
  first: number;
  readonly serial: number;
  readonly since: number;
  /** Whether those who go the same way yield to that one too. */
  readonly alone: boolean;
  /** Seconds that it has lasted, and since anyone who passes gained ground. */
  seconds: number;
  stalled: number;
}

interface Near extends Bearing {
  readonly id: number;
  readonly place: Point;
  /** The unit vector to where its path leads, or 0 if it stands. */
  readonly course: Point;
  readonly berth: number;
}

/** An agent's position, as it lies from a passage by the shortest way. */
export function placeOn(world: World, { points }: Passage, id: number): Point {
  return beside(world, points[points.length >> 1], id);
}

/** `passing` holds those who pass in a turn that outranks this, and gains its own. Returns whether it goes on. */
export function reviewTurn(
  motion: UnderWay,
  turn: Turn,
  turns: readonly Turn[],
  passing: Set<number>,
  seconds: number,
): boolean {
  const { world, yielders, progress } = motion;
  const { stalled, since } = progress.arrays;
  const { passage } = turn;
  if (yielders.has(turn.first)) return false;
  const outranks = (id: number): boolean =>
    turns.findIndex(({ number }) => number === yielders.get(id)?.turn) > turns.indexOf(turn);
  const near = agentsNear(motion, turn);
  const free = near.filter(({ id }) => !yielders.has(id));
  const first = free.find(({ id }) => id === turn.first);
  if (!first || first.index > passage.exit + LEAVING_POINTS) turn.first = 0;

  turn.seconds += seconds;
  if (turn.alone && (!first || first.index > passage.entrance + LEAVING_POINTS)) return false;
  const isOnIt = (agent: Near): boolean =>
    turn.alone
      ? isCrowding(agent, first) && progress.isUnderWay(agent.id) && stalled[agent.id] > 0
      : isPassing(passage, agent);
  const onIt = free.filter((agent) => agent.id === turn.first || isOnIt(agent));
  const isLate = ({ id, index }: Near): boolean =>
    id !== turn.first && (turn.alone || (turn.seconds > TURN_SECONDS && index < passage.entrance - 1));
  const passers = onIt.filter((agent) => !isLate(agent));
  turn.stalled = passers.some(({ id }) => stalled[id] < 1) ? 0 : turn.stalled + seconds;
  // They cannot get through even so, and go to the back of the queue.
  if (turn.stalled > STUCK_SECONDS) for (const { id } of passers) since[id] = world.tick;
  if (passers.length === 0 || turn.stalled > STUCK_SECONDS) return false;

  const rear = Math.max(Math.min(...passers.map(({ index }) => index)), passage.entrance - 1) - 1;
  for (const { id } of passers) {
    passing.add(id);
    passage.radius = Math.max(passage.radius, radiusOf(world, id));
  }
  for (const agent of near) {
    const { id, index, offset, berth } = agent;
    if (passing.has(id) || (turn.alone && !onIt.includes(agent))) continue;
    const follows = onIt.includes(agent);
    const yields = yielders.has(id)
      ? outranks(id) && offset < berth
      : follows || (index >= rear && (isAgainst(motion, turn, agent) || standsInWay(motion, agent, passing)));
    const yielder = {
      serial: world.data.serial[id],
      turn: turn.number,
      follows,
      x: 0,
      y: 0,
      offset: 0,
      tried: 0,
    };
    if (yields) yielders.set(id, yielder);
  }
  const own = near.filter(({ id }) => yielders.get(id)?.turn === turn.number);
  if (turn.alone) backAway(motion, own, first);
  else stepAside(motion, passage, own, seconds);
  return own.length > 0 || turn.first !== 0;
}

/** The solid agents near a passage, oldest first. */
function agentsNear(motion: UnderWay, { passage, number }: Turn): Near[] {
  const { world, yielders } = motion;
  const { finder, data } = world;
  const { points, radius, berth } = passage;
  const middle = points[points.length >> 1];
  const reach = REACH * berth * 2 * radius;
  finder.x = world.periodX > 0 ? modulo(middle.x, world.periodX) : middle.x;
  finder.y = world.periodY > 0 ? modulo(middle.y, world.periodY) : middle.y;
  finder.radius = Math.max(...points.map((point) => gap(point, middle))) + reach;
  finder.count = 0;
  for (const species of world.species) if (species.settings.solid) finder.gather(species, false);
  const ids = new Set(finder.ids.subarray(0, finder.count));
  for (const [id, { turn }] of yielders) if (turn === number) ids.add(id);
  return [...ids]
    .filter((id) => data.status[id] === LIVING)
    .sort((a, b) => data.serial[a] - data.serial[b])
    .map((id) => {
      const place = placeOn(world, passage, id);
      return {
        id,
        place,
        course: courseOf(motion, id, place),
        berth: berthOf(world, passage, id),
        ...bearingTo(passage, place),
      };
    })
    .filter(({ id, offset }) => offset < reach || yielders.has(id));
}

/** At the mouth of a door an agent may be going any way, so this looks a little further along its path. */
export function courseOf({ world, routes, progress }: UnderWay, id: number, place: Point): Point {
  const { x, y } = world.data.velocity;
  if ((x[id] === 0 && y[id] === 0) || !progress.isUnderWay(id)) return { x: 0, y: 0 };
  let [at, left] = [place, COURSE_RADII * radiusOf(world, id)];
  for (const corner of routes.cornersOf(id)) {
    const to = unwrap(world, at, corner.x, corner.y);
    const [way, step] = [unit(at, to), Math.min(gap(at, to), left)];
    at = { x: at.x + way.x * step, y: at.y + way.y * step };
    left -= step;
  }
  return unit(place, at === place ? { x: place.x + x[id], y: place.y + y[id] } : at);
}

const agreement = ({ course }: Near, { x, y }: Point): number => course.x * x + course.y * y;

function isPassing({ points, entrance, exit }: Passage, agent: Near): boolean {
  const { index, offset, berth, along, place } = agent;
  if (index > exit + LEAVING_POINTS || offset > (index < entrance ? 2 : 1) * berth) return false;
  return agreement(agent, index < entrance - 1 ? unit(place, points[entrance]) : along) > ALONG;
}

/** Whether it comes the other way, and is on the passage or has run into those who wait beside it. */
function isAgainst({ world, yielders }: UnderWay, { passage, number }: Turn, agent: Near): boolean {
  const { id, index, offset, berth, along, place } = agent;
  const { points, exit } = passage;
  const backwards = index > exit ? agreement(agent, unit(place, points[exit])) : -agreement(agent, along);
  if (offset < berth) return backwards > ALONG;
  if (index < exit || agreement(agent, unit(place, points[exit])) <= ALONG) return false;
  return neighboursOf(world, id, radiusOf(world, id)).some((other) => yielders.get(other)?.turn === number);
}

/** Whether it stands idle on the passage, against one who cannot get by or who is making way. */
function standsInWay(motion: UnderWay, { id, offset, berth }: Near, passing: ReadonlySet<number>): boolean {
  const { world, progress, yielders } = motion;
  if (offset >= SLACK * berth || !isStanding(motion, id)) return false;
  const presses = (other: number): boolean =>
    (passing.has(other) || yielders.has(other)) &&
    (!progress.isUnderWay(other) || progress.arrays.stalled[other] > TRYING_SECONDS);
  return neighboursOf(world, id, radiusOf(world, id) / 2).some(
    (other) => presses(other) && isMovable(motion, other, id),
  );
}

function isCrowding({ place, berth }: Near, first: Near | undefined): boolean {
  return first !== undefined && gap(place, first.place) < 2 * berth;
}

/** Those who are wedged with the first leave it alone. */
function backAway({ yielders }: UnderWay, agents: readonly Near[], first: Near | undefined): void {
  for (const agent of agents) {
    const { x, y } = first && isCrowding(agent, first) ? unit(first.place, agent.place) : { x: 0, y: 0 };
    Object.assign(yielders.get(agent.id) as Yielder, { x: x + 0, y: y + 0 });
  }
}

/** Those in the way make for a refuge, or back along the passage until there is one. The others make room for them. */
function stepAside(
  { world, yielders }: UnderWay,
  passage: Passage,
  agents: readonly Near[],
  seconds: number,
): void {
  const moving = new Map<number, Point>();
  // From the middle outwards, so that a whole crowd makes room at once.
  for (const agent of [...agents].sort((a, b) => a.offset - b.offset)) {
    const { id, place, offset, berth, index } = agent;
    const yielder = yielders.get(id) as Yielder;
    const waits = yielder.x === 0 && yielder.y === 0;
    let way: Point | undefined;
    if (offset < (waits ? SLACK : 1) * berth) {
      const sense = yielder.follows ? -1 : 1;
      const refuge =
        yielder.tried < TRYING_SECONDS ? refugeFrom(world, passage, id, place, sense) : undefined;
      const { points } = passage;
      const next = points[index + (yielder.follows ? -1 : 2)];
      way =
        refuge || next ? unit(place, refuge ?? next) : { x: sense * agent.along.x, y: sense * agent.along.y };
      const gains = offset > yielder.offset + 0.05 * radiusOf(world, id);
      const isOver = yielder.tried > TRYING_SECONDS + BACKING_SECONDS;
      const tries = refuge ? !gains : yielder.tried >= TRYING_SECONDS;
      yielder.tried = tries && !isOver ? yielder.tried + seconds : 0;
    } else {
      way = roomFor(world, agent, moving);
    }
    if (way) moving.set(id, way);
    yielder.x = (way?.x ?? 0) + 0;
    yielder.y = (way?.y ?? 0) + 0;
    yielder.offset = offset;
  }
}

/** The way in which an agent makes room for the nearest of those `moving` that is about to run into it. */
function roomFor(world: World, { id, place }: Near, moving: ReadonlyMap<number, Point>): Point | undefined {
  let [best, most]: [Point | undefined, number] = [undefined, ALONG];
  for (const other of neighboursOf(world, id, radiusOf(world, id) / 2)) {
    const way = moving.get(other);
    if (!way) continue;
    const away = unit(beside(world, place, other), place);
    const push = away.x * way.x + away.y * way.y;
    if (push > most) [best, most] = [unit({ x: -way.x, y: -way.y }, away), push];
  }
  return best;
}
