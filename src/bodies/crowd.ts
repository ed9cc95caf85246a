import { createBodiesKernel } from '../kernels/bodies-kernel.js';
import type { BodiesKernel } from '../kernels/bodies-kernel.js';
import type { State } from '../terrarium/state.js';
import { bodyColumnsOf } from './body-columns.js';
import type { BodyColumns } from './body-columns.js';
import { Grids } from './grids.js';
import { Members } from './members.js';
import { Cast } from './rest.js';
import { Walls } from './walls.js';

/** What the `bodies` system works with. Only the columns last from tick to tick, so it can be made anew at any time. */
export class Crowd {
  readonly body: BodyColumns;
  readonly kernel: BodiesKernel;
  readonly members: Members;
  readonly cast: Cast;
  readonly grids: Grids;
  readonly walls: Walls;
  /** By place in the cast: pixels within which no wall lies. */
  readonly wallGaps: Float32Array;

  constructor(
    state: State,
    readonly capacity: number,
  ) {
    this.body = bodyColumnsOf(state);
    this.kernel = createBodiesKernel(state.kernels.name === 'simd' ? 'auto' : 'js', capacity);
    this.members = new Members(state, this.body, capacity);
    this.cast = new Cast(state, this.members);
    this.grids = new Grids(this.kernel.arrays, state.shape, this.members, this.cast);
    this.walls = new Walls(state.shape);
    this.wallGaps = new Float32Array(capacity);
  }
}

/** A crowd with room for every solid agent, or nothing while there are none. */
export function crowdOf(state: State): Crowd | undefined {
  let count = 0;
  for (const { settings, bins } of state.species) if (settings.solid) count += bins.count;
  if (count === 0) return undefined;
  if (!state.crowd || state.crowd.capacity < count)
    state.crowd = new Crowd(state, Math.min(Math.max(2 * count, 256), state.capacity));
  return state.crowd;
}
