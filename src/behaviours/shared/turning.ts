import type { Agent, Offset } from '../../api/agent.js';
import { RADIANS_PER_DEGREE } from '../../math/trigonometry.js';

/** The share of its turn rate that an agent counts on, which leaves some for corrections. */
export const TURN_SHARE = 0.8;

/**
 * Keeps a wide turner from circling a point for ever. It slows as much as the turn needs. If that is not enough even at
 * its `minSpeed`, it goes straight on to gain room, and then this returns true: do not steer it at the point.
 */
export function opensOut(agent: Agent, { x, y, z, distance }: Offset): boolean {
  const { minSpeed, speed, turnRate, acceleration, movement } = agent.species;
  const { pace, radius } = agent;
  const rate = Math.min(turnRate * RADIANS_PER_DEGREE, (2 * acceleration) / (minSpeed + 1e-9)) / (pace || 1);
  const tightest = minSpeed / (rate + 1e-9);
  if (tightest <= 2 * radius || movement === 'cells') return false;

  // The speed at which its turning circle passes through the point.
  const ahead = x * agent.headingX + y * agent.headingY + z * agent.headingZ;
  const aside = Math.sqrt(Math.max(distance * distance - ahead * ahead, 0));
  const fitting = (rate * distance * distance) / (2 * aside + 1e-9);
  const fromCentre = Math.sqrt(ahead * ahead + (tightest - aside) * (tightest - aside));
  const misses = ahead > 0 ? tightest - fromCentre > radius / 2 : TURN_SHARE * fitting < minSpeed;
  if (TURN_SHARE * fitting < speed) agent.setTopSpeed(Math.max(TURN_SHARE * fitting, minSpeed));
  if (misses) agent.steer(agent.headingX, agent.headingY, agent.headingZ);
  return misses;
}
