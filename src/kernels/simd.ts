import type { Work } from '../api/terrarium.js';
import { MAX_MAGNITUDE, reachOf } from './kernels.js';
import type { Bins, Kernels, Sensed, WorldShape } from './kernels.js';
import type { KernelMemory } from './memory.js';

/** What assembly/agents.ts exports. Arrays and records are passed by address. */
export type AgentExports = Record<
  'bin' | 'senseFlock' | 'senseNearest' | 'senseRare' | 'move' | 'isSound',
  (...numbers: number[]) => number
>;

// The records of assembly/agents/layout.ts, in 32-bit words.
const WORLD_WORD = 256;
const LIST_WORD = 384;
const BINS_WORDS = 11;
const LIST = LIST_WORD * 4;

/** Observers for each agent looked for, from which it pays to search from the other side. */
const RARE = 16;

/** Each describes its call in the memory's header, and has WebAssembly do it. */
export function simdKernels(exports: AgentExports, memory: KernelMemory, world: WorldShape): Kernels {
  const integers = new Int32Array(memory.roster.buffer);
  const floats = new Float32Array(memory.roster.buffer);
  const { position, previous, velocity, heading, force } = memory;
  const arrays = [
    ...[position, previous, velocity, heading, force].flatMap(({ x, y, z }) => [x, y, z]),
    memory.topSpeed,
    memory.mover,
    memory.behaviour,
    memory.cellIndex,
    memory.roster,
    memory.sorted,
    memory.senses,
    memory.spans,
    memory.spareIndex,
  ];
  const header = [
    ...arrays.map((array) => array.byteOffset),
    +world.wrap,
    +(world.depth > 0),
    world.binLimit,
  ];
  integers.set(header, WORLD_WORD);
  floats.set([world.width, world.height, world.depth], WORLD_WORD + header.length);

  function describe(bins: Bins, word: number): void {
    integers[word] = bins.start;
    integers[word + 1] = bins.count;
    integers[word + 2] = memory.tables.byteOffset + bins.table * 4;
    integers[word + 3] = bins.columns;
    integers[word + 4] = bins.rows;
    integers[word + 5] = bins.worldColumns;
    integers[word + 6] = bins.worldRows;
    floats[word + 7] = bins.perX;
    floats[word + 8] = bins.perY;
  }

  /** Returns the address after the list. */
  function list(sensed: readonly Sensed[]): number {
    let word = LIST_WORD;
    for (const { bins, mass, spacing } of sensed) {
      describe(bins, word);
      floats[word + 9] = mass;
      floats[word + 10] = spacing;
      word += BINS_WORDS;
    }
    return word * 4;
  }

  function tally(work: Work, pairs: number): void {
    work.pairChecks += pairs;
    work.distanceTerms += pairs * (world.depth > 0 ? 3 : 2);
  }

  return {
    name: 'simd',
    bin(bins, rotation, binOf) {
      describe(bins, LIST_WORD);
      exports.bin(LIST, rotation, binOf.byteOffset);
    },
    senseFlock(from, to, { sight, view }, sensed, work) {
      tally(work, exports.senseFlock(from, to, sight, reachOf(sight, world), view, LIST, list(sensed)));
    },
    senseNearest(observers, { sight, view }, sensed, out, work) {
      const { start, count } = observers;
      const reach = reachOf(sight, world);
      const end = list(sensed);
      const sought = sensed.reduce((sum, { bins }) => sum + bins.count, 0);
      if (sought * RARE <= count) {
        describe(observers, end / 4);
        return tally(work, exports.senseRare(sight, reach, view, end, LIST, end, out.byteOffset));
      }
      // The radius that would hold a few of those looked for, if they were spread evenly.
      const likely = Math.sqrt((world.width * world.height) / sought);
      const first = 2 * likely < Math.min(sight, reach) ? likely : sight;
      tally(
        work,
        exports.senseNearest(start, start + count, sight, reach, first, view, LIST, end, out.byteOffset),
      );
    },
    move: (from, to, tag, { seconds, gain, minSpeed, speed, turnCos, turnSin, floor, ceiling }) =>
      exports.move(from, to, tag, seconds, gain, minSpeed, speed, turnCos, turnSin, floor, ceiling),
    isSound: (to) => exports.isSound(to, MAX_MAGNITUDE) !== 0,
  };
}
