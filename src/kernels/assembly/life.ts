// One generation of a Life tile, 128 cells at a time. src/kernels/life.ts holds the twin and the contract.
// Neighbours are counted with bitwise adders: `ones` holds bit 0 of every cell's count, `twos` bit 1, and so on.
import { CORNERS_WORD, TILE_WORDS, WORDS_A_COUNT } from '../generated/life-memory';

function westOf(at: usize): v128 {
  return v128.or(i64x2.shl(v128.load(at), 1), i64x2.shr_u(v128.load(at - 8), 63));
}

function eastOf(at: usize): v128 {
  return v128.or(i64x2.shr_u(v128.load(at), 1), i64x2.shl(v128.load(at, 8), 63));
}

/** What the rule, whose table starts the memory, makes of each cell if it has `count` neighbours. */
function fate(count: usize, alive: v128): v128 {
  return v128.bitselect(
    v128.load(count * WORDS_A_COUNT * 4, TILE_WORDS * 4),
    v128.load(count * WORDS_A_COUNT * 4),
    alive,
  );
}

/** The same for counts from `first` to `first + 3`, chosen by their two low bits. */
function fateOfFour(first: usize, alive: v128, ones: v128, twos: v128): v128 {
  return v128.bitselect(
    v128.bitselect(inline.always(fate(first + 3, alive)), inline.always(fate(first + 2, alive)), ones),
    v128.bitselect(inline.always(fate(first + 1, alive)), inline.always(fate(first, alive)), ones),
    twos,
  );
}

/** Inlined with `conway` constant, so that each export keeps only its own branch. */
function step(source: usize, target: usize, mask: usize, stride: usize, rows: i32, conway: bool): bool {
  const inside = v128.load(mask);
  const corners = conway ? i32x4.splat(-1) : v128.load(CORNERS_WORD * 4);
  let occupied = i32x4.splat(0);
  // Each row is summed once, and serves as the row below, the cell's own row and the row above in turn.
  let alive = occupied;
  let sideOnes = occupied;
  let sideTwos = occupied;
  let rowOnes = occupied;
  let rowTwos = occupied;
  let aboveOnes = occupied;
  let aboveTwos = occupied;
  source -= stride;
  for (let row = -2; row < rows; row++, source += stride) {
    const below = v128.load(source);
    const west = inline.always(westOf(source));
    const east = inline.always(eastOf(source));
    const nextSideOnes = v128.xor(west, east);
    const nextSideTwos = v128.and(west, east);
    const belowOnes = v128.xor(below, conway ? nextSideOnes : v128.and(nextSideOnes, corners));
    let belowTwos = v128.or(nextSideTwos, v128.and(nextSideOnes, below));
    if (!conway) belowTwos = v128.and(belowTwos, corners);

    if (row >= 0) {
      const outerOnes = v128.xor(aboveOnes, belowOnes);
      const ones = v128.xor(outerOnes, sideOnes);
      const carry = v128.or(v128.and(aboveOnes, belowOnes), v128.and(outerOnes, sideOnes));
      const outerTwos = v128.xor(aboveTwos, belowTwos);
      const innerTwos = v128.xor(sideTwos, carry);
      const twos = v128.xor(outerTwos, innerTwos);
      const outerFours = v128.and(aboveTwos, belowTwos);
      const innerFours = v128.and(sideTwos, carry);
      let next: v128;
      if (conway) {
        next = v128.andnot(v128.and(twos, v128.or(ones, alive)), v128.or(outerFours, innerFours));
      } else {
        const fours = v128.or(v128.xor(outerFours, innerFours), v128.and(outerTwos, innerTwos));
        const few = inline.always(fateOfFour(0, alive, ones, twos));
        const many = inline.always(fateOfFour(4, alive, ones, twos));
        const eight = inline.always(fate(8, alive));
        next = v128.bitselect(eight, v128.bitselect(many, few, fours), v128.and(outerFours, innerFours));
      }
      next = v128.and(next, inside);
      v128.store(target, next);
      occupied = v128.or(occupied, next);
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
  return v128.any_true(occupied);
}

export function stepConway(source: usize, target: usize, mask: usize, stride: usize, rows: i32): bool {
  return inline.always(step(source * 4, target * 4, mask * 4, stride * 4, rows, true));
}

export function stepAnyRule(source: usize, target: usize, mask: usize, stride: usize, rows: i32): bool {
  return inline.always(step(source * 4, target * 4, mask * 4, stride * 4, rows, false));
}
