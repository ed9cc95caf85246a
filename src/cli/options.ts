import { InvalidArgumentError } from 'commander';

/** A parser for an option that takes a whole number from `min` to `max`. */
export function wholeNumber(min: number, max = 1e12): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && +text >= min && +text <= max) return +text;
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

/** `--seed 7` means what `seed: 7` does in a program, and any other text stays text. */
export const seed = (text: string): string | number => (/^(0|-?[1-9]\d{0,14})$/.test(text) ? +text : text);
