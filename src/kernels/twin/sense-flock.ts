// Every operation is rounded to 32 bits, in the order that a SIMD lane takes, so that both give the same bits.
import type { Sensed, Vision, Work } from '../kernels.js';
import { Senser } from './senser.js';
import * as at from '../memory.js';

const f = Math.fround;

export class FlockSenser extends Senser {
  /** Laid out as a record of `memory.senses`. */
  private readonly sums = new Float32Array(at.DEEP_SENSES_WORDS);
  /** The squared distances of the nearest flockmates so far, rising. */
  private readonly ranks = new Float32Array(at.MAX_HEEDED);
  /** Whether agents differ in size. */
  private varied = false;
  // Of the observer: its sight, and the squared distances within which it heeds flockmates and aligns with them.
  private sight = 0.5;
  private heeded = 0.5;
  private aligned = 0.5;
  // How many of one species lie within each of those.
  private heededCount = 0;
  private alignedCount = 0;

  senseFlock(from: number, to: number, vision: Vision, sensed: readonly Sensed[], work: Work): void {
    this.varied = false;
    this.sense(from, to, vision, sensed, work);
  }

  senseFlockVaried(
    from: number,
    to: number,
    vision: Vision,
    sensed: readonly Sensed[],
    _growth: number,
    work: Work,
  ): void {
    this.varied = true;
    this.sense(from, to, vision, sensed, work);
  }

  private sense(from: number, to: number, vision: Vision, sensed: readonly Sensed[], work: Work): void {
    const { senses, sensesStride, sortedIds, sortedStride } = this.memory;
    this.view = vision.view;
    for (let own = from * sortedStride; own < to * sortedStride; own += sortedStride) {
      const out = sortedIds[own + at.RECORD_ID] * sensesStride;
      const multiple = this.varied ? senses[out] : 1;
      for (let field = 0; field < sensesStride; field++) senses[out + field] = 0;
      if (multiple === 0) continue;

      const alignmentRange = f(vision.alignmentRange * multiple);
      this.sight = f(vision.sight * multiple);
      this.heeded = f(this.sight * this.sight);
      if (vision.heeds > 0) this.rankNearest(own, vision.heeds, sensed);
      this.aligned = Math.min(f(alignmentRange * alignmentRange), this.heeded);
      this.bound = Math.max(f(this.sight * this.sight), this.heeded);
      this.range = Math.sqrt(this.bound);
      this.summarise(own, out, sensed);
      this.flush(work);
    }
  }

  /** Sets `heeded` to the squared distance of the flockmate of this rank, in a window that widens until it holds one. */
  private rankNearest(own: number, rank: number, sensed: readonly Sensed[]): void {
    const { spans, sortedStride } = this.memory;
    const { ranks, pair } = this;
    const furthest = f(this.sight * at.HEEDING_SIGHTS);
    const first = this.world.search === 'grid' ? 2 * sensed[0].spacing : Infinity;
    for (let range = first; ; range *= 2) {
      this.range = Math.min(range, furthest);
      const limit = (this.bound = f(this.range * this.range));
      ranks.fill(limit);
      for (let i = 0; i < sensed.length; i++) {
        const length = sensed[i].mass > 0 ? this.findSpans(own, sensed[i]) : 0;
        for (let span = 0; span < length; span += 2) {
          const end = spans[span + 1] * sortedStride;
          for (let record = spans[span] * sortedStride; record < end; record += sortedStride) {
            if (!this.sees(own, record)) continue;
            let place = rank - 1;
            for (; place > 0 && ranks[place - 1] > pair[3]; place--) ranks[place] = ranks[place - 1];
            ranks[place] = pair[3];
            this.bound = ranks[rank - 1];
          }
        }
      }
      this.heeded = this.bound;
      if (this.heeded < limit || range >= furthest) return;
    }
  }

  private summarise(own: number, out: number, sensed: readonly Sensed[]): void {
    const { senses, sorted } = this.memory;
    let mass = 0;
    let alignedMass = 0;
    for (let i = 0; i < sensed.length; i++) {
      this.sumPairs(own, sensed[i]);
      this.addSums(out, sensed[i]);
      mass = f(mass + f(this.heededCount * sensed[i].mass));
      alignedMass = f(alignedMass + f(this.alignedCount * sensed[i].mass));
    }
    const perMass = mass > 0 ? f(1 / mass) : 0;
    const perAligned = alignedMass > 0 ? f(1 / alignedMass) : 0;
    // With flockmates but none to align with, it is given its own velocity to match.
    const unaligned = mass > 0 && alignedMass === 0;
    senses[out + at.CENTRE_X] *= perMass;
    senses[out + at.CENTRE_Y] *= perMass;
    senses[out + at.FLOCK_VX] = unaligned
      ? sorted[own + at.RECORD_VX]
      : senses[out + at.FLOCK_VX] * perAligned;
    senses[out + at.FLOCK_VY] = unaligned
      ? sorted[own + at.RECORD_VY]
      : senses[out + at.FLOCK_VY] * perAligned;
    if (!this.deep) return;
    senses[out + at.CENTRE_Z] *= perMass;
    senses[out + at.FLOCK_VZ] = unaligned
      ? sorted[own + at.RECORD_VZ]
      : senses[out + at.FLOCK_VZ] * perAligned;
  }

  /** Fills `sums` and the counts from one species. */
  private sumPairs(own: number, sensed: Sensed): void {
    const { spans, sorted, sortedStride } = this.memory;
    const { pair, sums, deep, heeded, aligned } = this;
    const widest = this.varied ? Infinity : f(sensed.spacing * sensed.spacing);
    let metSelf = false;
    this.heededCount = this.alignedCount = 0;
    for (let field = 0; field < sums.length; field++) sums[field] = 0;
    for (let span = 0, length = this.findSpans(own, sensed); span < length; span += 2) {
      const end = spans[span + 1] * sortedStride;
      for (let record = spans[span] * sortedStride; record < end; record += sortedStride) {
        if (record === own) {
          metSelf = true;
          this.addOwnVelocity(own, 1);
        }
        if (!this.sees(own, record)) continue;
        if (pair[3] <= heeded) {
          this.heededCount++;
          sums[at.CENTRE_X] += pair[0];
          sums[at.CENTRE_Y] += pair[1];
          if (deep) sums[at.CENTRE_Z] += pair[2];
        }
        if (pair[3] <= aligned) {
          this.alignedCount++;
          sums[at.FLOCK_VX] += sorted[record + at.RECORD_VX];
          sums[at.FLOCK_VY] += sorted[record + at.RECORD_VY];
          if (deep) sums[at.FLOCK_VZ] += sorted[record + at.RECORD_VZ];
        }
        if (pair[3] < widest) this.addPush(own, record, sensed);
      }
    }
    if (metSelf) this.addOwnVelocity(own, -1);
  }

  private addPush(own: number, record: number, sensed: Sensed): void {
    const { sortedIds, scratchFloats: growths } = this.memory;
    const { pair, sums } = this;
    let { spacing } = sensed;
    if (this.varied) {
      // Bodies of different sizes keep the same gap between their edges.
      const growth = f(growths[sortedIds[own + at.RECORD_ID]] + growths[sortedIds[record + at.RECORD_ID]]);
      spacing = Math.min(Math.max(f(spacing + growth), spacing / 2), this.sight);
    }
    const spacingSquared = f(spacing * spacing);
    if (pair[3] >= spacingSquared) return;
    const weight = Math.max(f(f(spacingSquared / f(pair[3] + f(spacingSquared * at.SOFTENING))) - 1), 0);
    sums[at.CROWDING] += weight;
    sums[at.PUSH_X] -= f(pair[0] * weight);
    sums[at.PUSH_Y] -= f(pair[1] * weight);
    sums[at.PUSH_Z] -= f(pair[2] * weight);
  }

  /** SIMD saves a test by summing each observer with its neighbours and taking it out again, which rounds. */
  private addOwnVelocity(own: number, sign: number): void {
    const { sorted } = this.memory;
    this.sums[at.FLOCK_VX] += sign * sorted[own + at.RECORD_VX];
    this.sums[at.FLOCK_VY] += sign * sorted[own + at.RECORD_VY];
    if (this.deep) this.sums[at.FLOCK_VZ] += sign * sorted[own + at.RECORD_VZ];
  }

  private addSums(out: number, { mass, spacing }: Sensed): void {
    const { senses } = this.memory;
    const { sums } = this;
    const perSpacing = f(1 / spacing);
    if (mass > 0) senses[out + at.NEIGHBOURS] += this.heededCount;
    for (let field = at.CENTRE_X; field <= at.FLOCK_VY; field++) senses[out + field] += f(sums[field] * mass);
    senses[out + at.PUSH_X] += f(sums[at.PUSH_X] * perSpacing);
    senses[out + at.PUSH_Y] += f(sums[at.PUSH_Y] * perSpacing);
    senses[out + at.CROWDING] += sums[at.CROWDING];
    if (!this.deep) return;
    senses[out + at.CENTRE_Z] += f(sums[at.CENTRE_Z] * mass);
    senses[out + at.FLOCK_VZ] += f(sums[at.FLOCK_VZ] * mass);
    senses[out + at.PUSH_Z] += f(sums[at.PUSH_Z] * perSpacing);
  }
}
