import { scramble } from '../../math/random.js';
import type { CellBoard } from '../../state/cell-board.js';
import type { State } from '../../state/state.js';
import type { Choices } from './compass.js';

/** The longest that a hop or a wait takes, in ticks: what `ticksLeft` can hold. */
const MAX_TICKS = 0xffff;
/** Marks a proposal that goes two cells in its first direction. */
const LEAP = 1 << 24;

/**
 * Gives each proposed cell to one mover. Where several want it, a seeded shuffle picks the winner, and the losers
 * try their next choices in the same order, or wait. Only cells that were free when all looked can be had.
 */
export class Resolver {
  /** The speed of the mover in the next call of `propose`. A field, so that no number is allocated. */
  speed = 0.5;

  // One entry for each proposal.
  private readonly movers: Int32Array;
  private readonly choices: Int32Array;
  private readonly cells: Int32Array;
  /** Pixels a tick. */
  private readonly paces: Float32Array;
  private count = 0;
  private readonly rivals: Int32Array;
  /** Two bits for each cell: it is wanted, and it is wanted by several. */
  private readonly claims: Int32Array;

  constructor(
    private readonly state: State,
    private readonly board: CellBoard,
  ) {
    const entries = (): Int32Array => new Int32Array(state.capacity);
    [this.movers, this.choices, this.cells, this.rivals] = [entries(), entries(), entries(), entries()];
    this.paces = new Float32Array(state.capacity);
    this.claims = new Int32Array(((board.lattice.columns * board.lattice.rows) >> 4) + 1);
  }

  /** With no choices the mover waits. */
  propose(id: number, choices: Choices): void {
    const { board, claims } = this;
    const entry = this.count;
    this.movers[entry] = id;
    this.paces[entry] = this.speed / this.state.tickRate;
    if (choices === 0) return this.wait(entry);
    this.count++;

    const direction = (choices & 15) - 1;
    let cell = board.lattice.neighbour(board.column[id], board.row[id], direction);
    if (board.credit[id] + this.paces[entry] >= 1.99 * board.lattice.stepLength[direction]) {
      const beyond = this.cellBeyond(cell, direction);
      if (beyond >= 0) [cell, choices] = [beyond, (choices << 4) | (direction + 1) | LEAP];
    }
    this.choices[entry] = choices;
    this.cells[entry] = cell;
    const shift = (cell & 15) << 1;
    claims[cell >> 4] |= (1 | (((claims[cell >> 4] >> shift) & 1) << 1)) << shift;
  }

  resolve(salt: number): void {
    const { claims, cells, rivals, count } = this;
    if (count === 0) return;
    let rivalCount = 0;
    for (let entry = 0; entry < count; entry++) {
      if (!((claims[cells[entry] >> 4] >> ((cells[entry] & 15) << 1)) & 2)) {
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
      const cell = cells[rivals[i]];
      const contested = 2 << ((cell & 15) << 1);
      if (claims[cell >> 4] & contested) this.hop(rivals[i]);
      else rivals[loserCount++] = rivals[i];
      claims[cell >> 4] &= ~contested;
    }
    for (let i = 0; i < loserCount; i++) this.fallBack(rivals[i]);
    claims.fill(0);
    this.count = 0;
  }

  private cellBeyond(cell: number, direction: number): number {
    const { lattice, taken } = this.board;
    const column = cell % lattice.columns;
    const row = (cell - column) / lattice.columns;
    if (this.state.passages.closedAt(column, row) & (1 << direction)) return -1;
    const beyond = lattice.neighbour(column, row, direction);
    return taken.has(beyond % lattice.columns, (beyond / lattice.columns) | 0) ? -1 : beyond;
  }

  private fallBack(entry: number): void {
    const { board, claims } = this;
    const id = this.movers[entry];
    for (let choices = (this.choices[entry] & ~LEAP) >> 4; choices !== 0; choices >>= 4) {
      const cell = board.lattice.neighbour(board.column[id], board.row[id], (choices & 15) - 1);
      const wanted = 1 << ((cell & 15) << 1);
      if (claims[cell >> 4] & wanted) continue;
      claims[cell >> 4] |= wanted;
      this.choices[entry] = choices;
      this.cells[entry] = cell;
      return this.hop(entry);
    }
    this.wait(entry);
  }

  /** A hop takes whole ticks, so that no tick cuts a corner; the credit keeps the mean speed right. */
  private hop(entry: number): void {
    const { board } = this;
    const { lattice } = board;
    const { velocity, cellIndex } = this.state.data;
    const id = this.movers[entry];
    const cell = this.cells[entry];
    const direction = (this.choices[entry] & 15) - 1;
    const steps = this.choices[entry] & LEAP ? 2 : 1;
    const distance = steps * lattice.stepLength[direction];
    const pace = this.paces[entry];
    const ticks = Math.min(Math.max(Math.floor((distance - board.credit[id]) / pace + 0.5), 1), MAX_TICKS);
    board.ticksLeft[id] = ticks;
    board.credit[id] = Math.min(Math.max(board.credit[id] + ticks * pace - distance, -distance), distance);
    velocity.x[id] = (steps * lattice.stepX[direction] * this.state.tickRate) / ticks;
    velocity.y[id] = (steps * lattice.stepY[direction] * this.state.tickRate) / ticks;

    board.toggle(id);
    const row = (cell / lattice.columns) | 0;
    board.column[id] = cell - row * lattice.columns;
    board.row[id] = row;
    cellIndex[id] = cell;
    board.toggle(id);
  }

  /** It stands for as long as a hop would take, but no more than a quarter of a second. */
  private wait(entry: number): void {
    const { data, tickRate } = this.state;
    const id = this.movers[entry];
    const hop = Math.floor(this.board.lattice.pitchX / this.paces[entry] + 0.5);
    this.board.ticksLeft[id] = Math.max(Math.min(hop, tickRate / 4), 1);
    data.velocity.x[id] = data.velocity.y[id] = 0;
  }
}
