import { AT_REST, STEERAGE } from '../../generated/memory';
import { world } from './layout';
import { dot, greatest } from './vectors';

/** Mirrors a wish to go on through a surface that the agent is touching, and adds a `kick` away from it. */
// @inline
function rebound(wish: v128, position: v128, low: f32, high: f32, kick: v128): v128 {
  const zero = f32x4.splat(0);
  const intoLow = v128.and(f32x4.le(position, f32x4.splat(low)), f32x4.lt(wish, zero));
  const intoHigh = v128.and(f32x4.ge(position, f32x4.splat(high)), f32x4.gt(wish, zero));
  const fromLow = v128.bitselect(f32x4.sub(kick, wish), wish, intoLow);
  return v128.bitselect(f32x4.sub(f32x4.neg(kick), wish), fromLow, intoHigh);
}

// @inline
function confine(position: v128, low: f32, high: f32, wrap: bool): v128 {
  const top = f32x4.splat(high);
  if (!wrap) return f32x4.pmin(f32x4.pmax(position, f32x4.splat(low)), top);
  const wrapped = f32x4.sub(position, f32x4.mul(top, f32x4.floor(f32x4.div(position, top))));
  return v128.and(wrapped, v128.and(f32x4.ge(wrapped, f32x4.splat(0)), f32x4.lt(wrapped, top)));
}

// @inline
function update(address: usize, value: v128, lanes: v128): void {
  v128.store(address, v128.bitselect(value, v128.load(address), lanes));
}

/** Which of four agents have no velocity and no force, and are within their band of heights. */
// @inline
function isUndisturbed(at: usize, floor: f32, ceiling: f32): v128 {
  let bits = v128.or(
    v128.or(v128.load(world.velocityX + at), v128.load(world.velocityY + at)),
    v128.or(v128.load(world.forceX + at), v128.load(world.forceY + at)),
  );
  if (!world.deep) return f32x4.eq(bits, f32x4.splat(0));
  bits = v128.or(bits, v128.or(v128.load(world.velocityZ + at), v128.load(world.forceZ + at)));
  return v128.and(f32x4.eq(bits, f32x4.splat(0)), within(world.positionZ + at, floor, ceiling));
}

/**
 * Turns force into motion for the ids `from` up to `to` whose `mover` tag is `tag`, with their paces in `world.scratch`
 * if `paced`. ../../twin/move.ts explains.
 */
export function move(
  from: i32,
  to: i32,
  tag: i32,
  seconds: f32,
  gain: f32,
  minSpeed: f32,
  speed: f32,
  turnCos: f32,
  turnSin: f32,
  floor: f32,
  ceiling: f32,
  paced: bool,
): f32 {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const atRest = f32x4.splat(<f32>AT_REST);
  const wrap = world.wrap != 0;
  const deep = ceiling > floor;
  let fastest = zero;

  for (let id = from & ~3; id < to; id += 4) {
    const tags = i32x4.extend_low_i16x8_u(v128.load_ext<u8>(world.mover + <usize>id));
    let lanes = i32x4.eq(tags, i32x4.splat(tag));
    if (!v128.any_true(lanes)) continue;
    const at = (<usize>id) << 2;
    const x = v128.load(world.positionX + at);
    const y = v128.load(world.positionY + at);
    const z = deep ? v128.load(world.positionZ + at) : zero;
    const vx = v128.load(world.velocityX + at);
    const vy = v128.load(world.velocityY + at);
    const vz = deep ? v128.load(world.velocityZ + at) : zero;

    const pace = paced ? v128.load(world.scratch + at) : one;
    const asked = v128.load(world.topSpeed + at);
    const top = f32x4.mul(
      v128.bitselect(f32x4.splat(speed), f32x4.pmax(asked, zero), f32x4.eq(asked, zero)),
      pace,
    );
    const least = f32x4.pmin(f32x4.mul(f32x4.splat(minSpeed), pace), top);
    update(world.previousX + at, x, lanes);
    update(world.previousY + at, y, lanes);
    if (world.deep) update(world.previousZ + at, v128.load(world.positionZ + at), lanes);
    update(world.topSpeed + at, zero, lanes);

    let hx = vx;
    let hy = vy;
    let hz = vz;
    const oldSpeed = f32x4.sqrt(dot(vx, vy, vz, vx, vy, vz, deep));
    let size = oldSpeed;
    const moving = f32x4.gt(oldSpeed, atRest);
    if (v128.any_true(v128.andnot(lanes, moving))) {
      lanes = v128.andnot(lanes, v128.and(f32x4.eq(least, zero), isUndisturbed(at, floor, ceiling)));
      if (!v128.any_true(lanes)) continue;
      hx = v128.bitselect(vx, v128.load(world.headingX + at), moving);
      hy = v128.bitselect(vy, v128.load(world.headingY + at), moving);
      if (deep) hz = v128.bitselect(vz, v128.load(world.headingZ + at), moving);
      size = f32x4.sqrt(dot(hx, hy, hz, hx, hy, hz, deep));
      const usable = f32x4.gt(size, atRest);
      hx = v128.bitselect(hx, one, usable);
      hy = v128.and(hy, usable);
      hz = v128.and(hz, usable);
      size = v128.bitselect(size, one, usable);
    }
    const perSize = f32x4.div(one, size);
    hx = f32x4.mul(hx, perSize);
    hy = f32x4.mul(hy, perSize);
    hz = f32x4.mul(hz, perSize);

    let push = f32x4.mul(f32x4.splat(gain), pace);
    if (speed == 0) push = v128.and(push, f32x4.gt(top, zero));
    const kick = f32x4.mul(f32x4.splat(speed * 0.25), pace);
    let ux = f32x4.add(vx, f32x4.mul(v128.load(world.forceX + at), push));
    let uy = f32x4.add(vy, f32x4.mul(v128.load(world.forceY + at), push));
    let uz = zero;
    if (deep)
      uz = rebound(f32x4.add(vz, f32x4.mul(v128.load(world.forceZ + at), push)), z, floor, ceiling, kick);
    if (!wrap) {
      ux = rebound(ux, x, 0, world.width, kick);
      uy = rebound(uy, y, 0, world.height, kick);
    }

    let wanted = f32x4.sqrt(dot(ux, uy, uz, ux, uy, uz, deep));
    const wishes = f32x4.gt(wanted, atRest);
    const perWanted = f32x4.div(one, wanted);
    let dx = v128.bitselect(f32x4.mul(ux, perWanted), hx, wishes);
    let dy = v128.bitselect(f32x4.mul(uy, perWanted), hy, wishes);
    let dz = v128.bitselect(f32x4.mul(uz, perWanted), hz, wishes);

    let cos = f32x4.splat(turnCos);
    let sin = f32x4.splat(turnSin);
    const steerage = f32x4.mul(f32x4.splat(speed * <f32>STEERAGE), pace);
    const way = f32x4.pmax(oldSpeed, wanted);
    const faint = f32x4.lt(way, steerage);
    if (v128.any_true(faint) && turnCos >= -1) {
      const eased = f32x4.mul(turnCos > 0 ? sin : one, f32x4.div(way, steerage));
      cos = v128.bitselect(f32x4.sqrt(f32x4.sub(one, f32x4.mul(eased, eased))), cos, faint);
      sin = v128.bitselect(eased, sin, faint);
    }

    const along = dot(dx, dy, dz, hx, hy, hz, deep);
    const sharp = v128.and(f32x4.lt(along, cos), wishes);
    if (v128.any_true(sharp)) {
      let sx = f32x4.sub(dx, f32x4.mul(along, hx));
      let sy = f32x4.sub(dy, f32x4.mul(along, hy));
      let sz = f32x4.sub(dz, f32x4.mul(along, hz));
      const across = f32x4.sqrt(dot(sx, sy, sz, sx, sy, sz, deep));
      const reversed = v128.and(f32x4.lt(across, f32x4.splat(0.015625)), f32x4.lt(along, zero));
      const steep = f32x4.gt(f32x4.abs(hz), f32x4.splat(0.75));
      sx = v128.bitselect(v128.bitselect(hz, f32x4.neg(hy), steep), sx, reversed);
      sy = v128.bitselect(v128.andnot(hx, steep), sy, reversed);
      sz = v128.bitselect(v128.and(f32x4.neg(hx), steep), sz, reversed);
      const sideways = f32x4.div(sin, f32x4.pmax(f32x4.sqrt(dot(sx, sy, sz, sx, sy, sz, deep)), atRest));
      dx = v128.bitselect(f32x4.add(f32x4.mul(hx, cos), f32x4.mul(sx, sideways)), dx, sharp);
      dy = v128.bitselect(f32x4.add(f32x4.mul(hy, cos), f32x4.mul(sy, sideways)), dy, sharp);
      dz = v128.bitselect(f32x4.add(f32x4.mul(hz, cos), f32x4.mul(sz, sideways)), dz, sharp);
      wanted = v128.bitselect(
        f32x4.mul(wanted, f32x4.add(f32x4.mul(along, cos), f32x4.mul(across, sin))),
        wanted,
        sharp,
      );
    }

    const newSpeed = f32x4.pmin(f32x4.pmax(wanted, least), top);
    fastest = f32x4.pmax(fastest, v128.and(newSpeed, lanes));
    const nx = f32x4.mul(dx, newSpeed);
    const ny = f32x4.mul(dy, newSpeed);
    const step = f32x4.splat(seconds);

    update(world.positionX + at, confine(f32x4.add(x, f32x4.mul(nx, step)), 0, world.width, wrap), lanes);
    update(world.positionY + at, confine(f32x4.add(y, f32x4.mul(ny, step)), 0, world.height, wrap), lanes);
    update(world.velocityX + at, nx, lanes);
    update(world.velocityY + at, ny, lanes);
    update(world.headingX + at, dx, lanes);
    update(world.headingY + at, dy, lanes);
    update(world.forceX + at, zero, lanes);
    update(world.forceY + at, zero, lanes);
    if (world.deep) {
      const nz = deep ? f32x4.mul(dz, newSpeed) : zero;
      const height = v128.load(world.positionZ + at);
      update(
        world.positionZ + at,
        confine(f32x4.add(height, f32x4.mul(nz, step)), floor, ceiling, false),
        lanes,
      );
      update(world.velocityZ + at, nz, lanes);
      update(world.headingZ + at, deep ? dz : zero, lanes);
      update(world.forceZ + at, zero, lanes);
    }
  }
  return greatest(fastest);
}

// @inline
function within(address: usize, low: f32, high: f32): v128 {
  const value = v128.load(address);
  return v128.and(f32x4.ge(value, f32x4.splat(low)), f32x4.le(value, f32x4.splat(high)));
}

/** Whether every id below `to` is inside the world, with a velocity, force and energy within `limit`. NaN is not. */
export function isSound(to: i32, limit: f32): bool {
  let sound = i32x4.splat(-1);
  for (let at: usize = 0, end = (<usize>to) << 2; at < end; at += 16) {
    sound = v128.and(
      sound,
      v128.and(within(world.positionX + at, 0, world.width), within(world.positionY + at, 0, world.height)),
    );
    sound = v128.and(
      sound,
      v128.and(within(world.velocityX + at, -limit, limit), within(world.velocityY + at, -limit, limit)),
    );
    sound = v128.and(
      sound,
      v128.and(within(world.forceX + at, -limit, limit), within(world.forceY + at, -limit, limit)),
    );
    sound = v128.and(
      sound,
      v128.and(within(world.positionZ + at, 0, world.depth), within(world.velocityZ + at, -limit, limit)),
    );
    sound = v128.and(sound, v128.and(within(world.headingX + at, -2, 2), within(world.headingY + at, -2, 2)));
    sound = v128.and(sound, within(world.energy + at, -limit, limit));
    if (world.deep)
      sound = v128.and(
        sound,
        v128.and(within(world.forceZ + at, -limit, limit), within(world.headingZ + at, -2, 2)),
      );
  }
  return i32x4.all_true(sound);
}
