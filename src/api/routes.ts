import type { AnyShape, Point } from '../math/geometry.js';
import type { Who } from './orders.js';

export interface PathOptions {
  /** Whose terrain and body the way must suit. With none it is a point's way round walls, or the way of the agent that it starts from. */
  species?: string;
}

/** A point or an agent's id, a list of them, or the agents of some species. */
export type Starts = Point | readonly (Point | number)[] | Who;

/** The simulation's questions about ways. They are answered at once, and change nothing. */
export interface RouteQueries {
  /**
   * The corners of a quick way from a point or an agent, ending with `to`; `null` if there is none.
   * Where the edges wrap, each leg goes the shorter way round.
   */
  findPath(from: Point | number, to: Point, options?: PathOptions): Point[] | null;
  /** Whether adding a shape would leave any of `from`, which has a way now, with no way to any of `to`. */
  wouldCutOff(shape: AnyShape, from: Starts, to: Point | readonly Point[], options?: PathOptions): boolean;
}
