import { shortest } from '../math/numbers.js';
import { radiusOf } from '../world/agents/traits.js';
import type { World } from '../world/world.js';

/** Seconds without gaining ground after which an agent is `blocked`. */
const BLOCKED_SECONDS = 1;

interface ProgressColumns {
  /** The tick after the one on which it was last steered. */
  readonly nextAt: Int32Array;
  /** Pixels that it has come along its path since it last gained ground, and the seconds since then. */
  readonly gained: Float32Array;
  readonly stalled: Float32Array;
}

/** Whether each agent that is going somewhere is getting there. */
export class Progress {
  private made?: ProgressColumns;

  constructor(private readonly world: World) {}

  /** `direction` is the unit vector that it wants to go along. */
  update(id: number, direction: { x: number; y: number }): void {
    const { world } = this;
    const { columns } = world;
    const { nextAt, gained, stalled } = (this.made ??= {
      nextAt: columns.obtain('progress.nextAt', Int32Array, { hashed: false }),
      gained: columns.obtain('progress.gained', Float32Array, { hashed: false }),
      stalled: columns.obtain('progress.stalled', Float32Array, { hashed: false }),
    });
    const { position, previous } = world.data;
    gained[id] +=
      shortest(position.x[id] - previous.x[id], world.periodX) * direction.x +
      shortest(position.y[id] - previous.y[id], world.periodY) * direction.y;
    stalled[id] += 1 / world.tickRate;
    if (nextAt[id] < world.tick || gained[id] > radiusOf(world, id)) gained[id] = stalled[id] = 0;
    nextAt[id] = world.tick + 1;
  }

  isBlocked(id: number): boolean {
    const { made } = this;
    return made !== undefined && made.nextAt[id] >= this.world.tick && made.stalled[id] >= BLOCKED_SECONDS;
  }
}
