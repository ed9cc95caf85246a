// Every operation is rounded to 32 bits, in the order that a SIMD lane takes, so that both give the same bits.
import type { Work } from '../../api/terrarium.js';
import { reachOf } from '../kernels.js';
import type { Bins, Sensed, Vision, WorldShape } from '../kernels.js';
import * as at from '../memory.js';
import type { KernelMemory } from '../memory.js';
import { Window } from './window.js';

const f = Math.fround;

/** Sensing in TypeScript: the twin of the SIMD kernels, and the searches over all pairs. */
export class Senser {
  private readonly window: Window;
  private readonly deep: boolean;
  /** Whether a distance is given up as soon as its partial sum passes the bound. */
  private readonly partial: boolean;
  /** The last pair that `sees` accepted: dx, dy, dz, squared distance. */
  private readonly pair = new Float32Array(4);
  /** The squared distance that a candidate must not pass. */
  private bound = 0.5;
  private view = 0.5;
  private checks = 0;
  private terms = 0;
  /** Laid out as a record of `memory.senses`. */
  private readonly sums = new Float32Array(at.DEEP_SENSES_WORDS);
  /** For each output, the record of each agent's nearest on the last call. It only speeds the search up. */
  private readonly lastNearest = new Map<Int32Array, Int32Array>();
  private recordOf?: Int32Array;

  constructor(
    private readonly memory: KernelMemory,
    private readonly world: WorldShape,
  ) {
    this.window = new Window(memory, world.wrap);
    this.window.limit = world.binLimit;
    this.deep = world.depth > 0;
    this.partial = world.search !== 'exhaustive';
  }

  senseFlock(from: number, to: number, vision: Vision, sensed: readonly Sensed[], work: Work): void {
    const { senses, sensesStride, sortedIds, sortedStride } = this.memory;
    this.begin(vision);
    for (let own = from * sortedStride; own < to * sortedStride; own += sortedStride) {
      const out = sortedIds[own + at.RECORD_ID] * sensesStride;
      for (let field = 0; field < sensesStride; field++) senses[out + field] = 0;
      let mass = 0;
      for (let i = 0; i < sensed.length; i++) {
        const count = this.sumPairs(own, sensed[i]);
        this.addSums(out, count, sensed[i]);
        mass = f(mass + f(count * sensed[i].mass));
      }
      const perMass = mass > 0 ? f(1 / mass) : 0;
      for (let field = at.CENTRE_X; field <= at.FLOCK_VY; field++) senses[out + field] *= perMass;
      if (this.deep) {
        senses[out + at.CENTRE_Z] *= perMass;
        senses[out + at.FLOCK_VZ] *= perMass;
      }
      this.flush(work);
    }
  }

  senseNearest(
    observers: Bins,
    vision: Vision,
    sensed: readonly Sensed[],
    out: Int32Array,
    work: Work,
  ): void {
    const { sortedIds, sortedStride } = this.memory;
    const from = observers.start;
    const to = from + observers.count;
    const hints = this.world.search === 'epd' ? this.hintsFor(out, sensed) : undefined;
    this.begin(vision);
    const sightSquared = this.bound;
    for (let own = from * sortedStride; own < to * sortedStride; own += sortedStride) {
      const id = sortedIds[own + at.RECORD_ID];
      this.bound = sightSquared;
      // Both have moved, so the distance to last tick's nearest is measured anew.
      const hinted = hints && this.recordOf && hints[id] !== 0 && this.sees(own, this.recordOf[hints[id]]);
      if (hinted) this.bound = this.pair[3];
      let nearest = this.findNearest(own, sensed);
      if (nearest === 0 && hinted) {
        // That agent has died, or is hidden by the bin limit.
        this.bound = sightSquared;
        nearest = this.findNearest(own, sensed);
      }
      if (nearest !== 0) out[id] = nearest;
      if (hints) hints[id] = nearest;
      this.flush(work);
    }
  }

  private hintsFor(out: Int32Array, sensed: readonly Sensed[]): Int32Array {
    const { sortedIds, sortedStride } = this.memory;
    const recordOf = (this.recordOf ??= new Int32Array(out.length));
    for (const { bins } of sensed) {
      for (let slot = bins.start; slot < bins.start + bins.count; slot++) {
        recordOf[sortedIds[slot * sortedStride + at.RECORD_ID]] = slot * sortedStride;
      }
    }
    const hints = this.lastNearest.get(out) ?? new Int32Array(out.length);
    this.lastNearest.set(out, hints);
    return hints;
  }

  private begin({ sight, view }: Vision): void {
    this.bound = f(sight * sight);
    this.view = view;
    this.window.reach = this.world.search === 'grid' ? reachOf(sight, this.world) : Infinity;
  }

  private flush(work: Work): void {
    work.pairChecks += this.checks;
    work.distanceTerms += this.terms;
    this.checks = this.terms = 0;
  }

  private findSpans(own: number, sensed: Sensed): number {
    this.window.x = this.memory.sorted[own + at.RECORD_X];
    this.window.y = this.memory.sorted[own + at.RECORD_Y];
    return this.window.findSpans(sensed.bins);
  }

  private findNearest(own: number, sensed: readonly Sensed[]): number {
    const { spans, sortedIds, sortedStride } = this.memory;
    let nearest = 0;
    for (let i = 0; i < sensed.length; i++) {
      for (let span = 0, length = this.findSpans(own, sensed[i]); span < length; span += 2) {
        const end = spans[span + 1] * sortedStride;
        for (let record = spans[span] * sortedStride; record < end; record += sortedStride) {
          if (!this.sees(own, record) || (nearest !== 0 && this.pair[3] === this.bound)) continue;
          this.bound = this.pair[3];
          nearest = sortedIds[record + at.RECORD_ID];
        }
      }
    }
    return nearest;
  }

  /** Fills `sums` from one species, and returns how many of it are seen. */
  private sumPairs(own: number, sensed: Sensed): number {
    const { spans, sorted, sortedStride } = this.memory;
    const { pair, sums, deep } = this;
    const spacingSquared = f(sensed.spacing * sensed.spacing);
    const softening = f(spacingSquared * at.SOFTENING);
    let count = 0;
    let metSelf = false;
    for (let field = 0; field < sums.length; field++) sums[field] = 0;
    for (let span = 0, length = this.findSpans(own, sensed); span < length; span += 2) {
      const end = spans[span + 1] * sortedStride;
      for (let record = spans[span] * sortedStride; record < end; record += sortedStride) {
        if (record === own) {
          metSelf = true;
          this.addOwnVelocity(own, 1);
        }
        if (!this.sees(own, record)) continue;
        count++;
        sums[at.CENTRE_X] += pair[0];
        sums[at.CENTRE_Y] += pair[1];
        sums[at.FLOCK_VX] += sorted[record + at.RECORD_VX];
        sums[at.FLOCK_VY] += sorted[record + at.RECORD_VY];
        if (deep) {
          sums[at.CENTRE_Z] += pair[2];
          sums[at.FLOCK_VZ] += sorted[record + at.RECORD_VZ];
        }
        if (pair[3] >= spacingSquared) continue;
        const weight = Math.max(f(f(spacingSquared / f(pair[3] + softening)) - 1), 0);
        sums[at.CROWDING] += weight;
        sums[at.PUSH_X] -= f(pair[0] * weight);
        sums[at.PUSH_Y] -= f(pair[1] * weight);
        sums[at.PUSH_Z] -= f(pair[2] * weight);
      }
    }
    if (metSelf) this.addOwnVelocity(own, -1);
    return count;
  }

  /** SIMD saves a test by summing each observer with its neighbours and taking it out again, which rounds. */
  private addOwnVelocity(own: number, sign: number): void {
    const { sorted } = this.memory;
    this.sums[at.FLOCK_VX] += sign * sorted[own + at.RECORD_VX];
    this.sums[at.FLOCK_VY] += sign * sorted[own + at.RECORD_VY];
    if (this.deep) this.sums[at.FLOCK_VZ] += sign * sorted[own + at.RECORD_VZ];
  }

  private addSums(out: number, count: number, { mass, spacing }: Sensed): void {
    const { senses } = this.memory;
    const { sums } = this;
    const perSpacing = f(1 / spacing);
    if (mass > 0) senses[out + at.NEIGHBOURS] += count;
    for (let field = at.CENTRE_X; field <= at.FLOCK_VY; field++) senses[out + field] += f(sums[field] * mass);
    senses[out + at.PUSH_X] += f(sums[at.PUSH_X] * perSpacing);
    senses[out + at.PUSH_Y] += f(sums[at.PUSH_Y] * perSpacing);
    senses[out + at.CROWDING] += sums[at.CROWDING];
    if (!this.deep) return;
    senses[out + at.CENTRE_Z] += f(sums[at.CENTRE_Z] * mass);
    senses[out + at.FLOCK_VZ] += f(sums[at.FLOCK_VZ] * mass);
    senses[out + at.PUSH_Z] += f(sums[at.PUSH_Z] * perSpacing);
  }

  /** Whether one record's agent sees another within the bound. If so, `pair` describes the two. */
  private sees(own: number, record: number): boolean {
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
