import type { Species, SpeciesNames } from './scenario.js';
import type { Terrarium } from './terrarium.js';

/** The shortest way from an agent to a place, across a wrapping edge if that is nearer. */
export interface Offset {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly distance: number;
}

/** Multiples of a species' speeds, radius and sight, for one agent. */
export interface Traits {
  speed: number;
  size: number;
  sight: number;
}

export const TRAIT_NAMES = ['speed', 'size', 'sight'] as const;

export const isTraitName = (name: string): name is keyof Traits =>
  (TRAIT_NAMES as readonly string[]).includes(name);

/** The first `count` entries of `ids` are the result. */
export interface Found {
  readonly count: number;
  readonly ids: Int32Array;
}

/**
 * A view of one agent. Loops move one view from agent to agent and reuse what its methods return, so that
 * nothing is allocated: keep ids and numbers, not these objects. An id of 0 means nobody.
 */
export interface Agent {
  readonly sim: Terrarium;
  /** The bitECS entity id. Ids are reused. */
  readonly id: number;
  /** Counts births from 1 and is never reused, so it is the key for breaking ties. */
  readonly serial: number;
  readonly species: Species;
  readonly behaviour: string;
  /** 0 for one that was spawned, and one more than its parent's for one that was born. */
  readonly generation: number;
  /** Seconds. */
  readonly age: number;
  energy: number;
  /** Each is 1 unless it has been set. Change them with `sim.setTraits`. */
  readonly traits: Readonly<Traits>;
  /** Its `size` trait, and its radius and sight in pixels with its traits applied. */
  readonly size: number;
  readonly radius: number;
  readonly sight: number;
  /** The multiple of its species' speeds that it moves at: its `speed` trait times the speed of the terrain under it. */
  readonly pace: number;
  /** Whether it would eat now: not digesting, and short of energy if its species has any. */
  readonly hungry: boolean;
  /** Whether it wants to go somewhere, by an order, `goTo` or the like, and has gained no ground for a second. */
  readonly blocked: boolean;

  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly vx: number;
  readonly vy: number;
  readonly vz: number;
  /** How it really moved in the last tick, in pixels a second. A solid agent's `vx` and `vy` are only how it wants to. */
  readonly actualVx: number;
  readonly actualVy: number;
  readonly speed: number;
  /** The unit vector that it faces, even at rest. */
  readonly headingX: number;
  readonly headingY: number;
  readonly headingZ: number;

  /** How many of its flock it sensed this tick. */
  readonly neighbours: number;
  /** From the agent to the neighbours' centre of mass. */
  readonly centreX: number;
  readonly centreY: number;
  readonly centreZ: number;
  /** The neighbours' mean velocity. */
  readonly flockVx: number;
  readonly flockVy: number;
  readonly flockVz: number;
  /** 0 with nobody within `spacing`, about 3 with one agent at half of it. */
  readonly crowding: number;
  /** The nearest agent in sight that it fears. */
  readonly threat: number;
  /** The nearest of those that no wall holds back. */
  readonly danger: number;
  /** The nearest agent in sight that it hunts. */
  readonly prey: number;
  /** Its quarry or partner. Reads 0 once that agent has died, and after a change of behaviour. */
  target: number;

  /** The steering force so far this tick. */
  readonly forceX: number;
  readonly forceY: number;
  readonly forceZ: number;
  /** Adds a steering force. A length of 1 gives the species' `acceleration`. */
  push(x: number, y: number, z?: number): void;
  /** Steers towards full speed along a direction of any length. */
  steer(x: number, y: number, z?: number, weight?: number): void;
  /** Adds Reynolds's rules by the species' weights. `weight` scales cohesion and alignment, but never separation. */
  flock(weight?: number): void;
  /** Pushes away from those within `spacing`, by the species' `separation` times `weight`. */
  separate(weight?: number): void;
  /**
   * Sets the top speed for this tick, before `pace`. It may be above the species' `speed`, or below its `minSpeed`.
   * The last call counts, except that nothing undoes a 0.
   */
  setTopSpeed(speed: number): void;
  /** Stands still for this tick, unless it is pushed, steered or frightened. */
  rest(): void;
  /**
   * Steers for this tick along the best way to a point, round what is forbidden to it, and brakes at the end. Returns
   * whether it has stopped: there, or as near as it can get.
   */
  goTo(x: number, y: number): boolean;
  /** Turns one that stands still towards a point, as far as it can in a tick. Returns whether it now faces it. */
  face(x: number, y: number): boolean;
  /** Has the `hunting` system choose and chase a target for this agent this tick. */
  hunt(): void;

  offsetTo(x: number, y: number, z?: number): Offset;
  offsetToAgent(id: number): Offset;
  /** Whether nothing that is forbidden to it lies on the straight way to a point. */
  canReach(x: number, y: number): boolean;
  /** Whether no wall or other opaque terrain lies on that way. `sim.canSee` minds its range and its cone too. */
  canSee(x: number, y: number): boolean;
  /** All others in its field of view: of its own species and within its sight, unless told otherwise. */
  near(species?: SpeciesNames, radius?: number): Found;
  /** The nearest of those that `near` would find. */
  nearest(species?: SpeciesNames, radius?: number): number;
  /** A view of another agent. */
  other(id: number): Agent;

  /** Gains energy, up to its species' `max`. Where size evolves, it gains that many times its size. */
  eat(energy: number): void;
  /** Targets an agent and asks it to join this behaviour. If it is in its first behaviour, it does on the next tick. */
  invite(id: number): void;
  /** Marks a finished courtship, which lets a species with `breeds.courtship` give birth this tick. */
  court(): void;
  /** Whether it has called `court` since the `ecology` system last ran. */
  readonly courting: boolean;
  /** Goes back to the species' first behaviour. */
  finish(): void;
  /** From 0 up to 1, from the seeded stream of the running system. */
  random(): number;
}

/** Agents of one species in one behaviour, for its `updateAll`. Each method does to all of them what an agent's does. */
export interface Batch {
  readonly sim: Terrarium;
  readonly species: Species;
  /** The first `count` entries of `ids` are its agents. */
  readonly count: number;
  readonly ids: Int32Array;
  /** What `push` and `steer` read: a vector for each, by its index in `ids`. They begin at 0. */
  readonly vector: { readonly x: Float64Array; readonly y: Float64Array; readonly z: Float64Array };
  /** A reused view of the agent at an index in `ids`. */
  agent(index: number): Agent;
  push(weight?: number): void;
  steer(weight?: number): void;
  flock(weight?: number): void;
  separate(weight?: number): void;
  rest(): void;
}

/** One number for each agent, by entity id. It is saved, and is 0 whenever an agent enters the behaviour. */
export type BehaviourState<Key extends string> = Record<Key, Float32Array>;

export interface Behaviour<Params extends object = object, Key extends string = string> {
  name: string;
  /** The defaults. A scenario's `params` must match their names and types. */
  params?: Params;
  /** The names of the numbers that it keeps for each agent. */
  state?: readonly Key[];
  /** Returns what is wrong with the parameters, starting with the parameter's name, or nothing. */
  check?(params: NoInfer<Params>, speciesNames: readonly string[]): string | undefined;
  /** Runs when an agent takes up the behaviour. */
  enter?(agent: Agent, params: Params, state: BehaviourState<Key>): void;
  /** Runs on every tick for each agent in the behaviour. */
  update(agent: Agent, params: Params, state: BehaviourState<Key>): void;
  /** A faster form of `update`, for many agents at a time. It is used in its place, except in a blend. */
  updateAll?(batch: Batch, params: Params, state: BehaviourState<Key>): void;
}

/** A test that a species' `switches` can name. */
export type Condition = (agent: Agent) => boolean;

/** Returns its argument, with the types of `params` and `state` inferred. */
export function defineBehaviour<Params extends object, Key extends string = never>(
  behaviour: Behaviour<Params, Key>,
): Behaviour<Params, Key> {
  return behaviour;
}
