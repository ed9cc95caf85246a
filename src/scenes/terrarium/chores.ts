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
  private lastFrameAt = -Infinity;

  constructor(private readonly chores: readonly Chore[]) {
    this.dueAt = chores.map(() => -Infinity);
  }

  /** `busy`: whether this frame has already run a tick. */
  update(now: number, busy: boolean): void {
    const nextFrameAt = now + (now - this.lastFrameAt);
    this.lastFrameAt = now;
    this.chores.forEach((chore, i) => {
      const canWait = nextFrameAt < this.dueAt[i] + PATIENCE;
      if (now < this.dueAt[i] || (busy && canWait)) return;
      this.dueAt[i] = now + chore.interval;
      chore.run(now);
      busy = true;
    });
  }
}
