/** Milliseconds between reports. A run shorter than this shows none. */
const INTERVAL = 250;

const ERASE_LINE = '\r\x1b[K';

/** Shows how far a long run has come, on one line of standard error, if that is a terminal. */
export class Progress {
  #done = 0;
  /** Steps to a call. It grows until a call takes a good part of the interval. */
  #batch = 1;
  #shownAt = performance.now();
  #shown = false;
  readonly #unit: string;
  readonly #total: number;

  constructor(unit: string, total: number) {
    this.#unit = unit;
    this.#total = total;
  }

  /** Takes `count` more steps. The line is erased after the last of the total, or on an error. */
  advance(count: number, step: (count: number) => void): void {
    try {
      for (const end = this.#done + count; this.#done < end;) {
        const batch = Math.min(this.#batch, end - this.#done);
        const start = performance.now();
        step(batch);
        this.#done += batch;
        this.#batch = performance.now() - start < INTERVAL / 4 ? batch * 2 : Math.ceil(batch / 2);
        this.#show();
      }
    } catch (error) {
      this.#erase();
      throw error;
    }
    if (this.#done === this.#total) this.#erase();
  }

  /** Counts steps that were taken elsewhere. They may take hours in all, so a log gets a line for each tenth. */
  tally(count: number): void {
    const tenths = (): number => Math.floor((10 * this.#done) / this.#total);
    const before = tenths();
    this.#done += count;
    if (!process.stderr.isTTY) {
      if (tenths() > before) console.error(this.#report);
    } else if (this.#done < this.#total) this.#draw();
    else this.#erase();
  }

  /** Call before printing results, so that none lands beside the report. */
  makeWayForOutput(): void {
    if (process.stdout.isTTY) this.#erase();
  }

  get #report(): string {
    return `${this.#unit} ${this.#done} of ${this.#total} (${Math.floor((100 * this.#done) / this.#total)}%)`;
  }

  #show(): void {
    if (process.stderr.isTTY && performance.now() - this.#shownAt >= INTERVAL) this.#draw();
  }

  #draw(): void {
    process.stderr.write(ERASE_LINE + this.#report);
    this.#shownAt = performance.now();
    this.#shown = true;
  }

  #erase(): void {
    if (this.#shown) process.stderr.write(ERASE_LINE);
    this.#shown = false;
  }
}
