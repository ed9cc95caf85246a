import type { Point } from '../math/geometry.js';
import { length, shortest } from '../math/numbers.js';
import type { World } from '../world/world.js';

/** The input and output of aiming an agent. */
export class Aim {
  /** Set the goal, then call `aim`. */
  goalX = 0.5;
  goalY = 0.5;
  /** An agent to chase in place of that point, or 0. `aim` puts it back to 0. */
  quarry = 0;

  /** What `aim` gives: the unit vector to follow, which is 0 at the end and while waiting. */
  x = 0.5;
  y = 0.5;
  /** Pixels along the path to its end, and to its next corner. They are equal on the last leg. */
  distance = 0.5;
  toCorner = 0.5;
  /** Where the path ends: the goal, or the nearest place to it that can be reached. */
  endX = 0.5;
  endY = 0.5;
  /** Whether the path is still being worked out. The distances are then Infinity. */
  waiting = false;
  /** Whether the path ends short of the goal. */
  unreachable = false;
  /** Whether it ends at a portal instead. `distance` then counts what lies beyond that too. */
  toPortal = false;

  /** Where the agent that was last aimed is. */
  fromX = 0.5;
  fromY = 0.5;

  /** Turns `x` and `y` from the offset of a corner into the direction to it, with nothing beyond. */
  normalise(): void {
    const { x, y } = this;
    const distance = (this.distance = this.toCorner = Math.sqrt(x * x + y * y));
    this.x = distance > 0 ? x / distance : 0;
    this.y = distance > 0 ? y / distance : 0;
    this.waiting = false;
  }

  /** Points straight at the nearest of some points. */
  atNearest(points: readonly Point[], { periodX, periodY }: World): void {
    for (let i = 0, least = Infinity; i < points.length; i++) {
      const dx = shortest(points[i].x - this.fromX, periodX);
      const dy = shortest(points[i].y - this.fromY, periodY);
      const distance = length(dx, dy);
      if (distance >= least) continue;
      least = distance;
      this.x = dx;
      this.y = dy;
      this.endX = points[i].x;
      this.endY = points[i].y;
    }
    this.unreachable = false;
    this.normalise();
  }

  wait(): void {
    this.x = this.y = 0;
    this.distance = this.toCorner = Infinity;
    this.waiting = true;
  }
}
