// Agents' arrays are fast in the order of the roster, and a large board only in the order of its rows. So each
// mover has a record for each order, and no loop works on both kinds of data.
import { PROPOSAL_WORDS, VISIT_WORDS } from '../../generated/cell-memory';
import { cells } from '../agents/layout';

/** In the order of the roster. */
@unmanaged
export class Proposal {
  id: usize;
  choices: i32;
  place: u32;
  pace: f32;
  visit: Visit;
}

/** By species, and then by band of the board. It carries questions to the board, and the answers back. */
@unmanaged
export class Visit {
  home: u32;
  plane: usize;
  /** In turn: the mover's phase, its look, and the place that it wants. */
  datum: i32;
  /** A flockmate's facing, and then its own. */
  facing: i16;
  contested: bool;
}

export const PROPOSAL_BYTES: usize = PROPOSAL_WORDS * 4;
export const VISIT_BYTES: usize = VISIT_WORDS * 4;

/** Records that go through several short loops together, and stay in the cache meanwhile. */
export const BATCH: usize = 1024;

/** Of each kind, since conflicts were last resolved. */
export let recordCount: usize = 0;

// @inline
export function setRecordCount(count: usize): void {
  recordCount = count;
}

// @inline
export function proposalAt(index: usize): usize {
  return cells.proposals + index * PROPOSAL_BYTES;
}

// @inline
export function visitAt(index: usize): usize {
  return cells.visits + index * VISIT_BYTES;
}
