// The lists and ranges that a sweep's options take.
import { InvalidArgumentError } from 'commander';
import { warn } from '../../validation/errors.js';
import { seed } from '../options.js';

export const MAX_RUNS = 100_000;

/** A field of the scenario, and the values that it takes in turn. */
export interface Axis {
  readonly field: string;
  readonly values: readonly unknown[];
}

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?`;
const ONE_NUMBER = new RegExp(`^${NUMBER}$`, 'i');
const RANGE = new RegExp(`^(${NUMBER})\\.\\.(${NUMBER})(?::(${NUMBER}))?$`, 'i');

function refuse(problem: string): never {
  throw new InvalidArgumentError(problem);
}

function range(text: string): number[] {
  const [, ...parts] = RANGE.exec(text) ?? refuse('Write a range as 1..20, or with a step as 0..1:0.25.');
  const [from, to, step] = parts.map((part = '1') => Number(part));
  if (!(step > 0 && to >= from)) refuse('A range goes from low to high, by a step above 0.');
  if (!parts[2] && !Number.isInteger(to - from)) refuse(`Give the range a step, as in ${text}:0.1.`);
  // Without the margin and the rounding, 0..0.3:0.1 would stop short, or end at 0.30000000000000004.
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(length <= MAX_RUNS)) refuse(`A sweep has at most ${MAX_RUNS} runs. Use a larger step.`);
  const decimals = Math.min(100, Math.max(0, 13 - Math.ceil(Math.log10(Math.max(-from, to, step)))));
  return Array.from({ length }, (_, i) => Number((from + i * step).toFixed(decimals)) + 0);
}

/** People also write commas within a number: for thousands, or before its decimals. */
function checkCommas(text: string): void {
  const remedy = 'A comma separates values. Write a number without one, as in 1000 or 0.05';
  // A list that pads its numbers with zeros begins with one that is padded.
  if (/\d, ?0\d/.test(text) && !/^\s*0\d/.test(text)) refuse(`${remedy}.`);
  if (/^[1-9]\d?,\d{3}$/.test(text))
    warn(`${text} is read as ${text.replace(',', ' and ')}. ${remedy}, or put a space after it.`);
}

/** Items between commas, of which any may be a range. */
function list<Item>(text: string, read: (item: string) => Item[]): (Item | number)[] {
  checkCommas(text);
  return text.split(',').flatMap((padded): (Item | number)[] => {
    const item = padded.trim();
    if (item === '') refuse('A value is missing. Write a list as 10,20,40.');
    return item.includes('..') ? range(item) : read(item);
  });
}

function plainValue(text: string): unknown {
  if (/["[\]{}]/.test(text))
    refuse('Give lists, objects and quoted text in a JSON list, as in [{"x":1},null].');
  if (ONE_NUMBER.test(text)) return Number(text);
  return /^(true|false|null)$/.test(text) ? JSON.parse(text) : text;
}

function jsonList(text: string): unknown[] {
  let values: unknown[];
  try {
    values = JSON.parse(text) as unknown[];
  } catch {
    refuse('Values that start with [ must be a JSON list. Put the whole option in single quotes.');
  }
  return values.length > 0 ? values : refuse('The list is empty.');
}

/** Reads `FIELD=VALUES`, and adds it to those before. */
export function axis(text: string, earlier: readonly Axis[] = []): Axis[] {
  const [, field, values] =
    /^\s*([^=]*[^=\s])\s*=\s*(.*)$/s.exec(text) ??
    refuse('Expected FIELD=VALUES, such as species.pike.count=10,20.');
  if (field === 'seed') refuse('Use --seeds.');
  // A field that holds an earlier one would wipe it out.
  const hidden = earlier.find((other) => `${other.field}.`.startsWith(`${field}.`));
  if (hidden) refuse(`It would replace ${hidden.field}, which is already varied.`);
  return [
    ...earlier,
    { field, values: values.startsWith('[') ? jsonList(values) : list(values, (item) => [plainValue(item)]) },
  ];
}

/** Two numbers with a dash between them, but not a year and a month. */
const DASHED_RANGE = /^(?!\d{4}-\d\d$)(\d+)\s*[-–—]\s*(\d+)$/;

/** Numbers that were meant as a list, a range or a count, and would be taken for the name of one seed. */
const NOT_A_NAME = /^\d+((\s*([;:…~]|to)\s*|\s+)\d+)+$|^\d+(k|e\d)$|^[[({]|[\])}]$/;

function seedsIn(item: string): (string | number)[] {
  if (DASHED_RANGE.test(item)) return range(item.replace(DASHED_RANGE, '$1..$2'));
  if (NOT_A_NAME.test(item)) refuse('Write how many as 20, a range as 1..20, and a list as 1,2,3.');
  return [seed(item)];
}

/** A lone whole number is how many. */
export function seeds(padded: string): (string | number)[] {
  const text = padded.trim();
  if (/^0+$/.test(text)) refuse('A lone number is how many seeds. For the seed 0, write 0..0.');
  return /^\d+$/.test(text) ? range(`1..${text}`) : list(text, seedsIn);
}

export function shard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count
    ? { index, count }
    : refuse('Expected a part and a total, from 1/8 to 8/8, say.');
}
