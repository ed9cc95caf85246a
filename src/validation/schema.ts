// Each schema both checks a value and, as JSON, is the JSON Schema of that value.
import { didYouMean, show, TerrariumError, unknownName } from './errors.js';

export interface Schema<Value = unknown> {
  /** As an error words it: "a number from 0 to 1". */
  readonly expected: string;
  /** Looks at the input itself, not into it. */
  accepts(input: unknown): boolean;
  /** Checks and copies the parts of an input that has been accepted. */
  read?(input: never, where: string): Value;

  // JSON Schema's keywords.
  readonly default?: Value;
  readonly type?: string;
  readonly enum?: readonly unknown[];
  readonly pattern?: RegExp;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly anyOf?: Schema[];
  readonly items?: Schema;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly properties?: Entries;
  readonly required?: string[];
  readonly propertyNames?: Schema;
  readonly additionalProperties?: Schema | false;
}

export type Parsed<Some> = Some extends Schema<infer Value> ? Value : never;

type Entries = Record<string, Schema>;
type Filled<Some extends Entries> = { [Key in keyof Some]: Parsed<Some[Key]> };
type Partly<Some extends Entries> = {
  [Key in keyof Some]: Parsed<Some[Key]> | (Some[Key] extends { default: unknown } ? never : undefined);
};

/** Returns a checked copy of `input` with its defaults filled in, or throws for the first wrong field. */
export function parse<Value>(schema: Schema<Value>, input: unknown, where: string): Value {
  if (!schema.accepts(input))
    throw new TerrariumError(
      `${where}: expected ${schema.expected}, got ${show(input)}.${didYouMean(input, wordsOf(schema))}`,
    );
  return schema.read ? schema.read(input as never, where) : (input as Value);
}

function wordsOf({ enum: values = [], anyOf = [] }: Schema): string[] {
  return [...values.filter((value) => typeof value === 'string'), ...anyOf.flatMap(wordsOf)];
}

export function isRecord(input: unknown): input is Record<string, unknown> {
  return typeof input === 'object' && input !== null && !Array.isArray(input);
}

/** For a value with no parts to check. */
export function custom<Value>(
  expected: string,
  accepts: (input: unknown) => boolean,
  type?: string,
): Schema<Value> {
  return { type, expected, accepts };
}

export const anything = custom('', () => true);
export const callable = custom('a function', (input) => typeof input === 'function');
export const flag = custom<boolean>('true or false', (input) => typeof input === 'boolean', 'boolean');
export const objectSchema = custom<never>('an object', isRecord, 'object');

export function text(expected = 'text', pattern?: RegExp): Schema<string> {
  return {
    type: 'string',
    pattern,
    expected,
    accepts: (input) => typeof input === 'string' && pattern?.test(input) !== false,
  };
}

export const nameSchema = text('a name of 1 to 100 characters', /^[\s\S]{1,100}$/);

/** JavaScript lists such keys before all others, so they cannot name things whose order matters. */
export const INDEX_LIKE = /^(0|[1-9]\d*)$/;

/** Both ends are included. */
export function between(minimum: number, maximum: number): Schema<number> {
  return {
    type: 'number',
    minimum,
    maximum,
    expected: `a number from ${minimum} to ${maximum}`,
    accepts: (input) => typeof input === 'number' && input >= minimum && input <= maximum,
  };
}

export function whole(minimum: number, maximum: number): Schema<number> {
  const range = between(minimum, maximum);
  return {
    ...range,
    type: 'integer',
    expected: `a whole number from ${minimum} to ${maximum}`,
    accepts: (input) => Number.isInteger(input) && range.accepts(input),
  };
}

export function oneOf<const Values extends readonly unknown[]>(...values: Values): Schema<Values[number]> {
  return {
    enum: values,
    expected: `one of ${values.map(show).join(', ')}`,
    accepts: (input) => values.includes(input),
  };
}

/** The first of the branches that accepts an input reads it, so that an error is about the form that was meant. */
export function either<Branches extends Schema[]>(
  expected: string,
  ...anyOf: Branches
): Schema<Parsed<Branches[number]>> {
  const branchFor = (input: unknown): Schema | undefined => anyOf.find((branch) => branch.accepts(input));
  return {
    anyOf,
    expected,
    accepts: (input) => !!branchFor(input),
    read: (input, where) => parse(branchFor(input) as Schema<never>, input, where),
  };
}

export function orNull<Value>(schema: Schema<Value>): Schema<Value | null> {
  return either(`${schema.expected}, or null`, schema, oneOf(null));
}

export function byDefault<Value>(schema: Schema<Value>, value: Value): Schema<Value> & { default: Value } {
  return { ...schema, default: value };
}

export const ANY_LENGTH = 1e9;

export function listOf<Item>(items: Schema<Item>, maxItems = ANY_LENGTH, minItems = 0): Schema<Item[]> {
  return {
    type: 'array',
    items,
    minItems,
    maxItems,
    expected: minItems > 0 || maxItems < ANY_LENGTH ? `a list of ${minItems} to ${maxItems} items` : 'a list',
    accepts: (input) => Array.isArray(input) && input.length >= minItems && input.length <= maxItems,
    read: (input: unknown[], where) => Array.from(input, (item, i) => parse(items, item, `${where}.${i}`)),
  };
}

export function byName<Value>(values: Schema<Value>): Schema<Record<string, Value>> {
  return {
    ...objectSchema,
    propertyNames: nameSchema,
    additionalProperties: values,
    read(input: Record<string, unknown>, where) {
      const output: Record<string, Value> = {};
      for (const name of Object.keys(input)) {
        if (/^(__proto__|constructor|prototype)$/.test(parse(nameSchema, name, where)))
          throw new TerrariumError(`${where}: the name ${show(name)} is reserved. Choose another.`);
        output[name] = parse(values, input[name], `${where}.${name}`);
      }
      return output;
    },
  };
}

/** An object with the `needed` fields, and any of the `optional`. Others are passed over. */
export function having<Needed extends Entries, Optional extends Entries = Record<never, Schema>>(
  expected: string,
  needed: Needed,
  optional?: Optional,
): Schema<Filled<Needed> & Partly<Optional>> & { readonly properties: Needed & Optional } {
  const properties = { ...needed, ...optional } as Needed & Optional;
  const entries = Object.entries(properties).map(([key, schema]) => ({
    key,
    schema,
    byDefault: schema.default,
    isNeeded: key in needed,
  }));
  return {
    ...objectSchema,
    properties,
    required: Object.keys(needed),
    expected,
    read(input: Record<string, unknown>, where) {
      const output: Record<string, unknown> = {};
      for (const { key, schema, byDefault, isNeeded } of entries) {
        const given = input[key];
        const value = given === undefined ? byDefault : given;
        if (value === undefined) {
          if (isNeeded) throw new TerrariumError(`${where}.${key} is missing: give it a value.`);
        } else {
          // Spelling out the path costs more than checking a number.
          output[key] =
            !schema.read && schema.accepts(value) ? value : parse(schema, value, `${where}.${key}`);
        }
      }
      return output as never;
    },
  };
}

/** An object with any of the `optional` fields, all of the `needed`, and no others. */
export function fields<Optional extends Entries, Needed extends Entries = Record<never, Schema>>(
  optional: Optional,
  needed = {} as Needed,
): ReturnType<typeof having<Needed, Optional>> {
  const loose = having('an object', needed, optional);
  const known = Object.keys(loose.properties);
  return {
    ...loose,
    additionalProperties: false,
    read(input: Record<string, unknown>, where) {
      const output = parse(loose, input, where);
      for (const key in input) if (!known.includes(key)) throw unknownName(where, 'field', key, known);
      return output;
    },
  };
}

export const colourSchema = either(
  'a colour such as 0xff8800 or "#ff8800"',
  whole(0, 0xffffff),
  text('', /^#[0-9a-fA-F]{6}$/),
);

export const seedSchema = either('text or a number', text(), between(-Number.MAX_VALUE, Number.MAX_VALUE));

export const speciesNamesSchema = either("a species' name or a list of them", text(), listOf(text()));
