import { CROWD_ADDRESS, CrowdMemory, HEADER_BYTES, Substep, SUBSTEP_ADDRESS } from './bodies-memory.js';
import type { CrowdArrays, SubstepValues } from './bodies-memory.js';
import { binary } from './generated/bodies.js';
import { Arena } from './layout.js';
import { BodySolver } from './twin/bodies/solve.js';
import { loadKernel } from './webassembly.js';
import type { KernelChoice } from './webassembly.js';

export interface BodiesKernel {
  readonly arrays: CrowdArrays;
  /** Writes an outcome for each body in the grids. */
  solve(substep: SubstepValues): void;
}

export function createBodiesKernel(choice: KernelChoice, capacity: number): BodiesKernel {
  const measure = new Arena(HEADER_BYTES);
  CrowdMemory.allocate(measure, capacity);
  const { buffer, simd } = loadKernel<{ solve(): void }>(binary, measure.bytes, choice);
  const arrays = CrowdMemory.allocate(new Arena(HEADER_BYTES, buffer), capacity);
  if (!simd) return new BodySolver(arrays);
  const view = new DataView(buffer);
  CrowdMemory.write(view, CROWD_ADDRESS, arrays);
  return {
    arrays,
    solve(substep) {
      Substep.write(view, SUBSTEP_ADDRESS, substep);
      simd.solve();
    },
  };
}
