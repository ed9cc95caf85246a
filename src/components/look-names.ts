import { TerrariumError } from '../validation/errors.js';
import { either, listOf, parse, text, whole } from '../validation/schema.js';
import type { SavedSubject } from './saved-subject.js';

type Name = string | number;

const MOST_NAMES = 0xffff;
export const lookNamesSchema = listOf(either('a name', text(), whole(0, 1e6)), MOST_NAMES);

/**
 * Numbers for the frames, variants and actions that the `Look` component names. Unlike places in a species' look,
 * they keep their meaning when that look is changed, or the agent's species is.
 */
export class LookNames implements SavedSubject {
  private names: Name[] = [];

  /** From 1. */
  numberOf(name: Name): number {
    const known = this.names.indexOf(name) + 1;
    if (known > 0) return known;
    if (this.names.length < MOST_NAMES) return this.names.push(name);
    throw new TerrariumError(
      `Agents' looks have named ${MOST_NAMES} frames, variants and actions. Use fewer.`,
    );
  }

  nameOf(number: number): Name | undefined {
    return this.names[number - 1];
  }

  save(): Name[] | undefined {
    return this.names.length > 0 ? this.names : undefined;
  }

  load(saved: Name[]): void {
    this.names = parse(lookNamesSchema, saved, "The save's names of looks");
  }

  hashed(): undefined {
    return undefined;
  }
}
