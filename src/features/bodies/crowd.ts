import { createBodiesKernel, type BodiesKernel } from '../../kernels/bodies-kernel.js';
import type { MotionState } from '../../motion/state.js';
import { obtainBodyColumns, type BodyColumns } from './body-columns.js';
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
    readonly motion: MotionState,
    readonly capacity: number,
  ) {
    const { world } = motion;
    this.body = obtainBodyColumns(world.columns);
    this.kernel = createBodiesKernel(world.kernels.name === 'simd' ? 'auto' : 'js', capacity);
    this.members = new Members(motion, this.body, capacity);
    this.cast = new Cast(world, this.members);
    this.grids = new Grids(this.kernel.arrays, world.shape, this.members, this.cast);
    this.walls = new Walls(world.shape);
    this.wallGaps = new Float32Array(capacity);
  }
}

/** All that bodies keep. */
export class BodyState {
  private crowd?: Crowd;

  constructor(readonly motion: MotionState) {}

  /** A crowd with room for every solid agent, or nothing while there are none. */
  currentCrowd(): Crowd | undefined {
    const { species, shape } = this.motion.world;
    let count = 0;
    for (const { settings, bins } of species) if (settings.solid) count += bins.count;
    if (count === 0) return undefined;
    if (!this.crowd || this.crowd.capacity < count)
      this.crowd = new Crowd(this.motion, Math.min(Math.max(2 * count, 256), shape.capacity));
    return this.crowd;
  }
}
