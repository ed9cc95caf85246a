import { defineBehaviour } from '../api/agent.js';
import type { Agent, Offset } from '../api/agent.js';
import { checkTarget } from './shared/checks.js';
import { ANY_TARGET, locate } from './shared/locate.js';
import { drive, yieldToThrong } from './shared/throng.js';

/** Pixels from the stopping place within which it has arrived. */
const THERE = 0.25;

/** Slows as it nears the target, and stops `stop` pixels short of it. `slowing` is the seconds that braking takes. */
export const arrive = defineBehaviour({
  name: 'arrive',
  params: { ...ANY_TARGET, stop: 0, slowing: 0.5 },
  check: checkTarget,
  update(agent, params) {
    const offset = locate(agent, params, agent.prey);
    if (offset) arriveAt(agent, offset, params);
    else agent.separate();
  },
});

export function arriveAt(
  agent: Agent,
  offset: Offset,
  { stop, slowing }: { stop: number; slowing: number },
): void {
  const { speed, movement } = agent.species;
  const slack = movement === 'cells' ? (0.75 * agent.sim.width) / agent.sim.grid.columns : THERE;
  const left = offset.distance - stop;
  const wanted =
    left <= slack ? 0 : movement === 'cells' ? speed : left / Math.max(slowing, 1 / agent.sim.tickRate);
  // One that is being jostled may still shuffle aside.
  agent.setTopSpeed(Math.min(Math.max(wanted, 0.5 * speed * agent.crowding), speed));
  if (left > slack) agent.steer(offset.x, offset.y, offset.z, drive(agent));
  yieldToThrong(agent);
}
