import type { BoardSize } from './cell-memory.js';
import { SIGHT_MARGIN, WORLD_MARGIN } from './memory.js';

export type Search = 'grid' | 'exhaustive' | 'pd' | 'epd';

/** The world as the kernels see it. Sizes are exact in 32-bit floats. */
export interface WorldShape {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly wrap: boolean;
  /** Most agents of a bin that are sensed. */
  readonly binLimit: number;
  readonly search: Search;
}

/**
 * One species, sorted into a table of bins. A table smaller than the world repeats across it, so far-apart
 * agents can share a bin; the distance test tells them apart.
 */
export interface Bins {
  /** Its first place in the roster, and its first slot among the sorted records. */
  start: number;
  count: number;
  /** Where its table begins in `memory.tables`. Entry b is bin b's first slot. */
  table: number;
  columns: number;
  rows: number;
  /** Bins across the whole world: whole multiples of `columns` and `rows`. */
  worldColumns: number;
  worldRows: number;
  /** Bins a pixel. */
  perX: number;
  perY: number;
}

/** A species as an observer senses it. */
export interface Sensed {
  readonly bins: Bins;
  /** Its weight in the flock's centre and velocity; 0 when it is only kept away from. */
  readonly mass: number;
  /** Pixels within which it pushes the observer away. At most the observer's sight. */
  readonly spacing: number;
}

export interface Vision {
  readonly sight: number;
  /** The cosine of half the field of view, squared with its sign. -1 sees all round. */
  readonly view: number;
  /** How many of the nearest flockmates count; 0 for all in sight. */
  readonly heeds: number;
  /** Pixels within which a flockmate's velocity counts; Infinity for all that count. */
  readonly alignmentRange: number;
}

export interface MotionLimits {
  /** Seconds a tick. */
  readonly seconds: number;
  /** The change of velocity in a tick from a force of 1. */
  readonly gain: number;
  readonly minSpeed: number;
  readonly speed: number;
  /** Of the widest turn in a tick. */
  readonly turnCos: number;
  readonly turnSin: number;
  /** The band of heights. */
  readonly floor: number;
  readonly ceiling: number;
}

export interface BoardShape extends BoardSize {
  /** The distance between rows, in columns. */
  readonly rowPitch: number;
  /** Seconds a tick. */
  readonly seconds: number;
  /** Cells in both rings. */
  readonly neighbourhood: number;
}

/** How one species of cellular movers weighs what it sees. */
export interface CellRule {
  /** Where its own plane begins. */
  readonly plane: number;
  /** Whether to write its neighbours' count and centre to `memory.senses`. */
  readonly reports: boolean;
  readonly speed: number;
  /** A mover whose top speed is no more than this stands still. */
  readonly crawl: number;
  /** Whether to read `blind`. */
  readonly anyBlind: boolean;
  readonly cohesion: number;
  readonly alignment: number;
  readonly separation: number;
  readonly memory: number;
}

/** The hot loops. Where one takes a range, its result for an agent does not depend on how ranges are cut. */
export interface Kernels {
  readonly name: 'simd' | 'js';
  /** Sorts a species into its bins, beginning at its `rotation`-th member, and writes each agent's bin. */
  bin(bins: Bins, rotation: number, binOf: Int32Array): void;
  /** Writes `memory.senses` for the agents in slots `from` up to `to`. */
  senseFlock(from: number, to: number, vision: Vision, sensed: readonly Sensed[], work: Work): void;
  /**
   * The same for observers that differ, or whose vision has `heeds` or an `alignmentRange`. Each one's record in
   * `memory.senses` must begin with its multiple of sight. `memory.scratchFloats` must hold the pixels by which each
   * agent's radius passes its species', and none may be above `growth`.
   */
  senseFlockVaried(
    from: number,
    to: number,
    vision: Vision,
    sensed: readonly Sensed[],
    growth: number,
    work: Work,
  ): void;
  /** Writes the id of the nearest agent in sight to `out`, which must hold zeros, for the observers that see one. */
  senseNearest(observers: Bins, vision: Vision, sensed: readonly Sensed[], out: Int32Array, work: Work): void;
  /** Adds Reynolds's three forces for the first `count` entries of `memory.flockIds`, in their order. */
  addFlocking(count: number): void;
  /**
   * Moves the ids `from` up to `to` whose `memory.mover` is `tag`, and clears their steering. Returns the top speed.
   * `paces`, by id, multiplies every speed and the acceleration.
   */
  move(from: number, to: number, tag: number, limits: MotionLimits, paces?: Float32Array): number;
  /** Whether every id below `to` is inside the world, with a velocity, force and energy within `MAX_MAGNITUDE`. */
  isSound(to: number): boolean;
}

export interface CellKernels {
  /** Has the movers at roster places `from` up to `to` that are due choose a cell, and clears their steering. */
  proposeCells(from: number, to: number, rule: CellRule, work: Work): void;
  /** Settles all proposals since the last call, fairly by `salt`, and starts the hops. */
  resolveCells(salt: number): void;
}

/** Squares of velocities and forces up to this, and their products with distances, fit in 32-bit floats. */
export const MAX_MAGNITUDE = 1e9;

/** Sight with room for rounding, so that a window of bins never misses an agent at its very edge. */
export function reachOf(sight: number, world: WorldShape): number {
  const size = Math.max(world.width, world.height);
  return Math.min(sight, size) * SIGHT_MARGIN + size * WORLD_MARGIN;
}

/** The work done since the last tick began. It depends on the search and the kernel, and is not part of the state. */
export interface Work {
  /** Pairs of agents whose distance was begun. */
  pairChecks: number;
  /** Squared axis differences summed for those pairs. */
  distanceTerms: number;
  /** Cells that cellular movers looked at. */
  cellChecks: number;
}
