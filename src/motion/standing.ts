import type { Agent } from '../api/agent.js';
import { RESTING, ROUTED } from '../components/agent-data.js';
import type { Point } from '../math/geometry.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';

/** As a top speed, this lets a cellular mover finish its hop and begin no other. */
export const STANDSTILL = 1e-5;

/** Stops an agent for this tick, whatever pushes it. Unlike a top speed of 0, it leaves no cellular mover between cells. */
export function halt({ data }: World, species: SpeciesState, id: number): void {
  if (data.topSpeed[id] >= 0) data.topSpeed[id] = species.cellular ? STANDSTILL : -1;
}

/** A cellular mover holds its cell before it has glided there. */
export function isGliding(
  { board, data: { velocity } }: World,
  { cellular }: SpeciesState,
  id: number,
): boolean {
  return cellular && board?.cells.ticksLeft[id] !== 0 && (velocity.x[id] !== 0 || velocity.y[id] !== 0);
}

/** Stops an agent whatever else in a blend steers it, but not against a fright. */
export function standStill(agent: Agent): void {
  agent.rest();
  agent.setTopSpeed(STANDSTILL);
}

/** Stops those that called `rest`, unless a force has been put on them. It ends the intents that last one move. */
export function applyRests(world: World, species: SpeciesState): void {
  const { roster, intent, force, velocity, topSpeed } = world.data;
  const { gain, speed } = species.limits;
  species.intents &= ~(RESTING | ROUTED);
  for (let i = species.bins.start, end = i + species.bins.count; i < end; i++) {
    const id = roster[i];
    const rests = intent[id] & RESTING;
    intent[id] &= ~(RESTING | ROUTED);
    if (!rests) continue;
    const pushed = force.x[id] !== 0 || force.y[id] !== 0 || force.z[id] !== 0;
    if (!pushed || (topSpeed[id] > 0 && topSpeed[id] < 2 * STANDSTILL)) {
      force.x[id] = force.y[id] = force.z[id] = 0;
      halt(world, species, id);
    } else if (topSpeed[id] === 0 && !species.cellular) {
      // A gentle push must not set it off at its `minSpeed`.
      const x = velocity.x[id] + force.x[id] * gain;
      const y = velocity.y[id] + force.y[id] * gain;
      const z = velocity.z[id] + force.z[id] * gain;
      topSpeed[id] = Math.min(Math.sqrt(x * x + y * y + z * z) + STANDSTILL, speed);
    }
  }
}

/** Turns an agent towards a direction by as much as it can in a tick. Returns whether it now faces that way. */
export function turnTowards(
  world: World,
  { limits, cellular }: SpeciesState,
  id: number,
  to: Point,
): boolean {
  const { heading } = world.data;
  const far = Math.sqrt(to.x * to.x + to.y * to.y);
  if (far === 0) return true;
  const x = to.x / far;
  const y = to.y / far;
  const level = Math.sqrt(heading.x[id] * heading.x[id] + heading.y[id] * heading.y[id]);
  const fromX = level > 0 ? heading.x[id] / level : x;
  const fromY = level > 0 ? heading.y[id] / level : y;
  const done = cellular || limits.turnCos >= 1 || fromX * x + fromY * y >= limits.turnCos;
  const sine = fromX * y - fromY * x < 0 ? -limits.turnSin : limits.turnSin;
  heading.x[id] = done ? x : fromX * limits.turnCos - fromY * sine;
  heading.y[id] = done ? y : fromY * limits.turnCos + fromX * sine;
  heading.z[id] = 0;
  return done;
}
