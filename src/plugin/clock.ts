/** Milliseconds. A longer frame counts as this long, so that a stall slows the world instead of piling up ticks. */
const LONGEST_FRAME = 1000 / 15;

/** Ticks. Frame times that add up to a whole tick must not round to just over it. */
const ROUNDING = 1e-6;

/** Turns frames of any length into fixed ticks. */
export class Clock {
  /** Where the frame lies between the tick before last (0) and the last (1). */
  blend = 1;

  constructor(private readonly tickRate: number) {}

  /** How many ticks to run for a frame that took `delta` milliseconds. */
  advance(delta: number, timeScale = 1): number {
    this.blend += (Math.min(delta, LONGEST_FRAME) * timeScale * this.tickRate) / 1000;
    const ticks = Math.max(0, Math.ceil(this.blend - 1 - ROUNDING));
    this.blend -= ticks;
    return ticks;
  }
}
