import type { Agent } from '../../api/agent.js';
import type { Segment } from '../../math/geometry.js';
import { length } from '../../math/numbers.js';
import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';

/** Pixels from the eye at which blinkers stand for what is outside the field of view. */
const BLINKERS = 1e-4;
/** Pixels. A line through the eye is moved this far off it. */
const NUDGE = 1e-3;

/** The part of a wall that lies above the eye or below it, with y counted away from the eye. */
class Caster {
  nearY = 0.5;
  farY = 0.5;
  nearX = 0.5;
  /** Pixels of x for each of y: along the wall, and along the rays through its ends. */
  slope = 0.5;
  nearRay = 0.5;
  farRay = 0.5;
}

/** The shadows that walls throw from one eye, a horizontal line at a time. All places are from the eye. */
export class Shadows {
  /** What `lightAlong` found: the two ends of each stretch. */
  readonly lit: number[] = [0.5];
  /** Below the eye, and above it. Those past the counts are left over. */
  private readonly casters: [Caster[], Caster[]] = [[], []];
  private readonly counts = [0, 0];
  /** The shadows on one line, in order of their starts. */
  private readonly starts: number[] = [0.5];
  private readonly ends: number[] = [0.5];

  cast(agent: Agent, walls: readonly Segment[]): void {
    const { x, y } = agent;
    this.counts[0] = this.counts[1] = 0;
    for (const { x1, y1, x2, y2 } of walls) this.add(x1 - x, y1 - y, x2 - x, y2 - y);
    if (agent.species.fieldOfView < 360) this.addBlinkers(agent);
  }

  /** Fills `lit` for the line at `y`, from `-reach` to `reach`, and returns how many numbers that takes. */
  lightAlong(y: number, reach: number): number {
    const { starts, ends, lit } = this;
    const half = y < 0 ? 1 : 0;
    const away = Math.max(Math.abs(y), NUDGE);
    const casters = this.casters[half];
    let shadows = 0;
    for (let i = 0, count = this.counts[half]; i < count; i++) {
      const caster = casters[i];
      if (caster.nearY >= away) continue;
      const near = caster.nearRay * away;
      const far =
        caster.farY <= away ? caster.farRay * away : caster.nearX + caster.slope * (away - caster.nearY);
      const start = near < far ? near : far;
      const end = near < far ? far : near;
      if (start > reach || end < -reach) continue;
      let at = shadows++;
      for (; at > 0 && starts[at - 1] > start; at--) {
        starts[at] = starts[at - 1];
        ends[at] = ends[at - 1];
      }
      starts[at] = start;
      ends[at] = end;
    }

    let count = 0;
    let from = -reach;
    for (let i = 0; i <= shadows && from <= reach; i++) {
      const to = i < shadows ? starts[i] : reach;
      // Two shadows that abut leave no light between them, whatever rounding does.
      if (to - from > 1e-4) {
        lit[count++] = from;
        lit[count++] = to;
      }
      if (i < shadows && ends[i] > from) from = ends[i];
    }
    return count;
  }

  private add(x1: number, y1: number, x2: number, y2: number): void {
    for (let half = 0, sign = 1; half < 2; half++, sign = -1) {
      const firstIsNear = sign * y1 < sign * y2;
      const farY = sign * (firstIsNear ? y2 : y1);
      if (farY <= 0) continue;
      const nearY = sign * (firstIsNear ? y1 : y2);
      const nearX = firstIsNear ? x1 : x2;
      const farX = firstIsNear ? x2 : x1;
      const caster = (this.casters[half][this.counts[half]++] ??= new Caster());
      caster.slope = (farX - nearX) / (farY - nearY || 1);
      caster.nearY = Math.max(nearY, 0);
      caster.nearX = nearX + caster.slope * (caster.nearY - nearY);
      caster.farY = farY;
      caster.nearRay = nearY > 0 ? nearX / nearY : caster.nearX < 0 ? -Infinity : Infinity;
      caster.farRay = farX / farY;
    }
  }

  /** Two tiny walls, from each edge of the field of view to straight behind. */
  private addBlinkers({ species, headingX, headingY }: Agent): void {
    const half = (species.fieldOfView / 2) * RADIANS_PER_DEGREE;
    const level = length(headingX, headingY);
    const [x, y] = level > 0 ? [(BLINKERS * headingX) / level, (BLINKERS * headingY) / level] : [BLINKERS, 0];
    // Each is less than half a turn, even with no field of view at all.
    const [ahead, aside] = [cos(half), Math.max(sin(half), 1e-6)];
    this.add(x * ahead - y * aside, y * ahead + x * aside, -x, -y);
    this.add(x * ahead + y * aside, y * ahead - x * aside, -x, -y);
  }
}
