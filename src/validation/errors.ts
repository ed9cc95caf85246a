import { closest, distance } from 'fastest-levenshtein';

/** Every error that the library raises on purpose. Its message names the field or line, and the remedy. */
export class TerrariumError extends Error {
  override name = 'TerrariumError';
}

/** A value as a message shows it: short, and with text in quotes. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error for a name that is not among the known ones. `more` follows their list. */
export function unknownName(
  where: string,
  what: string,
  name: unknown,
  known: Iterable<string>,
  more = '',
): TerrariumError {
  const names = [...known];
  const remedy = names.length > 0 ? `Use one of: ${names.join(', ')}${more}.` : 'None is defined.';
  const problem = `there is no ${what} named ${show(name)}.${didYouMean(name, names)}`;
  return new TerrariumError(`${where}: ${problem} ${remedy}`);
}

/** A question that names what `name` is a slip for, with a space before it; or nothing, if none is that close. */
export function didYouMean(name: unknown, known: readonly string[]): string {
  if (typeof name !== 'string' || name.length > 100 || known.length === 0) return '';
  const lowered = known.map((other) => other.toLowerCase());
  const best = closest(name.toLowerCase(), lowered);
  // Two letters swapped count as two edits.
  const allowed = Math.min(Math.max(2, Math.floor(best.length / 3)), best.length - 1);
  if (distance(name.toLowerCase(), best) > allowed) return '';
  return ` Did you mean ${show(known[lowered.indexOf(best)])}?`;
}

export function taken(where: string, name: string): TerrariumError {
  return new TerrariumError(`${where}: the name ${show(name)} is taken. Choose another.`);
}

/** For input that is probably a mistake, but that may be meant. It names the field and the remedy, as an error does. */
export function warn(message: string): void {
  console.warn(`phaser-terrarium: ${message}`);
}
