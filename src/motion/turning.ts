import type { Agent, Offset } from '../api/agent.js';
import { RADIANS_PER_DEGREE } from '../math/trigonometry.js';

/** The share of its turn rate that an agent counts on, which leaves some for corrections. */
export const TURN_SHARE = 0.8;
/** The strongest extra force with which a wide turner leans into a turn. */
const MOST_LEAN = 2;

/** The turn that takes an agent through a point. Call `measure`. */
class Turn {
  /** Pixels to the point, along the agent's heading and across it. */
  ahead = 0.5;
  aside = 0.5;
  /** Of the circle through the point. */
  radius = 0.5;
  /** The most that lets it keep to that circle, before its pace. */
  speed = 0.5;

  measure(agent: Agent, { x, y, z, distance }: Offset): void {
    const { turnRate, acceleration } = agent.species;
    const ahead = (this.ahead = x * agent.headingX + y * agent.headingY + z * agent.headingZ);
    this.aside = Math.sqrt(Math.max(distance * distance - ahead * ahead, 0));
    this.radius = (distance * distance) / (2 * (ahead > 0 ? this.aside : distance) + 1e-6);
    const unpaced = this.radius / (agent.pace || 1);
    const byTurning = TURN_SHARE * turnRate * RADIANS_PER_DEGREE * unpaced;
    this.speed = Math.min(byTurning, Math.sqrt(acceleration * unpaced));
  }
}

export const turn = new Turn();

/**
 * Keeps a wide turner from circling a point for ever. It slows as much as the turn needs. If that is not enough even at
 * its `minSpeed`, it goes straight on to gain room, and then this returns true: do not steer it at the point.
 */
export function opensOut(agent: Agent, offset: Offset): boolean {
  const { minSpeed, speed, turnRate, acceleration, movement } = agent.species;
  const byTurning = minSpeed / (turnRate * RADIANS_PER_DEGREE + 1e-9);
  const tightest = agent.pace * Math.max(byTurning, (minSpeed * minSpeed) / (acceleration + 1e-9));
  if (tightest <= 2 * agent.radius || movement === 'cells') return false;

  turn.measure(agent, offset);
  const { ahead, aside } = turn;
  const { headingX, headingY, headingZ } = agent;
  if (turn.speed < speed) agent.setTopSpeed(Math.max(turn.speed, minSpeed));
  const fromCentre = Math.sqrt(ahead * ahead + (tightest - aside) * (tightest - aside));
  if (ahead > 0 ? tightest - fromCentre > agent.radius / 2 : turn.speed < minSpeed) {
    agent.steer(headingX, headingY, headingZ);
    return true;
  }
  // Steering weakens as the heading nears the point, which leaves a sluggish agent passing wide.
  const needed = (agent.speed * agent.speed) / (turn.radius * acceleration * agent.pace + 1e-9);
  const lean = Math.min(needed, MOST_LEAN) / (aside + 1e-6);
  agent.push(
    (offset.x - ahead * headingX) * lean,
    (offset.y - ahead * headingY) * lean,
    (offset.z - ahead * headingZ) * lean,
  );
  return false;
}
