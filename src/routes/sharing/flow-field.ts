import type { Point } from '../../math/geometry.js';
import { REVIEW_TICKS } from '../following/path-columns.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Place } from '../mesh/place.js';
import type { Path } from '../search/path.js';
import { Wavefront } from './wavefront.js';
import type { WavefrontRecord } from './wavefront.js';

/** Steps by which a wavefront spreads before it is asked again. */
const STRIDE = 128;
/** The fewest ticks between two wavefronts after moving goals. */
const LEAST_WAVE_TICKS = 4;
/** The most, for among edits every wavefront is short of someone. */
const MOST_WAVE_TICKS = 120;

/** Whom a field serves. */
export interface Purpose {
  /** A species whose ground it is on, and the clearance of its mesh. */
  species: number;
  clearance: number;
  /** The serial of the agent that it leads to, or `TO_POINT` or `TO_DESTINATION`. */
  quarry: number;
}
export const TO_POINT = 0;
export const TO_DESTINATION = -1;

export interface FieldRecord extends Purpose {
  newer: WavefrontRecord;
  older?: WavefrontRecord;
  /** Ticks: when it was last asked, last followed its goals, and last found that its newer wavefront had not come to an agent. */
  usedAt: number;
  movedAt: number;
  shortAt: number;
  /** Steps that it may still take in this tick. */
  allowance: number;
}

/**
 * The paths to some goals from everywhere, for a crowd to share. While a wavefront spreads from where moving goals are now,
 * the last one leads those whom it has not come to.
 */
export class FlowField {
  /** The wavefront that `lead` last used. */
  leader: Wavefront;

  private newer: Wavefront;
  private older?: Wavefront;
  /** Goals that are known to be where the newer wavefront's are. */
  private same?: readonly Point[];

  constructor(readonly record: FieldRecord) {
    this.leader = this.newer = new Wavefront(record.newer);
    this.older = record.older && new Wavefront(record.older);
  }

  /** Takes note of edits. Call it before the other methods. */
  use(mesh: Mesh, tick: number): void {
    const { record } = this;
    record.usedAt = tick;
    if (record.newer.signature === mesh.signature) return;
    record.older = undefined;
    record.newer = { goals: record.newer.goals, steps: 0, signature: mesh.signature };
    this.newer.restart(record.newer);
  }

  /** Whether a new wavefront may begin: the newer one has come to all who ask. */
  isSettled(mesh: Mesh, tick: number): boolean {
    const { record, newer } = this;
    if (tick - record.movedAt < LEAST_WAVE_TICKS) return false;
    if (tick - record.shortAt > REVIEW_TICKS || tick - record.movedAt > MOST_WAVE_TICKS) return true;
    return newer.catchUp(mesh).finished;
  }

  /** Begins a wavefront from where the goals are now, if they have moved. */
  follow(goals: readonly Point[], tick: number): void {
    const { record, newer } = this;
    const before = record.newer.goals;
    if (goals === this.same) return;
    this.same = goals;
    if (
      goals.length === before.length &&
      goals.every(({ x, y }, i) => x === before[i].x && y === before[i].y)
    )
      return;
    record.older = record.newer;
    record.newer = { goals, steps: 0, signature: record.older.signature };
    record.movedAt = record.shortAt = tick;
    this.newer = this.older?.restart(record.newer) ?? new Wavefront(record.newer);
    this.older = newer;
  }

  reaches(mesh: Mesh, place: Place): boolean {
    return this.newer.reaches(mesh, place);
  }

  /** Reads up to `most` points of the path from a place. False if no wavefront has come there yet. */
  lead(mesh: Mesh, from: Place, path: Path, most: number): boolean {
    const { record, newer, older } = this;
    this.leader = newer;
    while (!newer.lead(mesh, from, path, most)) {
      record.shortAt = record.usedAt;
      if (record.allowance > 0 && !newer.finished) {
        record.allowance -= newer.spread(mesh, STRIDE);
        continue;
      }
      return (
        older !== undefined &&
        record.older !== undefined &&
        (this.leader = older).lead(mesh, from, path, most)
      );
    }
    return true;
  }
}
