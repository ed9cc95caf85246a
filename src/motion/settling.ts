import type { Agent, BehaviourState } from '../api/agent.js';
import { clamp } from '../math/numbers.js';

/** Seconds without progress after which an agent in a throng begins to give up, and after which it rests. */
const DOUBT_SECONDS = 0.75;
const REST_SECONDS = 2;
/** One that rests sets off again when fewer than this share of its neighbours are left. */
const THINNED = 0.75;

/** Above this `crowding` it takes so many times as long to stop. */
const PRESSED = 3;
const LINGER = 8;

export const SETTLING = ['goalX', 'goalY', 'nearest', 'stalled', 'company'] as const;

export type SettlingState = BehaviourState<(typeof SETTLING)[number]>;

/**
 * Brings a throng to rest, since only one of them can have the goal itself. Fill in the first three fields and call
 * `review`. They are fields, so that no number is allocated.
 */
class Settling {
  goalX = 0.5;
  goalY = 0.5;
  /** Pixels still to go. */
  left = 0.5;
  /** Both are 1 while it gains ground. As it gives up, first its wish for the goal falls to 0, and then its speed. */
  eagerness = 0.5;
  liveliness = 0.5;

  review(agent: Agent, { goalX, goalY, nearest, stalled, company }: SettlingState): void {
    const { id, species, sim } = agent;
    const { left } = this;
    const cellular = species.movement === 'cells';
    const gap = Math.max(cellular ? sim.width / sim.grid.columns : 0, species.spacing * agent.size);
    const doubt = Math.ceil(DOUBT_SECONDS * sim.tickRate);
    const rest = Math.ceil(REST_SECONDS * sim.tickRate);
    const moved = Math.abs(this.goalX - goalX[id]) + Math.abs(this.goalY - goalY[id]) > gap / 2;
    // One that has begun to give up is not roused by being jostled.
    const gained = stalled[id] <= doubt && left < nearest[id] - Math.min(gap, species.speed * agent.pace) / 4;
    const thrown = left > 2 * nearest[id] + 3 * gap;
    if (moved || gained || thrown || agent.neighbours < THINNED * company[id]) {
      goalX[id] = this.goalX;
      goalY[id] = this.goalY;
      nearest[id] = left;
      stalled[id] = company[id] = 0;
    }

    if (stalled[id] < doubt) {
      if (cellular || agent.crowding > 0) stalled[id]++;
    } else if (stalled[id] === doubt && left > gap * (1 + Math.sqrt(sim.count(species.name)))) {
      // Too far off for a throng round the goal to be what holds it up.
      stalled[id] = 0;
    } else if (stalled[id] < rest) {
      // One that overlaps another takes longer over stopping, to get clear first.
      const pressed = !cellular && 2 * stalled[id] >= doubt + rest && agent.crowding > PRESSED;
      if ((!pressed || sim.tick % LINGER === 0) && ++stalled[id] === rest) company[id] = agent.neighbours;
    }
    const hope = (2 * (rest - stalled[id])) / (rest - doubt);
    this.eagerness = clamp(hope - 1, 0, 1);
    // Cells keep their movers apart, so those have no need of the time to spread out.
    this.liveliness = cellular ? Math.ceil(this.eagerness) : Math.min(hope, 1);
  }
}

export const settling = new Settling();
