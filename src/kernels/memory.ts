import type { Vectors } from '../components/components.js';
import { layOutCells } from './cell-memory.js';
import type { BoardSize, CellMemory, Take } from './cell-memory.js';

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

/** Offsets into a record in `sorted`. The last two exist only in a world with depth. */
export const RECORD_X = 0;
export const RECORD_Y = 1;
export const RECORD_VX = 2;
export const RECORD_VY = 3;
export const RECORD_ID = 4;
export const RECORD_Z = 5;
export const RECORD_VZ = 6;

/** The first bytes are left for the records that describe a call to the SIMD kernels. */
const HEADER_BYTES = 8192;

/** Neither side of a table of bins is longer. */
export const MAX_TABLE_SIDE = 4096;
/** A smaller `binLimit` could cut a window into more spans than there is room for. */
export const MIN_BIN_LIMIT = 8;

/** The most bins that a species of `count` agents gets, however large the world. */
export const binBudget = (count: number): number => 2 * count + 1024;

export interface MemorySize {
  /** Entity ids are below this. */
  idLimit: number;
  capacity: number;
  speciesCount: number;
  deep: boolean;
  /** Absent without cellular movers. */
  board?: BoardSize;
}

/** The arrays that kernels work on. All lie in one buffer, which is the WebAssembly memory where there is one. */
export interface KernelMemory {
  readonly position: Vectors;
  readonly previous: Vectors;
  readonly velocity: Vectors;
  readonly heading: Vectors;
  readonly force: Vectors;
  /** This tick's top speed: 0 for the species' own, below 0 to stop. */
  readonly topSpeed: Float32Array;
  /** The species' index plus one for an agent that the kernels move; 0 for a puppet. */
  readonly mover: Uint8Array;
  readonly behaviour: Uint8Array;
  readonly cellIndex: Int32Array;
  /** Scratch for one kernel call, such as the bins of agents whose `cellIndex` must not change. */
  readonly spareIndex: Int32Array;
  readonly threat: Int32Array;
  readonly prey: Int32Array;
  /** A record for each id. One record, not an array for each field, so that writing it touches one cache line. */
  readonly senses: Float32Array;
  readonly sensesStride: number;
  /** Living ids, by species and then by age. */
  readonly roster: Int32Array;
  /** A record for each agent, by species and then by bin; and the same bytes as integers, for the ids. */
  readonly sorted: Float32Array;
  readonly sortedIds: Int32Array;
  readonly sortedStride: number;
  readonly tables: Int32Array;
  /** Runs of slots, as pairs of first and last plus one. */
  readonly spans: Int32Array;
  readonly cells?: CellMemory;
}

/** Lays the arrays out. With no buffer it only measures, and the arrays are empty. */
export function layOut(size: MemorySize, buffer?: ArrayBuffer): { memory: KernelMemory; bytes: number } {
  let bytes = HEADER_BYTES;
  const take: Take = (Type, length) => {
    const array = buffer ? new Type(buffer, bytes, length) : new Type(new ArrayBuffer(0), 0, 0);
    // Whole cache lines and one more, since vector loads run past the end.
    bytes += Math.ceil((length * Type.BYTES_PER_ELEMENT) / 64) * 64 + 64;
    return array;
  };
  const { idLimit, capacity, speciesCount, deep } = size;
  const floats = (): Float32Array => take(Float32Array, idLimit);
  const vectors = (): Vectors => ({ x: floats(), y: floats(), z: floats() });
  const sensesStride = deep ? 12 : 8;
  const sortedStride = deep ? 7 : 5;
  const sorted = take(Float32Array, (capacity + 4) * sortedStride);
  const memory: KernelMemory = {
    position: vectors(),
    previous: vectors(),
    velocity: vectors(),
    heading: vectors(),
    force: vectors(),
    topSpeed: floats(),
    mover: take(Uint8Array, idLimit),
    behaviour: take(Uint8Array, idLimit),
    cellIndex: take(Int32Array, idLimit),
    spareIndex: take(Int32Array, idLimit),
    threat: take(Int32Array, idLimit),
    prey: take(Int32Array, idLimit),
    senses: take(Float32Array, idLimit * sensesStride),
    sensesStride,
    roster: take(Int32Array, capacity),
    sorted,
    sortedIds: new Int32Array(sorted.buffer, sorted.byteOffset, sorted.length),
    sortedStride,
    tables: take(Int32Array, binBudget(capacity) + speciesCount * (binBudget(0) + 2)),
    spans: take(Int32Array, 2 * (2 * MAX_TABLE_SIDE + Math.ceil(capacity / MIN_BIN_LIMIT) + 1)),
    cells: size.board && layOutCells(take, size.board, idLimit, capacity),
  };
  return { memory, bytes };
}
