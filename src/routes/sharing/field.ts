import type { Point } from '../../api/geometry.js';
import { REVIEW_TICKS } from '../following/ways.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Place } from '../mesh/place.js';
import type { Course } from '../search/course.js';
import { Wave } from './wave.js';
import type { WaveRecord } from './wave.js';

/** Steps by which a wave spreads before it is asked again. */
const STRIDE = 128;
/** The fewest ticks between two waves after moving goals. */
const LEAST_WAVE_TICKS = 4;
/** Ticks for which edits may keep a wave from those who need it. After that it makes up its ground at once. */
const PATIENCE_TICKS = 45;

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
  newer: WaveRecord;
  older?: WaveRecord;
  /** Ticks: when it was last asked, when it last followed its goals, and when it last met an edit. */
  usedAt: number;
  movedAt: number;
  editedAt: number;
  /** The first and last tick of the latest spell in which that wave had not come to someone who asked. */
  shortFrom: number;
  shortAt: number;
  /** Whether edits come faster than a wave can spread. */
  hurried: boolean;
  /** Steps that it may still take in this tick. */
  allowance: number;
}

/** The ways to some goals from everywhere, for a crowd to share. While a wave spreads from where moving goals are now, the last one leads the rest. */
export class Field {
  /** The wave that `lead` last used. */
  leader: Wave;

  private newer: Wave;
  private older?: Wave;
  /** Goals that are known to be where the newer wave's are. */
  private same?: readonly Point[];

  constructor(readonly record: FieldRecord) {
    this.leader = this.newer = new Wave(record.newer);
    this.older = record.older && new Wave(record.older);
  }

  /** Takes note of edits. Call it before the other methods. */
  use(mesh: Mesh, tick: number): void {
    const { record } = this;
    const { goals, steps, signature } = record.newer;
    record.usedAt = tick;
    if (signature === mesh.signature) return;
    const starved = tick - record.shortAt <= REVIEW_TICKS && tick - record.shortFrom > PATIENCE_TICKS;
    record.hurried = starved || (record.hurried && tick - record.editedAt < PATIENCE_TICKS);
    record.editedAt = tick;
    record.older = undefined;
    this.newer.restart(
      (record.newer = { goals, steps: record.hurried ? steps : 0, signature: mesh.signature }),
    );
  }

  /** Whether a new wave may begin: the newer one has come to all who ask. */
  isSettled(mesh: Mesh, tick: number): boolean {
    const { record, newer } = this;
    if (tick - record.movedAt < LEAST_WAVE_TICKS) return false;
    // Among edits, every wave is short of someone for a while.
    if (tick - record.shortAt > REVIEW_TICKS || tick - record.movedAt > 2 * PATIENCE_TICKS) return true;
    return newer.catchUp(mesh).finished;
  }

  /** Begins a wave from where the goals are now, if they have moved. */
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
    record.movedAt = tick;
    this.noteShort();
    this.newer = this.older?.restart(record.newer) ?? new Wave(record.newer);
    this.older = newer;
  }

  reaches(mesh: Mesh, place: Place): boolean {
    return this.newer.reaches(mesh, place);
  }

  /** Reads up to `most` points of the way from a place. False if no wave has come there yet. */
  lead(mesh: Mesh, from: Place, course: Course, most: number): boolean {
    const { record, newer, older } = this;
    this.leader = newer;
    while (!newer.lead(mesh, from, course, most)) {
      this.noteShort();
      if (record.allowance > 0 && !newer.finished) {
        record.allowance -= newer.spread(mesh, STRIDE);
        continue;
      }
      return (
        older !== undefined &&
        record.older !== undefined &&
        (this.leader = older).lead(mesh, from, course, most)
      );
    }
    return true;
  }

  private noteShort(): void {
    const { record } = this;
    if (record.usedAt - record.shortAt > REVIEW_TICKS) record.shortFrom = record.usedAt;
    record.shortAt = record.usedAt;
  }
}
