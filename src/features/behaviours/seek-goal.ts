import { defineBehaviour } from '../../api/agent.js';
import type { Agent, BehaviourState } from '../../api/agent.js';
import { checkNumbers } from './shared/checks.js';
import { opensOut } from '../../motion/turning.js';

type Goal = BehaviourState<'x' | 'y' | 'z'>;

/** Ticks between checks that the goal is still in plain sight, which are staggered across agents. */
const LOOK_TICKS = 16;

/** Heads for a random point that it can reach, and picks another on arrival. */
export const seekGoal = defineBehaviour({
  name: 'seekGoal',
  /** `flocking`: how much it still heeds its neighbours. */
  params: { weight: 0.5, flocking: 0.7 },
  state: ['x', 'y', 'z'],
  check: checkNumbers,
  enter: (agent, _params, goal) => pickGoal(agent, goal),
  update(agent, { weight, flocking }, goal) {
    const { id, species } = agent;
    const offset = agent.offsetTo(goal.x[id], goal.y[id], goal.z[id]);
    const { x, y, z, distance } = offset;
    const arrived = distance < species.spacing + species.speed * agent.pace * species.lookAhead;
    const looks = (agent.sim.tick + agent.serial) % LOOK_TICKS === 0;
    if (arrived || (looks && !agent.canReach(goal.x[id], goal.y[id]))) pickGoal(agent, goal);
    else if (!opensOut(agent, offset)) agent.steer(x, y, z, weight);
    agent.flock(flocking);
  },
});

/** Each point that an obstacle hides is drawn halfway in, so one is found even in a small room. */
function pickGoal(agent: Agent, goal: Goal): void {
  const { id, sim } = agent;
  const { heights } = agent.species;
  goal.z[id] = heights[0] + agent.random() * (heights[1] - heights[0]);
  for (let share = 1; share > 1e-3; share /= 2) {
    goal.x[id] = agent.x + (agent.random() * sim.width - agent.x) * share;
    goal.y[id] = agent.y + (agent.random() * sim.height - agent.y) * share;
    if (agent.canReach(goal.x[id], goal.y[id])) return;
  }
}
