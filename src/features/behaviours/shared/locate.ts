import type { Agent, Offset } from '../../../api/agent.js';
import type { SpeciesNames } from '../../../api/scenario.js';
import { namesSpecies, type Target } from './checks.js';
import { urgeOf } from './crowding.js';

export interface TargetParams {
  target: Target;
  /** Pixels within which the target counts; 0 for any distance. */
  range: number;
}

/** Ticks between looks for a nearer target, which are staggered across agents. */
const LOOK_TICKS = 20;

export const ANY_TARGET: TargetParams = { target: null, range: 0 };

/**
 * The way to what a behaviour is aimed at, or nothing if that is absent or out of range.
 * If it is an agent, it becomes `agent.target`. `sensed` is the one to use when the parameters name none.
 */
export function locate(agent: Agent, { target, range }: TargetParams, sensed: number): Offset | undefined {
  let offset: Offset;
  if (target !== null && !namesSpecies(target)) {
    offset = agent.offsetTo(target.x, target.y, target.z);
  } else {
    agent.target = target === null ? sensed : keepNearest(agent, target, range);
    if (agent.target === 0) return undefined;
    offset = agent.offsetToAgent(agent.target);
  }
  return range === 0 || offset.distance <= range ? offset : undefined;
}

/** Finding the nearest of a far-off crowd is costly, so an agent keeps the one that it has between looks. */
export function keepNearest(agent: Agent, species: SpeciesNames, range: number): number {
  const { target } = agent;
  const looks = (agent.sim.tick + agent.serial) % LOOK_TICKS === 0;
  if (!looks && target !== 0) {
    const { name } = agent.other(target).species;
    if (typeof species === 'string' ? name === species : species.includes(name)) return target;
  }
  return agent.nearest(species, range || Infinity);
}

/** Steers towards where the target will be by the time the agent could get there; with a `sign` of -1, away from it. */
export function steerByPrediction(
  agent: Agent,
  offset: Offset,
  { foresight }: { foresight: number },
  sign: number,
): void {
  const { x, y, z, distance } = offset;
  const weight = sign > 0 ? urgeOf(agent) : 2;
  if (agent.target === 0) return agent.steer(sign * x, sign * y, sign * z, weight);
  const { vx, vy, vz } = agent.other(agent.target);
  const speed = agent.species.speed * agent.pace;
  // The time at which the two would meet; if they never would, as far ahead as it looks.
  const opening = x * vx + y * vy + z * vz;
  const root = opening * opening + (speed * speed - vx * vx - vy * vy - vz * vz) * distance * distance;
  const rate = root >= 0 ? Math.sqrt(root) - opening : 0;
  const meeting = rate > 0 ? Math.min((distance * distance) / rate, foresight) : foresight;
  // One that flees must not look so far ahead that the threat seems to have passed it.
  const lead =
    sign > 0 ? meeting : Math.min(meeting, (0.5 * distance) / (Math.sqrt(vx * vx + vy * vy + vz * vz) + 1));
  agent.steer(sign * (x + vx * lead), sign * (y + vy * lead), sign * (z + vz * lead), weight);
}
