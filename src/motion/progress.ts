import type { Columns } from '../components/columns.js';
import { shortest } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { SpeciesState } from '../world/species.js';
import type { MotionBasis } from './basis.js';
import { desired } from './desired-velocity.js';
import { spacingOf } from './free-ground.js';

/** Seconds without gaining ground after which an agent looks for the cause, and after which it is `blocked`. */
const STALLED_SECONDS = 0.3;
const BLOCKED_SECONDS = 1;
/** Seconds that agents which may overlap take to spread out and stop. */
export const SETTLING_SECONDS = 1.25;
/** It has gained ground when it has come on by its radius, or by this share of its speed or of what is left. */
const GAIN_SHARE = 0.25;
/** Radii that it must make up, at most, after being pushed back. */
const MOST_LOST = 4;
/** With a cosine below this between its velocity and its path, it is still turning. */
const FACING = 0.7;
/** Degrees a second. One that turns more slowly than this is given as much longer. */
const BRISK_TURN = 540;
/** A goal is another one if it moves by this share of the distance to it in one go. */
const JUMP = 0.25;

/** By id. */
class ProgressColumns {
  /** The tick on which it was last steered, and that on which it is next due to be. 0 while it is going nowhere. */
  readonly steeredAt: Int32Array;
  readonly dueAt: Int32Array;
  /** The end of its path, and the pixels to that. */
  readonly endX: Float32Array;
  readonly endY: Float32Array;
  readonly distance: Float32Array;
  /** Pixels that it has come along its path since it last gained ground, and the seconds since then. */
  readonly gained: Float32Array;
  readonly stalled: Float32Array;
  /** Where it was then. */
  readonly fromX: Float32Array;
  readonly fromY: Float32Array;
  /** Seconds since it found itself crowded out of its goal, or 0. */
  readonly settled: Float32Array;
  /** The tick at which it set out. */
  readonly since: Int32Array;
  /** The ticks before which it does not look round again, seek another detour, or ask for the right of way. */
  readonly lookAt: Int32Array;
  readonly seekAt: Int32Array;
  readonly askAt: Int32Array;

  constructor(columns: Columns) {
    this.steeredAt = columns.obtain('progress.steeredAt', Int32Array);
    this.dueAt = columns.obtain('progress.dueAt', Int32Array);
    this.endX = columns.obtain('progress.endX', Float32Array);
    this.endY = columns.obtain('progress.endY', Float32Array);
    this.distance = columns.obtain('progress.distance', Float32Array);
    this.gained = columns.obtain('progress.gained', Float32Array);
    this.stalled = columns.obtain('progress.stalled', Float32Array);
    this.fromX = columns.obtain('progress.fromX', Float32Array);
    this.fromY = columns.obtain('progress.fromY', Float32Array);
    this.settled = columns.obtain('progress.settled', Float32Array);
    this.since = columns.obtain('progress.since', Int32Array);
    this.askAt = columns.obtain('progress.askAt', Int32Array);
    this.lookAt = columns.obtain('progress.lookAt', Int32Array);
    this.seekAt = columns.obtain('progress.seekAt', Int32Array);
  }
}

/** The one record of whether each agent is getting where it is going. */
export class Progress {
  private made?: ProgressColumns;

  /** `onSetOut` is told when an agent starts for a new goal. */
  constructor(
    private readonly motion: MotionBasis,
    private readonly onSetOut: (id: number) => void,
  ) {}

  get arrays(): ProgressColumns {
    return (this.made ??= new ProgressColumns(this.motion.world.columns));
  }

  /** Whether it is going somewhere. */
  isUnderWay(id: number): boolean {
    const { tick, columns } = this.motion.world;
    if (!this.made && !columns.byName.has('progress.dueAt')) return false;
    return this.arrays.dueAt[id] >= Math.max(tick, 1);
  }

  isBlocked(id: number): boolean {
    return this.isUnderWay(id) && this.arrays.stalled[id] >= BLOCKED_SECONDS && this.arrays.settled[id] === 0;
  }

  /** Whether two agents are under way to the same place. */
  sharesGoal(id: number, other: number): boolean {
    const { world, control } = this.motion;
    if (!this.isUnderWay(id) || !this.isUnderWay(other)) return false;
    const { endX, endY } = this.arrays;
    const quarry = control.count > 0 ? control.arrays.quarry[id] : 0;
    if (quarry !== 0) return control.arrays.quarry[other] === quarry;
    return Math.abs(endX[id] - endX[other]) + Math.abs(endY[id] - endY[other]) < spacingOf(world, id) / 2;
  }

  forget(id: number): void {
    this.arrays.dueAt[id] = 0;
  }

  /** Has one that coasts steered again on this tick. */
  wake(id: number): void {
    const { dueAt, steeredAt } = this.arrays;
    dueAt[id] = Math.min(dueAt[id], Math.max(this.motion.world.tick, steeredAt[id] + 1));
  }

  /** For one that is at the end of its path. If that falls short of its goal, it still gains no ground. */
  keepUp(id: number, isShort: boolean): void {
    const { gained, stalled, settled, lookAt } = this.arrays;
    const ticks = this.note(id);
    gained[id] = lookAt[id] = 0;
    stalled[id] = isShort ? stalled[id] + ticks / this.motion.world.tickRate : 0;
    settled[id] = isShort ? SETTLING_SECONDS : 0;
  }

  /** Counts the ground gained along `desired`. Returns whether the agent has stalled. */
  update(species: SpeciesState, id: number): boolean {
    const { world, paces } = this.motion;
    const { position, previous, velocity } = world.data;
    const { gained, stalled, settled, lookAt } = this.arrays;
    const { speed, turnRate } = species.settings;
    const ticks = this.note(id);
    const stepX = shortest(position.x[id] - previous.x[id], world.periodX);
    const stepY = shortest(position.y[id] - previous.y[id], world.periodY);
    const rise = desired.z === 0 ? 0 : (position.z[id] - previous.z[id]) * desired.z;
    const radius = Math.max(radiusOf(world, id), 0.01);
    gained[id] = Math.max(
      gained[id] + (stepX * desired.x + stepY * desired.y + rise) * ticks,
      -MOST_LOST * radius,
    );

    const vx = velocity.x[id];
    const vy = velocity.y[id];
    const tried = Math.sqrt(vx * vx + vy * vy);
    const stride = Math.max(tried, (speed * paces.of(species, id)) / 10);
    const needed = Math.min(radius, GAIN_SHARE * Math.min(stride || Infinity, desired.stopIn));
    // One that has settled is not roused by being jostled.
    if (gained[id] > needed && settled[id] === 0) {
      // Jostled in small circles, it may seem to follow a path that keeps changing.
      const { fromX, fromY } = this.arrays;
      const away = Math.abs(position.x[id] - fromX[id]) + Math.abs(position.y[id] - fromY[id]);
      gained[id] = 0;
      if (away > 0.8 * needed || desired.z !== 0) {
        fromX[id] = position.x[id];
        fromY[id] = position.y[id];
        stalled[id] = lookAt[id] = 0;
        return false;
      }
    }
    const turning = !species.cellular && vx * desired.x + vy * desired.y < FACING * tried;
    stalled[id] += (ticks / world.tickRate) * (turning ? Math.min(turnRate / BRISK_TURN, 1) : 1);
    return stalled[id] >= STALLED_SECONDS;
  }

  /** Notes the path that an agent has just been given. Returns the ticks since it was last steered. */
  private note(id: number): number {
    const { world, routes } = this.motion;
    const { steeredAt, dueAt, endX, endY, distance, settled } = this.arrays;
    const resumes = !this.isUnderWay(id);
    const ticks = resumes ? 1 : world.tick - steeredAt[id];
    // The second part of a blend leaves the record to the first.
    if (ticks === 0) return 0;
    const moved =
      Math.abs(shortest(routes.endX - endX[id], world.periodX)) +
      Math.abs(shortest(routes.endY - endY[id], world.periodY));
    const far = settled[id] > 0 ? 0 : JUMP * desired.distance;
    if (resumes || (moved > far && moved > spacingOf(world, id) / 2)) this.begin(id);
    if (settled[id] === 0) {
      endX[id] = routes.endX;
      endY[id] = routes.endY;
    }
    distance[id] = desired.distance;
    steeredAt[id] = world.tick;
    dueAt[id] = world.tick + 1;
    return ticks;
  }

  private begin(id: number): void {
    const { gained, stalled, settled, lookAt, seekAt } = this.arrays;
    gained[id] = stalled[id] = settled[id] = lookAt[id] = seekAt[id] = 0;
    this.arrays.since[id] = this.motion.world.tick;
    this.onSetOut(id);
  }
}
