import { binary } from './generated/agents.js';
import type { BoardShape, CellKernels, Kernels, WorldShape } from './kernels.js';
import { layOut } from './memory.js';
import type { KernelMemory, MemorySize } from './memory.js';
import { simdKernels } from './simd.js';
import type { AgentExports } from './simd.js';
import { simdCells } from './simd-cells.js';
import { binSpecies } from './twin/bin.js';
import { CellMover } from './twin/cells.js';
import { addFlocking } from './twin/flocking.js';
import { isSound, move } from './twin/move.js';
import { FlockSenser } from './twin/sense-flock.js';
import { NearestSenser } from './twin/sense-nearest.js';
import { loadKernel } from './webassembly.js';
import type { KernelChoice } from './webassembly.js';

/** Allocates a simulation's arrays, and picks the kernels that work on them. */
export function createKernels(
  choice: KernelChoice,
  size: MemorySize & { board?: BoardShape },
  world: WorldShape,
): { kernels: Kernels; cellKernels?: CellKernels; memory: KernelMemory } {
  const { buffer, simd, pages } = loadKernel<AgentExports>(
    binary,
    layOut(size, true).bytes,
    choice,
    layOut(size, false).bytes,
  );
  const { memory } = layOut(size, simd !== undefined, buffer);
  const { cells } = memory;
  const { board } = size;
  const flock = new FlockSenser(memory, world);
  const nearest = new NearestSenser(memory, world);
  const sensing: Pick<Kernels, 'senseFlock' | 'senseFlockVaried' | 'senseNearest'> = {
    senseFlock: flock.senseFlock.bind(flock),
    senseFlockVaried: flock.senseFlockVaried.bind(flock),
    senseNearest: nearest.senseNearest.bind(nearest),
  };
  return {
    memory,
    kernels: simd
      ? // The searches over all pairs are there to be compared, and have no SIMD form.
        { ...simdKernels(simd, memory, world), ...(world.search !== 'grid' && sensing) }
      : {
          name: 'js',
          bin: (bins, rotation, binOf) => binSpecies(memory, bins, rotation, binOf),
          ...sensing,
          addFlocking: (count) => addFlocking(memory, count),
          move: (from, to, tag, limits, paces) => move(memory, world, from, to, tag, limits, paces),
          isSound: (to) => isSound(memory, world, to),
        },
    cellKernels:
      cells && board && (pages ? simdCells(pages, cells, board) : new CellMover(memory, cells, board)),
  };
}
