import { binary } from './generated/agents.js';
import type { BoardShape, Kernels, WorldShape } from './kernels.js';
import { layOut } from './memory.js';
import type { KernelMemory, MemorySize } from './memory.js';
import { SimdKernels } from './simd.js';
import type { AgentExports } from './simd.js';
import { binSpecies } from './twin/bin.js';
import { CellMover } from './twin/cells.js';
import { isSound, move } from './twin/move.js';
import { Senser } from './twin/sense.js';
import { loadKernel } from './webassembly.js';
import type { KernelChoice } from './webassembly.js';

/** Allocates a simulation's arrays, and picks the kernels that work on them. */
export function createKernels(
  choice: KernelChoice,
  size: MemorySize & { board?: BoardShape },
  world: WorldShape,
): { kernels: Kernels; memory: KernelMemory } {
  const { buffer, simd } = loadKernel<AgentExports>(binary, layOut(size).bytes, choice);
  const { memory } = layOut(size, buffer);
  const senser = new Senser(memory, world);
  const sensing: Pick<Kernels, 'senseFlock' | 'senseNearest'> = {
    senseFlock: senser.senseFlock.bind(senser),
    senseNearest: senser.senseNearest.bind(senser),
  };
  if (simd) {
    // The searches over all pairs are there to be compared, and have no SIMD form.
    const kernels = Object.assign(
      new SimdKernels(simd, memory, world, size.board),
      world.search === 'grid' ? {} : sensing,
    );
    return { kernels, memory };
  }
  const cellMover = memory.cells && size.board && new CellMover(memory, memory.cells, size.board);
  const kernels: Kernels = {
    name: 'js',
    bin: (bins, rotation, binOf) => binSpecies(memory, bins, rotation, binOf),
    ...sensing,
    move: (from, to, tag, limits) => move(memory, world, from, to, tag, limits),
    proposeCells: (from, to, rule, work) => cellMover?.proposeCells(from, to, rule, work),
    resolveCells: (salt) => cellMover?.resolveCells(salt),
    isSound: (to) => isSound(memory, world, to),
  };
  return { kernels, memory };
}
