// Shannon's automaton. ../../twin/cells.ts does the same sums in the same order, and explains them.
import {
  HALF_COLUMNS_BIAS,
  IDLE,
  LEAP,
  LOOK_BIAS,
  LOOK_COUNT,
  LOOK_HALF_COLUMNS,
  LOOK_ROWS,
  OWN_BIT,
  ROWS_BIAS,
} from '../../generated/cell-memory';
import { CENTRE_X, CENTRE_Y, NEIGHBOURS } from '../../generated/memory';
import { cells, sensesBytes, world } from '../agents/layout';
import { bitsAround, placeOf, step } from './board';
import { enrol, lookAround } from './look';
import { floorToInteger } from './numbers';
import { BATCH, Proposal, PROPOSAL_BYTES, proposalAt, recordCount } from './records';

/** Returns how many movers looked around. */
export function proposeCells(
  from: usize,
  to: usize,
  plane: usize,
  reports: bool,
  anyBlind: bool,
  fullSpeed: f64,
  crawl: f64,
  cohesion: f64,
  alignment: f64,
  separation: f64,
  memory: f64,
): i32 {
  const first = recordCount;
  enrol(from, to, plane);
  lookAround(first);
  for (let batch = first; batch < recordCount; batch += BATCH) {
    const start = proposalAt(batch);
    const end = proposalAt(min(batch + BATCH, recordCount));
    // Several short loops, because a processor overlaps the agents of a short loop far better than those of a long one.
    for (let at = start; at < end; at += PROPOSAL_BYTES) {
      // Until the later loops fill them in, these two fields carry the look and the flockmate's facing.
      const proposal = changetype<Proposal>(at);
      proposal.choices = proposal.visit.datum;
      proposal.place = proposal.visit.facing;
      if (anyBlind && load<u8>(cells.blind + proposal.id)) {
        proposal.choices = (proposal.choices & 0xff) | LOOK_BIAS;
        proposal.place = 0;
      }
    }
    for (let at = start; at < end; at += PROPOSAL_BYTES)
      addUp(changetype<Proposal>(at), reports, cohesion, alignment, separation, memory);
    for (let at = start; at < end; at += PROPOSAL_BYTES) choose(changetype<Proposal>(at), fullSpeed, crawl);
    for (let at = start; at < end; at += PROPOSAL_BYTES) aim(changetype<Proposal>(at));
  }
  return recordCount - first;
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
  const count = (look >> LOOK_COUNT) & 31;
  const perMate = 1 / <f64>(count + i32(count == 0));
  const centreX = <f64>((look >> LOOK_HALF_COLUMNS) - HALF_COLUMNS_BIAS) * 0.5 * perMate;
  const centreY = <f64>(((look >> LOOK_ROWS) & 31) - ROWS_BIAS) * cells.rowPitch * perMate;
  if (reports) {
    const record = world.senses + id * sensesBytes(world.deep != 0);
    store<f32>(record, <f32>(centreX * load<f64>(cells.strides, 16)), CENTRE_X * 4);
    store<f32>(record, <f32>(centreY * load<f64>(cells.strides, 16)), CENTRE_Y * 4);
    store<f32>(record, <f32>count, NEIGHBOURS * 4);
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
function choose(proposal: Proposal, fullSpeed: f64, crawl: f64): void {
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
  const awake = speed > crawl;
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
  proposal.visit.datum = place;
  proposal.visit.facing = load<i16>(cells.facing + (id << 1));
}
