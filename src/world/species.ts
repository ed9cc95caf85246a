import type { Behaviour, BehaviourState, Condition, Traits } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import type { Bins, MotionLimits, Sensed, Vision } from '../kernels/kernels.js';
import type { Ground } from '../space/ground.js';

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
  /** Whether it is the built-in `idle`, which only stands. */
  readonly idle: boolean;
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
  /** What blocks its sight; and the part of that which is no wall, if there is any. */
  opaque: Ground;
  cover: Ground | undefined;
  flockRule: Float64Array;
  /** Whether the summaries have been written since the bins were last stale. */
  flockSensed: boolean;
  /** Its own species first. */
  flock: readonly Sensed[];
  threats: readonly Sensed[];
  /** Those that it hunts, by index, and as it senses them. */
  prey: readonly number[];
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

/** A species with no agents. */
export function createSpecies(derived: Derived, bins: Bins, idLimit: number): SpeciesState {
  return {
    index: derived.settings.index,
    cellular: derived.settings.movement === 'cells',
    bins,
    binned: 'stale',
    longestStep: Infinity,
    living: 0,
    lowId: idLimit,
    highId: 0,
    intents: 0,
    largest: { speed: 1, size: 1, sight: 1 },
    knocked: false,
    puppets: false,
    paces: undefined,
    ...derived,
  };
}
