/** Milliseconds that a chore waits for a quiet frame, at most. */
const PATIENCE = 60;

export interface Chore {
  /** The least milliseconds between two runs. */
  readonly interval: number;
  run(now: number): void;
}

/** Evens frames out: a pond ticks in only some of them, so work that can wait is done in the others, one piece in each. */
export class Chores {
  private readonly dueAt: number[];

  constructor(private readonly chores: readonly Chore[]) {
    this.dueAt = chores.map(() => -Infinity);
  }

  /** `busy`: whether this frame has already run a tick. */
  update(now: number, busy: boolean): void {
    this.chores.forEach((chore, i) => {
      if (now < this.dueAt[i] + (busy ? PATIENCE : 0)) return;
      this.dueAt[i] = now + chore.interval;
      chore.run(now);
      busy = true;
    });
  }
}
