import * as v from 'valibot';
import { show, TerrariumError, unknownName } from './errors.js';

type NumberSchema = v.GenericSchema<number>;

/** A finite number from `min` to `max`, both included. */
export function between(min: number, max: number): NumberSchema {
  const expected = `a number from ${min} to ${max}`;
  return v.pipe(v.number(expected), v.minValue(min, expected), v.maxValue(max, expected));
}

/** A whole number from `min` to `max`, both included. */
export function whole(min: number, max: number): NumberSchema {
  const expected = `a whole number from ${min} to ${max}`;
  return v.pipe(
    v.number(expected),
    v.integer(expected),
    v.minValue(min, expected),
    v.maxValue(max, expected),
  );
}

/** One of a few words. */
export function oneOf<const Words extends readonly string[]>(
  ...words: Words
): v.GenericSchema<Words[number]> {
  return v.picklist(words, `one of ${words.map(show).join(', ')}`);
}

const COLOUR = 'a colour such as 0xff8800 or "#ff8800"';

export const colourSchema: v.GenericSchema<number | string> = v.union(
  [whole(0, 0xffffff), v.pipe(v.string(COLOUR), v.regex(/^#[0-9a-fA-F]{6}$/, COLOUR))],
  COLOUR,
);

/**
 * Checks `input` and fills in its defaults, or throws for the first wrong field.
 * A schema's own message, where it has one, says what was expected: "a number from 0 to 1".
 */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  where: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, {
    abortEarly: true,
    message: (issue) => issue.expected ?? 'another value',
  });
  if (result.success) return result.output;
  throw explain(result.issues[0], where);
}

function explain(issue: v.BaseIssue<unknown>, where: string): TerrariumError {
  const keys = (issue.path ?? []).map((step) => String(step.key));
  const field = [where, ...keys].join('.');
  // Of a union's branches, the one that got furthest into the value is the one that was meant.
  const depth = (branch: v.BaseIssue<unknown>): number => branch.path?.length ?? 0;
  const deepest = issue.issues?.reduce((best, next) => (depth(next) > depth(best) ? next : best));
  if (deepest && depth(deepest) > 0) return explain(deepest, field);
  if (issue.type === 'strict_object' && issue.expected === 'never') {
    return unknownName(
      [where, ...keys.slice(0, -1)].join('.'),
      'field',
      keys.at(-1),
      issue.message.split(','),
    );
  }
  if (issue.type === 'object' && issue.path?.at(-1)?.origin === 'key') {
    return new TerrariumError(`${field} is missing: give it a value.`);
  }
  if (issue.type === 'strict_object') {
    const missing = issue.path?.at(-1)?.origin === 'key';
    return new TerrariumError(
      missing
        ? `${field} is missing: give it a value.`
        : `${field}: expected an object, got ${show(issue.input)}.`,
    );
  }
  const got = issue.path?.at(-1)?.value ?? issue.input;
  return new TerrariumError(`${field}: expected ${issue.message}, got ${show(got)}.`);
}

/** An object with these fields and no others. A misspelt field's error lists the right ones. */
export function fields<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, string> {
  return v.strictObject(entries, Object.keys(entries).join(','));
}
