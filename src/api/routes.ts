import type { AnyShape, Point } from './geometry.js';

export interface PathOptions {
  /** Whose terrain and body the way must suit. With none it is a point's way round walls, or the way of the agent that it starts from. */
  species?: string;
}

/** A point or an agent's id, or a list of them. */
export type Starts = Point | number | readonly (Point | number)[] | Int32Array;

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
