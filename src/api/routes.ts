import type { AnyShape, Point } from '../math/geometry.js';
import type { Who } from './orders.js';
import type { SpeciesNames } from './scenario.js';

/** A link between two places that paths may take: stairs, a jump, a teleporter or a gate. */
export interface PortalSettings {
  from: Point;
  to: Point;
  /** Default false: it leads both ways. */
  oneWay?: boolean;
  /** How long an agent waits at one end before it comes out at the other. Default 0. */
  seconds?: number;
  /** Those that may use it; all, unless given. */
  species?: SpeciesNames;
}

export interface Portal extends Readonly<Required<Omit<PortalSettings, 'species'>>> {
  readonly species?: readonly string[];
}

export interface PathCorner extends Point {
  /** The id of the portal that is entered here. The next corner is where it comes out. */
  portal?: number;
}

export interface PathOptions {
  /** Whose terrain and body the way must suit. With none it is a point's way round walls, or the way of the agent that it starts from. */
  species?: string;
}

/** A point or an agent's id, a list of them, or the agents of some species. */
export type Starts = Point | readonly (Point | number)[] | Who;

/** The simulation's portals. */
export interface PortalCalls {
  /** Returns an id for `removePortal`. Paths use it from now on, where it is quicker. */
  addPortal(portal: PortalSettings): number;
  /** Returns false if there is no such portal. */
  removePortal(id: number): boolean;
  readonly portals: ReadonlyMap<number, Portal>;
}

/** The simulation's questions about ways. They are answered at once, and change nothing. */
export interface RouteQueries {
  /**
   * The corners of a quick way from a point or an agent, ending with `to`; `null` if there is none.
   * Where the edges wrap, each leg goes the shorter way round.
   */
  findPath(from: Point | number, to: Point, options?: PathOptions): PathCorner[] | null;
  /** Whether adding a shape would leave any of `from`, which has a way now, with no way to any of `to`. */
  wouldCutOff(shape: AnyShape, from: Starts, to: Point | readonly Point[], options?: PathOptions): boolean;
}
