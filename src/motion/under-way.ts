import type { MotionBasis } from './basis.js';
import type { Progress } from './progress.js';

/** What the stages of navigation know of the other agents that are under way. */
export interface UnderWay extends MotionBasis {
  readonly progress: Progress;
  /** By id, those who give way to others. */
  readonly yielders: Map<number, Yielder>;
}

/** It is plain JSON. */
export interface Yielder {
  readonly serial: number;
  readonly turn: number;
  /** Whether it goes the way that has the turn, and came too late for it. */
  readonly follows: boolean;
  /** The unit vector to step along, or 0 to wait. */
  x: number;
  y: number;
  /** Pixels from the middle of the passage, and the seconds for which it has tried in vain to get further. */
  offset: number;
  tried: number;
}
