import { LIVING } from '../../components/agent-data.js';
import { shortest } from '../../math/numbers.js';
import { HELD_UP, STILL } from '../../motion/held-up.js';
import type { MotionState } from '../../motion/state.js';
import type { SpeciesState } from '../../world/species.js';
import type { BodyColumns } from './body-columns.js';

/** Pixels of radius below which an agent has no body. */
const POINT = 0.001;
/** The most radii that a substep may carry a body that walks, and one that is knocked or is a puppet. */
const LONGEST_STRIDE = 0.22;
const LONGEST_SHOVE = 1;
const MOST_SUBSTEPS = 8;

/** Values of `kind`. */
export const ASLEEP = 0;
export const AWAKE = 1;
export const PUPPET = 2;

/** The solid bodies of one tick, in the roster's order, and the steps that `moving` gave them. */
export class Members {
  count = 0;
  /** How many are not asleep. */
  awake = 0;
  substeps = 1;
  knocked = false;
  /** Radii, in pixels. */
  smallest = 0.5;
  largest = 0.5;
  readonly ids: Int32Array;
  readonly kind: Uint8Array;
  readonly radius: Float32Array;
  /** Pixels in this tick. */
  readonly wishX: Float32Array;
  readonly wishY: Float32Array;

  constructor(
    private readonly motion: MotionState,
    private readonly body: BodyColumns,
    capacity: number,
  ) {
    this.ids = new Int32Array(capacity);
    this.kind = new Uint8Array(capacity);
    this.radius = new Float32Array(capacity);
    this.wishX = new Float32Array(capacity);
    this.wishY = new Float32Array(capacity);
  }

  /** Notes each body's step as its wish, and puts it back where it began. */
  takeBackSteps(): void {
    this.count = this.awake = this.largest = 0;
    this.smallest = Infinity;
    this.substeps = 1;
    this.knocked = false;
    for (const species of this.motion.world.species) if (species.settings.solid) this.take(species);
  }

  private take(species: SpeciesState): void {
    const { ids, kind, radius, wishX, wishY } = this;
    const { data, optional, periodX, periodY, tickRate } = this.motion.world;
    const { roster, status, puppet, velocity } = data;
    const { x, y } = data.position;
    const { x: fromX, y: fromY } = data.previous;
    const { rest } = this.body;
    const sizes = optional.Traits.count > 0 ? optional.Traits.arrays.size : undefined;
    const knocks = species.knocked ? this.motion.impulses.arrays : undefined;
    const usual = species.settings.radius;
    let { count, awake, smallest, largest } = this;
    // The square of the substeps that the fastest needs.
    let needed = 1;
    for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
      const id = roster[i];
      const size = Math.fround(sizes ? usual * sizes[id] : usual);
      if (size < POINT || status[id] !== LIVING) continue;
      let stepX = shortest(x[id] - fromX[id], periodX);
      let stepY = shortest(y[id] - fromY[id], periodY);
      let longest = LONGEST_SHOVE * size;
      if (puppet[id] !== 0) {
        kind[count] = PUPPET;
      } else if (knocks && (knocks.x[id] !== 0 || knocks.y[id] !== 0)) {
        const knock = (knocks.x[id] * knocks.x[id] + knocks.y[id] * knocks.y[id]) / (tickRate * tickRate);
        needed = Math.max(needed, knock / (longest * longest));
        stepX = velocity.x[id] / tickRate;
        stepY = velocity.y[id] / tickRate;
        kind[count] = AWAKE;
        this.knocked = true;
      } else {
        const content = (rest[id] & HELD_UP) !== 0 || (stepX === 0 && stepY === 0);
        kind[count] = content && rest[id] & STILL ? ASLEEP : AWAKE;
      }
      if (kind[count] !== PUPPET) {
        longest = LONGEST_STRIDE * size;
        x[id] = fromX[id];
        y[id] = fromY[id];
      }
      const stride = stepX * stepX + stepY * stepY;
      if (stride > needed * longest * longest) needed = stride / (longest * longest);
      if (kind[count] !== ASLEEP) awake++;
      if (size < smallest) smallest = size;
      if (size > largest) largest = size;
      ids[count] = id;
      radius[count] = size;
      wishX[count] = stepX;
      wishY[count++] = stepY;
    }
    this.count = count;
    this.awake = awake;
    this.smallest = smallest;
    this.largest = largest;
    this.substeps = Math.max(this.substeps, Math.min(Math.ceil(Math.sqrt(needed)), MOST_SUBSTEPS));
    species.longestStep = Infinity;
  }
}
