import type { Agent, Batch } from '../../api/agent.js';
import type { Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { RESTING } from '../../components/agent-data.js';
import type { MotionState } from '../../motion/state.js';
import { Args, steer } from '../../motion/view-methods.js';
import { TerrariumError } from '../../validation/errors.js';
import type { SpeciesState } from '../../world/species.js';
import { BATCH } from '../../world/world.js';

/** The agents that a behaviour's `updateAll` is given. Each method is one tight loop. */
export class BatchView implements Batch {
  count = 0;
  readonly ids = new Int32Array(BATCH);
  private own: SpeciesState;
  private vectors: Record<'x' | 'y' | 'z', Float64Array> | undefined = undefined;
  private readonly args = new Args();

  constructor(private readonly motion: MotionState) {
    this.own = motion.world.species[0];
  }

  /** Takes the first `count` of `ids`, which are of this species. */
  use(species: SpeciesState, count: number): void {
    this.own = species;
    this.count = count;
    if (this.vectors) for (const axis of Object.values(this.vectors)) axis.fill(0, 0, count);
  }

  get sim(): Terrarium {
    return this.motion.cursor.sim;
  }
  get species(): Species {
    return this.own.settings;
  }
  get vector(): Record<'x' | 'y' | 'z', Float64Array> {
    return (this.vectors ??= {
      x: new Float64Array(BATCH),
      y: new Float64Array(BATCH),
      z: new Float64Array(BATCH),
    });
  }

  agent(index: number): Agent {
    if (!(Number.isInteger(index) && index >= 0 && index < this.count))
      throw new TerrariumError(
        `batch.agent: expected an index below batch.count, ${this.count}, got ${index}.`,
      );
    this.motion.cursor.id = this.ids[index];
    return this.motion.cursor;
  }

  push(weight = 1): void {
    this.motion.flockQueue.flush();
    const { ids, count } = this;
    const { force } = this.motion.world.data;
    const { x, y, z } = this.vector;
    const deep = this.motion.world.shape.depth > 0;
    for (let i = 0; i < count; i++) {
      force.x[ids[i]] += x[i] * weight;
      force.y[ids[i]] += y[i] * weight;
      if (deep) force.z[ids[i]] += z[i] * weight;
    }
  }

  steer(weight = 1): void {
    const { motion, own, ids, count, args } = this;
    const { x, y, z } = this.vector;
    motion.flockQueue.flush();
    args.weight = weight;
    for (let i = 0; i < count; i++) {
      args.x = x[i];
      args.y = y[i];
      args.z = z[i];
      steer(motion, own, ids[i], args);
    }
  }

  flock(weight = 1): void {
    this.motion.flockQueue.addAll(this.own, this.ids, this.count, weight, 1);
  }

  separate(weight = 1): void {
    this.motion.flockQueue.addAll(this.own, this.ids, this.count, 0, weight);
  }

  rest(): void {
    const { intent } = this.motion.world.data;
    for (let i = 0; i < this.count; i++) intent[this.ids[i]] |= RESTING;
    this.own.intents |= RESTING;
  }
}
