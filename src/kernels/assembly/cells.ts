// The cell kernels, on the memory of the agent kernels. Their twin is ../twin/cells.ts; ../simd-cells.ts calls them.
export { proposeCells } from './cells/propose';
export { resolveCells } from './cells/resolve';
