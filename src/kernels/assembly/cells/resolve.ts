import { CONTESTED, LEAP, WANTED } from '../../generated/cell-memory';
import { cells, world } from '../agents/layout';
import { claimOn, flip, indexOf, step, toggleClaims } from './board';
import { clamp, floorToInteger, scramble } from './numbers';
import {
  Proposal,
  PROPOSAL_BYTES,
  proposalAt,
  recordCount,
  setRecordCount,
  Visit,
  VISIT_BYTES,
  visitAt,
} from './records';

export function resolveCells(salt: i32): void {
  if (recordCount == 0) return;
  const proposalsEnd = proposalAt(recordCount);
  const visitsEnd = visitAt(recordCount);
  setRecordCount(0);

  for (let at = cells.visits; at < visitsEnd; at += VISIT_BYTES) {
    const cell = indexOf(changetype<Visit>(at).datum);
    const claim = claimOn(cell);
    toggleClaims(cell, (WANTED | ((claim & WANTED) << 1)) & ~claim);
  }
  for (let at = cells.visits; at < visitsEnd; at += VISIT_BYTES) {
    const visit = changetype<Visit>(at);
    visit.contested = claimOn(indexOf(visit.datum)) >= <u32>CONTESTED;
  }
  retry(pickLosers(shuffleRivals(proposalsEnd, salt)));

  for (let at = cells.visits; at < visitsEnd; at += VISIT_BYTES) markBoard(changetype<Visit>(at));
  for (let at = cells.proposals; at < proposalsEnd; at += PROPOSAL_BYTES) hop(changetype<Proposal>(at));
  memory.fill(cells.claims, 0, (((cells.columns * cells.rows) >> 4) + 1) << 2);
}

/** Lists the proposals for contested cells in `cells.rivals`, and those cells in `world.scratch`. Returns how many. */
function shuffleRivals(proposalsEnd: usize, salt: i32): u32 {
  const first = cells.proposals;
  const rivals = cells.rivals;
  const prizes = world.scratch;
  // Always written and sometimes kept, because a branch here could not be predicted.
  let count: u32 = 0;
  for (let at = first; at < proposalsEnd; at += PROPOSAL_BYTES) {
    const proposal = changetype<Proposal>(at);
    store<usize>(rivals + (count << 2), at);
    store<u32>(prizes + (count << 2), indexOf(proposal.place));
    count += u32(proposal.visit.contested);
  }
  for (let i: u32 = 0; i < count; i++) {
    const at = load<usize>(rivals + (i << 2));
    const prize = load<u32>(prizes + (i << 2));
    const other = ((scramble(salt + ((at - first) >> 2)) >> 1) % (i + 1)) << 2;
    store<usize>(rivals + (i << 2), load<usize>(rivals + other));
    store<usize>(rivals + other, at);
    store<u32>(prizes + (i << 2), load<u32>(prizes + other));
    store<u32>(prizes + other, prize);
  }
  return count;
}

/** The first rival for a cell gets it. The others stay in `cells.rivals`, up to the address that this returns. */
function pickLosers(rivalCount: u32): usize {
  let losersEnd = cells.rivals;
  for (let i: u32 = 0; i < rivalCount; i++) {
    const cell = load<u32>(world.scratch + (i << 2));
    const won = claimOn(cell) & CONTESTED;
    store<usize>(losersEnd, load<usize>(cells.rivals + (i << 2)));
    losersEnd += (won ^ CONTESTED) << 1;
    toggleClaims(cell, won);
  }
  return losersEnd;
}

/** Gives each loser the first of its other choices that nobody wants, or has it wait. */
function retry(losersEnd: usize): void {
  // A loop of its own, so that many of these reads wait for memory at once.
  for (let loser = cells.rivals; loser < losersEnd; loser += 4) {
    const proposal = load<Proposal>(loser);
    proposal.place = proposal.visit.home;
  }
  for (let loser = cells.rivals; loser < losersEnd; loser += 4) {
    const proposal = load<Proposal>(loser);
    let choices = proposal.choices & ~LEAP;
    let place: u32;
    do {
      choices >>= 4;
      place = step(proposal.place, choices & 15);
    } while (choices != 0 && claimOn(indexOf(place)) != 0);
    toggleClaims(indexOf(place), ~claimOn(indexOf(place)) & WANTED);
    proposal.choices = choices;
    proposal.place = place;
    proposal.visit.datum = place;
  }
}

// @inline
function markBoard(visit: Visit): void {
  const home = visit.home;
  const place = <u32>visit.datum;
  flip(0, home);
  flip(0, place);
  if (visit.plane != 0) {
    flip(visit.plane, home);
    flip(visit.plane, place);
  }
  store<i16>(cells.facings + (indexOf(place) << 1), visit.facing);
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
  store<f32>(world.velocityX + at, <f32>(load<f64>(stride) * rate));
  store<f32>(world.velocityY + at, <f32>(load<f64>(stride, 8) * rate));
  store<u16>(cells.column + (id << 1), proposal.place);
  store<u16>(cells.row + (id << 1), proposal.place >> 16);
  store<u32>(world.cellIndex + at, indexOf(proposal.place));
}
