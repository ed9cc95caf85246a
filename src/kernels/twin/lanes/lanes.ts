// What a kernel that is written once is made of. Its source is both TypeScript and AssemblyScript: here it takes one lane
// at a time, and the build gives it ../../assembly/lanes instead, which takes four. Each operation is rounded to 32 bits
// and nothing is summed across lanes, so both give the same bits.

/** A float, a truth and an integer for each lane. */
export type Lanes = number;
export type Mask = boolean;
export type Ints = number;
/** One number: an integer, a constant, and a count of bytes. */
export type Int = number;
export type Float = number;
export type Address = number;

export const LANES: Int = 1;

const f = Math.fround;
let floats = new Float32Array(0);
let ints = new Int32Array(0);

/** Has addresses mean this buffer. */
export function useMemory(words: Float32Array<ArrayBuffer>, sameWords: Int32Array<ArrayBuffer>): void {
  floats = words;
  ints = sameWords;
}

// Floats.
export const all = (value: Float): Lanes => f(value);
export const plus = (a: Lanes, b: Lanes): Lanes => f(a + b);
export const minus = (a: Lanes, b: Lanes): Lanes => f(a - b);
export const times = (a: Lanes, b: Lanes): Lanes => f(a * b);
export const over = (a: Lanes, b: Lanes): Lanes => f(a / b);
export const root = (a: Lanes): Lanes => f(Math.sqrt(a));
export const negated = (a: Lanes): Lanes => -a;
export const absolute = (a: Lanes): Lanes => Math.abs(a);
export const floored = (a: Lanes): Lanes => Math.floor(a);
export const least = (a: Lanes, b: Lanes): Lanes => (b < a ? b : a);
export const most = (a: Lanes, b: Lanes): Lanes => (a < b ? b : a);
/** The greatest of all lanes, in each. */
export const mostLane = (a: Lanes): Lanes => a;

// Masks.
export const below = (a: Lanes, b: Lanes): Mask => a < b;
export const above = (a: Lanes, b: Lanes): Mask => a > b;
export const atLeast = (a: Lanes, b: Lanes): Mask => a >= b;
export const equal = (a: Lanes, b: Lanes): Mask => a === b;
export const not = (a: Mask): Mask => !a;
export const both = (a: Mask, b: Mask): Mask => a && b;
export const either = (a: Mask, b: Mask): Mask => a || b;
export const butNot = (a: Mask, b: Mask): Mask => a && !b;
/** Whether it holds in any lane. It may only skip work that would change nothing. */
export const any = (mask: Mask): boolean => mask;
/** The value, or else 0. */
export const when = (mask: Mask, value: Lanes): Lanes => (mask ? value : 0);
export const unless = (mask: Mask, value: Lanes): Lanes => (mask ? 0 : value);
export const choose = (mask: Mask, yes: Lanes, no: Lanes): Lanes => (mask ? yes : no);

// Integers.
export const fewer = (a: Int, b: Int): Int => (a < b ? a : b);
export const allInts = (value: Int): Ints => value;
/** `first` in the first lane, and one more in each of the next. */
export const countingFrom = (first: Int): Ints => first;
/** For whole numbers below 2 to the power of 22, of either sign. */
export const toInts = (whole: Lanes): Ints => whole | 0;
export const toFloats = (a: Ints): Lanes => f(a);
export const bitsInBoth = (a: Ints, b: Ints): Ints => a & b;
export const timesInts = (a: Ints, b: Ints): Ints => Math.imul(a, b);
export const plusInts = (a: Ints, b: Ints): Ints => (a + b) | 0;
export const shifted = (a: Ints, bits: Int): Ints => a << bits;
export const belowInts = (a: Ints, b: Ints): Mask => a < b;
export const equalInts = (a: Ints, b: Ints): Mask => a === b;
export const whenInts = (mask: Mask, value: Ints): Ints => (mask ? value : 0);

// Memory, which is all 32-bit words.
export const at = (array: Address, word: Int): Address => (array + (word << 2)) | 0;
export const loadInt = (address: Address): Int => ints[address >> 2];
/** One float, in every lane. */
export const loadAll = (address: Address): Lanes => floats[address >> 2];
export const loadLanes = (address: Address): Lanes => floats[address >> 2];
export const loadInts = (address: Address): Ints => ints[address >> 2];
export function storeInt(address: Address, value: Int): void {
  ints[address >> 2] = value;
}
export function storeLanes(address: Address, value: Lanes): void {
  floats[address >> 2] = value;
}
export function storeInts(address: Address, value: Ints): void {
  ints[address >> 2] = value;
}

/** For each lane, the word of an array that it names. */
export const gatherInts = (array: Address, words: Ints): Ints => ints[(array >> 2) + words];
export const gatherLanes = (array: Address, words: Ints): Lanes => floats[(array >> 2) + words];
export function scatterInts(array: Address, words: Ints, value: Ints): void {
  ints[(array >> 2) + words] = value;
}
export function scatterLanes(array: Address, words: Ints, value: Lanes): void {
  floats[(array >> 2) + words] = value;
}

/** Writes `first` plus the number of each lane where a mask holds, and returns how many. It may spoil `LANES` words. */
export function appendWhere(mask: Mask, first: Int, to: Address): Int {
  ints[to >> 2] = first;
  return mask ? 1 : 0;
}

/** A quad is four words side by side. */
export function copyQuad(from: Address, to: Address): void {
  for (let word = 0; word < 4; word++) ints[(to >> 2) + word] = ints[(from >> 2) + word];
}

/** Each lane has a record, at an offset in bytes. This turns the quads that begin at `word` of those into four `Lanes`. */
export function gatherQuad(array: Address, offsets: Ints, word: Int, to: Address): void {
  copyQuad(at(array + offsets, word), to);
}

export function scatterQuad(from: Address, array: Address, offsets: Ints, word: Int): void {
  copyQuad(from, at(array + offsets, word));
}
