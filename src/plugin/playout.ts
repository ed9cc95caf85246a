import { clamp } from '../math/numbers.js';

// All times here are seconds of the world's.

/** How long a late arrival is allowed for. */
const MEMORY = 4;
/** Kept in hand beyond the latest arrival that is remembered. */
const MARGIN = 0.025;
/** An arrival that is this far out of step is no jitter: one side has stalled. */
const STALL = 0.4;
/** The time in which it means to close a gap. */
const RESPONSE = 0.4;
const [SLOWEST, FASTEST] = [0.6, 8];

export interface Pacer {
  /** What multiplies the `elapsed` time of a frame, which begins with the moment `shown`. */
  pace(elapsed: number, shown: number, limit: number): number;
}

/**
 * A jitter buffer for a limit that is raised in uneven steps. It finds the pace that keeps the picture as near to the
 * limit as it can be without meeting it. A limit that is never raised leaves the pace at 1.
 */
export class Playout implements Pacer {
  private now = 0;
  private limit = Infinity;
  /** How far ahead of `now` the picture should be. */
  private lead = 0;
  /** The last rise of the limit. */
  private stride = 0.1;
  /** For each recent rise, how far ahead of `now` the picture could have run and not have waited for it. */
  private arrivals: { at: number; lead: number }[] = [];

  pace(elapsed: number, shown: number, limit: number): number {
    if (limit > this.limit && limit < Infinity) this.noteRise(limit);
    else if (limit !== this.limit) [this.arrivals, this.lead] = [[], shown - this.now];
    this.limit = limit;
    const gap = this.arrivals.length > 0 ? this.now + this.lead - shown : 0;
    this.now += elapsed;
    return clamp(1 + gap / Math.max(RESPONSE, elapsed), SLOWEST, FASTEST);
  }

  private noteRise(limit: number): void {
    const { now } = this;
    const expected = now + this.lead;
    const stride = limit - this.limit;
    const isLate = this.limit < expected - STALL;
    // What ends a stall counts as one usual step that came on time.
    const reached = isLate ? limit - Math.min(stride, this.stride) : this.limit;
    const isStall = isLate || this.limit > expected + STALL;
    this.arrivals = isStall ? [] : this.arrivals.filter(({ at }) => at > now - MEMORY);
    this.arrivals.push({ at: now, lead: reached - now });
    this.lead = Math.min(...this.arrivals.map(({ lead }) => lead)) - MARGIN;
    this.stride = stride;
  }
}
