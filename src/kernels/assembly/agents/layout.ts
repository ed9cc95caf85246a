// The records that ../../simd.ts and ../../simd-cells.ts write for the kernels, where they lie.
import { Cells } from '../../generated/cell-memory';
import {
  Bins,
  BINS_ADDRESS,
  CELLS_ADDRESS,
  DEEP_RECORD_WORDS,
  DEEP_SENSES_WORDS,
  FLAT_RECORD_WORDS,
  FLAT_SENSES_WORDS,
  Weights,
  World,
  WORLD_ADDRESS,
} from '../../generated/memory';

// @inline
export const world = changetype<World>(WORLD_ADDRESS);
// @inline
export const cells = changetype<Cells>(CELLS_ADDRESS);
/** Of the species that is being sorted, or that observes. */
// @inline
export const ownBins = changetype<Bins>(BINS_ADDRESS);

/** For an entry in the list of sensed species. */
// @inline
export function weightsOf(entry: usize): Weights {
  return changetype<Weights>(entry + offsetof<Bins>());
}

// @inline
export function tableOf(bins: Bins): usize {
  return world.tables + ((<usize>bins.table) << 2);
}

// @inline
export function recordBytes(deep: bool): usize {
  return deep ? DEEP_RECORD_WORDS * 4 : FLAT_RECORD_WORDS * 4;
}

// @inline
export function sensesBytes(deep: bool): usize {
  return deep ? DEEP_SENSES_WORDS * 4 : FLAT_SENSES_WORDS * 4;
}
