// Every operation is rounded to 32 bits, in the order that a SIMD lane takes, so that both give the same bits.
import { reachOf, type Sensed, type Work, type WorldShape } from '../kernels.js';
import type { KernelMemory } from '../memory.js';
import { Window } from './window.js';
import * as at from '../memory.js';

const f = Math.fround;

/** What sensing in TypeScript builds on. It is the twin of the SIMD kernels, and also searches over all pairs. */
export abstract class Senser {
  protected readonly deep: boolean;
  /** The last pair that `sees` accepted: dx, dy, dz, squared distance. */
  protected readonly pair = new Float32Array(4);
  /** Pixels from the observer that `findSpans` covers. */
  protected range = 0.5;
  /** The squared distance that a candidate must not pass. */
  protected bound = 0.5;
  protected view = 0.5;
  private readonly window: Window;
  /** Whether a distance is given up as soon as its partial sum passes the bound. */
  private readonly partial: boolean;
  private checks = 0;
  private terms = 0;

  constructor(
    protected readonly memory: KernelMemory,
    protected readonly world: WorldShape,
  ) {
    this.window = new Window(memory, world.wrap);
    this.window.limit = world.binLimit;
    this.deep = world.depth > 0;
    this.partial = world.search !== 'exhaustive';
  }

  protected flush(work: Work): void {
    work.pairChecks += this.checks;
    work.distanceTerms += this.terms;
    this.checks = this.terms = 0;
  }

  protected findSpans(own: number, sensed: Sensed): number {
    this.window.x = this.memory.sorted[own + at.RECORD_X];
    this.window.y = this.memory.sorted[own + at.RECORD_Y];
    this.window.reach = this.world.search === 'grid' ? reachOf(this.range, this.world) : Infinity;
    return this.window.findSpans(sensed.bins);
  }

  /** Whether one record's agent sees another within the bound. If so, `pair` describes the two. */
  protected sees(own: number, record: number): boolean {
    if (record === own) return false;
    const { sorted } = this.memory;
    const { width, height, wrap } = this.world;
    const { bound, partial, pair } = this;
    this.checks++;

    let dx = f(sorted[record + at.RECORD_X] - sorted[own + at.RECORD_X]);
    if (wrap && Math.abs(dx) > width / 2) dx = f(dx - Math.sign(dx) * width);
    let squared = f(dx * dx);
    this.terms++;
    if (partial && squared > bound) return false;

    let dy = f(sorted[record + at.RECORD_Y] - sorted[own + at.RECORD_Y]);
    if (wrap && Math.abs(dy) > height / 2) dy = f(dy - Math.sign(dy) * height);
    squared = f(squared + f(dy * dy));
    this.terms++;
    if (this.deep) {
      if (partial && squared > bound) return false;
      pair[2] = sorted[record + at.RECORD_Z] - sorted[own + at.RECORD_Z];
      squared = f(squared + f(pair[2] * pair[2]));
      this.terms++;
    }
    if (squared > bound) return false;
    pair[0] = dx;
    pair[1] = dy;
    pair[3] = squared;
    return this.view === -1 || this.inView(own);
  }

  private inView(own: number): boolean {
    const { sorted } = this.memory;
    const { pair } = this;
    const vx = sorted[own + at.RECORD_VX];
    const vy = sorted[own + at.RECORD_VY];
    const vz = this.deep ? sorted[own + at.RECORD_VZ] : 0;
    const ahead = f(f(f(pair[0] * vx) + f(pair[1] * vy)) + f(pair[2] * vz));
    const speedSquared = f(f(f(vx * vx) + f(vy * vy)) + f(vz * vz));
    return f(ahead * Math.abs(ahead)) >= f(pair[3] * f(speedSquared * this.view));
  }
}
