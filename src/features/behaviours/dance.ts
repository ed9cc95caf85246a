import { defineBehaviour } from '../../api/agent.js';
import type { Agent } from '../../api/agent.js';
import { RADIANS_PER_DEGREE } from '../../math/trigonometry.js';
import { checkNumbers } from './shared/checks.js';

const WEIGHT = 4;
/** The share of its turn rate that a dancer circles at, which leaves some for corrections. */
const TURN_SHARE = 0.7;

/** Invites the nearest free neighbour. The two circle their common centre and close in, until one leaves or dies. */
export const dance = defineBehaviour({
  name: 'dance',
  /** `closing`: how steeply they spiral in, as inward speed over circling speed. */
  params: { closing: 0.12 },
  state: ['joined'],
  check: checkNumbers,
  update(agent, params, { joined }) {
    const { target } = agent;
    const partner = target === 0 ? undefined : agent.other(target);
    // A partner that leaves loses its target, so the behaviours need comparing only once.
    if (partner?.target === agent.id && (joined[agent.id] || partner.behaviour === agent.behaviour)) {
      joined[agent.id] = 1;
      circle(agent, target, params);
    } else if (joined[agent.id]) {
      joined[agent.id] = 0;
      agent.finish();
    } else {
      inviteNearest(agent);
      agent.flock();
    }
  },
});

function inviteNearest(agent: Agent): void {
  agent.target = 0;
  const { ids, count } = agent.near();
  let nearest = 0;
  let least = Infinity;
  for (let i = 0; i < count; i++) {
    const { behaviour, target } = agent.other(ids[i]);
    const idle = behaviour === agent.species.behaviours[0] || behaviour === agent.behaviour;
    if (!idle || (target !== 0 && target !== agent.id)) continue;
    const { distance } = agent.offsetToAgent(ids[i]);
    if (distance >= least) continue;
    least = distance;
    nearest = ids[i];
  }
  if (nearest !== 0) agent.invite(nearest);
}

function circle(agent: Agent, partner: number, { closing }: { closing: number }): void {
  const { speed, minSpeed, turnRate, acceleration, movement } = agent.species;
  const radius = (agent.radius + agent.other(partner).radius) / 2;
  const { x, y, z, distance } = agent.offsetToAgent(partner);
  const cellular = movement === 'cells';
  // Speeds here are before the agent's pace, which widens its turns.
  const turning = (TURN_SHARE * turnRate * RADIANS_PER_DEGREE) / (agent.pace || 1) + 1e-6;
  const closest = cellular
    ? (1.5 * agent.sim.width) / agent.sim.grid.columns
    : Math.max(2.2 * radius, (2 * minSpeed) / turning, 1e-3);
  if (distance <= 1.25 * closest) agent.court();

  const circling = cellular ? speed : Math.min(Math.max((turning * distance) / 2, minSpeed), speed);
  // A steered heading lags behind a direction that turns, so it aims further in by that lag.
  const lag = cellular
    ? closest / (distance + closest)
    : Math.min((2 * circling * speed * agent.pace) / ((distance + 1e-6) * (WEIGHT * acceleration + 1e-6)), 2);
  const inwards = lag + Math.min(distance / closest - 1, Math.max(closing, distance / (6 * closest)));
  agent.setTopSpeed(circling);
  agent.steer(x * inwards + y, y * inwards - x, z, WEIGHT);
  if (distance === 0) agent.separate();
}
