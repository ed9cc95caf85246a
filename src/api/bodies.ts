import type { Point } from '../math/geometry.js';
import type { Who } from './orders.js';

/** The simulation's view of solid bodies. */
export interface Bodies {
  /**
   * How the solid bodies that touch an agent press on it, as a velocity in pixels a second. Nothing moves a puppet, so
   * a game adds this to its player's own. It is 0 for an agent that is not solid.
   */
  pushOn(id: number): Point;
  /**
   * Has agents hold their position, or lets them go. Nothing pushes an anchored agent, not even `impulse`, though `place`
   * still moves it. It need not be solid. It keeps its behaviour and its orders, which go on when it is let go.
   */
  setAnchored(who: Who, on: boolean): void;
}
