/** Cells that a cellular mover sees in each direction. */
export const RINGS = 2;

// A look is one integer: the touching cells that are taken, a bit for each direction; how many cells of both
// rings are taken; and the sums of their offsets, in rows and in half columns, each with a bias.
export const LOOK_COUNT = 8;
export const LOOK_ROWS = 13;
export const LOOK_HALF_COLUMNS = 18;
export const LOOK_BIAS = (16 << LOOK_ROWS) + (32 << LOOK_HALF_COLUMNS);

/** Integers in a proposal: id, choices, cell as `column | row << 16`, pace (a float), plane. */
export const PROPOSAL_WORDS = 5;

export interface BoardSize {
  columns: number;
  rows: number;
  /** One for all movers, and with several cellular species one more for each. */
  planes: number;
}

/** Bytes in a row of a plane, which has a border of `RINGS` cells all round. */
export const planeStride = (columns: number): number => ((columns + 2 * RINGS) >> 3) + 2;

export type Take = <Array>(
  Type: { new (buffer: ArrayBuffer, offset: number, length: number): Array; BYTES_PER_ELEMENT: number },
  length: number,
) => Array;

/**
 * What the cell kernels work on. A move is a direction plus one, and 0 stays. Choices are moves, four bits each,
 * first choice lowest. assembly/agents/layout.ts lists these in the order that `layOutCells` does.
 */
export interface CellMemory {
  // By entity id.
  readonly column: Uint16Array;
  readonly row: Uint16Array;
  /** Ticks until it arrives, and chooses again. */
  readonly ticksLeft: Uint16Array;
  /** Pixels owed to it, or by it, because a hop takes a whole number of ticks. */
  readonly credit: Float32Array;
  /** Steps by the golden ratio, and picks between the two directions nearest to its wish. */
  readonly phase: Int32Array;
  /** Its heading as others see it: two signed bytes. */
  readonly facing: Int16Array;
  /** The directions that walls close, and in the high byte those closed one cell further on. */
  readonly closed: Uint16Array;

  // By cell.
  /** A bit for each taken cell. */
  readonly planes: Uint8Array;
  /** The `facing` of whoever holds the cell. */
  readonly facings: Int16Array;
  /** Two bits for each cell: it is wanted, and it is wanted by several. */
  readonly claims: Int32Array;

  readonly proposals: Int32Array;
  readonly rivals: Int32Array;
  /** For the SIMD kernel, which goes over a large board band by band: assembly/cells/records.ts. */
  readonly visits: Int32Array;
  readonly bands: Int32Array;
  /** The weight of flocking in each of the proposing species' behaviours. */
  readonly flockWeights: Float64Array;

  // Tables, which space/cell-tables.ts fills.
  /** What five cells add to a look, by the parity of the observer's row, by their row, and by their bits. */
  readonly looks: Int32Array;
  /** By parity, which of the 5 x 5 cells are in the neighbourhood. */
  readonly shapes: Int32Array;
  /** By a mask of directions, the sum of their unit vectors, as x and y. */
  readonly sums: Float64Array;
  /** The first of the two directions that a vector lies between, by which side of each of four axes it is on. */
  readonly sectors: Uint8Array;
  /** Each direction in cells, as x and y, with the first repeated at the end. */
  readonly axes: Float64Array;
  /** Choices, by sector, by which of its two directions is first, and by what is not free. */
  readonly choices: Int32Array;
  /** By move: columns from an even row, columns from an odd row, rows, and nothing. */
  readonly steps: Int32Array;
  /** By move, in pixels: x, y, length, and the most ticks that it may take. */
  readonly strides: Float64Array;
}

export function layOutCells(
  take: Take,
  { columns, rows, planes }: BoardSize,
  idLimit: number,
  capacity: number,
): CellMemory {
  return {
    column: take(Uint16Array, idLimit),
    row: take(Uint16Array, idLimit),
    ticksLeft: take(Uint16Array, idLimit),
    credit: take(Float32Array, idLimit),
    phase: take(Int32Array, idLimit),
    facing: take(Int16Array, idLimit),
    closed: take(Uint16Array, idLimit),
    planes: take(Uint8Array, planes * planeStride(columns) * (rows + 2 * RINGS)),
    facings: take(Int16Array, columns * rows),
    claims: take(Int32Array, ((columns * rows) >> 4) + 1),
    proposals: take(Int32Array, capacity * PROPOSAL_WORDS),
    rivals: take(Int32Array, capacity),
    visits: take(Int32Array, capacity * 4),
    bands: take(Int32Array, 256),
    flockWeights: take(Float64Array, 256),
    looks: take(Int32Array, 2 * 5 * 32),
    shapes: take(Int32Array, 2),
    sums: take(Float64Array, 2 * 256),
    sectors: take(Uint8Array, 16),
    axes: take(Float64Array, 2 * 9),
    choices: take(Int32Array, 8 * 2 * 256),
    steps: take(Int32Array, 4 * 9),
    strides: take(Float64Array, 4 * 9),
  };
}
