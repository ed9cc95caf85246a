import type { Agent } from '../api/agent.js';
import type { Point } from '../api/geometry.js';
import { arriveAlong, STOP_ON_THE_SPOT } from '../behaviours/shared/braking.js';
import { SETTLING, settling } from '../behaviours/shared/settling.js';
import type { SettlingState } from '../behaviours/shared/settling.js';
import { confine } from '../space/bounds.js';
import type { State } from '../terrarium/state.js';

const way = { x: 0.5, y: 0.5, z: 0, distance: 0.5 };

/** The work of `agent.goTo`. Returns whether the agent has stopped. */
export function goTo(state: State, agent: Agent, { x, y }: Point): boolean {
  const { routes, shape } = state;
  routes.goalX = settling.goalX = shape.wrap ? confine(x, shape.width, true) : x;
  routes.goalY = settling.goalY = shape.wrap ? confine(y, shape.height, true) : y;
  routes.aim(agent.id);
  if (routes.waiting) agent.rest();
  return !routes.waiting && followRoute(state, agent);
}

/** Steers an agent as `routes` has just aimed it, and stops it at the end. `settling` must hold the goal. */
export function followRoute(state: State, agent: Agent): boolean {
  const { routes } = state;
  way.x = routes.x * routes.distance;
  way.y = routes.y * routes.distance;
  way.distance = routes.distance;
  return arriveAlong(agent, way, STOP_ON_THE_SPOT, settlingOf(state));
}

/** What those who follow a route remember of their progress. */
export function settlingOf(state: State): SettlingState {
  return (state.orders.settling ??= createSettling(state));
}

function createSettling({ columns }: State): SettlingState {
  const entries = SETTLING.map((key) => [key, columns.obtain(`settling.${key}`, Float32Array)]);
  return Object.fromEntries(entries) as SettlingState;
}
