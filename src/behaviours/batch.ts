import { Errand, steer } from '../agents/errands.js';
import type { Agent, Batch } from '../api/agent.js';
import type { Species } from '../api/scenario.js';
import type { Terrarium } from '../api/terrarium.js';
import { RESTING } from '../components/agent-data.js';
import { BATCH } from '../terrarium/state.js';
import type { SpeciesState, State } from '../terrarium/state.js';
import { TerrariumError } from '../validation/errors.js';

/** The agents that a behaviour's `updateAll` is given. Each method is one tight loop. */
export class BatchView implements Batch {
  count = 0;
  readonly ids = new Int32Array(BATCH);
  private own: SpeciesState;
  private vectors: Record<'x' | 'y' | 'z', Float64Array> | undefined = undefined;
  private readonly errand = new Errand();

  constructor(private readonly state: State) {
    this.own = state.species[0];
  }

  /** Takes the first `count` of `ids`, which are of this species. */
  use(species: SpeciesState, count: number): void {
    this.own = species;
    this.count = count;
    if (this.vectors) for (const axis of Object.values(this.vectors)) axis.fill(0, 0, count);
  }

  get sim(): Terrarium {
    return this.state.cursor.sim;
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
    this.state.cursor.id = this.ids[index];
    return this.state.cursor;
  }

  push(weight = 1): void {
    this.state.flockQueue.flush();
    const { ids, count } = this;
    const { force } = this.state.data;
    const { x, y, z } = this.vector;
    const deep = this.state.shape.depth > 0;
    for (let i = 0; i < count; i++) {
      force.x[ids[i]] += x[i] * weight;
      force.y[ids[i]] += y[i] * weight;
      if (deep) force.z[ids[i]] += z[i] * weight;
    }
  }

  steer(weight = 1): void {
    const { state, own, ids, count, errand } = this;
    const { x, y, z } = this.vector;
    state.flockQueue.flush();
    errand.weight = weight;
    for (let i = 0; i < count; i++) {
      errand.x = x[i];
      errand.y = y[i];
      errand.z = z[i];
      steer(state, own, ids[i], errand);
    }
  }

  flock(weight = 1): void {
    this.state.flockQueue.addAll(this.own, this.ids, this.count, weight, 1);
  }

  separate(weight = 1): void {
    this.state.flockQueue.addAll(this.own, this.ids, this.count, 0, weight);
  }

  rest(): void {
    const { intent } = this.state.data;
    for (let i = 0; i < this.count; i++) intent[this.ids[i]] |= RESTING;
    this.own.intents |= RESTING;
  }
}
