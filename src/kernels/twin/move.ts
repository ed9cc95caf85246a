// Every operation is rounded to 32 bits, in the order that a SIMD lane takes, so that both give the same bits.
import { MAX_MAGNITUDE } from '../kernels.js';
import type { MotionLimits, WorldShape } from '../kernels.js';
import { AT_REST, STEERAGE } from '../memory.js';
import type { KernelMemory } from '../memory.js';

const f = Math.fround;

/** Turns force into motion for the ids `from` up to `to` whose `mover` tag is `tag`. Returns the top speed. */
export function move(
  memory: KernelMemory,
  world: WorldShape,
  from: number,
  to: number,
  tag: number,
  limits: MotionLimits,
  paces?: Float32Array,
): number {
  const { position, previous, velocity, heading, force, topSpeed, mover } = memory;
  const { seconds, floor, ceiling } = limits;
  const { width, height, wrap } = world;
  const deep = ceiling > floor;
  let fastest = 0;

  // Written out with no helpers, because a number passed to a call that is not inlined is allocated.
  for (let id = from; id < to; id++) {
    if (mover[id] !== tag) continue;
    const x = position.x[id];
    const y = position.y[id];
    const z = position.z[id];
    const vx = velocity.x[id];
    const vy = velocity.y[id];
    const vz = deep ? velocity.z[id] : 0;

    const pace = paces ? paces[id] : 1;
    const top = f((topSpeed[id] === 0 ? limits.speed : Math.max(topSpeed[id], 0)) * pace);
    const least = Math.min(f(limits.minSpeed * pace), top);
    previous.x[id] = x;
    previous.y[id] = y;
    if (world.depth > 0) previous.z[id] = z;
    topSpeed[id] = 0;
    if (least === 0 && isUndisturbed(memory, world, id, limits)) continue;

    // The heading follows the velocity, which a user may have written. At rest it is made a unit vector anew, since
    // each turn would magnify an error in its length. One that has none in the agent's plane points east.
    let hx = vx;
    let hy = vy;
    let hz = vz;
    const oldSpeed = f(Math.sqrt(f(f(f(vx * vx) + f(vy * vy)) + f(vz * vz))));
    let size = oldSpeed;
    if (!(oldSpeed > AT_REST)) {
      hx = heading.x[id];
      hy = heading.y[id];
      hz = deep ? heading.z[id] : 0;
      size = f(Math.sqrt(f(f(f(hx * hx) + f(hy * hy)) + f(hz * hz))));
    }
    const usable = size > AT_REST;
    const perSize = f(1 / size);
    hx = usable ? f(hx * perSize) : 1;
    hy = usable ? f(hy * perSize) : 0;
    hz = usable ? f(hz * perSize) : 0;

    // The velocity wished for, mirrored by any wall that the agent touches. Under the turn limit a mirrored wish
    // alone would leave it sliding along the wall, so it also gets a kick. One that has no speed at all ignores forces.
    const gain = limits.speed === 0 && top === 0 ? 0 : f(limits.gain * pace);
    const kick = f(f(limits.speed / 4) * pace);
    let ux = f(vx + f(force.x[id] * gain));
    let uy = f(vy + f(force.y[id] * gain));
    let uz = deep ? f(vz + f(force.z[id] * gain)) : 0;
    if (deep) uz = z >= ceiling && uz > 0 ? f(-kick - uz) : z <= floor && uz < 0 ? f(kick - uz) : uz;
    if (!wrap) {
      ux = x >= width && ux > 0 ? f(-kick - ux) : x <= 0 && ux < 0 ? f(kick - ux) : ux;
      uy = y >= height && uy > 0 ? f(-kick - uy) : y <= 0 && uy < 0 ? f(kick - uy) : uy;
    }
    let wanted = f(Math.sqrt(f(f(f(ux * ux) + f(uy * uy)) + f(uz * uz))));
    const wishes = wanted > AT_REST;
    const perWanted = f(1 / wanted);
    let dx = wishes ? f(ux * perWanted) : hx;
    let dy = wishes ? f(uy * perWanted) : hy;
    let dz = wishes ? f(uz * perWanted) : hz;

    // Near rest the faintest force would swing the heading about at the full rate.
    let { turnCos, turnSin } = limits;
    const steerage = f(f(limits.speed * STEERAGE) * pace);
    const way = Math.max(oldSpeed, wanted);
    if (way < steerage && turnCos >= -1) {
      turnSin = f((turnCos > 0 ? turnSin : 1) * f(way / steerage));
      turnCos = f(Math.sqrt(f(1 - f(turnSin * turnSin))));
    }

    // Too sharp a turn goes as far as the limit, and keeps only the part of the wish that lies that way.
    let along = f(f(dx * hx) + f(dy * hy));
    if (deep) along = f(along + f(dz * hz));
    if (wishes && along < turnCos) {
      let sx = f(dx - f(along * hx));
      let sy = f(dy - f(along * hy));
      let sz = f(dz - f(along * hz));
      const across = f(Math.sqrt(f(f(f(sx * sx) + f(sy * sy)) + f(sz * sz))));
      if (across < 1 / 64 && along < 0) {
        // Straight back has no side of its own.
        const steep = Math.abs(hz) > 0.75;
        sx = steep ? hz : -hy;
        sy = steep ? 0 : hx;
        sz = steep ? -hx : 0;
      }
      const sideways = f(
        turnSin / Math.max(f(Math.sqrt(f(f(f(sx * sx) + f(sy * sy)) + f(sz * sz)))), AT_REST),
      );
      dx = f(f(hx * turnCos) + f(sx * sideways));
      dy = f(f(hy * turnCos) + f(sy * sideways));
      dz = f(f(hz * turnCos) + f(sz * sideways));
      wanted = f(wanted * f(f(along * turnCos) + f(across * turnSin)));
    }

    const atLeast = wanted < least ? least : wanted;
    const speed = top < atLeast ? top : atLeast;
    if (speed > fastest) fastest = speed;
    velocity.x[id] = dx * speed;
    velocity.y[id] = dy * speed;
    heading.x[id] = dx;
    heading.y[id] = dy;
    force.x[id] = force.y[id] = 0;

    let newX = f(x + f(velocity.x[id] * seconds));
    let newY = f(y + f(velocity.y[id] * seconds));
    if (wrap) {
      newX = f(newX - f(width * Math.floor(f(newX / width))));
      newY = f(newY - f(height * Math.floor(f(newY / height))));
    }
    position.x[id] = newX < 0 ? 0 : newX < width ? newX : wrap ? 0 : width;
    position.y[id] = newY < 0 ? 0 : newY < height ? newY : wrap ? 0 : height;

    if (world.depth > 0) {
      velocity.z[id] = deep ? dz * speed : 0;
      heading.z[id] = deep ? dz : 0;
      force.z[id] = 0;
      const newZ = f(z + f(velocity.z[id] * seconds));
      position.z[id] = newZ < floor ? floor : ceiling < newZ ? ceiling : newZ;
    }
  }
  return fastest;
}

/** Whether an agent has no velocity and no force, and is within its band of heights. */
function isUndisturbed(
  { position, velocity, force }: KernelMemory,
  world: WorldShape,
  id: number,
  limits: MotionLimits,
): boolean {
  if (velocity.x[id] !== 0 || velocity.y[id] !== 0 || force.x[id] !== 0 || force.y[id] !== 0) return false;
  if (world.depth === 0) return true;
  return (
    velocity.z[id] === 0 &&
    force.z[id] === 0 &&
    position.z[id] >= limits.floor &&
    position.z[id] <= limits.ceiling
  );
}

/** Whether every id below `to` is inside the world, with a velocity, force and energy within the limit. NaN is not. */
export function isSound(
  { position, velocity, heading, force, energy }: KernelMemory,
  world: WorldShape,
  to: number,
): boolean {
  const deep = world.depth > 0;
  for (let id = 0; id < to; id++) {
    const x = position.x[id];
    const y = position.y[id];
    const z = position.z[id];
    const inside = x >= 0 && x <= world.width && y >= 0 && y <= world.height && z >= 0 && z <= world.depth;
    const speed = Math.max(Math.abs(velocity.x[id]), Math.abs(velocity.y[id]), Math.abs(velocity.z[id]));
    const push = Math.max(Math.abs(force.x[id]), Math.abs(force.y[id]), deep ? Math.abs(force.z[id]) : 0);
    const facing = Math.max(
      Math.abs(heading.x[id]),
      Math.abs(heading.y[id]),
      deep ? Math.abs(heading.z[id]) : 0,
    );
    const most = Math.max(speed, push, Math.abs(energy[id]));
    if (!(inside && facing <= 2 && most <= MAX_MAGNITUDE)) return false;
  }
  return true;
}
