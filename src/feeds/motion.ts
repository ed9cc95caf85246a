// Places and headings, for each agent of the mirror by id. Both ends expect an agent to go on as it went, so only the
// miss is sent. Each entry begins with a byte:
//
//   RUN    and a count of agents that did just as expected, and kept their headings
//   JUMP   and x and y in full
//   other  the misses in x and y as two nibbles; a nibble of WIDE stands for a number that follows
//
// After the last two come the bearing, and in a world with depth z or its miss, and the climb.
import { length, shortest } from '../math/numbers.js';
import type { World } from '../world/world.js';
import { damaged, VARINT_BYTES, type ByteReader, type ByteWriter } from './bytes.js';
import {
  bearingOf,
  climbOf,
  HEADING,
  JUMPED,
  MOVE_X,
  MOVE_Y,
  MOVE_Z,
  RECORD,
  SERIAL,
  STATE,
  X,
  Y,
  Z,
} from './track.js';

const RUN = 0xff;
const JUMP = 0xfe;
const WIDE = 14;
/** A nibble holds a miss plus this. */
const BIAS = 7;
const LONGEST_ENTRY = 4 + 4 * VARINT_BYTES;

/** A move is a jump if it is longer than this many times what the agent's speed allows, and these pixels more. */
const [JUMP_SPEEDS, JUMP_PIXELS] = [3, 16];

/** What one message's motion is measured in. */
export interface Span {
  /** Pixels in a step. */
  readonly precision: number;
  /** Since the message before, and between that and its own. */
  readonly ticks: number;
  readonly ticksBefore: number;
}

const ratioOf = ({ ticks, ticksBefore }: Span): number => (ticksBefore > 0 ? ticks / ticksBefore : 0);
const expected = (move: number, ratio: number): number => (ratio === 1 ? move : Math.round(move * ratio) | 0);
const stepsIn = (pixels: number, { precision }: Span): number => (pixels * (1 / precision) + 0.5) | 0;
/** Code between ticks may have written any place, which the next tick mends. */
const within = (steps: number, most: number): number => (steps >>> 0 <= most ? steps : steps < 0 ? 0 : most);

export function writeMotion(out: ByteWriter, track: Int32Array, world: World, span: Span): void {
  const { width, height, depth } = world.shape;
  const { x: placeX, y: placeY, z: placeZ } = world.data.position;
  const { x: headingX, y: headingY, z: headingZ } = world.data.heading;
  const [mostX, mostY, mostZ] = [stepsIn(width, span), stepsIn(height, span), stepsIn(depth, span)];
  const scale = 1 / span.precision;
  const ratio = ratioOf(span);
  const deep = depth > 0;
  let run = 0;
  for (let id = 1, end = world.population.idEnd, at = RECORD; id < end; id++, at += RECORD) {
    if (track[at + SERIAL] === 0) continue;
    const state = track[at + STATE];
    const x = within((placeX[id] * scale + 0.5) | 0, mostX);
    const y = within((placeY[id] * scale + 0.5) | 0, mostY);
    const moveX = (x - track[at + X]) | 0;
    const moveY = (y - track[at + Y]) | 0;
    const missX = (moveX - expected(track[at + MOVE_X], ratio)) | 0;
    const missY = (moveY - expected(track[at + MOVE_Y], ratio)) | 0;
    let heading = bearingOf(headingX[id], headingY[id]);
    let missZ = 0;
    if (deep) {
      const moveZ = within((placeZ[id] * scale + 0.5) | 0, mostZ) - track[at + Z];
      missZ = (moveZ - expected(track[at + MOVE_Z], ratio)) | 0;
      heading |= climbOf(headingZ[id]);
      track[at + Z] += moveZ;
      track[at + MOVE_Z] = moveZ;
    }
    track[at + X] = x;
    track[at + Y] = y;
    track[at + MOVE_X] = moveX;
    track[at + MOVE_Y] = moveY;
    track[at + STATE] = (state & ~(HEADING | JUMPED)) | heading;
    if ((missX | missY | missZ | ((state & (HEADING | JUMPED)) ^ heading)) === 0) {
      run++;
      continue;
    }

    out.reserve(LONGEST_ENTRY);
    if (run > 0) writeRun(out, run);
    run = 0;
    const isWideX = (missX + BIAS) >>> 0 >= WIDE;
    const isWideY = (missY + BIAS) >>> 0 >= WIDE;
    if (state & JUMPED || ((isWideX || isWideY) && hasJumped(world, id, moveX, moveY, span))) {
      out.byte(JUMP);
      out.varint(x);
      out.varint(y);
      missZ = track[at + Z];
      track[at + MOVE_X] = track[at + MOVE_Y] = track[at + MOVE_Z] = 0;
    } else {
      out.byte((isWideX ? WIDE : missX + BIAS) | ((isWideY ? WIDE : missY + BIAS) << 4));
      if (isWideX) out.signed(missX);
      if (isWideY) out.signed(missY);
    }
    out.byte(heading);
    if (!deep) continue;
    out.signed(missZ);
    out.byte(heading >> 8);
  }
  out.reserve(LONGEST_ENTRY);
  if (run > 0) writeRun(out, run);
}

function writeRun(out: ByteWriter, run: number): void {
  out.byte(RUN);
  out.varint(run - 1);
}

function hasJumped(
  world: World,
  id: number,
  moveX: number,
  moveY: number,
  { precision, ticks }: Span,
): boolean {
  const { periodX, periodY, tickRate, data } = world;
  const moved = length(shortest(moveX * precision, periodX), shortest(moveY * precision, periodY));
  if (moved < JUMP_PIXELS) return false;
  const { position, previous, velocity, speciesIndex } = data;
  // A knock shows in the last step alone, and a puppet's speed in its velocity alone.
  const lastStep = length(
    shortest(position.x[id] - previous.x[id], periodX),
    shortest(position.y[id] - previous.y[id], periodY),
  );
  const speed = Math.max(
    world.species[speciesIndex[id]].settings.speed,
    length(velocity.x[id], velocity.y[id]),
  );
  return moved > JUMP_PIXELS + JUMP_SPEEDS * ticks * Math.max(speed / tickRate, lastStep);
}

/** Brings the records of the ids below `end` up to date, and returns the ids of those that have jumped. */
export function readMotion(
  body: ByteReader,
  track: Int32Array,
  end: number,
  { shape }: World,
  span: Span,
): number[] {
  const [mostX, mostY, mostZ] = [
    stepsIn(shape.width, span),
    stepsIn(shape.height, span),
    stepsIn(shape.depth, span),
  ];
  const ratio = ratioOf(span);
  const deep = shape.depth > 0;
  const jumped: number[] = [];
  let run = 0;
  for (let id = 1, at = RECORD; id < end; id++, at += RECORD) {
    if (track[at + SERIAL] === 0) continue;
    let state = track[at + STATE] & ~JUMPED;
    let moveX = expected(track[at + MOVE_X], ratio);
    let moveY = expected(track[at + MOVE_Y], ratio);
    let moveZ = expected(track[at + MOVE_Z], ratio);
    const first = run > 0 ? RUN : body.byte();
    if (first === RUN) run = run > 0 ? run - 1 : body.varint();
    else {
      if (first === JUMP) {
        jumped.push(id);
        state |= JUMPED;
        track[at + X] = body.varint();
        track[at + Y] = body.varint();
        track[at + Z] = moveX = moveY = moveZ = 0;
      } else {
        moveX = (moveX + ((first & 15) === WIDE ? body.signed() : (first & 15) - BIAS)) | 0;
        moveY = (moveY + (first >> 4 === WIDE ? body.signed() : (first >> 4) - BIAS)) | 0;
      }
      state = (state & ~HEADING) | body.byte();
      if (deep) {
        if (first === JUMP) track[at + Z] = body.signed();
        else moveZ = (moveZ + body.signed()) | 0;
        state |= body.byte() << 8;
      }
    }
    track[at + STATE] = state;
    const x = (track[at + X] += track[at + MOVE_X] = moveX);
    const y = (track[at + Y] += track[at + MOVE_Y] = moveY);
    const z = (track[at + Z] += track[at + MOVE_Z] = moveZ);
    if (x >>> 0 > mostX || y >>> 0 > mostY || z >>> 0 > mostZ)
      throw damaged(`agent ${id} is outside the world`);
  }
  if (run > 0) throw damaged('it moves more agents than there are');
  return jumped;
}
