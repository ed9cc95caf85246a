import { show, TerrariumError } from '../../validation/errors.js';

const SPACE_AND_COMMENTS = /\s+|(?:#|\/\/).*/y;
const TOKEN = /[\p{L}_][\p{L}\w]*|\d+(?:\.\d+)?|->|[^]/uy;

/** Reads a growth program one token at a time. Words are compared in upper case. */
export class Tokens {
  /** The token in hand, in upper case. Empty at the end of the text. */
  next = '';
  /** Where that token starts in the text. */
  position = 0;
  #end = 0;
  readonly #text: string;
  readonly #where: string;

  constructor(text: string, where: string) {
    this.#text = text;
    this.#where = where;
    this.take();
  }

  /** The token in hand, as it was written. */
  get spelling(): string {
    return this.#text.slice(this.position, this.#end);
  }

  get atName(): boolean {
    return /^[\p{L}_]/u.test(this.next);
  }

  /** Returns the token in hand, and moves on. */
  take(): string {
    const taken = this.next;
    for (let skipped; (skipped = this.#match(SPACE_AND_COMMENTS));) this.#end += skipped.length;
    this.position = this.#end;
    this.#end += this.#match(TOKEN).length;
    this.next = this.spelling.toUpperCase();
    return taken;
  }

  /** Moves past the token in hand if it is one of these, and returns it. */
  accept(...tokens: string[]): string | undefined {
    return tokens.includes(this.next) ? this.take() : undefined;
  }

  expect(...tokens: string[]): string {
    return this.accept(...tokens) ?? this.unexpected(tokens.map(show).join(' or '));
  }

  /** Reads a number that may have a sign. `what` names it in an error. */
  number(what: string, min: number, max: number, whole = true): number {
    const { position } = this;
    const expected = `${what} from ${min} to ${max}`;
    const sign = this.accept('+', '-') ?? '';
    if (!/^\d/.test(this.next) || (whole && this.next.includes('.'))) this.unexpected(expected);
    const value = Number(sign + this.take());
    return value >= min && value <= max ? value : this.fail(`expected ${expected}, got ${value}`, position);
  }

  unexpected(expected: string): never {
    this.fail(`expected ${expected}, got ${this.next ? show(this.spelling) : 'the end of the file'}`);
  }

  fail(problem: string, position = this.position): never {
    const lines = this.#text.slice(0, position).split('\n');
    const column = lines[lines.length - 1].length + 1;
    throw new TerrariumError(`${this.#where}, line ${lines.length}, column ${column}: ${problem}.`);
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#end;
    return pattern.exec(this.#text)?.[0] ?? '';
  }
}
