import type { AnyShape, Point } from '../math/geometry.js';
import type { SpeciesNames } from './scenario.js';

/** An id, a list or typed array of ids, a species' name, or a list of names. */
export type Who = number | ArrayLike<number> | SpeciesNames;

/** A point to go to, or an agent to chase. `ordersOf` gives a shape along with its middle. */
export type Goal = Point | { agent: number } | (Point & ShapeGoal);

/** Anywhere in a shape; or against it, where it is forbidden terrain. */
export interface ShapeGoal {
  shape: AnyShape;
}

export type AnyGoal = Goal | ShapeGoal;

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
  /** Carry it out first, and then go on with the present orders. */
  interrupt?: boolean;
  /** Stop when the body is this many pixels from the goal, with no wall between. In a chase it is from edge to edge. */
  within?: number;
}

/** An order as `send` takes it. */
export interface OrderDetails {
  to: Goal;
  options: SendOptions;
}

/** What `arrived`, `unreachable` and `blocked` tell: who it is, and where it has stopped. */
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
  send(who: Who, to: AnyGoal | readonly AnyGoal[] | null, options?: SendOptions): void;
  /** The goals that an agent still has, the present one first. */
  ordersOf(id: number): Goal[];
  /** The same with the options of each, which tell a patrol or a formation. */
  ordersOf(id: number, options: { details: true }): OrderDetails[];
  /** Keeps agents in one of their species' behaviours, whatever its table and switches say. */
  holdBehaviour(who: Who, behaviour: string): void;
  /** Lets their table and switches choose again. */
  releaseBehaviour(who: Who): void;
  /**
   * Puts agents to sleep, or wakes them. A sleeper does nothing and costs nearly nothing. Others still sense it, and queries
   * find it. `send` and `impulse` wake it, and orders that it had go on when it wakes.
   */
  setAsleep(who: Who, on: boolean): void;
  isAsleep(id: number): boolean;
}
