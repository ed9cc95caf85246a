import { ANY_HEIGHT } from '../components/order.js';
import type { Collider } from '../space/colliders.js';

/** Where the agent in hand is asked to go, and how. */
class Goal {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** An agent to go to in place of that point, or 0. */
  quarry = 0;
  /** Whether it goes in a straight line, and not round walls. */
  straight = false;
  /** A shape that the point lies in or against, all of which is the goal. */
  shape: Collider | undefined = undefined;
  /** Pixels from the goal to the agent's middle at which it is there. */
  within = 0.5;
  /** Seconds that braking takes. With 0 it brakes as late as it can. */
  slowing = 0.5;
  /** Whether the agent ever stops there. */
  ends = true;
  /** Whether the agent has the point to itself. Otherwise it makes room for the others who are bound there. */
  isSlot = false;
  /** Whether it steps aside for its neighbours. */
  separates = true;

  /** Sets all but the point to its default. */
  reset(): void {
    this.z = ANY_HEIGHT;
    this.shape = undefined;
    this.quarry = this.within = this.slowing = 0;
    this.ends = this.separates = true;
    this.straight = this.isSlot = false;
  }
}

export const goal = new Goal();
