import { TerrariumError } from '../validation/errors.js';

/** Notes that a user's code failed. The tick goes on, and the first fault is thrown at its end. */
export class Faults {
  private first?: TerrariumError;

  note(culprit: string, cause: unknown): void {
    const reason = cause instanceof Error ? cause.message : String(cause);
    this.first ??= new TerrariumError(`${culprit} failed: ${reason}`, { cause });
  }

  throwFirst(): void {
    const { first } = this;
    this.first = undefined;
    if (first) throw first;
  }
}
