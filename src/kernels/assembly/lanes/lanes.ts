// What a kernel that is written once is made of, four lanes at a time. ../../twin/lanes/lanes.ts describes each.

export type Lanes = v128;
export type Mask = v128;
export type Ints = v128;
export type Int = i32;
export type Float = f64;
export type Address = usize;

// @inline
export const LANES = 4;
/** Added to a whole number, this leaves it in the float's low bits. It is quicker than a conversion that saturates. */
// @inline
const ROUNDER: f32 = 12582912;
/** For each mask of four bits, the lanes that are set. */
// prettier-ignore
const SET_LANES = memory.data<i32>([
  0, 0, 0, 0,   0, 0, 0, 0,   1, 0, 0, 0,   0, 1, 0, 0,
  2, 0, 0, 0,   0, 2, 0, 0,   1, 2, 0, 0,   0, 1, 2, 0,
  3, 0, 0, 0,   0, 3, 0, 0,   1, 3, 0, 0,   0, 1, 3, 0,
  2, 3, 0, 0,   0, 2, 3, 0,   1, 2, 3, 0,   0, 1, 2, 3,
], 16);

// Floats.
// @inline
export function all(value: Float): Lanes {
  return f32x4.splat(<f32>value);
}
// @inline
export function plus(a: Lanes, b: Lanes): Lanes {
  return f32x4.add(a, b);
}
// @inline
export function minus(a: Lanes, b: Lanes): Lanes {
  return f32x4.sub(a, b);
}
// @inline
export function times(a: Lanes, b: Lanes): Lanes {
  return f32x4.mul(a, b);
}
// @inline
export function over(a: Lanes, b: Lanes): Lanes {
  return f32x4.div(a, b);
}
// @inline
export function root(a: Lanes): Lanes {
  return f32x4.sqrt(a);
}
// @inline
export function negated(a: Lanes): Lanes {
  return f32x4.neg(a);
}
// @inline
export function absolute(a: Lanes): Lanes {
  return f32x4.abs(a);
}
// @inline
export function floored(a: Lanes): Lanes {
  return f32x4.floor(a);
}
// @inline
export function least(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmin(a, b);
}
// @inline
export function most(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmax(a, b);
}
// @inline
export function mostLane(a: Lanes): Lanes {
  const pairs = most(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return most(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
}

// Masks.
// @inline
export function below(a: Lanes, b: Lanes): Mask {
  return f32x4.lt(a, b);
}
// @inline
export function above(a: Lanes, b: Lanes): Mask {
  return f32x4.gt(a, b);
}
// @inline
export function atLeast(a: Lanes, b: Lanes): Mask {
  return f32x4.ge(a, b);
}
// @inline
export function equal(a: Lanes, b: Lanes): Mask {
  return f32x4.eq(a, b);
}
// @inline
export function not(a: Mask): Mask {
  return v128.not(a);
}
// @inline
export function both(a: Mask, b: Mask): Mask {
  return v128.and(a, b);
}
// @inline
export function either(a: Mask, b: Mask): Mask {
  return v128.or(a, b);
}
// @inline
export function butNot(a: Mask, b: Mask): Mask {
  return v128.andnot(a, b);
}
// @inline
export function any(mask: Mask): boolean {
  return v128.any_true(mask);
}
// @inline
export function when(mask: Mask, value: Lanes): Lanes {
  return v128.and(mask, value);
}
// @inline
export function unless(mask: Mask, value: Lanes): Lanes {
  return v128.andnot(value, mask);
}
// @inline
export function choose(mask: Mask, yes: Lanes, no: Lanes): Lanes {
  return v128.bitselect(yes, no, mask);
}

// Integers.
// @inline
export function fewer(a: Int, b: Int): Int {
  return min(a, b);
}
// @inline
export function allInts(value: Int): Ints {
  return i32x4.splat(value);
}
// @inline
export function countingFrom(first: Int): Ints {
  return i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
}
// @inline
export function toInts(whole: Lanes): Ints {
  return i32x4.sub(f32x4.add(whole, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
}
// @inline
export function toFloats(a: Ints): Lanes {
  return f32x4.convert_i32x4_s(a);
}
// @inline
export function bitsInBoth(a: Ints, b: Ints): Ints {
  return v128.and(a, b);
}
// @inline
export function timesInts(a: Ints, b: Ints): Ints {
  return i32x4.mul(a, b);
}
// @inline
export function plusInts(a: Ints, b: Ints): Ints {
  return i32x4.add(a, b);
}
// @inline
export function shifted(a: Ints, bits: Int): Ints {
  return i32x4.shl(a, bits);
}
// @inline
export function belowInts(a: Ints, b: Ints): Mask {
  return i32x4.lt_s(a, b);
}
// @inline
export function equalInts(a: Ints, b: Ints): Mask {
  return i32x4.eq(a, b);
}
// @inline
export function whenInts(mask: Mask, value: Ints): Ints {
  return v128.and(mask, value);
}

// Memory, which is all 32-bit words.
// @inline
export function at(array: Address, word: Int): Address {
  return array + ((<usize>word) << 2);
}
// @inline
export function loadInt(address: Address): Int {
  return load<i32>(address);
}
// @inline
export function loadAll(address: Address): Lanes {
  return v128.load32_splat(address);
}
// @inline
export function loadLanes(address: Address): Lanes {
  return v128.load(address);
}
// @inline
export function loadInts(address: Address): Ints {
  return v128.load(address);
}
// @inline
export function storeInt(address: Address, value: Int): void {
  store<i32>(address, value);
}
// @inline
export function storeLanes(address: Address, value: Lanes): void {
  v128.store(address, value);
}
// @inline
export function storeInts(address: Address, value: Ints): void {
  v128.store(address, value);
}

// @inline
export function gatherInts(array: Address, words: Ints): Ints {
  const offsets = i32x4.shl(words, 2);
  let found = v128.load32_zero(array + i32x4.extract_lane(offsets, 0));
  found = v128.load32_lane(array + i32x4.extract_lane(offsets, 1), found, 1);
  found = v128.load32_lane(array + i32x4.extract_lane(offsets, 2), found, 2);
  return v128.load32_lane(array + i32x4.extract_lane(offsets, 3), found, 3);
}

// @inline
export function gatherLanes(array: Address, words: Ints): Lanes {
  return gatherInts(array, words);
}

// @inline
export function scatterInts(array: Address, words: Ints, value: Ints): void {
  const offsets = i32x4.shl(words, 2);
  v128.store32_lane(array + i32x4.extract_lane(offsets, 0), value, 0);
  v128.store32_lane(array + i32x4.extract_lane(offsets, 1), value, 1);
  v128.store32_lane(array + i32x4.extract_lane(offsets, 2), value, 2);
  v128.store32_lane(array + i32x4.extract_lane(offsets, 3), value, 3);
}

// @inline
export function scatterLanes(array: Address, words: Ints, value: Lanes): void {
  scatterInts(array, words, value);
}

// @inline
export function appendWhere(mask: Mask, first: Int, to: Address): Int {
  const bits = i32x4.bitmask(mask);
  v128.store(to, i32x4.add(v128.load(SET_LANES + (bits << 4)), i32x4.splat(first)));
  return popcnt(bits);
}

// @inline
export function copyQuad(from: Address, to: Address): void {
  v128.store(to, v128.load(from));
}

// @inline
export function gatherQuad(array: Address, offsets: Ints, word: Int, to: Address): void {
  const a = at(array + i32x4.extract_lane(offsets, 0), word);
  const b = at(array + i32x4.extract_lane(offsets, 1), word);
  const c = at(array + i32x4.extract_lane(offsets, 2), word);
  const d = at(array + i32x4.extract_lane(offsets, 3), word);
  transpose(v128.load(a), v128.load(b), v128.load(c), v128.load(d), to, to + 16, to + 32, to + 48);
}

// @inline
export function scatterQuad(from: Address, array: Address, offsets: Ints, word: Int): void {
  const a = at(array + i32x4.extract_lane(offsets, 0), word);
  const b = at(array + i32x4.extract_lane(offsets, 1), word);
  const c = at(array + i32x4.extract_lane(offsets, 2), word);
  const d = at(array + i32x4.extract_lane(offsets, 3), word);
  transpose(v128.load(from), v128.load(from, 16), v128.load(from, 32), v128.load(from, 48), a, b, c, d);
}

// @inline
function transpose(a: v128, b: v128, c: v128, d: v128, toA: usize, toB: usize, toC: usize, toD: usize): void {
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(toA, v128.shuffle<f32>(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(toB, v128.shuffle<f32>(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(toC, v128.shuffle<f32>(highAB, highCD, 0, 1, 4, 5));
  v128.store(toD, v128.shuffle<f32>(highAB, highCD, 2, 3, 6, 7));
}
