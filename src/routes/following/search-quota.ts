/** The state of a budget, which is saved. */
export interface Spending {
  /** In this tick: steps taken, searches made, and searches refused. */
  steps: number;
  searches: number;
  refusals: number;
  /** Ticks: the longest that anyone refused in this tick has waited, and the least that one must have to be served. */
  longestWait: number;
  leastWait: number;
  /** The most that have been refused in a tick, since a tick in which none was. */
  backlog: number;
}

/** A backlog is cleared within this many ticks, whatever the steps, by up to `mostSearches` a tick. */
const BACKLOG_TICKS = 20;
/** What a search costs beside its steps. */
const OVERHEAD_STEPS = 40;

/** Shares out a tick's searches, to those first who have waited longest. */
export class SearchQuota {
  spending: Spending = { steps: 0, searches: 0, refusals: 0, longestWait: 0, leastWait: 0, backlog: 0 };

  constructor(
    private readonly mostSteps: number,
    private readonly mostSearches: number,
  ) {}

  beginTick(): void {
    const { spending } = this;
    spending.backlog = spending.refusals > 0 ? Math.max(spending.backlog, spending.refusals) : 0;
    spending.leastWait = spending.longestWait >> 1;
    spending.steps = spending.searches = spending.refusals = spending.longestWait = 0;
  }

  /** Whether one who has waited so many ticks may search now. */
  allows(wait: number): boolean {
    const { searches, backlog, leastWait } = this.spending;
    const owed = Math.min(backlog / BACKLOG_TICKS, this.mostSearches);
    return wait >= leastWait && (this.hasSpare || searches < owed);
  }

  /** Whether one who could also wait for a field may search now. */
  get hasSpare(): boolean {
    return this.spending.steps < this.mostSteps;
  }

  refuse(wait: number): void {
    this.spending.refusals++;
    this.spending.longestWait = Math.max(this.spending.longestWait, wait);
  }

  spend(steps: number): void {
    this.spending.steps += steps + OVERHEAD_STEPS;
    this.spending.searches++;
  }
}
