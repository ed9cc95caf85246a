/** Every error that the library raises on purpose. Its message names the field or line, and the remedy. */
export class TerrariumError extends Error {
  override name = 'TerrariumError';
}

/** The remedy for what the plugin leaves out of a game that does not ask for it. */
export const ASK_FOR_EXTRAS = "import { extras } from 'phaser-terrarium', and pass { extras } to start";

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
  return new TerrariumError(`${where}: there is no ${what} named ${show(name)}. ${remedy}`);
}
