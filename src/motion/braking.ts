import type { Agent, Offset } from '../api/agent.js';
import { STANDSTILL } from './standing.js';
import { settling } from './settling.js';
import type { SettlingState } from './settling.js';
import { drive, yieldToThrong } from './throng.js';
import { turn } from './turning.js';

/** Pixels from the stopping place within which it has arrived. */
const THERE = 0.25;

export interface Braking {
  /** Pixels short of the place to stop at. */
  readonly stop: number;
  /** Seconds that braking takes. */
  readonly slowing: number;
}

export const STOP_ON_THE_SPOT: Braking = { stop: 0, slowing: 0.3 };

/** Stops whatever else in a blend steers it, but not against a fright. */
export function standStill(agent: Agent): void {
  agent.rest();
  agent.setTopSpeed(STANDSTILL);
}

/** Goes straight to a place and stops there, or as near as the others who are bound there let it. */
export function arriveAt(agent: Agent, offset: Offset, braking: Braking, state: SettlingState): void {
  settling.goalX = agent.x + offset.x;
  settling.goalY = agent.y + offset.y;
  arriveAlong(agent, offset, braking, state);
}

/**
 * As `arriveAt`, for a way that may bend: `way` points along it, and is as long as it. `settling` must hold the goal.
 * Returns whether the agent has stopped.
 */
export function arriveAlong(
  agent: Agent,
  way: Offset,
  { stop, slowing }: Braking,
  state: SettlingState,
): boolean {
  const { speed, movement } = agent.species;
  const { x, y, z, distance } = way;
  const cellular = movement === 'cells';
  const slack = cellular ? (0.75 * agent.sim.width) / agent.sim.grid.columns : THERE;
  const left = distance - stop;
  settling.left = Math.max(left, 0);
  settling.review(agent, state);

  turn.measure(agent, way);
  const braked = Math.min(left / Math.max(slowing, 1 / agent.sim.tickRate) / (agent.pace || 1), turn.speed);
  const wanted = left <= slack ? 0 : cellular ? speed : braked;
  // One that is being jostled may still shuffle aside.
  const top = Math.min(Math.max(wanted, 0.5 * speed * agent.crowding), speed) * settling.liveliness;
  if (top <= STANDSTILL) {
    standStill(agent);
    return true;
  }
  agent.setTopSpeed(top);
  if (left > slack) agent.steer(x, y, z, drive(agent) * settling.eagerness);
  if (cellular) return false;
  if (settling.eagerness < 1) agent.separate();
  else yieldToThrong(agent);
  return false;
}
