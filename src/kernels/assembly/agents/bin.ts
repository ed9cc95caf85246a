import { RECORD_ID, RECORD_VZ, RECORD_Z } from '../../generated/memory';
import { ownBins, recordBytes, tableOf, world } from './layout';

/** A counting sort of one species into its bins, beginning at its `rotation`-th member. */
export function bin(rotation: i32, binOf: usize): void {
  const bins = ownBins;
  const table = tableOf(bins);
  const columns = bins.columns;
  const rows = bins.rows;
  const count = bins.count;
  const perX = bins.perX;
  const perY = bins.perY;
  const lastColumn = bins.worldColumns - 1;
  const lastRow = bins.worldRows - 1;
  const roster = world.roster + ((<usize>bins.start) << 2);
  const xs = world.positionX;
  const ys = world.positionY;

  memory.fill(table, 0, (<usize>(columns * rows + 2)) << 2);
  for (let i = 0; i < count; i++) {
    const at = load<usize>(roster + ((<usize>i) << 2)) << 2;
    // Unsigned, so that a position written outside the world cannot reach outside the table.
    let column = <i32>min<u32>(<i32>(load<f32>(xs + at) * perX), lastColumn);
    let row = <i32>min<u32>(<i32>(load<f32>(ys + at) * perY), lastRow);
    if (column >= columns) column %= columns;
    if (row >= rows) row %= rows;
    const index = row * columns + column;
    store<i32>(binOf + at, index);
    const tally = table + ((<usize>index) << 2);
    store<i32>(tally, load<i32>(tally, 8) + 1, 8);
  }

  // Entry b + 1 becomes bin b's first slot, and ends up as its last plus one once the bin is filled.
  let slot = bins.start;
  for (let entry = table, end = table + ((<usize>(columns * rows + 2)) << 2); entry < end; entry += 4) {
    slot += load<i32>(entry);
    store<i32>(entry, slot);
  }
  scatter(roster + ((<usize>rotation) << 2), roster + ((<usize>count) << 2), table, binOf);
  scatter(roster, roster + ((<usize>rotation) << 2), table, binOf);
}

function scatter(member: usize, end: usize, table: usize, binOf: usize): void {
  const deep = world.deep != 0;
  const bytes = recordBytes(deep);
  const sorted = world.sorted;
  const xs = world.positionX;
  const ys = world.positionY;
  const vxs = world.velocityX;
  const vys = world.velocityY;
  for (; member < end; member += 4) {
    const id = load<usize>(member);
    const at = id << 2;
    const cursor = table + (load<usize>(binOf + at) << 2);
    const slot = load<usize>(cursor, 4);
    store<usize>(cursor, slot + 1, 4);
    const record = sorted + slot * bytes;
    let motion = v128.load_zero<u32>(xs + at);
    motion = v128.load_lane<u32>(ys + at, motion, 1);
    motion = v128.load_lane<u32>(vxs + at, motion, 2);
    motion = v128.load_lane<u32>(vys + at, motion, 3);
    v128.store(record, motion);
    store<usize>(record, id, RECORD_ID * 4);
    if (deep) {
      store<f32>(record, load<f32>(world.positionZ + at), RECORD_Z * 4);
      store<f32>(record, load<f32>(world.velocityZ + at), RECORD_VZ * 4);
    }
  }
}
