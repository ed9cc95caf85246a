import type { Agent, Behaviour, BehaviourState, Condition, Traits } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import type { Corpse, Work } from '../api/terrarium.js';
import type { SimulatedLayer } from '../automata/layer.js';
import type { AnyLayer } from '../automata/layers.js';
import type { BatchView } from '../behaviours/batch.js';
import type { BodyColumns } from '../bodies/body-columns.js';
import type { Crowd } from '../bodies/crowd.js';
import type { AgentData } from '../components/agent-data.js';
import type { LookNames } from '../components/look-names.js';
import type { OptionalComponents } from '../components/optional.js';
import type { UserComponent } from '../saves/registered.js';
import type { Columns } from '../components/columns.js';
import type {
  Bins,
  CellKernels,
  Kernels,
  MotionLimits,
  Sensed,
  Vision,
  WorldShape,
} from '../kernels/kernels.js';
import type { Ground } from '../space/ground.js';
import type { Lattice } from '../space/lattice.js';
import type { Obstacles } from '../space/obstacles.js';
import type { OrderBook } from '../orders/book.js';
import type { Routes } from '../routes/routes.js';
import type { CellBoard } from '../agents/cell-board.js';
import type { Events } from '../events/events.js';
import type { Finder } from '../neighbours/finder.js';
import type { FlockQueue } from '../agents/flocking.js';
import type { Impulses } from '../agents/impulses.js';
import type { Population } from '../agents/population.js';
import type { Streams } from '../math/streams.js';

/** Agents that a system takes at a time when it passes over them more than once. This many stay in the cache. */
export const BATCH = 2048;

/** A behaviour as one species uses it. */
export interface WeightedBehaviour {
  readonly behaviour: Behaviour;
  readonly params: object;
  readonly state: BehaviourState<string>;
  readonly stateArrays: readonly Float32Array[];
  readonly weight: number;
}

/** One entry of a species' `behaviours`: a behaviour, or a blend of several. */
export interface SpeciesBehaviour {
  readonly name: string;
  readonly blend: readonly WeightedBehaviour[];
  /** The chance that the next roll picks each behaviour or an earlier one. */
  readonly odds: Float64Array;
  /** The weight of `flock` in it, which cellular movers follow by their own rule. */
  readonly flockWeight: number;
}

export interface SpeciesSwitch {
  readonly name: string;
  readonly test: Condition;
  readonly to: number;
  /** By current behaviour. */
  readonly applies: readonly boolean[];
}

/** What follows from a species' settings, and is replaced when they change. */
export interface Derived {
  settings: Species;
  behaviours: readonly SpeciesBehaviour[];
  switches: readonly SpeciesSwitch[];
  vision: Vision;
  limits: MotionLimits;
  /** The terrain as it finds it. */
  ground: Ground;
  flockRule: Float64Array;
  /** Whether the summaries have been written since the bins were last stale. */
  flockSensed: boolean;
  /** Its own species first. */
  flock: readonly Sensed[];
  threats: readonly Sensed[];
  quarry: readonly SpeciesState[];
  preySensed: readonly Sensed[];
  /** Cellular movers that only flock among themselves need neither bins nor behaviours: the lattice is enough. */
  latticeOnly: boolean;
  /** Pixels. */
  binHeight: number;
}

/** A species at run time. */
export interface SpeciesState extends Derived {
  readonly index: number;
  readonly cellular: boolean;
  /** Also its range of the roster. */
  readonly bins: Bins;
  /** `'moved'`: sorted by where its agents were before this tick's move. */
  binned: 'fresh' | 'moved' | 'stale';
  /** Pixels that none of its agents exceeded in this tick's move, or Infinity if that is not known. */
  longestStep: number;
  /** Counts newborns at once and leaves out the dead at once, which the roster does not. */
  living: number;
  /** Its ids lie from `lowId` up to `highId`. */
  lowId: number;
  highId: number;
  /** The `intent` bits that any of its agents may have, so that systems can pass over the rest. */
  intents: number;
  /** None of its agents has a larger trait than these, which are 1 or more. A bound, so no result may depend on it. */
  readonly largest: Record<keyof Traits, number>;
  /** Whether any of its agents may have an impulse. */
  knocked: boolean;
  /** Whether any of its agents may be a puppet. */
  puppets: boolean;
  /** By id, what multiplies its speeds in this tick. Absent if that is 1 for all. */
  paces: Float32Array | undefined;
}

/** A view of an agent that systems move from id to id. */
export interface Cursor extends Agent {
  id: number;
  /** Scales the forces that it adds: the running behaviour's weight in a blend. */
  weight: number;
  use(species: SpeciesState): void;
}

/** State that is no column, such as queued orders. All three take or give plain JSON. */
export interface SavedSubject {
  /** Nothing while the subject is unused, so that it leaves the hash alone. Entity ids are kept by a restore. */
  save(): unknown;
  /** Called after the agents, their columns, the layers and the obstacles are back. */
  load(saved: never): void;
  /** What is hashed in place of `save`, where that holds entity ids. */
  hashed?(): unknown;
}

/** All that systems read and write. */
export interface State {
  readonly shape: WorldShape;
  readonly tickRate: number;
  readonly capacity: number;
  /** The length at which each axis wraps, or 0. */
  readonly periodX: number;
  readonly periodY: number;
  tick: number;
  /** The running system, whose random stream behaviours draw from. */
  system: string;

  readonly species: SpeciesState[];
  readonly data: AgentData;
  readonly columns: Columns;
  readonly kernels: Kernels;
  readonly population: Population;
  readonly optional: OptionalComponents;
  /** A user's own, by name. */
  readonly registeredComponents: Map<string, UserComponent>;
  /** By name, the subjects that have state beside the columns. */
  readonly saved: Map<string, SavedSubject>;
  readonly lookNames: LookNames;
  /** The last serial at the time of sensing. A later one shows that a sensed id has been reused. */
  sensedSerial: number;
  corpses: Corpse[];
  /** Absent until the first impulse. */
  impulses: Impulses | undefined;
  /** Absent until there is a solid agent. */
  crowd: Crowd | undefined;
  /** Read it through `bodyColumnsOf`. */
  bodyColumns: BodyColumns | undefined;

  readonly lattice: Lattice;
  /** Both are absent without cellular movers. */
  readonly board?: CellBoard;
  readonly cellKernels?: CellKernels;
  readonly obstacles: Obstacles;
  /** The obstacles' revision when agents were last moved out of them. */
  clearedRevision: number;
  readonly layers: readonly (SimulatedLayer & AnyLayer)[];

  /** Scratch for one system: a batch of ids, and for `steering` where each behaviour's begin. */
  readonly batch: { readonly ids: Int32Array; readonly starts: Int32Array };
  /** Absent until a behaviour has an `updateAll`. */
  batchView: BatchView | undefined;
  flockQueue: FlockQueue;
  finder: Finder;
  routes: Routes;
  orders: OrderBook;
  cursor: Cursor;
  readonly streams: Streams;
  readonly events: Events;
  readonly work: Work;
  /** Notes that a user's code failed. The tick goes on, and the first fault is thrown at its end. */
  fault(culprit: string, cause: unknown): void;
}

/** Seconds as whole ticks, at least 1. */
export function toTicks(state: State, seconds: number): number {
  return Math.max(1, Math.round(seconds * state.tickRate));
}
