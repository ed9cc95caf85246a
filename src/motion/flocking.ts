import type { Species } from '../api/scenario.js';
import { senseFlockIfDue } from '../world/neighbours/flock-senses.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import * as at from '../kernels/memory.js';
import type { Paces } from './pace.js';

// What a weight of 1 is worth. Cohesion is per reach; alignment and the urge to keep up speed are per top speed.
const COHESION = 0.65;
const ALIGNMENT = 2.5;
const SEPARATION = 3;
const CRUISING = 0.3;

/** How a species turns a summary into a force, as the kernels read it. */
export function flockRuleOf({
  cohesion,
  alignment,
  separation,
  sight,
  spacing,
  heeds,
  speed,
  movement,
}: Species): Float64Array {
  // A cellular mover has no momentum to match.
  const perSpeed = movement === 'boids' && speed > 0 ? 1 / speed : 0;
  // Pixels to the centre at which cohesion is at its strongest. The nearest few lie about a spacing away.
  const reach = heeds > 0 ? Math.min(spacing, sight) : sight;
  const rule = new Float64Array(at.RULE_WORDS);
  rule[at.RULE_REACH] = reach;
  rule[at.RULE_COHESION] = (COHESION * cohesion) / reach;
  rule[at.RULE_ALIGNMENT] = ALIGNMENT * alignment * perSpeed;
  rule[at.RULE_SEPARATION] = SEPARATION * separation;
  rule[at.RULE_CRUISING] = CRUISING * perSpeed;
  rule[at.RULE_PER_SPEED_SQUARED] = perSpeed * perSpeed;
  return rule;
}

/**
 * The calls of `flock` and `separate` whose forces are still to be added. A kernel adds a run of them faster
 * than each could be added at its call. Flush it before reading a force, or setting a velocity.
 */
export class FlockQueue {
  /** Whether entries may wait. Whoever sets this must call `close`. */
  open = false;
  /** The agent of the last entry, or 0. Flush before pushing it, so that its forces add up in the order of its calls. */
  lastId = 0;
  /** The caller of `add` writes `TOGETHER` and `APART` here, so that no fraction is passed. */
  readonly weights: Float64Array;
  private count = 0;
  private rule: Float64Array;
  private readonly ids: Int32Array;

  constructor(
    private readonly world: World,
    private readonly paces: Paces,
  ) {
    this.weights = world.data.flockWeights;
    this.ids = world.data.flockIds;
    this.rule = world.data.flockRule;
  }

  /** Returns where the entry begins in `weights`. */
  add(species: SpeciesState, id: number): number {
    if (species.flockRule !== this.rule || this.count === at.FLOCK_QUEUE) this.begin(species);
    senseFlockIfDue(this.world, species);
    const entry = this.count * at.WEIGHT_WORDS;
    this.ids[this.count++] = this.lastId = id;
    this.weights[entry + at.PACE] = this.paces.of(species, id);
    return entry;
  }

  /** Adds the forces of many agents that have the same weights, at once. */
  addAll(species: SpeciesState, ids: Int32Array, count: number, together: number, apart: number): void {
    const { ids: queued, weights } = this;
    const { paces } = species;
    this.begin(species);
    senseFlockIfDue(this.world, species);
    for (let from = 0; from < count; from += at.FLOCK_QUEUE) {
      const length = Math.min(count - from, at.FLOCK_QUEUE);
      for (let i = 0, entry = 0; i < length; i++, entry += at.WEIGHT_WORDS) {
        const id = (queued[i] = ids[from + i]);
        weights[entry + at.TOGETHER] = together;
        weights[entry + at.APART] = apart;
        weights[entry + at.PACE] = paces ? paces[id] : 1;
      }
      this.world.kernels.addFlocking(length);
    }
  }

  flush(): void {
    if (this.count > 0) this.world.kernels.addFlocking(this.count);
    this.count = this.lastId = 0;
  }

  close(): void {
    this.flush();
    this.open = false;
  }

  /** Empties it, for agents of one species. */
  private begin({ flockRule }: SpeciesState): void {
    this.flush();
    this.world.data.flockRule.set((this.rule = flockRule));
  }
}
