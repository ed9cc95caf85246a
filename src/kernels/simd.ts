import { MAX_MAGNITUDE, reachOf, type Kernels, type Sensed, type Work, type WorldShape } from './kernels.js';
import {
  Bins,
  BINS_ADDRESS,
  LIST_ADDRESS,
  Weights,
  World,
  WORLD_ADDRESS,
  type KernelMemory,
} from './memory.js';

/** What assembly/agents.ts exports. Arrays and records are passed by address. */
export type AgentExports = Record<
  | 'bin'
  | 'senseFlock'
  | 'senseFlockVaried'
  | 'senseNearest'
  | 'senseRare'
  | 'addFlocking'
  | 'move'
  | 'isSound',
  (...numbers: number[]) => number
>;

/** Observers for each agent looked for, from which it pays to search from the other side. */
const RARE = 16;

/** Each describes its call in the memory's header, and has WebAssembly do it. */
export function simdKernels(exports: AgentExports, memory: KernelMemory, world: WorldShape): Kernels {
  const header = new DataView(memory.roster.buffer);
  World.write(header, WORLD_ADDRESS, { ...memory, ...world, deep: world.depth > 0 });

  /** Returns the address after the list. */
  function list(sensed: readonly Sensed[]): number {
    let end = LIST_ADDRESS;
    for (const entry of sensed) end = Weights.write(header, Bins.write(header, end, entry.bins), entry);
    return end;
  }

  function tally(work: Work, pairs: number): void {
    work.pairChecks += pairs;
    work.distanceTerms += pairs * (world.depth > 0 ? 3 : 2);
  }

  return {
    name: 'simd',
    bin(bins, rotation, binOf) {
      Bins.write(header, BINS_ADDRESS, bins);
      exports.bin(rotation, binOf.byteOffset);
    },
    senseFlock(from, to, { sight, view }, sensed, work) {
      tally(work, exports.senseFlock(from, to, sight, view, list(sensed)));
    },
    senseFlockVaried(from, to, { sight, view, heeds, alignmentRange }, sensed, growth, work) {
      tally(
        work,
        exports.senseFlockVaried(from, to, sight, view, heeds, alignmentRange, growth, list(sensed)),
      );
    },
    senseNearest(observers, { sight, view }, sensed, out, work) {
      const { start, count } = observers;
      const reach = reachOf(sight, world);
      const end = list(sensed);
      const sought = sensed.reduce((sum, { bins }) => sum + bins.count, 0);
      if (sought * RARE <= count) {
        Bins.write(header, BINS_ADDRESS, observers);
        return tally(work, exports.senseRare(sight, reach, view, end, out.byteOffset));
      }
      // The radius that would hold a few of those looked for, if they were spread evenly.
      const likely = Math.sqrt((world.width * world.height) / sought);
      const first = 2 * likely < Math.min(sight, reach) ? likely : sight;
      tally(work, exports.senseNearest(start, start + count, sight, reach, first, view, end, out.byteOffset));
    },
    addFlocking: (count) => void exports.addFlocking(count),
    move(from, to, tag, { seconds, gain, minSpeed, speed, turnCos, turnSin, floor, ceiling }, paces) {
      // They lie outside the kernels' memory.
      if (paces && from < to) memory.scratchFloats.set(paces.subarray(from, to), from);
      return exports.move(
        from,
        to,
        tag,
        seconds,
        gain,
        minSpeed,
        speed,
        turnCos,
        turnSin,
        floor,
        ceiling,
        paces ? 1 : 0,
      );
    },
    isSound: (to) => exports.isSound(to, MAX_MAGNITUDE) !== 0,
  };
}
