import type { Work } from '../api/terrarium.js';
import { planeStride } from './cell-memory.js';
import { MAX_MAGNITUDE, reachOf } from './kernels.js';
import type {
  Bins,
  BoardShape,
  CellRule,
  Kernels,
  MotionLimits,
  Sensed,
  Vision,
  WorldShape,
} from './kernels.js';
import { HEADER_BYTES } from './memory.js';
import type { KernelMemory } from './memory.js';

/** What assembly/agents.ts exports. Arrays and records are passed by address. */
export interface AgentExports {
  bin(bins: number, rotation: number, binOf: number): void;
  senseFlock(...numbers: number[]): number;
  senseNearest(...numbers: number[]): number;
  senseRare(...numbers: number[]): number;
  move(...numbers: number[]): number;
  proposeCells(...numbers: number[]): number;
  resolveCells(salt: number): void;
  isSound(to: number, limit: number): number;
}

// The records of assembly/agents/layout.ts, in 32-bit words.
const WORLD_WORD = 256;
const CELLS_WORD = 320;
const LIST_WORD = 384;
const BINS_WORDS = 11;

/** Observers for each agent looked for, from which it pays to search from the other side. */
const RARE = 16;

/** Describes each call in the memory's header, and has WebAssembly do it. */
export class SimdKernels implements Kernels {
  readonly name = 'simd';
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;
  private readonly axes: number;

  constructor(
    private readonly exports: AgentExports,
    private readonly memory: KernelMemory,
    private readonly world: WorldShape,
    private readonly board?: BoardShape,
  ) {
    this.integers = new Int32Array(memory.roster.buffer, 0, HEADER_BYTES / 4);
    this.floats = new Float32Array(memory.roster.buffer, 0, HEADER_BYTES / 4);
    this.axes = world.depth > 0 ? 3 : 2;
    const vectors = [memory.position, memory.previous, memory.velocity, memory.heading, memory.force];
    const arrays = [
      ...vectors.flatMap(({ x, y, z }) => [x, y, z]),
      ...[
        memory.topSpeed,
        memory.mover,
        memory.behaviour,
        memory.cellIndex,
        memory.roster,
        memory.sorted,
        memory.senses,
        memory.spans,
        memory.spareIndex,
      ],
    ];
    const integers = [
      ...arrays.map((array) => array.byteOffset),
      +world.wrap,
      +(world.depth > 0),
      world.binLimit,
    ];
    this.integers.set(integers, WORLD_WORD);
    this.floats.set([world.width, world.height, world.depth], WORLD_WORD + integers.length);
    if (!board || !memory.cells) return;
    const addresses = Object.values(memory.cells).map((array: ArrayBufferView) => array.byteOffset);
    new Float64Array(memory.roster.buffer, CELLS_WORD * 4).set([board.rowPitch, board.seconds]);
    this.integers.set([board.columns, board.rows, planeStride(board.columns), ...addresses], CELLS_WORD + 4);
  }

  bin(bins: Bins, rotation: number, binOf: Int32Array): void {
    this.describe(bins, LIST_WORD);
    this.exports.bin(LIST_WORD * 4, rotation, binOf.byteOffset);
  }

  senseFlock(from: number, to: number, { sight, view }: Vision, sensed: readonly Sensed[], work: Work): void {
    const reach = reachOf(sight, this.world);
    this.tally(work, this.exports.senseFlock(from, to, sight, reach, view, LIST_WORD * 4, this.list(sensed)));
  }

  senseNearest(
    observers: Bins,
    vision: Vision,
    sensed: readonly Sensed[],
    out: Int32Array,
    work: Work,
  ): void {
    const { sight, view } = vision;
    const reach = reachOf(sight, this.world);
    const end = this.list(sensed);
    const [from, to, list] = [observers.start, observers.start + observers.count, LIST_WORD * 4];
    const sought = sensed.reduce((sum, { bins }) => sum + bins.count, 0);
    if (sought * RARE <= observers.count) {
      this.describe(observers, end / 4);
      return this.tally(work, this.exports.senseRare(sight, reach, view, end, list, end, out.byteOffset));
    }
    // The radius that would hold a few of those looked for, if they were spread evenly.
    const likely = Math.sqrt((this.world.width * this.world.height) / sought);
    const first = 2 * likely < Math.min(sight, reach) ? likely : sight;
    this.tally(
      work,
      this.exports.senseNearest(from, to, sight, reach, first, view, list, end, out.byteOffset),
    );
  }

  move(from: number, to: number, tag: number, limits: MotionLimits): number {
    const { seconds, gain, minSpeed, speed, turnCos, turnSin, floor, ceiling } = limits;
    return this.exports.move(from, to, tag, seconds, gain, minSpeed, speed, turnCos, turnSin, floor, ceiling);
  }

  proposeCells(from: number, to: number, rule: CellRule, work: Work): void {
    const { plane, reports, speed, cohesion, alignment, separation, memory } = rule;
    const looks = this.exports.proposeCells(
      from,
      to,
      plane,
      +reports,
      speed,
      cohesion,
      alignment,
      separation,
      memory,
    );
    work.cellChecks += looks * (this.board?.neighbourhood ?? 0);
  }

  resolveCells(salt: number): void {
    this.exports.resolveCells(salt);
  }

  isSound(to: number): boolean {
    return this.exports.isSound(to, MAX_MAGNITUDE) !== 0;
  }

  private tally(work: Work, pairs: number): void {
    work.pairChecks += pairs;
    work.distanceTerms += pairs * this.axes;
  }

  /** Returns the address after the list. */
  private list(sensed: readonly Sensed[]): number {
    let word = LIST_WORD;
    for (const { bins, mass, spacing } of sensed) {
      this.describe(bins, word);
      this.floats[word + 9] = mass;
      this.floats[word + 10] = spacing;
      word += BINS_WORDS;
    }
    return word * 4;
  }

  private describe(bins: Bins, word: number): void {
    const { integers, floats } = this;
    integers[word] = bins.start;
    integers[word + 1] = bins.count;
    integers[word + 2] = this.memory.tables.byteOffset + bins.table * 4;
    integers[word + 3] = bins.columns;
    integers[word + 4] = bins.rows;
    integers[word + 5] = bins.worldColumns;
    integers[word + 6] = bins.worldRows;
    floats[word + 7] = bins.perX;
    floats[word + 8] = bins.perY;
  }
}
