import type { Point } from '../math/geometry.js';

/** The simulation's view of solid bodies. */
export interface Bodies {
  /**
   * How the solid bodies that touch an agent press on it, as a velocity in pixels a second. Nothing moves a puppet, so
   * a game adds this to its player's own. It is 0 for an agent that is not solid.
   */
  pushOn(id: number): Point;
}
