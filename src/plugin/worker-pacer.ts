import type { OnDemand } from '../mirrors/playback.js';
import type { Pacer } from './playout.js';

/** Keeps a worker a little ahead of the picture, and slows the picture as it nears one that cannot keep up. */
export class WorkerPacer implements Pacer {
  constructor(
    private readonly worker: OnDemand,
    private readonly tickRate: number,
  ) {}

  pace(elapsed: number, shown: number, limit: number): number {
    // The worker needs time to make one message while the picture runs through another, and each takes a frame to pass.
    const reserve = this.worker.span / this.tickRate + elapsed;
    this.worker.request((shown + 2 * reserve) * this.tickRate);
    return Math.max(0, Math.min(1, (limit - shown) / reserve));
  }
}
