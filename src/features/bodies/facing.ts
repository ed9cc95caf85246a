import { HELD_UP } from '../../motion/held-up.js';
import type { World } from '../../world/world.js';
import type { Crowd } from './crowd.js';
import { PUPPET } from './members.js';

/** The share of a turn that a body makes in a second, as a rate: when it is stuck, and how much more at full stride. */
const STUCK_TURNING = 1.5;
const STRIDING_TURNING = 14;

/** Turns each walker between its wish and the way that it is really going. Those that rest or are idle never turn. */
export function face(world: World, { members, body }: Crowd): void {
  const { x: headingX, y: headingY, z: headingZ } = world.data.heading;
  const { faceX, faceY, driftX, driftY, rest } = body;
  const seconds = 1 / world.tickRate;
  const deep = world.shape.depth > 0;
  for (let member = 0; member < members.count; member++) {
    const id = members.ids[member];
    const wishX = members.wishX[member];
    const wishY = members.wishY[member];
    const wish = wishX * wishX + wishY * wishY;
    if (wish === 0 || members.kind[member] === PUPPET) {
      faceX[id] = headingX[id];
      faceY[id] = headingY[id];
      continue;
    }
    if (!(rest[id] & HELD_UP)) {
      const stepX = driftX[id] * seconds;
      const stepY = driftY[id] * seconds;
      // One that is carried backwards still faces its wish.
      const stride =
        stepX * wishX + stepY * wishY > 0 ? Math.min((stepX * stepX + stepY * stepY) / wish, 1) : 0;
      const wayX = wishX + stepX * stride;
      const wayY = wishY + stepY * stride;
      const turn = Math.min((STUCK_TURNING + STRIDING_TURNING * stride) * seconds, 1);
      const share = turn / Math.sqrt(wayX * wayX + wayY * wayY);
      const x = faceX[id] * (1 - turn) + wayX * share;
      const y = faceY[id] * (1 - turn) + wayY * share;
      const scale = 1 / Math.sqrt(x * x + y * y);
      faceX[id] = scale < Infinity ? x * scale : headingX[id];
      faceY[id] = scale < Infinity ? y * scale : headingY[id];
    }
    const level = deep ? Math.sqrt(Math.max(1 - headingZ[id] * headingZ[id], 0)) : 1;
    headingX[id] = faceX[id] * level;
    headingY[id] = faceY[id] * level;
  }
}
