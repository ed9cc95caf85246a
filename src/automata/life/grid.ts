import { createLifeKernel, RULE_WORDS, type StepTile, TILE_WORDS } from '../../kernels/life.js';
import type { KernelChoice } from '../../kernels/webassembly.js';
import type { Counts } from './rule.js';

const TILE_COLUMNS = TILE_WORDS * 32;
const TILE_ROWS = 32;

export interface GridShape {
  width: number;
  height: number;
  wrapX: boolean;
  wrapY: boolean;
}

/**
 * A fixed rectangle of Life cells, stored as planes of one bit a cell. One plane holds the live cells.
 * Under a Generations rule, further planes hold the binary digits of each fading cell's age.
 * Every plane has a spare row above and below, and spare words between rows, where wrapped edges are copied.
 */
export class LifeGrid {
  readonly width: number;
  readonly height: number;
  readonly words: Int32Array;
  /** Words that hold one row's cells. */
  readonly rowWords: number;
  /** Words from one row to the next. */
  readonly stride: number;
  /** Where each plane's first cell lies in `words`: the live cells, then the ages from their lowest digit. */
  readonly planes: number[];

  /** The plane that the next generation is written to. */
  #spare: number;
  /** For the live and the spare plane, whether each tile may hold a live cell. Each has an empty border. */
  #occupied: Uint8Array;
  #spareOccupied: Uint8Array;
  readonly #tileStride: number;
  readonly #stepTile: StepTile;
  readonly #rule: Counts;
  readonly #shape: GridShape;

  constructor(shape: GridShape, rule: Counts, kernel: KernelChoice) {
    const { width, height } = shape;
    const tilesAcross = Math.ceil(width / TILE_COLUMNS);
    this.width = width;
    this.height = height;
    this.rowWords = Math.ceil(width / 32);
    this.stride = (tilesAcross + 1) * TILE_WORDS;
    this.#rule = rule;
    this.#shape = shape;

    // After the rule comes one row that marks the columns inside the grid, then the planes.
    const planeCount = 2 + (32 - Math.clz32(rule.states - 2));
    const planeStart = (plane: number): number => RULE_WORDS + (2 + plane * (height + 3)) * this.stride;
    const { words, stepTile } = createLifeKernel(rule, planeStart(planeCount), kernel);
    for (let x = 0; x < width; x++) words[RULE_WORDS + (x >> 5)] |= 1 << x;
    this.words = words;
    this.#stepTile = stepTile;
    [this.#spare, ...this.planes] = Array.from({ length: planeCount }, (_, plane) => planeStart(plane));

    this.#tileStride = tilesAcross + 2;
    this.#occupied = new Uint8Array(this.#tileStride * (Math.ceil(height / TILE_ROWS) + 2));
    this.#spareOccupied = this.#occupied.slice();
  }

  /** The state of a cell, which must lie inside the grid. */
  get(x: number, y: number): number {
    const { words, planes } = this;
    const word = y * this.stride + (x >> 5);
    let age = 0;
    for (let plane = planes.length - 1; plane > 0; plane--) {
      age = (age << 1) | ((words[planes[plane] + word] >>> x) & 1);
    }
    return age ? age + 1 : (words[planes[0] + word] >>> x) & 1;
  }

  /** Writes a cell, which must lie inside the grid, with one of the rule's states. */
  set(x: number, y: number, state: number): void {
    const word = y * this.stride + (x >> 5);
    const digits = state > 1 ? (state - 1) << 1 : state;
    for (let plane = 0; plane < this.planes.length; plane++) {
      this.#setBit(this.planes[plane] + word, x, digits >> plane);
    }
    this.#occupied[(((y / TILE_ROWS) | 0) + 1) * this.#tileStride + ((x / TILE_COLUMNS) | 0) + 1] = 1;
  }

  /** Which of the 32 cells in word number `word` of row `y` are not dead. */
  present(word: number, y: number): number {
    let bits = 0;
    for (let plane = 0; plane < this.planes.length; plane++) {
      bits |= this.words[this.planes[plane] + y * this.stride + word];
    }
    return bits;
  }

  /** Calls `visit` for every cell that is not dead, row by row. */
  forEach(visit: (x: number, y: number, state: number) => void): void {
    for (let y = 0; y < this.height; y++) {
      for (let word = 0; word < this.rowWords; word++) {
        for (let bits = this.present(word, y); bits; bits &= bits - 1) {
          const x = word * 32 + 31 - Math.clz32(bits & -bits);
          visit(x, y, this.get(x, y));
        }
      }
    }
  }

  count(): number {
    let count = 0;
    for (let y = 0; y < this.height; y++) {
      for (let word = 0; word < this.rowWords; word++) {
        for (let bits = this.present(word, y); bits; bits &= bits - 1) count++;
      }
    }
    return count;
  }

  /** The words of one row of one plane, for copying in bulk. After writing to them, call `wake`. */
  row(plane: number, y: number): Int32Array {
    const start = this.planes[plane] + y * this.stride;
    return this.words.subarray(start, start + this.rowWords);
  }

  /** Has the next step look at every tile. */
  wake(): void {
    for (let start = this.#tileStride; start < this.#occupied.length - this.#tileStride;) {
      this.#occupied.fill(1, start + 1, (start += this.#tileStride) - 1);
    }
  }

  step(): void {
    const { stride, height } = this;
    const source = this.planes[0];
    const target = this.#spare;
    const before = this.#occupied;
    const after = this.#spareOccupied;
    const across = this.#tileStride;
    this.#copyWrappedEdges();

    // Empty tiles among empty tiles are skipped, unless cells can come from nothing or over an edge.
    const everyTile = this.#shape.wrapX || this.#shape.wrapY || (this.#rule.birth & 1) === 1;
    for (let y = 0, first = across + 1; y < height; y += TILE_ROWS, first += across) {
      const rows = Math.min(TILE_ROWS, height - y);
      let west = 0;
      let here = before[first - across] | before[first] | before[first + across];
      for (let word = 0, tile = first; word < this.rowWords; word += TILE_WORDS, tile++) {
        const east = before[tile + 1 - across] | before[tile + 1] | before[tile + 1 + across];
        if (everyTile || west | here | east | after[tile]) {
          const offset = y * stride + word;
          after[tile] = this.#stepTile(source + offset, target + offset, RULE_WORDS + word, stride, rows);
        }
        west = here;
        here = east;
      }
    }
    if (this.planes.length > 1) this.#fade();

    this.planes[0] = target;
    this.#spare = source;
    this.#occupied = after;
    this.#spareOccupied = before;
  }

  #setBit(word: number, bit: number, value: number): void {
    this.words[word] = (this.words[word] & ~(1 << bit)) | ((value & 1) << bit);
  }

  #copyWrappedEdges(): void {
    const { words, stride, width, height } = this;
    const start = this.planes[0];
    const end = start + height * stride;
    if (this.#shape.wrapX) {
      for (let row = start; row < end; row += stride) {
        this.#setBit(row - 1, 31, words[row + ((width - 1) >> 5)] >>> (width - 1));
        this.#setBit(row + (width >> 5), width, words[row]);
      }
    }
    if (this.#shape.wrapY) {
      // Each copy starts a word early, to take the corner with it.
      words.copyWithin(start - stride - 1, end - stride - 1, end - 1);
      words.copyWithin(end - 1, start - 1, start + stride - 1);
    }
  }

  /** Blocks births on fading cells, and adds one to the age of those and of the cells that just died. */
  #fade(): void {
    const { words, planes, stride } = this;
    const lastAge = this.#rule.states - 2;
    for (let y = 0; y < this.height; y++) {
      for (let word = 0, at = y * stride; word < this.rowWords; word++, at++) {
        let fading = 0;
        let expired = -1;
        for (let plane = 1; plane < planes.length; plane++) {
          const digit = words[planes[plane] + at];
          fading |= digit;
          expired &= (lastAge >> (plane - 1)) & 1 ? digit : ~digit;
        }
        const alive = (words[this.#spare + at] &= ~fading);
        let carry = fading | (words[planes[0] + at] & words[RULE_WORDS + word] & ~alive);
        for (let plane = 1; plane < planes.length && carry | expired; plane++) {
          const digit = words[planes[plane] + at];
          words[planes[plane] + at] = (digit ^ carry) & ~expired;
          carry &= digit;
        }
      }
    }
  }
}
