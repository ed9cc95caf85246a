// Shannon's automaton. assembly/cells does the same sums in the same order.
import { scramble } from '../../math/random.js';
import {
  CONTESTED,
  GOLDEN,
  HALF_COLUMNS_BIAS,
  IDLE,
  LEAP,
  LOOK_BIAS,
  LOOK_COUNT,
  LOOK_HALF_COLUMNS,
  LOOK_ROWS,
  LOOKS_A_ROW,
  OWN_BIT,
  planeStride,
  PROPOSAL_WORDS,
  RINGS,
  ROWS_BIAS,
  WANTED,
  type CellMemory,
} from '../cell-memory.js';
import type { BoardShape, CellKernels, CellRule, Work } from '../kernels.js';
import { CENTRE_X, CENTRE_Y, NEIGHBOURS, type KernelMemory } from '../memory.js';

/** A bit for each of the first four axes that a vector lies clockwise of. */
export function sidesOf(axes: Float64Array, x: number, y: number): number {
  return (
    +(y > 0) |
    (+(axes[2] * y > axes[3] * x) << 1) |
    (+(axes[4] * y > axes[5] * x) << 2) |
    (+(axes[6] * y > axes[7] * x) << 3)
  );
}

export class CellMover implements CellKernels {
  private count = 0;
  private readonly paces: Float32Array;
  private readonly stride: number;

  constructor(
    private readonly memory: KernelMemory,
    private readonly cells: CellMemory,
    private readonly board: BoardShape,
  ) {
    this.paces = new Float32Array(cells.proposals.buffer, cells.proposals.byteOffset, cells.proposals.length);
    this.stride = planeStride(board.columns);
  }

  proposeCells(from: number, to: number, rule: CellRule, work: Work): void {
    const { cells, board } = this;
    const { roster, mover, behaviour, force, topSpeed, heading, senses, sensesStride } = this.memory;
    const { sums, axes } = cells;
    for (let i = from; i < to; i++) {
      const id = roster[i];
      let x = force.x[id];
      let y = force.y[id];
      const speed = topSpeed[id] === 0 ? rule.speed : topSpeed[id];
      force.x[id] = force.y[id] = topSpeed[id] = 0;
      if (cells.ticksLeft[id] !== 0 || mover[id] === 0) continue;

      const column = cells.column[id];
      const row = cells.row[id];
      const everyone = this.bitsAround(0, column, row);
      const blind = rule.anyBlind && cells.blind[id] !== 0;
      const mates = blind ? 0 : rule.plane === 0 ? everyone : this.bitsAround(rule.plane, column, row);
      const look = this.sumUp(mates, row);
      const touching = (mates === everyone ? look : this.sumUp(everyone, row)) & 0xff;
      work.cellChecks += board.neighbourhood;

      // The centre is in cells.
      const count = (look >> LOOK_COUNT) & 31;
      const perMate = 1 / (count === 0 ? 1 : count);
      const centreX = ((look >> LOOK_HALF_COLUMNS) - HALF_COLUMNS_BIAS) * 0.5 * perMate;
      const centreY = (((look >> LOOK_ROWS) & 31) - ROWS_BIAS) * board.rowPitch * perMate;
      if (rule.reports) {
        senses[id * sensesStride + CENTRE_X] = centreX * cells.strides[2];
        senses[id * sensesStride + CENTRE_Y] = centreY * cells.strides[2];
        senses[id * sensesStride + NEIGHBOURS] = count;
      }

      // One mate's heading, another on each step, costs far less than the mean of all and aligns as well.
      const phase = (cells.phase[id] = (cells.phase[id] + GOLDEN) | 0);
      const seen = mates & cells.shapes[row & 1];
      let rest = seen;
      for (let skip = ((phase & 0xffff) * count) >> 16; skip > 0; skip--) rest &= rest - 1;
      const bit = seen === 0 ? OWN_BIT : 31 - Math.clz32(rest & -rest);
      const model =
        cells.facings[this.indexOf(this.placeAt(column + (bit % 5) - RINGS, row + ((bit / 5) | 0) - RINGS))];
      const match = seen === 0 ? 0 : rule.alignment;

      const weight = cells.flockWeights[behaviour[id]];
      x = Math.fround(
        weight * (rule.cohesion * centreX + rule.memory * heading.x[id] + match * ((model << 24) >> 24)) -
          rule.separation * sums[2 * touching] +
          x,
      );
      y = Math.fround(
        weight * (rule.cohesion * centreY + rule.memory * heading.y[id] + match * (model >> 8)) -
          rule.separation * sums[2 * touching + 1] +
          y,
      );

      const size = Math.sqrt(x * x + y * y);
      const awake = speed > rule.crawl;
      let choices = 0;
      if (awake && size > IDLE) {
        heading.x[id] = x * (1 / size);
        heading.y[id] = y * (1 / size);
        cells.facing[id] =
          (Math.floor(heading.x[id] * 127 + 0.5) & 0xff) | (Math.floor(heading.y[id] * 127 + 0.5) << 8);
        // Of the two directions that it lies between, each is first as often as makes the mean step point its way.
        const sector = cells.sectors[sidesOf(axes, x, y)];
        const past = axes[2 * sector] * y - axes[2 * sector + 1] * x;
        const short = x * axes[2 * sector + 3] - y * axes[2 * sector + 2];
        const second = +((past + short) * ((phase >>> 16) + 0.5) < past * 0x10000);
        const closed = cells.closed[id] & 0xff;
        choices = cells.choices[(sector << 9) | (second << 8) | touching | closed];
      }
      this.paces[this.count * PROPOSAL_WORDS + 3] = (awake ? speed : rule.speed + IDLE) * board.seconds;
      this.enter(id, choices, rule.plane);
    }
  }

  /**
   * Gives each proposed cell to one mover. Where several want it, a seeded shuffle picks the winner, and the losers
   * try their next choices in the same order, or wait. Only cells that were free when all looked can be had.
   */
  resolveCells(salt: number): void {
    const { proposals, rivals, claims } = this.cells;
    let rivalCount = 0;
    for (let entry = 0; entry < this.count * PROPOSAL_WORDS; entry += PROPOSAL_WORDS) {
      if (!(this.claimOn(proposals[entry + 2]) & CONTESTED)) {
        this.hop(entry);
        continue;
      }
      // Fisher and Yates's shuffle, one entry at a time.
      const place = (scramble(salt + entry) >>> 1) % (rivalCount + 1);
      rivals[rivalCount++] = rivals[place];
      rivals[place] = entry;
    }

    let loserCount = 0;
    for (let i = 0; i < rivalCount; i++) {
      const cell = this.indexOf(proposals[rivals[i] + 2]);
      if (this.claimOn(proposals[rivals[i] + 2]) & CONTESTED) this.hop(rivals[i]);
      else rivals[loserCount++] = rivals[i];
      claims[cell >> 4] &= ~(CONTESTED << (cell << 1));
    }

    for (let i = 0; i < loserCount; i++) {
      const entry = rivals[i];
      const id = proposals[entry];
      let choices = proposals[entry + 1] & ~LEAP;
      let place: number;
      do {
        choices >>= 4;
        place = this.step(this.cells.column[id] | (this.cells.row[id] << 16), choices & 15);
      } while (choices !== 0 && this.claimOn(place) !== 0);
      claims[this.indexOf(place) >> 4] |= WANTED << (this.indexOf(place) << 1);
      proposals[entry + 1] = choices;
      proposals[entry + 2] = place;
      this.hop(entry);
    }
    if (this.count > 0) claims.fill(0);
    this.count = 0;
  }

  /** Notes a proposal and claims its first choice. A mover fast enough for two cells asks for the second, if free. */
  private enter(id: number, choices: number, plane: number): void {
    const { proposals, claims, credit, strides, closed, column, row } = this.cells;
    const entry = this.count++ * PROPOSAL_WORDS;
    const move = choices & 15;
    let place = this.step(column[id] | (row[id] << 16), move);
    if (
      credit[id] + this.paces[entry + 3] >= 1.99 * strides[4 * move + 2] &&
      move !== 0 &&
      !(closed[id] & (0x80 << move))
    ) {
      const beyond = this.step(place, move);
      if (!((this.bitsAround(0, beyond & 0xffff, beyond >>> 16) >> OWN_BIT) & 1)) {
        place = beyond;
        choices = (choices << 4) | move | LEAP;
      }
    }
    proposals[entry] = id;
    proposals[entry + 1] = choices;
    proposals[entry + 2] = place;
    proposals[entry + 4] = plane;
    const cell = this.indexOf(place);
    claims[cell >> 4] |= (WANTED | ((this.claimOn(place) & WANTED) << 1)) << (cell << 1);
  }

  /** A hop takes whole ticks, so that no tick cuts a corner; the credit keeps the mean speed right. */
  private hop(entry: number): void {
    const { cells, board } = this;
    const { proposals, strides, credit } = cells;
    const { velocity, cellIndex } = this.memory;
    const id = proposals[entry];
    const place = proposals[entry + 2];
    const move = 4 * (proposals[entry + 1] & 15);
    const steps = 1 + (proposals[entry + 1] >> 24);
    const pace = this.paces[entry + 3];
    const distance = steps * strides[move + 2];
    const ticks = Math.min(Math.max(Math.floor((distance - credit[id]) / pace + 0.5), 1), strides[move + 3]);
    const rate = steps / (ticks * board.seconds);
    cells.ticksLeft[id] = ticks;
    credit[id] =
      move === 0 ? 0 : Math.min(Math.max(credit[id] + ticks * pace - distance, -distance), distance);
    velocity.x[id] = strides[move] * rate;
    velocity.y[id] = strides[move + 1] * rate;

    const from = cells.column[id] | (cells.row[id] << 16);
    this.shift(0, from, place);
    if (proposals[entry + 4] !== 0) this.shift(proposals[entry + 4], from, place);
    cells.column[id] = place;
    cells.row[id] = place >>> 16;
    cellIndex[id] = this.indexOf(place);
    cells.facings[cellIndex[id]] = cells.facing[id];
  }

  private shift(plane: number, from: number, to: number): void {
    flipCell(this.cells.planes, plane, this.stride, from & 0xffff, from >>> 16);
    flipCell(this.cells.planes, plane, this.stride, to & 0xffff, to >>> 16);
  }

  /** The 5 x 5 cells around one, a bit each, row by row. */
  private bitsAround(plane: number, column: number, row: number): number {
    const { planes } = this.cells;
    let bits = 0;
    for (let i = 0, at = plane + row * this.stride + (column >> 3); i < 25; i += 5, at += this.stride) {
      bits |= (((planes[at] | (planes[at + 1] << 8)) >> (column & 7)) & 31) << i;
    }
    return bits;
  }

  private sumUp(bits: number, row: number): number {
    let look = LOOK_BIAS;
    for (let i = 0; i < 5; i++)
      look += this.cells.looks[(row & 1) * LOOKS_A_ROW + i * 32 + ((bits >> (5 * i)) & 31)];
    return look;
  }

  /** A place is `column | row << 16`. Walls have closed every way off a board that does not wrap. */
  private placeAt(column: number, row: number): number {
    const { columns, rows } = this.board;
    return ((column + columns) % columns) | (((row + rows) % rows) << 16);
  }

  private step(place: number, move: number): number {
    const { steps } = this.cells;
    return this.placeAt(
      (place & 0xffff) + steps[4 * move + ((place >>> 16) & 1)],
      (place >>> 16) + steps[4 * move + 2],
    );
  }

  private indexOf(place: number): number {
    return (place >>> 16) * this.board.columns + (place & 0xffff);
  }

  private claimOn(place: number): number {
    const cell = this.indexOf(place);
    return (this.cells.claims[cell >> 4] >> (cell << 1)) & 3;
  }
}

/** Takes a free cell of a plane, or frees a taken one. The border counts from -2. */
export function flipCell(
  planes: Uint8Array,
  plane: number,
  stride: number,
  column: number,
  row: number,
): void {
  planes[plane + (row + RINGS) * stride + ((column + RINGS) >> 3)] ^= 1 << ((column + RINGS) & 7);
}
