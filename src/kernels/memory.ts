// The memory and constants of the agent kernels. layout.ts tells how they reach AssemblyScript.
import * as LIMITS from '../validation/limits.js';
import { Cells } from './cell-memory.js';
import type { BoardSize, CellMemory } from './cell-memory.js';
import { Arena, array, Layout, vectors } from './layout.js';
import type { ArraysOf } from './layout.js';

/** Offsets into an agent's record in `senses`. The last three exist only in a world with depth. */
export const CENTRE_X = 0;
export const CENTRE_Y = 1;
export const FLOCK_VX = 2;
export const FLOCK_VY = 3;
export const PUSH_X = 4;
export const PUSH_Y = 5;
export const NEIGHBOURS = 6;
export const CROWDING = 7;
export const CENTRE_Z = 8;
export const FLOCK_VZ = 9;
export const PUSH_Z = 10;
export const FLAT_SENSES_WORDS = 8;
export const DEEP_SENSES_WORDS = 12;

/** Offsets into a record in `sorted`. The last two exist only in a world with depth. */
export const RECORD_X = 0;
export const RECORD_Y = 1;
export const RECORD_VX = 2;
export const RECORD_VY = 3;
export const RECORD_ID = 4;
export const RECORD_Z = 5;
export const RECORD_VZ = 6;
export const FLAT_RECORD_WORDS = 5;
export const DEEP_RECORD_WORDS = 7;

/** Below this speed, in pixels a second, a velocity gives no heading. */
export const AT_REST = 1 / 1024;
/** Below this share of its top speed, both held and wished for, an agent turns more slowly in proportion. */
export const STEERAGE = 1 / 16;
/** Keeps the push finite at distance 0, as a share of the squared spacing. */
export const SOFTENING = 1 / 1024;

/** Offsets into `flockRule`, which says how one species turns a summary into a force. */
export const RULE_REACH = 0;
export const RULE_COHESION = 1;
export const RULE_ALIGNMENT = 2;
export const RULE_SEPARATION = 3;
export const RULE_CRUISING = 4;
export const RULE_PER_SPEED_SQUARED = 5;
export const RULE_WORDS = 6;

/** Offsets into an entry of `flockWeights`: of cohesion and alignment, of separation, and the agent's pace. */
export const TOGETHER = 0;
export const APART = 1;
export const PACE = 2;
export const WEIGHT_WORDS = 3;
/** Entries that `flockIds` and `flockWeights` hold. This many stay in the nearest cache. */
export const FLOCK_QUEUE = 256;

/** Forces are measured against no less than this share of the species' speed, so that they stay finite. */
export const SLOWEST_PACE = 1 / 16;
/** `crowding` passes this when another agent is on the same spot, where no direction is away from it. */
export const COINCIDENT = 1000;
/** The most force, along each axis, by which each agent on a shared spot is nudged its own way. */
export const NUDGE = 3;

/** The most neighbours that a species can heed by rank, and how many times its sight it looks for them. */
export const MAX_HEEDED = 32;
export const HEEDING_SIGHTS = 16;
/** Records that `senseFlockVaried` lists before it sums their push. */
export const CLOSE_BATCH = 256;
/** A window of bins reaches this share further than sight, and this share of the world's size, against rounding. */
export const SIGHT_MARGIN = 1.001;
export const WORLD_MARGIN = 1e-6;

/** Neither side of a table of bins is longer. */
export const MAX_TABLE_SIDE = 4096;
/** A smaller `binLimit` could cut a window into more spans than there is room for. */
export const MIN_BIN_LIMIT = 8;

/** Bins that a species gets beside two for each agent, and the most of those that all species get together. */
const SPARE_BINS = 1024;
const ALL_SPARE_BINS = 8 * SPARE_BINS;

/** The most bins that a species of `count` agents gets, however large the world. */
export const binBudget = (count: number, speciesCount: number): number =>
  2 * count + Math.min(SPARE_BINS, Math.floor(ALL_SPARE_BINS / speciesCount));

/** Where a species' table begins, given its first place in the roster. A table has two entries more than bins. */
export const tableStart = (start: number, index: number, speciesCount: number): number =>
  2 * start + index * (binBudget(0, speciesCount) + 2);

export interface MemorySize {
  /** Entity ids are below this. */
  idLimit: number;
  capacity: number;
  deep: boolean;
  /** Absent without cellular movers. */
  board?: BoardSize;
}

const byId = ({ idLimit }: MemorySize): number => idLimit;
const sensesWords = ({ deep }: MemorySize): number => (deep ? DEEP_SENSES_WORDS : FLAT_SENSES_WORDS);
const recordWords = ({ deep }: MemorySize): number => (deep ? DEEP_RECORD_WORDS : FLAT_RECORD_WORDS);

/** The world's shape, and the arrays that kernels work on. */
export const World = new Layout({
  width: 'f32',
  height: 'f32',
  depth: 'f32',
  wrap: 'i32',
  deep: 'i32',
  binLimit: 'i32',
  position: vectors(byId),
  previous: vectors(byId),
  velocity: vectors(byId),
  heading: vectors(byId),
  force: vectors(byId),
  /** This tick's top speed: 0 for the species' own, below 0 to stop. */
  topSpeed: array(Float32Array, byId),
  /** The species' index plus one for an agent that the kernels move; 0 for a puppet. */
  mover: array(Uint8Array, byId),
  behaviour: array(Uint8Array, byId),
  serial: array(Uint32Array, byId),
  energy: array(Float32Array, byId),
  cellIndex: array(Int32Array, byId),
  /** Lasts for one kernel call. It holds, say, the bins of agents whose `cellIndex` must not change. */
  scratch: array(Int32Array, byId),
  threat: array(Int32Array, byId),
  prey: array(Int32Array, byId),
  /** A record for each id. One record, not an array for each field, so that writing it touches one cache line. */
  senses: array(Float32Array, (size: MemorySize) => size.idLimit * sensesWords(size)),
  /** The agents whose flocking force is to be added, with their weights and their species' rule. */
  flockIds: array(Int32Array, FLOCK_QUEUE),
  flockWeights: array(Float64Array, FLOCK_QUEUE * WEIGHT_WORDS),
  flockRule: array(Float64Array, RULE_WORDS),
  /** Living ids, by species and then by age. */
  roster: array(Int32Array, ({ capacity }: MemorySize) => capacity),
  /** A record for each agent, by species and then by bin. */
  sorted: array(Float32Array, (size: MemorySize) => (size.capacity + 4) * recordWords(size)),
  /** The bins of every species, however many are added. */
  tables: array(Int32Array, ({ capacity }: MemorySize) => 2 * capacity + ALL_SPARE_BINS + 2 * LIMITS.species),
  /** Runs of slots, as pairs of first and last plus one. */
  spans: array(
    Int32Array,
    ({ capacity }: MemorySize) => 2 * (2 * MAX_TABLE_SIDE + Math.ceil(capacity / MIN_BIN_LIMIT) + 1),
  ),
});

/** One species' bins, as in kernels.ts. */
export const Bins = new Layout({
  start: 'i32',
  count: 'i32',
  table: 'i32',
  columns: 'i32',
  rows: 'i32',
  worldColumns: 'i32',
  worldRows: 'i32',
  perX: 'f32',
  perY: 'f32',
});

/** How an observer weighs a species. In a list of those that it senses, this follows each one's `Bins`. */
export const Weights = new Layout({ mass: 'f32', spacing: 'f32' });
export const SENSED_BYTES = Bins.bytes + Weights.bytes;

// The SIMD kernels' own lists, and the records that describe a call to them, lie before the arrays, and after the null address.
/** A vector for each rank of neighbour. */
export const RANKS_ADDRESS = 64;
export const CLOSE_ADDRESS = RANKS_ADDRESS + 16 * MAX_HEEDED;
export const CELLS_ADDRESS = CLOSE_ADDRESS + 4 * 2 * CLOSE_BATCH;
export const WORLD_ADDRESS = CELLS_ADDRESS + Cells.bytes;
export const BINS_ADDRESS = WORLD_ADDRESS + World.bytes;
export const LIST_ADDRESS = BINS_ADDRESS + Bins.bytes;
const HEADER_BYTES = 64 * Math.ceil((LIST_ADDRESS + LIMITS.species * SENSED_BYTES) / 64);

/** The arrays that kernels work on. All lie in one buffer, which is the WebAssembly memory where there is one. */
export interface KernelMemory extends ArraysOf<typeof World> {
  readonly sensesStride: number;
  /** The bytes of `sorted` as integers, for the ids. */
  readonly sortedIds: Int32Array;
  readonly sortedStride: number;
  /** The bytes of `scratch` as floats. */
  readonly scratchFloats: Float32Array;
  readonly cells?: CellMemory;
}

/** Lays the arrays out. With no buffer it only measures, and the arrays are empty. */
export function layOut(
  size: MemorySize,
  simd: boolean,
  buffer?: ArrayBuffer,
): { memory: KernelMemory; bytes: number } {
  const arena = new Arena(simd ? HEADER_BYTES : 0, buffer);
  const arrays = World.allocate(arena, size);
  const { sorted, scratch } = arrays;
  const memory: KernelMemory = {
    ...arrays,
    sensesStride: sensesWords(size),
    sortedIds: new Int32Array(sorted.buffer, sorted.byteOffset, sorted.length),
    sortedStride: recordWords(size),
    scratchFloats: new Float32Array(scratch.buffer, scratch.byteOffset, scratch.length),
    cells: size.board && Cells.allocate(arena, { ...size, ...size.board, simd }),
  };
  return { memory, bytes: arena.bytes };
}
