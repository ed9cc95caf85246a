import type { Point } from '../../math/geometry.js';
import type { Formation } from './formations.js';
import type { Extent, Corridor } from './corridor.js';

/** A formation on the move. It is plain JSON. */
export interface FormationMove {
  readonly formation: Formation;
  /** The goal that it was planned for, and how many members it had. */
  readonly goal: Point;
  readonly size: number;
  /** Where it ends, the unit vector that it will face, and whether that is short of its goal. */
  readonly x: number;
  readonly y: number;
  readonly facing: Point;
  readonly cutOff: boolean;
  /** `null` if it is there already. */
  readonly corridor: (Corridor & Extent & { readonly spacing: number }) | null;
  /** How far its middle has come along the corridor, and how fast that is rising, a second. */
  mark: number;
  speed: number;
  /** The least capacity from its rear to a little ahead of its front. */
  tightest: number;
  /** Seconds until its members should have found their slots. */
  forming: number;
  /** Pixels that it has lost by slowing. */
  lost: number;
}
