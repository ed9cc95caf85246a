import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { explain, readInput } from '../files.js';
import type { Outcome } from '../sweep-worker.js';
import type { Run } from './plan.js';

const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64url');

/**
 * The finished runs of a sweep that is under way, a line of JSON each. An outcome is filed under a digest of all that
 * decides it, so a sweep that has been changed can only take over the runs that are still the same.
 */
export class Journal {
  readonly #path: string;
  readonly #shared: string;
  readonly #outcomes = new Map<string, Outcome>();

  /** `shared` is all that decides an outcome, beside a run's own settings and seed. */
  constructor(path: string, shared: unknown) {
    this.#path = path;
    this.#shared = digest(shared);
    const text = existsSync(path) ? new TextDecoder().decode(readInput(path)) : '';
    for (const line of text.split('\n')) {
      try {
        this.#outcomes.set(...(JSON.parse(line) as [string, Outcome]));
      } catch {
        // A line that was cut short is a run to play again.
      }
    }
  }

  find(run: Run): Outcome | undefined {
    return this.#outcomes.get(this.#keyOf(run));
  }

  add(run: Run, outcome: Outcome): void {
    try {
      // The break comes first, to end a line that was cut short.
      appendFileSync(this.#path, `\n${JSON.stringify([this.#keyOf(run), outcome])}`);
    } catch (error) {
      throw explain(error, `cannot write ${this.#path}`);
    }
  }

  remove(): void {
    rmSync(this.#path, { force: true });
  }

  #keyOf({ seed, settings }: Run): string {
    return digest([this.#shared, seed, settings]);
  }
}
