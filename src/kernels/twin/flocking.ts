import { scramble } from '../../math/random.js';
import * as at from '../memory.js';
import type { KernelMemory } from '../memory.js';

/** Turns the summary of each queued agent into Reynolds's three forces, and an urge to keep up speed. */
export function addFlocking(memory: KernelMemory, count: number): void {
  const { flockIds, flockWeights, flockRule: rule, senses, sensesStride, velocity, force, serial } = memory;
  const deep = sensesStride === at.DEEP_SENSES_WORDS;
  const reach = rule[at.RULE_REACH];
  for (let i = 0; i < count; i++) {
    const id = flockIds[i];
    const sensed = id * sensesStride;
    const together = flockWeights[i * at.WEIGHT_WORDS + at.TOGETHER];
    const away = flockWeights[i * at.WEIGHT_WORDS + at.APART] * rule[at.RULE_SEPARATION];
    const perPace = 1 / Math.max(flockWeights[i * at.WEIGHT_WORDS + at.PACE], at.SLOWEST_PACE);

    const vx = velocity.x[id];
    const vy = velocity.y[id];
    const vz = deep ? velocity.z[id] : 0;
    const x = senses[sensed + at.CENTRE_X];
    const y = senses[sensed + at.CENTRE_Y];
    const z = deep ? senses[sensed + at.CENTRE_Z] : 0;
    const far = x * x + y * y + z * z;
    const centre = together * rule[at.RULE_COHESION] * (far > reach * reach ? reach / Math.sqrt(far) : 1);
    const match = senses[sensed + at.NEIGHBOURS] > 0 ? together * rule[at.RULE_ALIGNMENT] * perPace : 0;
    const shortfall = 1 - (vx * vx + vy * vy + vz * vz) * rule[at.RULE_PER_SPEED_SQUARED] * perPace * perPace;
    const own = together * rule[at.RULE_CRUISING] * perPace * shortfall - match;

    force.x[id] +=
      x * centre + senses[sensed + at.FLOCK_VX] * match + senses[sensed + at.PUSH_X] * away + vx * own;
    force.y[id] +=
      y * centre + senses[sensed + at.FLOCK_VY] * match + senses[sensed + at.PUSH_Y] * away + vy * own;
    if (deep)
      force.z[id] +=
        z * centre + senses[sensed + at.FLOCK_VZ] * match + senses[sensed + at.PUSH_Z] * away + vz * own;
    if (senses[sensed + at.CROWDING] > at.COINCIDENT && away !== 0) {
      const noise = scramble(serial[id]);
      force.x[id] += ((noise >> 16) * at.NUDGE) / 0x8000;
      force.y[id] += (((noise << 16) >> 16) * at.NUDGE) / 0x8000;
    }
  }
}
