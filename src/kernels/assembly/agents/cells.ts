// Shannon's automaton. ../../twin/cells.ts does the same sums in the same order, and explains them.
import { cells, world } from './layout';

const IDLE: f64 = 1.0 / 1024;
const CRAWL: f64 = 0.25;
const LEAP = 1 << 24;
const GOLDEN: i32 = 0x9e3779b9;
const OWN_BIT = 12;
const LOOK_BIAS = (16 << 13) + (32 << 18);

@unmanaged
class Proposal {
  id: usize;
  choices: i32;
  place: u32;
  pace: f32;
  plane: usize;
}

/** Of the proposals that are started together, which stay in the cache. */
const BATCH_BYTES = 1024 * offsetof<Proposal>();

/** The address after the proposals so far, or 0 before the first. */
let proposalsEnd: usize = 0;

// @inline
function bitsAround(plane: usize, column: u32, row: u32): u32 {
  const stride = cells.stride;
  const at = cells.planes + plane + row * stride + (column >> 3);
  const shift = column & 7;
  return (
    ((load<u32>(at) >> shift) & 31) |
    (((load<u32>(at + stride) >> shift) & 31) << 5) |
    (((load<u32>(at + 2 * stride) >> shift) & 31) << 10) |
    (((load<u32>(at + 3 * stride) >> shift) & 31) << 15) |
    (((load<u32>(at + 4 * stride) >> shift) & 31) << 20)
  );
}

// @inline
function sumUp(bits: u32, row: u32): i32 {
  const table = cells.looks + (row & 1) * 640;
  return (
    LOOK_BIAS +
    load<i32>(table + ((bits << 2) & 124)) +
    load<i32>(table + ((bits >> 3) & 124), 128) +
    load<i32>(table + ((bits >> 8) & 124), 256) +
    load<i32>(table + ((bits >> 13) & 124), 384) +
    load<i32>(table + ((bits >> 18) & 124), 512)
  );
}

// @inline
function placeAt(column: i32, row: i32): u32 {
  const columns = cells.columns;
  const rows = cells.rows;
  if (<u32>column >= <u32>columns) column += column < 0 ? columns : -columns;
  if (<u32>row >= <u32>rows) row += row < 0 ? rows : -rows;
  return column | (row << 16);
}

// @inline
function step(place: u32, move: i32): u32 {
  const entry = cells.steps + (move << 4);
  return placeAt(
    (place & 0xffff) + load<i32>(entry + ((place >> 14) & 4)),
    (place >> 16) + load<i32>(entry, 8),
  );
}

// @inline
function placeOf(id: usize): u32 {
  return (<u32>load<u16>(cells.column + (id << 1))) | ((<u32>load<u16>(cells.row + (id << 1))) << 16);
}

// @inline
function indexOf(place: u32): u32 {
  return (place >> 16) * cells.columns + (place & 0xffff);
}

// @inline
function claimsOf(cell: u32): usize {
  return cells.claims + ((cell >> 4) << 2);
}

// @inline
function claimOn(cell: u32): u32 {
  return (load<u32>(claimsOf(cell)) >> (cell << 1)) & 3;
}

// @inline
function flip(plane: usize, place: u32): void {
  const column = (place & 0xffff) + 2;
  const at = cells.planes + plane + ((place >> 16) + 2) * cells.stride + (column >> 3);
  store<u8>(at, (<u32>load<u8>(at)) ^ (1 << (column & 7)));
}

/** The place of the set bit that has `n` others below it, by halving, with no branches. */
// @inline
function nthBit(bits: u32, n: u32): i32 {
  let place: u32 = u32(popcnt(bits & 0xffff) <= n) << 4;
  place += u32(popcnt(bits & ((0x100 << place) - 1)) <= n) << 3;
  place += u32(popcnt(bits & ((0x10 << place) - 1)) <= n) << 2;
  place += u32(popcnt(bits & ((4 << place) - 1)) <= n) << 1;
  return place + u32(popcnt(bits & ((2 << place) - 1)) <= n);
}

/** Rounds down a number of modest size, faster than a saturating conversion. */
// @inline
function floorToInteger(value: f64): i32 {
  return <i32>reinterpret<i64>(floor(value) + 6755399441055744.0);
}

/** Returns how many movers looked around. */
export function proposeCells(
  from: usize,
  to: usize,
  plane: usize,
  reports: bool,
  fullSpeed: f64,
  cohesion: f64,
  alignment: f64,
  separation: f64,
  memory: f64,
): i32 {
  const first = proposalsEnd ? proposalsEnd : cells.proposals;
  let entry = first;
  // Several short loops, because a processor overlaps the agents of a short loop far better than those of a long one.
  for (let member = world.roster + (from << 2), end = world.roster + (to << 2); member < end; member += 4) {
    const id = load<usize>(member);
    const proposal = changetype<Proposal>(entry);
    const due = (<u32>load<u16>(cells.ticksLeft + (id << 1)) == 0) & (<u32>load<u8>(world.mover + id) != 0);
    if (!due) {
      store<f32>(world.forceX + (id << 2), 0);
      store<f32>(world.forceY + (id << 2), 0);
      store<f32>(world.topSpeed + (id << 2), 0);
      continue;
    }
    const place = placeOf(id);
    proposal.id = id;
    proposal.choices = bitsAround(0, place & 0xffff, place >> 16);
    proposal.place = place;
    entry += offsetof<Proposal>();
  }
  for (let at = first; at < entry; at += offsetof<Proposal>()) {
    const proposal = changetype<Proposal>(at);
    const id = proposal.id;
    const column = proposal.place & 0xffff;
    const row = proposal.place >> 16;
    const everyone = <u32>proposal.choices;
    let mates = everyone;
    let look = sumUp(everyone, row);
    if (plane != 0) {
      mates = bitsAround(plane, column, row);
      look = (sumUp(mates, row) & ~0xff) | (look & 0xff);
    }
    const phase = load<i32>(cells.phase + (id << 2)) + GOLDEN;
    store<i32>(cells.phase + (id << 2), phase);
    const seen = mates & load<u32>(cells.shapes + ((row & 1) << 2));
    const bit = select<i32>(nthBit(seen, ((phase & 0xffff) * popcnt(seen)) >> 16), OWN_BIT, seen);
    const down = (bit * 52) >> 8;
    // Until the later loops fill them in, these two fields carry the look, and the mate's cell and then its heading.
    proposal.choices = look;
    proposal.place = indexOf(placeAt(column + bit - 5 * down - 2, row + down - 2));
    proposal.plane = plane;
  }
  proposalsEnd = entry;
  // A loop of its own, so that many of these reads from all over the board wait for memory at once.
  for (let at = first; at < entry; at += offsetof<Proposal>()) {
    const proposal = changetype<Proposal>(at);
    const hasMates = ((proposal.choices >> 8) & 31) != 0;
    proposal.place = (<i32>load<i16>(cells.facings + (proposal.place << 1))) & -i32(hasMates);
  }
  for (let at = first; at < entry; at += offsetof<Proposal>()) {
    addUp(changetype<Proposal>(at), reports, cohesion, alignment, separation, memory);
  }
  for (let at = first; at < entry; at += offsetof<Proposal>()) choose(changetype<Proposal>(at), fullSpeed);
  for (let at = first; at < entry; at += offsetof<Proposal>()) aim(changetype<Proposal>(at));
  for (let at = first; at < entry; at += offsetof<Proposal>()) claim(indexOf(changetype<Proposal>(at).place));
  return (entry - first) / offsetof<Proposal>();
}

/** Adds the rule's vectors to the force. */
// @inline
function addUp(
  proposal: Proposal,
  reports: bool,
  cohesion: f64,
  alignment: f64,
  separation: f64,
  memory: f64,
): void {
  const id = proposal.id;
  const at = id << 2;
  const look = proposal.choices;
  const model = <i32>proposal.place;
  const count = (look >> 8) & 31;
  const perMate = 1 / <f64>(count + i32(count == 0));
  const centreX = <f64>((look >> 18) - 32) * 0.5 * perMate;
  const centreY = <f64>(((look >> 13) & 31) - 16) * cells.rowPitch * perMate;
  if (reports) {
    const record = world.senses + id * (world.deep ? 48 : 32);
    store<f32>(record, <f32>(centreX * load<f64>(cells.strides, 16)));
    store<f32>(record, <f32>(centreY * load<f64>(cells.strides, 16)), 4);
    store<f32>(record, <f32>count, 24);
  }
  const weight = load<f64>(cells.flockWeights + ((<usize>load<u8>(world.behaviour + id)) << 3));
  const sum = cells.sums + ((look & 0xff) << 4);
  const x =
    weight *
      (cohesion * centreX +
        memory * load<f32>(world.headingX + at) +
        alignment * <f64>((model << 24) >> 24)) -
    separation * load<f64>(sum);
  const y =
    weight * (cohesion * centreY + memory * load<f32>(world.headingY + at) + alignment * <f64>(model >> 8)) -
    separation * load<f64>(sum, 8);
  store<f32>(world.forceX + at, <f32>(x + load<f32>(world.forceX + at)));
  store<f32>(world.forceY + at, <f32>(y + load<f32>(world.forceY + at)));
}

/** Turns the force into a heading and choices, and clears it. */
// @inline
function choose(proposal: Proposal, fullSpeed: f64): void {
  const id = proposal.id;
  const at = id << 2;
  const x = <f64>load<f32>(world.forceX + at);
  const y = <f64>load<f32>(world.forceY + at);
  const asked = <f64>load<f32>(world.topSpeed + at);
  const speed = asked == 0 ? fullSpeed : asked;
  store<f32>(world.forceX + at, 0);
  store<f32>(world.forceY + at, 0);
  store<f32>(world.topSpeed + at, 0);

  const size = sqrt(x * x + y * y);
  const awake = speed > fullSpeed * CRAWL;
  let choices = 0;
  if (awake && size > IDLE) {
    const headingX = <f32>(x * (1 / size));
    const headingY = <f32>(y * (1 / size));
    store<f32>(world.headingX + at, headingX);
    store<f32>(world.headingY + at, headingY);
    store<i16>(
      cells.facing + (id << 1),
      (floorToInteger(<f64>headingX * 127 + 0.5) & 0xff) | (floorToInteger(<f64>headingY * 127 + 0.5) << 8),
    );
    const axes = cells.axes;
    const sides =
      i32(y > 0) |
      (i32(load<f64>(axes, 16) * y > load<f64>(axes, 24) * x) << 1) |
      (i32(load<f64>(axes, 32) * y > load<f64>(axes, 40) * x) << 2) |
      (i32(load<f64>(axes, 48) * y > load<f64>(axes, 56) * x) << 3);
    const sector = <i32>load<u8>(cells.sectors + sides);
    const axis = axes + (sector << 4);
    const past = load<f64>(axis) * y - load<f64>(axis, 8) * x;
    const short = x * load<f64>(axis, 24) - y * load<f64>(axis, 16);
    const second = i32((past + short) * (<f64>(<i32>load<u16>(cells.phase + at, 2)) + 0.5) < past * 0x10000);
    const closed = <i32>load<u8>(cells.closed + (id << 1));
    choices = load<i32>(
      cells.choices + (((sector << 9) | (second << 8) | (proposal.choices & 0xff) | closed) << 2),
    );
  }
  proposal.choices = choices;
  proposal.pace = <f32>((awake ? speed : fullSpeed + IDLE) * cells.seconds);
}

// @inline
function aim(proposal: Proposal): void {
  const id = proposal.id;
  const move = proposal.choices & 15;
  let place = step(placeOf(id), move);
  const budget = <f64>load<f32>(cells.credit + (id << 2)) + proposal.pace;
  if (
    budget >= 1.99 * load<f64>(cells.strides + (move << 5), 16) &&
    move != 0 &&
    !((<i32>load<u16>(cells.closed + (id << 1))) & (0x80 << move))
  ) {
    const beyond = step(place, move);
    if (!((bitsAround(0, beyond & 0xffff, beyond >> 16) >> OWN_BIT) & 1)) {
      place = beyond;
      proposal.choices = (proposal.choices << 4) | move | LEAP;
    }
  }
  proposal.place = place;
}

// @inline
function claim(cell: u32): void {
  store<u32>(claimsOf(cell), load<u32>(claimsOf(cell)) | ((1 | ((claimOn(cell) & 1) << 1)) << (cell << 1)));
}

export function resolveCells(salt: i32): void {
  const end = proposalsEnd;
  const first = cells.proposals;
  const rivals = cells.rivals;
  // The cell that each rival wants, shuffled with it, so that only losers' proposals are visited out of order.
  const prizes = world.close;
  if (end <= first) return;
  proposalsEnd = 0;

  // Always written and sometimes kept, because a branch here could not be predicted.
  let rivalCount: u32 = 0;
  for (let at = first; at < end; at += offsetof<Proposal>()) {
    store<usize>(rivals + (rivalCount << 2), at);
    const cell = indexOf(changetype<Proposal>(at).place);
    store<u32>(prizes + (rivalCount << 2), cell);
    rivalCount += claimOn(cell) >> 1;
  }
  for (let i: u32 = 0; i < rivalCount; i++) {
    const at = load<usize>(rivals + (i << 2));
    const other = rivals + (((scramble(salt + ((at - first) >> 2)) >> 1) % (i + 1)) << 2);
    store<usize>(rivals + (i << 2), load<usize>(other));
    store<usize>(other, at);
    const prize = load<u32>(prizes + (i << 2));
    store<u32>(prizes + (i << 2), load<u32>(other - rivals + prizes));
    store<u32>(other - rivals + prizes, prize);
  }

  let losersEnd = rivals;
  for (let i: u32 = 0; i < rivalCount; i++) {
    const at = load<usize>(rivals + (i << 2));
    const cell = load<u32>(prizes + (i << 2));
    store<usize>(losersEnd, at);
    losersEnd += (~claimOn(cell) & 2) << 1;
    store<u32>(claimsOf(cell), load<u32>(claimsOf(cell)) & ~(2 << (cell << 1)));
  }

  for (let loser = rivals; loser < losersEnd; loser += 4) {
    const proposal = load<Proposal>(loser);
    proposal.place = placeOf(proposal.id);
  }
  for (let loser = rivals; loser < losersEnd; loser += 4) {
    const proposal = load<Proposal>(loser);
    const home = proposal.place;
    let choices = proposal.choices & ~LEAP;
    let place: u32;
    do {
      choices >>= 4;
      place = step(home, choices & 15);
    } while (choices != 0 && claimOn(indexOf(place)) != 0);
    const cell = indexOf(place);
    store<u32>(claimsOf(cell), load<u32>(claimsOf(cell)) | (1 << (cell << 1)));
    proposal.choices = choices;
    proposal.place = place;
  }

  for (let batch = first; batch < end; batch += BATCH_BYTES) {
    const last = min(batch + BATCH_BYTES, end);
    for (let at = batch; at < last; at += offsetof<Proposal>()) markBoard(changetype<Proposal>(at));
    for (let at = batch; at < last; at += offsetof<Proposal>()) showFacing(changetype<Proposal>(at));
    for (let at = batch; at < last; at += offsetof<Proposal>()) hop(changetype<Proposal>(at));
  }
  memory.fill(cells.claims, 0, (((cells.columns * cells.rows) >> 4) + 1) << 2);
}

// @inline
function scramble(bits: u32): u32 {
  bits = (bits ^ (bits >> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >> 15)) * 0x846ca68b;
  return bits ^ (bits >> 16);
}

/** Vector minima and maxima have no branches; the scalar ones do. */
// @inline
function clamp(value: f64, low: f64, high: f64): f64 {
  return f64x2.extract_lane(
    f64x2.pmin(f64x2.pmax(f64x2.splat(value), f64x2.splat(low)), f64x2.splat(high)),
    0,
  );
}

// @inline
function hop(proposal: Proposal): void {
  const id = proposal.id;
  const at = id << 2;
  const move = proposal.choices & 15;
  const stride = cells.strides + (move << 5);
  const steps = <f64>(1 + (proposal.choices >> 24));
  const pace = <f64>proposal.pace;
  const credit = <f64>load<f32>(cells.credit + at);
  const distance = steps * load<f64>(stride, 16);
  const ticks = clamp(floor((distance - credit) / pace + 0.5), 1, load<f64>(stride, 24));
  const rate = steps / (ticks * cells.seconds);
  store<u16>(cells.ticksLeft + (id << 1), floorToInteger(ticks));
  const owed = <f32>clamp(credit + ticks * pace - distance, -distance, distance);
  store<i32>(cells.credit + at, reinterpret<i32>(owed) & -i32(move != 0));
  store<f32>(world.vx + at, <f32>(load<f64>(stride) * rate));
  store<f32>(world.vy + at, <f32>(load<f64>(stride, 8) * rate));
}

// @inline
function markBoard(proposal: Proposal): void {
  const id = proposal.id;
  const place = proposal.place;
  const home = placeOf(id);
  flip(0, home);
  flip(0, place);
  if (proposal.plane != 0) {
    flip(proposal.plane, home);
    flip(proposal.plane, place);
  }
  store<u16>(cells.column + (id << 1), place);
  store<u16>(cells.row + (id << 1), place >> 16);
  store<u32>(world.cellIndex + (id << 2), indexOf(place));
}

// @inline
function showFacing(proposal: Proposal): void {
  store<i16>(cells.facings + (indexOf(proposal.place) << 1), load<i16>(cells.facing + (proposal.id << 1)));
}
