import {
  BAND_BITS,
  GOLDEN,
  LOOK_BIAS,
  LOOK_COUNT,
  LOOKS_A_ROW,
  OWN_BIT,
  RINGS,
} from '../../generated/cell-memory';
import { cells, world } from '../agents/layout';
import { bitsAround, indexOf, placeAt, placeOf } from './board';
import { nthBit } from './numbers';
import {
  BATCH,
  Proposal,
  PROPOSAL_BYTES,
  proposalAt,
  recordCount,
  setRecordCount,
  Visit,
  VISIT_BYTES,
  visitAt,
} from './records';

/** Where the count of a mover's band is kept, and later the address of that band's next visit. */
// @inline
function bandOf(id: usize): usize {
  return cells.bands + (((<u32>load<u16>(cells.row + (id << 1)) * cells.columns) >> BAND_BITS) << 2);
}

// @inline
function isDue(id: usize): u32 {
  return u32(<u32>load<u16>(cells.ticksLeft + (id << 1)) == 0) & u32(<u32>load<u8>(world.mover + id) != 0);
}

/** Starts both records for each mover that has reached its cell, by a counting sort. The others lose their force. */
export function enrol(from: usize, to: usize, plane: usize): void {
  const start = world.roster + (from << 2);
  const end = world.roster + (to << 2);
  const bandBytes = (((cells.rows * cells.columns) >> BAND_BITS) + 1) << 2;
  memory.fill(cells.bands, 0, bandBytes);
  for (let member = start; member < end; member += 4) {
    const id = load<usize>(member);
    store<u32>(bandOf(id), load<u32>(bandOf(id)) + isDue(id));
  }
  let entry = proposalAt(recordCount);
  for (let band = cells.bands; band < cells.bands + bandBytes; band += 4) {
    const count = load<u32>(band);
    store<usize>(band, visitAt(recordCount));
    setRecordCount(recordCount + count);
  }
  for (let member = start; member < end; member += 4) {
    const id = load<usize>(member);
    const at = id << 2;
    if (!isDue(id)) {
      store<f32>(world.forceX + at, 0);
      store<f32>(world.forceY + at, 0);
      store<f32>(world.topSpeed + at, 0);
      continue;
    }
    const band = bandOf(id);
    const visit = load<Visit>(band);
    const phase = load<i32>(cells.phase + at) + GOLDEN;
    store<usize>(band, changetype<usize>(visit) + VISIT_BYTES);
    store<i32>(cells.phase + at, phase);
    visit.home = placeOf(id);
    visit.plane = plane;
    visit.datum = phase;
    changetype<Proposal>(entry).id = id;
    changetype<Proposal>(entry).visit = visit;
    entry += PROPOSAL_BYTES;
  }
}

/** Gives the visits from number `first` on their look, and one flockmate's facing. */
export function lookAround(first: usize): void {
  const mates = world.scratch;
  for (let batch = first; batch < recordCount; batch += BATCH) {
    const start = visitAt(batch);
    const end = visitAt(min(batch + BATCH, recordCount));
    for (let at = start; at < end; at += VISIT_BYTES)
      store<u32>(mates + ((at - start) >> 2), look(changetype<Visit>(at)));
    // A loop of its own, so that many of these reads wait for memory at once.
    for (let at = start; at < end; at += VISIT_BYTES) {
      const visit = changetype<Visit>(at);
      const hasMates = ((visit.datum >> LOOK_COUNT) & 31) != 0;
      visit.facing = <i16>(
        ((<i32>load<i16>(cells.facings + (load<u32>(mates + ((at - start) >> 2)) << 1))) & -i32(hasMates))
      );
    }
  }
}

/** Returns the cell of the flockmate to heed. */
// @inline
function look(visit: Visit): u32 {
  const column = visit.home & 0xffff;
  const row = visit.home >> 16;
  let mates = bitsAround(0, column, row);
  let sums = sumUp(mates, row);
  if (visit.plane != 0) {
    mates = bitsAround(visit.plane, column, row);
    sums = (sumUp(mates, row) & ~0xff) | (sums & 0xff);
  }
  const seen = mates & load<u32>(cells.shapes + ((row & 1) << 2));
  const bit = select<i32>(nthBit(seen, ((visit.datum & 0xffff) * popcnt(seen)) >> 16), OWN_BIT, seen);
  const down = (bit * 52) >> 8;
  visit.datum = sums;
  return indexOf(placeAt(column + bit - 5 * down - RINGS, row + down - RINGS));
}

// @inline
function sumUp(bits: u32, row: u32): i32 {
  const table = cells.looks + (row & 1) * LOOKS_A_ROW * 4;
  return (
    LOOK_BIAS +
    load<i32>(table + ((bits << 2) & 124)) +
    load<i32>(table + ((bits >> 3) & 124), 128) +
    load<i32>(table + ((bits >> 8) & 124), 256) +
    load<i32>(table + ((bits >> 13) & 124), 384) +
    load<i32>(table + ((bits >> 18) & 124), 512)
  );
}
