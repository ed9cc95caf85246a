import { Playout, type Pacer } from './playout.js';

/** Milliseconds. A longer frame counts as this long, so that a stall slows the world instead of piling up ticks. */
const LONGEST_FRAME = 1000 / 15;

/** Ticks. Frame times that add up to a whole tick must not round to just over it. */
const ROUNDING = 1e-6;

/** What a game sets on the plugin. */
export interface TimeControls {
  readonly paused: boolean;
  readonly timeScale: number;
  readonly runUntil: number | null;
}

/** Turns frames of any length into fixed ticks. */
export class Clock {
  /** Where the frame lies between the tick before last (0) and the last (1). */
  blend = 1;

  constructor(
    private readonly tickRate: number,
    private readonly pacer: Pacer = new Playout(),
  ) {}

  /** How many ticks to run for a frame that took `delta` milliseconds, in a world at `tick` that may not pass `limit`. */
  advance(delta: number, timeScale = 1, tick = 0, limit = Infinity): number {
    const { tickRate } = this;
    const elapsed = (Math.min(delta, LONGEST_FRAME) * timeScale * tickRate) / 1000;
    const shown = tick - 1 + this.blend;
    const pace = this.pacer.pace(elapsed / tickRate, shown / tickRate, limit / tickRate);
    this.blend = Math.min(this.blend + elapsed * pace, 1 + Math.max(limit - tick, 0));
    const ticks = Math.max(0, Math.ceil(this.blend - 1 - ROUNDING));
    this.blend -= ticks;
    return ticks;
  }
}
