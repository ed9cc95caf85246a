import { show, TerrariumError } from './errors.js';
import { refuseGameObject } from './game-object.js';

const MAX_NESTING = 64;

/** A deep copy of plain JSON. Anything that JSON would change or lose is refused, by its path. */
export function copyJson<Value>(value: Value, where: string, nesting = 0): Value {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  // JSON has no negative zero.
  if (typeof value === 'number' && Number.isFinite(value)) return (value + 0) as Value;
  if (nesting > MAX_NESTING) {
    throw new TerrariumError(
      `${where.slice(0, 80)}…: nested more than ${MAX_NESTING} deep. Does it hold itself?`,
    );
  }
  refuseGameObject(value, where);
  if (Array.isArray(value))
    return Array.from(value, (item, i) => copyJson(item, `${where}.${i}`, nesting + 1)) as Value;
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    throw new TerrariumError(`${where}: expected plain JSON with finite numbers, got ${show(value)}.`);
  }
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, copyJson(item, `${where}.${key}`, nesting + 1)]),
  ) as Value;
}

/** Whether an object is plain JSON with no parts, which a spread copies many times as fast as `copyJson`. */
export function isFlatJson(value: object): boolean {
  if (Object.getPrototypeOf(value) !== Object.prototype) return false;
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (typeof item !== 'string' && typeof item !== 'boolean' && !Number.isFinite(item)) return false;
    if (Object.is(item, -0)) return false;
  }
  return true;
}

/** Settings are handed out without a copy, and a change made to them in place would be missing from saves. */
export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
