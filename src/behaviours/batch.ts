import { Errand, steer } from '../agents/errands.js';
import { senseFlockIfDue } from '../agents/flocking-senses.js';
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
  private vectors?: Record<'x' | 'y' | 'z', Float64Array>;
  private readonly errand = new Errand();

  constructor(private readonly state: State) {
    this.own = state.species[0];
  }

  /** Empties it, for agents of this species. */
  use(species: SpeciesState): void {
    this.own = species;
    this.count = 0;
    if (this.vectors) for (const axis of Object.values(this.vectors)) axis.fill(0);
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
    errand.weight = weight;
    for (let i = 0; i < count; i++) {
      errand.x = x[i];
      errand.y = y[i];
      errand.z = z[i];
      steer(state, own, ids[i], errand);
    }
  }

  flock(weight = 1): void {
    this.errand.x = weight;
    this.errand.y = 1;
    this.addFlocking();
  }

  separate(weight = 1): void {
    this.errand.x = 0;
    this.errand.y = weight;
    this.addFlocking();
  }

  rest(): void {
    const { intent } = this.state.data;
    for (let i = 0; i < this.count; i++) intent[this.ids[i]] |= RESTING;
    this.own.intents |= RESTING;
  }

  private addFlocking(): void {
    const { own, ids, count, errand } = this;
    senseFlockIfDue(this.state, own);
    const { flocking, paces } = own;
    for (let i = 0; i < count; i++) flocking.push(ids[i], errand, paces);
  }
}
