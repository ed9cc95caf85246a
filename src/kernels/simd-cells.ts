import { Cells, planeStride } from './cell-memory.js';
import type { CellMemory } from './cell-memory.js';
import { binary } from './generated/cells.js';
import type { BoardShape, CellKernels } from './kernels.js';
import { CELLS_ADDRESS } from './memory.js';
import { startKernel } from './webassembly.js';

/** What assembly/cells.ts exports. */
interface CellExports {
  proposeCells(...numbers: number[]): number;
  resolveCells(salt: number): void;
}

/** The SIMD kernels of cellular movers, on a memory whose header `simdKernels` has filled in. */
export function simdCells(pages: WebAssembly.Memory, cells: CellMemory, board: BoardShape): CellKernels {
  const exports = startKernel<CellExports>(binary, pages);
  Cells.write(new DataView(pages.buffer), CELLS_ADDRESS, {
    ...cells,
    ...board,
    planes: cells.planes,
    stride: planeStride(board.columns),
  });
  return {
    proposeCells(
      from,
      to,
      { plane, reports, anyBlind, speed, crawl, cohesion, alignment, separation, memory },
      work,
    ) {
      const looks = exports.proposeCells(
        from,
        to,
        plane,
        +reports,
        +anyBlind,
        speed,
        crawl,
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
