// The memory and constants of the cell kernels. layout.ts tells how they reach AssemblyScript.
import { array, Layout } from './layout.js';
import type { ArraysOf } from './layout.js';

/** Cells that a cellular mover sees in each direction. */
export const RINGS = 2;

// A look is one integer: the touching cells that are taken, a bit for each direction; how many cells of both
// rings are taken; and the sums of their offsets, in rows and in half columns, each with a bias.
export const LOOK_COUNT = 8;
export const LOOK_ROWS = 13;
export const LOOK_HALF_COLUMNS = 18;
export const ROWS_BIAS = 16;
export const HALF_COLUMNS_BIAS = 32;
export const LOOK_BIAS = (ROWS_BIAS << LOOK_ROWS) + (HALF_COLUMNS_BIAS << LOOK_HALF_COLUMNS);
/** Entries of `looks` for observers in rows of one parity. */
export const LOOKS_A_ROW = 5 * 32;
/** The observer's own bit among the 5 x 5 cells around it. */
export const OWN_BIT = 12;

/** A sum shorter than this is no reason to move. */
export const IDLE = 1 / 1024;
/** Below this share of its speed a mover stands still, because a hop cannot be called off once begun. */
export const CRAWL = 0.25;
/** The most ticks that a hop can take. */
export const LONGEST_HOP = 0xffff;
/** In `closed`, it keeps a mover to one cell at a time. */
export const NO_LEAPS = 0xff00;
/** Marks choices whose first goes two cells. */
export const LEAP = 1 << 24;
/** What a mover's `phase` steps by. */
export const GOLDEN = 0x9e3779b9 | 0;

// The bits of a claim: the cell is wanted, and it is wanted by several.
export const WANTED = 1;
export const CONTESTED = 2;

/** Integers in a proposal: id, choices, cell as `column | row << 16`, pace (a float), plane. */
export const PROPOSAL_WORDS = 5;
/** Integers in a visit: assembly/cells/records.ts. */
export const VISIT_WORDS = 4;
/** A band has 2 to this power of cells, so that its part of the board fits in a core's own cache. */
export const BAND_BITS = 17;

export interface BoardSize {
  columns: number;
  rows: number;
  /** One for all movers, and with several cellular species one more for each. */
  planes: number;
}

/** Bytes in a row of a plane, which has a border of `RINGS` cells all round. */
export const planeStride = (columns: number): number => ((columns + 2 * RINGS) >> 3) + 2;

interface Size extends BoardSize {
  idLimit: number;
  capacity: number;
  simd: boolean;
}

const byId = ({ idLimit }: Size): number => idLimit;

/**
 * The lattice's shape, and what the cell kernels work on. A move is a direction plus one, and 0 stays. Choices are
 * moves, four bits each, first choice lowest.
 */
export const Cells = new Layout({
  rowPitch: 'f64',
  seconds: 'f64',
  columns: 'i32',
  rows: 'i32',
  stride: 'usize',

  // By entity id.
  column: array(Uint16Array, byId),
  row: array(Uint16Array, byId),
  /** Ticks until it arrives, and chooses again. */
  ticksLeft: array(Uint16Array, byId),
  /** Pixels owed to it, or by it, because a hop takes a whole number of ticks. */
  credit: array(Float32Array, byId),
  /** Steps by the golden ratio, and picks between the two directions nearest to its wish. */
  phase: array(Int32Array, byId),
  /** Its heading as others see it: two signed bytes. */
  facing: array(Int16Array, byId),
  /** The directions that walls close, and in the high byte those closed one cell further on. */
  closed: array(Uint16Array, byId),
  /** 1 for a mover that feels the cells that it touches, and sees no others. */
  blind: array(Uint8Array, byId),

  // By cell.
  /** A bit for each taken cell. */
  planes: array(
    Uint8Array,
    ({ planes, columns, rows }: Size) => planes * planeStride(columns) * (rows + 2 * RINGS),
  ),
  /** The `facing` of whoever holds the cell. */
  facings: array(Int16Array, ({ columns, rows }: Size) => columns * rows),
  /** Two bits for each cell: it is wanted, and it is wanted by several. */
  claims: array(Int32Array, ({ columns, rows }: Size) => ((columns * rows) >> 4) + 1),

  proposals: array(Int32Array, ({ capacity }: Size) => capacity * PROPOSAL_WORDS),
  rivals: array(Int32Array, ({ capacity }: Size) => capacity),
  /** For the SIMD kernel, which goes over a large board band by band: assembly/cells/records.ts. */
  visits: array(Int32Array, ({ simd, capacity }: Size) => (simd ? capacity * VISIT_WORDS : 0)),
  bands: array(Int32Array, ({ simd, columns, rows }: Size) =>
    simd ? ((columns * rows) >> BAND_BITS) + 1 : 0,
  ),
  /** The weight of flocking in each of the proposing species' behaviours. */
  flockWeights: array(Float64Array, 256),

  // Tables, which space/cell-tables.ts fills.
  /** What five cells add to a look, by the parity of the observer's row, by their row, and by their bits. */
  looks: array(Int32Array, 2 * LOOKS_A_ROW),
  /** By parity, which of the 5 x 5 cells are in the neighbourhood. */
  shapes: array(Int32Array, 2),
  /** By a mask of directions, the sum of their unit vectors, as x and y. */
  sums: array(Float64Array, 2 * 256),
  /** The first of the two directions that a vector lies between, by which side of each of four axes it is on. */
  sectors: array(Uint8Array, 16),
  /** Each direction in cells, as x and y, with the first repeated at the end. */
  axes: array(Float64Array, 2 * 9),
  /** Choices, by sector, by which of its two directions is first, and by what is not free. */
  choices: array(Int32Array, 8 * 2 * 256),
  /** By move: columns from an even row, columns from an odd row, rows, and nothing. */
  steps: array(Int32Array, 4 * 9),
  /** By move, in pixels: x, y, length, and the most ticks that it may take. */
  strides: array(Float64Array, 4 * 9),
});

export type CellMemory = ArraysOf<typeof Cells>;
