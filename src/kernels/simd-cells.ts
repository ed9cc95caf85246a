import { planeStride } from './cell-memory.js';
import type { CellMemory } from './cell-memory.js';
import { binary } from './generated/cells.js';
import type { BoardShape, CellKernels } from './kernels.js';
import { startKernel } from './webassembly.js';

/** What assembly/cells.ts exports. @keepNames */
interface CellExports {
  proposeCells(...numbers: number[]): number;
  resolveCells(salt: number): void;
}

/** The address of the `Cells` record of assembly/agents/layout.ts. */
const CELLS_ADDRESS = 1280;

/** The SIMD kernels of cellular movers, on a memory whose header `simdKernels` has filled in. */
export function simdCells(pages: WebAssembly.Memory, cells: CellMemory, board: BoardShape): CellKernels {
  const exports = startKernel<CellExports>(binary, pages);
  const addresses = Object.values(cells).map((array: ArrayBufferView) => array.byteOffset);
  new Float64Array(pages.buffer, CELLS_ADDRESS).set([board.rowPitch, board.seconds]);
  new Int32Array(pages.buffer, CELLS_ADDRESS + 16).set([
    board.columns,
    board.rows,
    planeStride(board.columns),
    ...addresses,
  ]);
  return {
    proposeCells(from, to, { plane, reports, speed, cohesion, alignment, separation, memory }, work) {
      const looks = exports.proposeCells(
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
      work.cellChecks += looks * board.neighbourhood;
    },
    resolveCells: exports.resolveCells,
  };
}
