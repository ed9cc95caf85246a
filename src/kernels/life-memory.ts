// The constants of the Life kernel. layout.ts tells how they reach AssemblyScript.

/** A tile is one SIMD vector wide: four words, with cell `x` in bit `x & 31` of word `x >> 5`. */
export const TILE_WORDS = 4;

/**
 * The memory starts with the rule, as vectors of all ones or all zeros: birth and survival for each count
 * from 0 to 8, then whether corners are neighbours. These words are the kernel's; the rest are the caller's.
 */
export const RULE_WORDS = 19 * TILE_WORDS;
export const WORDS_A_COUNT = 2 * TILE_WORDS;
export const CORNERS_WORD = RULE_WORDS - TILE_WORDS;
