import type { NumberArray } from '../../math/arrays.js';
import type { BodiesKernel } from '../../kernels/bodies-kernel.js';
import type { MotionState } from '../../motion/state.js';
import type { Bodies } from './bodies.js';

// The kernel has a memory of its own, so the world's columns are copied there and back, a whole run of ids at a time.

export function copyIn(motion: MotionState, { arrays: to, settings }: BodiesKernel, bodies: Bodies): void {
  const { world, control } = motion;
  const { position, previous, velocity, heading, puppet, target, targetSerial, serial } = world.data;
  const { Anchored, Asleep } = world.optional;
  copy(position.x, to.positionX, bodies);
  copy(position.y, to.positionY, bodies);
  copy(previous.x, to.previousX, bodies);
  copy(previous.y, to.previousY, bodies);
  copy(heading.x, to.headingX, bodies);
  copy(heading.y, to.headingY, bodies);
  copy(puppet, to.puppet, bodies);
  copy(motion.rest, to.rest, bodies);
  copy(target, to.target, bodies);
  copy(targetSerial, to.targetSerial, bodies);
  // A target need not be solid.
  to.serial.set(serial.subarray(0, world.population.idEnd));
  if (control.count > 0) copy(control.arrays.quarry, to.quarry, bodies);
  else to.quarry.fill(0, bodies.lowId, bodies.highId);
  if (Asleep.inUse) copy(Asleep.holders, to.asleep, bodies);
  if (Anchored.inUse) copy(Anchored.holders, to.anchored, bodies);
  if (settings.deep) {
    copy(position.z, to.positionZ, bodies);
    copy(heading.z, to.headingZ, bodies);
  }
  if (settings.knocked) {
    copy(motion.impulses.arrays.x, to.impulseX, bodies);
    copy(motion.impulses.arrays.y, to.impulseY, bodies);
    copy(velocity.x, to.velocityX, bodies);
    copy(velocity.y, to.velocityY, bodies);
  }
}

export function copyOut(motion: MotionState, { arrays: from, settings }: BodiesKernel, bodies: Bodies): void {
  const { position, heading } = motion.world.data;
  copy(from.positionX, position.x, bodies);
  copy(from.positionY, position.y, bodies);
  copy(from.headingX, heading.x, bodies);
  copy(from.headingY, heading.y, bodies);
  copy(from.rest, motion.rest, bodies);
  if (settings.knocked) {
    copy(from.impulseX, motion.impulses.arrays.x, bodies);
    copy(from.impulseY, motion.impulses.arrays.y, bodies);
  }
}

function copy(from: NumberArray, to: NumberArray, { lowId, highId }: Bodies): void {
  to.set(from.subarray(lowId, highId), lowId);
}
