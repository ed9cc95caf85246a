import { binary } from './generated/life.js';
import { CORNERS_WORD, RULE_WORDS, TILE_WORDS, WORDS_A_COUNT } from './life-memory.js';
import { type KernelChoice, loadKernel } from './webassembly.js';

export { RULE_WORDS, TILE_WORDS };

/** Bit `n` of `birth` or `survival` is set when `n` live neighbours have that effect. */
export interface NeighbourRule {
  birth: number;
  survival: number;
  /** True for the Moore neighbourhood, false for von Neumann's. */
  corners: boolean;
}

/**
 * Writes the next generation of the tile at `source` to `target`, and tells whether any of it lives.
 * Only the columns set in the four words at `mask` can live. Positions and `stride` count words.
 * It reads one row above and below the tile, and two words to each side.
 */
export type StepTile = (source: number, target: number, mask: number, stride: number, rows: number) => number;

export interface LifeKernel {
  words: Int32Array;
  stepTile: StepTile;
}

/** A zeroed memory of at least `length` words, and the kernel that steps tiles in it under `rule`. */
export function createLifeKernel(rule: NeighbourRule, length: number, choice: KernelChoice): LifeKernel {
  const { buffer, simd } = loadKernel<Record<'stepConway' | 'stepAnyRule', StepTile>>(
    binary,
    length * 4,
    choice,
  );
  const words = new Int32Array(buffer);
  for (let word = 0; word < CORNERS_WORD; word++) {
    words[word] = -(((word & TILE_WORDS ? rule.survival : rule.birth) >> (word >> 3)) & 1);
  }
  words.fill(rule.corners ? -1 : 0, CORNERS_WORD, RULE_WORDS);

  const conway = rule.corners && rule.birth === 0b1000 && rule.survival === 0b1100;
  if (simd) return { words, stepTile: conway ? simd.stepConway : simd.stepAnyRule };
  return {
    words,
    stepTile: (source, target, mask, stride, rows) => {
      let occupied = 0;
      for (let word = 0; word < TILE_WORDS; word++) {
        const inside = words[mask + word];
        if (inside) occupied |= stepStrip(words, source + word, target + word, inside, stride, rows, conway);
      }
      return occupied ? 1 : 0;
    },
  };
}

const select = (set: number, clear: number, by: number): number => clear ^ ((set ^ clear) & by);

const fate = (words: Int32Array, count: number, alive: number): number =>
  select(words[count * WORDS_A_COUNT + TILE_WORDS], words[count * WORDS_A_COUNT], alive);

const fateOfFour = (words: Int32Array, first: number, alive: number, ones: number, twos: number): number =>
  select(
    select(fate(words, first + 3, alive), fate(words, first + 2, alive), ones),
    select(fate(words, first + 1, alive), fate(words, first, alive), ones),
    twos,
  );

/** The twin of `step` in assembly/life.ts, for a strip one word wide. */
function stepStrip(
  words: Int32Array,
  source: number,
  target: number,
  inside: number,
  stride: number,
  rows: number,
  conway: boolean,
): number {
  const corners = words[CORNERS_WORD];
  let occupied = 0;
  let alive = 0;
  let sideOnes = 0;
  let sideTwos = 0;
  let rowOnes = 0;
  let rowTwos = 0;
  let aboveOnes = 0;
  let aboveTwos = 0;
  source -= stride;
  for (let row = -2; row < rows; row++, source += stride) {
    const below = words[source];
    const west = (below << 1) | (words[source - 1] >>> 31);
    const east = (below >>> 1) | (words[source + 1] << 31);
    const nextSideOnes = west ^ east;
    const nextSideTwos = west & east;
    const belowOnes = below ^ (nextSideOnes & corners);
    const belowTwos = (nextSideTwos | (nextSideOnes & below)) & corners;

    if (row >= 0) {
      const outerOnes = aboveOnes ^ belowOnes;
      const ones = outerOnes ^ sideOnes;
      const carry = (aboveOnes & belowOnes) | (outerOnes & sideOnes);
      const outerTwos = aboveTwos ^ belowTwos;
      const innerTwos = sideTwos ^ carry;
      const twos = outerTwos ^ innerTwos;
      const outerFours = aboveTwos & belowTwos;
      const innerFours = sideTwos & carry;
      let next: number;
      if (conway) {
        next = twos & (ones | alive) & ~(outerFours | innerFours);
      } else {
        const fours = (outerFours ^ innerFours) | (outerTwos & innerTwos);
        const few = fateOfFour(words, 0, alive, ones, twos);
        const many = fateOfFour(words, 4, alive, ones, twos);
        next = select(fate(words, 8, alive), select(many, few, fours), outerFours & innerFours);
      }
      occupied |= words[target] = next & inside;
      target += stride;
    }

    aboveOnes = rowOnes;
    aboveTwos = rowTwos;
    rowOnes = belowOnes;
    rowTwos = belowTwos;
    sideOnes = nextSideOnes;
    sideTwos = nextSideTwos;
    alive = below;
  }
  return occupied;
}
