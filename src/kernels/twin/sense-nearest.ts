import type { Bins, Sensed, Vision, Work } from '../kernels.js';
import { Senser } from './senser.js';
import * as at from '../memory.js';

export class NearestSenser extends Senser {
  /** For each output, the record of each agent's nearest on the last call. It only speeds the search up. */
  private readonly lastNearest = new Map<Int32Array, Int32Array>();
  private recordOf?: Int32Array;

  senseNearest(
    observers: Bins,
    vision: Vision,
    sensed: readonly Sensed[],
    out: Int32Array,
    work: Work,
  ): void {
    const { sortedIds, sortedStride } = this.memory;
    const from = observers.start;
    const to = from + observers.count;
    const hints = this.world.search === 'epd' ? this.hintsFor(out, sensed) : undefined;
    const sightSquared = Math.fround(vision.sight * vision.sight);
    this.range = vision.sight;
    this.view = vision.view;
    for (let own = from * sortedStride; own < to * sortedStride; own += sortedStride) {
      const id = sortedIds[own + at.RECORD_ID];
      this.bound = sightSquared;
      // Both have moved, so the distance to last tick's nearest is measured anew.
      const hinted = hints && this.recordOf && hints[id] !== 0 && this.sees(own, this.recordOf[hints[id]]);
      if (hinted) this.bound = this.pair[3];
      let nearest = this.findNearest(own, sensed);
      if (nearest === 0 && hinted) {
        // That agent has died, or is hidden by the bin limit.
        this.bound = sightSquared;
        nearest = this.findNearest(own, sensed);
      }
      if (nearest !== 0) out[id] = nearest;
      if (hints) hints[id] = nearest;
      this.flush(work);
    }
  }

  private hintsFor(out: Int32Array, sensed: readonly Sensed[]): Int32Array {
    const { sortedIds, sortedStride } = this.memory;
    const recordOf = (this.recordOf ??= new Int32Array(out.length));
    for (const { bins } of sensed) {
      for (let slot = bins.start; slot < bins.start + bins.count; slot++) {
        recordOf[sortedIds[slot * sortedStride + at.RECORD_ID]] = slot * sortedStride;
      }
    }
    const hints = this.lastNearest.get(out) ?? new Int32Array(out.length);
    this.lastNearest.set(out, hints);
    return hints;
  }

  private findNearest(own: number, sensed: readonly Sensed[]): number {
    const { spans, sortedIds, sortedStride } = this.memory;
    let nearest = 0;
    for (let i = 0; i < sensed.length; i++) {
      for (let span = 0, length = this.findSpans(own, sensed[i]); span < length; span += 2) {
        const end = spans[span + 1] * sortedStride;
        for (let record = spans[span] * sortedStride; record < end; record += sortedStride) {
          if (!this.sees(own, record) || (nearest !== 0 && this.pair[3] === this.bound)) continue;
          this.bound = this.pair[3];
          nearest = sortedIds[record + at.RECORD_ID];
        }
      }
    }
    return nearest;
  }
}
