import type { Agent, BehaviourState } from '../../api/agent.js';

/** Seconds without progress after which an agent in a throng begins to give up, and after which it rests. */
const DOUBT_SECONDS = 0.75;
const REST_SECONDS = 2;
/** One that rests sets off again when fewer than this share of its neighbours are left. */
const THINNED = 0.75;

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
  /** 1 while it gains ground, falling to 0 as it gives up. */
  eagerness = 0.5;

  review(agent: Agent, { goalX, goalY, nearest, stalled, company }: SettlingState): void {
    const { id, species, sim } = agent;
    const { left } = this;
    const cellular = species.movement === 'cells';
    const gap = cellular ? sim.width / sim.grid.columns : species.spacing * agent.size;
    const moved = Math.abs(this.goalX - goalX[id]) + Math.abs(this.goalY - goalY[id]) > gap / 2;
    const gained = left < nearest[id] - Math.min(gap, species.speed * agent.pace) / 4;
    if (moved || gained || left > nearest[id] + 2 * gap || agent.neighbours < THINNED * company[id]) {
      goalX[id] = this.goalX;
      goalY[id] = this.goalY;
      nearest[id] = left;
      stalled[id] = company[id] = 0;
    }

    const doubt = Math.ceil(DOUBT_SECONDS * sim.tickRate);
    const rest = Math.ceil(REST_SECONDS * sim.tickRate);
    if (stalled[id] < doubt) {
      if (cellular || agent.crowding > 0) stalled[id]++;
    } else if (stalled[id] === doubt && left > gap * (1 + Math.sqrt(sim.count(species.name)))) {
      // Too far off for a throng round the goal to be what holds it up.
      stalled[id] = 0;
    } else if (stalled[id] < rest && ++stalled[id] === rest) {
      company[id] = agent.neighbours;
    }
    this.eagerness = Math.min((rest - stalled[id]) / (rest - doubt), 1);
  }
}

export const settling = new Settling();
