import type { Agent } from '../api/agent.js';
import type { Point } from '../math/geometry.js';
import { confine } from '../space/bounds.js';
import { arriveAlong, STOP_ON_THE_SPOT } from './braking.js';
import { settling } from './settling.js';
import type { MotionState } from './state.js';

const way = { x: 0.5, y: 0.5, z: 0, distance: 0.5 };

/** The work of `agent.goTo`. Returns whether the agent has stopped. */
export function goTo(motion: MotionState, agent: Agent, { x, y }: Point): boolean {
  const { world, routes } = motion;
  const { shape } = world;
  routes.goalX = settling.goalX = shape.wrap ? confine(x, shape.width, true) : x;
  routes.goalY = settling.goalY = shape.wrap ? confine(y, shape.height, true) : y;
  routes.aim(agent.id);
  if (routes.waiting) agent.rest();
  return !routes.waiting && followRoute(motion, agent);
}

/** Steers an agent as `routes` has just aimed it, and stops it at the end. `settling` must hold the goal. */
export function followRoute(motion: MotionState, agent: Agent): boolean {
  const { routes } = motion;
  way.x = routes.x * routes.distance;
  way.y = routes.y * routes.distance;
  way.distance = routes.distance;
  const stopped = arriveAlong(agent, way, STOP_ON_THE_SPOT, motion.settling);
  if (!stopped) motion.progress.update(agent.id, routes);
  return stopped;
}
