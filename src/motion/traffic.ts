// Where solid agents meet head on and cannot pass, one direction is given the right of way, and the other backs out and waits.
import { LIVING, ROUTED } from '../components/agent-data.js';
import type { SavedSubject } from '../components/saved-subject.js';
import type { Point } from '../math/geometry.js';
import { length } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import { toTicks } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { beside, gap, unit } from './free-ground.js';
import { goal } from './goal.js';
import { isMovable, isStanding, neighboursOf } from './neighbours.js';
import { bearingTo, berthOf, findPassage, positionOf, type Passage } from './passage.js';
import type { Requests } from './requests.js';
import { courseOf, placeOn, reviewTurn, type Turn } from './turn.js';
import type { UnderWay, Yielder } from './under-way.js';

/** Seconds without gaining ground after which an agent asks for the right of way: in a narrow place, and anywhere. */
const NARROW_SECONDS = 0.5;
const OPEN_SECONDS = 4;
/** The same in the open while others round it still get on; and the share of them that must have stalled for a lock. */
const STARVED_SECONDS = 20;
const LOCKED_SHARE = 0.9;
/** The same, for one that is wedged among others who go its way, or who stand idle. */
const WEDGED_SECONDS = 2;
/** Seconds between two askings, for most agents and for one of a horde; and between two reviews of a turn. */
const ASK_SECONDS = 0.5;
const HORDE_ASK_SECONDS = 2;
const REVIEW_SECONDS = 0.1;
/** Radii within which an agent looks for who is against it. It looks further when it has stood for longer. */
const AGAINST_RADII = 2;
const FAR_AGAINST_RADII = 16;
/** Points ahead within which a passage counts, for one that is stuck and for one whose turn has come. */
const STUCK_LEAD = 3;
const WAITING_LEAD = 24;

interface Saved {
  turns: Turn[];
  yielders: [number, Yielder][];
}

export class Traffic implements SavedSubject {
  /** The one that outranks the others comes first. */
  private turns: Turn[] = [];
  private readonly yielders: Map<number, Yielder>;

  constructor(private readonly motion: UnderWay & { readonly requests: Requests }) {
    this.yielders = motion.yielders;
  }

  yields(id: number): boolean {
    return this.yielders.size > 0 && this.yielders.has(id);
  }

  /** Turns the desired velocity of one that yields out of the way. Returns false if it is out of it, and should wait. */
  giveWay(id: number): boolean {
    const { x, y } = this.yielders.get(id) as Yielder;
    desired.x = x;
    desired.y = y;
    desired.z = desired.receding = 0;
    desired.share = 1;
    desired.stopIn = Infinity;
    desired.toCorner = 4 * radiusOf(this.motion.world, id);
    return x !== 0 || y !== 0;
  }

  /** Has an agent that has stalled look for one that comes against it, and settles which of them goes first. */
  ask(id: number): void {
    const { world, progress } = this.motion;
    const { stalled, askAt } = progress.arrays;
    if (stalled[id] < NARROW_SECONDS || world.tick < askAt[id]) return;
    askAt[id] = world.tick + toTicks(world, goal.quarry !== 0 ? HORDE_ASK_SECONDS : ASK_SECONDS);
    if (this.isSettled(id)) return;
    // Where there is room, lanes form by themselves, and sooner than turns could be taken.
    const mayBeLocked = stalled[id] >= OPEN_SECONDS && goal.quarry === 0;
    const isLong = mayBeLocked && (stalled[id] >= STARVED_SECONDS || this.isLocked(id));
    const other = this.opponentOf(id, isLong ? FAR_AGAINST_RADII : AGAINST_RADII);
    if (other === 0 && stalled[id] >= WEDGED_SECONDS && this.pushesIdler(id)) {
      const passage = findPassage(this.motion, id, 0, STUCK_LEAD);
      if (passage.isNarrow && passage.hasRefuge) this.begin(id, passage);
    } else if (other === 0 && stalled[id] >= WEDGED_SECONDS && this.isWedged(id)) {
      // If that does not free it, one of the others tries next.
      askAt[id] = world.tick + toTicks(world, 2 * OPEN_SECONDS);
      this.begin(id, findPassage(this.motion, id, 0, STUCK_LEAD), true);
    }
    if (other === 0 || (!isLong && !this.isNearWall(id))) return;

    const passageOf = (first: number, second: number): Passage =>
      findPassage(this.motion, first, second, STUCK_LEAD);
    const own = passageOf(id, other);
    if (!own.isNarrow && !isLong) return;
    const theirs = passageOf(other, id);
    const goesFirst =
      own.hasRefuge === theirs.hasRefuge ? this.rankOf(id, own) <= this.rankOf(other, theirs) : own.hasRefuge;
    this.begin(goesFirst ? id : other, goesFirst ? own : theirs);
  }

  /** Call it once a tick, before any agent is steered. */
  update(): void {
    const { motion, yielders } = this;
    const { world, progress } = motion;
    if (this.turns.length === 0) return;
    for (const [id, { serial }] of yielders) if (!this.isAlive(id, serial)) yielders.delete(id);
    const ticks = toTicks(world, REVIEW_SECONDS);
    if (world.tick % ticks === 0) this.review(ticks / world.tickRate);
    // Nothing else steers those who are going nowhere.
    for (const id of yielders.keys()) {
      const species = world.species[world.data.speciesIndex[id]];
      if (progress.isUnderWay(id) || world.data.mover[id] === 0 || !this.giveWay(id)) continue;
      motion.requests.weight = 1;
      motion.requests.add(species, id, true);
      world.data.intent[id] |= ROUTED;
      species.intents |= ROUTED;
    }
  }

  private review(seconds: number): void {
    const { motion, yielders } = this;
    const { progress } = motion;
    const passing = new Set<number>();
    for (const turn of [...this.turns]) {
      if (!this.isAlive(turn.first, turn.serial) || !progress.isUnderWay(turn.first)) turn.first = 0;
      if (reviewTurn(motion, turn, this.turns, passing, seconds)) continue;
      this.turns = this.turns.filter((other) => other !== turn);
      const waiting = [...yielders].filter(([, yielder]) => yielder.turn === turn.number);
      for (const [id] of waiting) {
        yielders.delete(id);
        progress.arrays.gained[id] = 0;
      }
      // The other direction has its turn at once, so that nobody slips in before it.
      const [next] = waiting
        .flatMap(([id, { follows }]) => (follows || !progress.isUnderWay(id) ? [] : id))
        .sort((a, b) => progress.arrays.since[a] - progress.arrays.since[b]);
      const passage = next && !passing.has(next) ? findPassage(motion, next, 0, WAITING_LEAD) : undefined;
      if (passage?.isNarrow && passage.hasRefuge) this.begin(next, passage);
    }
  }

  /** One that has a new goal no longer waits for the way to its old one. */
  forget(id: number): void {
    if (this.turns.length === 0) return;
    this.yielders.delete(id);
    for (const turn of this.turns) if (turn.first === id) turn.first = 0;
  }

  save(): Saved | undefined {
    return this.turns.length > 0 ? { turns: this.turns, yielders: [...this.yielders] } : undefined;
  }

  load({ turns, yielders }: Saved): void {
    this.turns = turns;
    for (const [id, yielder] of yielders) this.yielders.set(id, yielder);
  }

  hashed(): unknown {
    const turns = this.turns.map((turn) => ({ ...turn, first: turn.first !== 0 }));
    return turns.length > 0 ? [turns, [...this.yielders.values()]] : undefined;
  }

  private isAlive(id: number, serial: number): boolean {
    const { data } = this.motion.world;
    return data.status[id] === LIVING && data.serial[id] === serial;
  }

  /** The lower goes first: who set out earlier, allowing for the time that the other takes to back out. So nobody starves. */
  private rankOf(id: number, { points, entrance, exit }: Passage): number {
    const { world, progress } = this.motion;
    const { speed } = world.species[world.data.speciesIndex[id]].settings;
    const { index } = bearingTo({ points }, positionOf(world, id));
    const seconds = ((exit - Math.max(index, entrance)) * gap(points[0], points[1])) / (speed || 1);
    return progress.arrays.since[id] / world.tickRate + 2 * seconds;
  }

  private begin(first: number, passage: Passage, alone = false): void {
    const { world, progress } = this.motion;
    let number = 1;
    while (this.turns.some((turn) => turn.number === number)) number++;
    const [serial, since] = [world.data.serial[first], progress.arrays.since[first]];
    const turn = { number, passage, first, serial, since, alone, seconds: 0, stalled: 0 };
    this.turns = [...this.turns, turn].sort((a, b) => a.since - b.since);
  }

  /** Whether a turn already says who goes first where an agent is. */
  private isSettled(id: number): boolean {
    const { world } = this.motion;
    const isOn = ({ passage }: Turn): boolean =>
      bearingTo(passage, placeOn(world, passage, id)).offset < berthOf(world, passage, id);
    return this.yields(id) || this.turns.some(isOn);
  }

  private isLocked(id: number): boolean {
    const { world, progress } = this.motion;
    const near = neighboursOf(world, id, FAR_AGAINST_RADII * radiusOf(world, id));
    const going = near.filter((other) => progress.isUnderWay(other));
    const stuck = going.filter((other) => progress.arrays.stalled[other] >= WEDGED_SECONDS);
    return stuck.length >= LOCKED_SHARE * going.length;
  }

  /** An idle body is pushed along a passage, but not round a bend in it. */
  private pushesIdler(id: number): boolean {
    const { motion } = this;
    const isIdler = (other: number): boolean => other !== goal.quarry && isMovable(motion, id, other);
    return (
      this.isNearWall(id) && neighboursOf(motion.world, id, radiusOf(motion.world, id) / 2).some(isIdler)
    );
  }

  /** Whether an agent is at the head of a queue, by a wall, and only others who have stalled keep it from going on. */
  private isWedged(id: number): boolean {
    const { world, progress } = this.motion;
    const { stalled, distance } = progress.arrays;
    const radius = radiusOf(world, id);
    if (desired.stopIn < 4 * radius || world.data.topSpeed[id] < 0 || !this.isNearWall(id)) return false;
    const here = positionOf(world, id);
    const course = courseOf(this.motion, id, here);
    const isAhead = (other: number): boolean => {
      const there = beside(world, here, other);
      return progress.sharesGoal(id, other)
        ? distance[other] < distance[id] - 1.5 * radius
        : (there.x - here.x) * course.x + (there.y - here.y) * course.y > 1.5 * radius;
    };
    // Not while the queue moves: those who have just got through are still near.
    if (neighboursOf(world, id, 8 * radius).some((other) => progress.isUnderWay(other) && isAhead(other)))
      return false;
    const isStuck = (other: number): boolean =>
      !isStanding(this.motion, other) && progress.isUnderWay(other) && stalled[other] >= NARROW_SECONDS;
    const touching = neighboursOf(world, id, radius / 2);
    return touching.length > 0 && touching.every(isStuck);
  }

  private isNearWall(id: number): boolean {
    const { world } = this.motion;
    const { ground } = world.species[world.data.speciesIndex[id]];
    const { x, y } = positionOf(world, id);
    const { width, height, wrap } = world.shape;
    const reach = 4 * radiusOf(world, id);
    Object.assign(ground.probe, { x, y, distance: reach });
    return (
      (ground.any && ground.measureNearest()) || (!wrap && Math.min(x, y, width - x, height - y) < reach)
    );
  }

  /** The nearest agent ahead that has stalled too, and is heading for this one on its way to another goal. */
  private opponentOf(id: number, radii: number): number {
    const { world, progress, control } = this.motion;
    const { velocity, serial } = world.data;
    let [nearest, least] = [0, Infinity];
    for (const other of neighboursOf(world, id, radii * radiusOf(world, id))) {
      if (!progress.isUnderWay(other) || progress.sharesGoal(id, other) || other === goal.quarry) continue;
      if (progress.arrays.stalled[other] < NARROW_SECONDS / 2) continue;
      if (control.count > 0 && control.arrays.quarry[other] === id) continue;
      const [here, there] = [positionOf(world, id), beside(world, positionOf(world, id), other)];
      const to: Point = unit(here, there);
      const closes = -(velocity.x[other] * to.x + velocity.y[other] * to.y);
      const opposes = velocity.x[other] * desired.x + velocity.y[other] * desired.y;
      const speed = length(velocity.x[other], velocity.y[other]);
      if (to.x * desired.x + to.y * desired.y <= 0 || closes <= 0 || opposes > -0.1 * speed) continue;
      const distance = gap(here, there);
      const isNearer = distance < least || (distance === least && serial[other] < serial[nearest]);
      if (isNearer && !this.isSettled(other)) [nearest, least] = [other, distance];
    }
    return nearest;
  }
}
