// Solid bodies and cellular movers keep apart by themselves. Other agents bend their desired velocity.
import { COINCIDENT, CROWDING, PUSH_X, PUSH_Y } from '../kernels/memory.js';
import { clamp } from '../math/numbers.js';
import { scramble } from '../math/random.js';
import type { SpeciesState } from '../world/species.js';
import { desired } from './desired-velocity.js';
import { goal } from './goal.js';
import { SETTLING_SECONDS } from './progress.js';
import type { MotionState } from './state.js';

/** How far separation may bend the path to a slot, beside the path's own 1. Below 1, it never stops an agent. */
const MOST_SIDESTEP = 0.7;
/** The weight of separation among those who share a goal. */
const APART = 1.5;

export function separate(motion: MotionState, { settings }: SpeciesState, id: number): void {
  const { senses, sensesStride } = motion.world.data;
  let x = senses[id * sensesStride + PUSH_X] * settings.separation;
  let y = senses[id * sensesStride + PUSH_Y] * settings.separation;
  let urge = 1;
  let apart = APART;
  if (goal.isSlot) {
    if (x === 0 && y === 0) return;
    // Less and less as the slot comes near.
    const most = MOST_SIDESTEP * clamp(desired.distance / settings.spacing - 1, 0, 1);
    apart = Math.min(2, most / Math.sqrt(x * x + y * y));
  } else {
    // As it settles, first its urge for the goal falls to 0, and then its speed.
    const left = 2 - (2 * motion.progress.arrays.settled[id]) / SETTLING_SECONDS;
    if (x === 0 && y === 0 && senses[id * sensesStride + CROWDING] > COINCIDENT && settings.separation > 0) {
      // Nothing tells those on one spot which way to part, so each takes a way of its own.
      const noise = scramble(motion.world.data.serial[id]);
      x = (noise >> 16) / 0x8000;
      y = ((noise << 16) >> 16) / 0x8000;
    }
    const pressure = senses[id * sensesStride + CROWDING] * Math.min(settings.separation, 1);
    urge = clamp(left - 1, 0, 1) / (1 + (pressure * pressure) / 4);
    desired.share *= Math.min(left, 1);
  }
  desired.x = desired.x * urge + x * apart;
  desired.y = desired.y * urge + y * apart;
  desired.z *= urge;
  desired.normalise();
}
