import type { Point } from '../math/geometry.js';
import type { SpeciesNames } from './scenario.js';

/** An id, a list or typed array of ids, a species' name, or a list of names. */
export type Who = number | ArrayLike<number> | SpeciesNames;

/** A point to go to, or an agent to chase. */
export type Goal = Point | { agent: number };

export type FormationName = 'grid' | 'line' | 'wedge' | 'circle';

export interface SendOptions {
  /** March and stand in a shape. Offsets are pixels from the goal, as the formation stands when it faces right. */
  formation?: FormationName | readonly Point[];
  /** The way that a formation ends up facing: a vector, or degrees clockwise from the right. Default: the way it came. */
  facing?: Point | number;
  /** Pixels between the places of a named formation. Default: by the members' sizes. */
  spacing?: number;
  /** Carry it out after the present orders, not in their place. */
  queue?: boolean;
  /** Patrol: after the last order, begin again with the first that has this option. */
  loop?: boolean;
}

/** What `arrived` and `unreachable` tell: who it is, and where it has stopped. */
export interface OrderEvent {
  id: number;
  species: string;
  x: number;
  y: number;
}

/** The simulation's ways to command agents. A call that throws has changed nothing. */
export interface Orders {
  /**
   * Sends agents to a goal, or to each of a list in turn; `null` cancels their orders. They leave their behaviour until
   * they have arrived. Repeating the orders that an agent already has changes nothing, so it is safe on every frame.
   */
  send(who: Who, to: Goal | readonly Goal[] | null, options?: SendOptions): void;
  /** The goals that an agent still has, the present one first. */
  ordersOf(id: number): Goal[];
  /** Keeps agents in one of their species' behaviours, whatever its table and switches say. */
  holdBehaviour(who: Who, behaviour: string): void;
  /** Lets their table and switches choose again. */
  releaseBehaviour(who: Who): void;
}
