// Names that a person meant to be another, where a name cannot be refused merely for being unknown.
import { distance } from 'fastest-levenshtein';

/** A name without what a reader overlooks: its case, the width of its letters, and spaces round it. */
export const plainName = (name: string): string => name.normalize('NFKC').trim().toLowerCase();

/** Another case, a letter too many or too few, two swapped, or a wrong one in a long name. Not sand and land, or mud1 and mud2. */
export function isSlip(name: string, other: string): boolean {
  const [a, b] = [plainName(name), plainName(other)];
  if (a === b) return true;
  if (Math.abs(a.length - b.length) > 1 || Math.max(a.length, b.length) < 3) return false;
  const digits = (text: string): string => text.replace(/\D/g, '');
  if (digits(a) !== digits(b)) return false;
  if (distance(a, b) === 1) return a.length !== b.length || a.length > 4;
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return b === a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2);
}
