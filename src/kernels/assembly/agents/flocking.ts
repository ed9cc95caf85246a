import {
  APART,
  CENTRE_X,
  CENTRE_Z,
  COINCIDENT,
  CROWDING,
  FLOCK_VX,
  FLOCK_VZ,
  NEIGHBOURS,
  NUDGE,
  PACE,
  PUSH_X,
  PUSH_Z,
  RULE_ALIGNMENT,
  RULE_COHESION,
  RULE_CRUISING,
  RULE_PER_SPEED_SQUARED,
  RULE_REACH,
  RULE_SEPARATION,
  SLOWEST_PACE,
  TOGETHER,
  WEIGHT_WORDS,
} from '../../generated/memory';
import { scramble } from '../cells/numbers';
import { sensesBytes, world } from './layout';

/** Adds the flocking force of each queued agent. ../../twin/flocking.ts explains. */
export function addFlocking(count: i32): void {
  if (world.deep) addForces(count, true);
  else addForces(count, false);
}

/** An agent's x and y lie in the two lanes of a vector. */
// @inline
function addForces(count: i32, deep: bool): void {
  const rule = world.flockRule;
  const reach = load<f64>(rule, RULE_REACH * 8);
  let weights = world.flockWeights;
  for (let entry = world.flockIds, end = entry + ((<usize>count) << 2); entry < end; entry += 4) {
    const id = load<usize>(entry);
    const at = id << 2;
    const senses = world.senses + id * sensesBytes(deep);
    const together = load<f64>(weights, TOGETHER * 8);
    const away = load<f64>(weights, APART * 8) * load<f64>(rule, RULE_SEPARATION * 8);
    const pace = load<f64>(weights, PACE * 8);
    const perPace = pace == 1 ? 1 : 1 / max(pace, SLOWEST_PACE);
    weights += WEIGHT_WORDS * 8;

    const velocity = pairAt(world.velocityX + at, world.velocityY + at);
    const vz: f64 = deep ? load<f32>(world.velocityZ + at) : 0;
    const toCentre = sensedPair(senses + CENTRE_X * 4);
    const z: f64 = deep ? load<f32>(senses, CENTRE_Z * 4) : 0;
    const far = squaredLength(toCentre, z, deep);
    let centre = together * load<f64>(rule, RULE_COHESION * 8);
    if (far > reach * reach) centre *= reach / sqrt(far);
    const match =
      load<f32>(senses, NEIGHBOURS * 4) > 0 ? together * load<f64>(rule, RULE_ALIGNMENT * 8) * perPace : 0;
    const perSpeedSquared = load<f64>(rule, RULE_PER_SPEED_SQUARED * 8);
    const shortfall = 1 - squaredLength(velocity, vz, deep) * perSpeedSquared * perPace * perPace;
    const own = together * load<f64>(rule, RULE_CRUISING * 8) * perPace * shortfall - match;

    let force = f64x2.mul(toCentre, f64x2.splat(centre));
    force = f64x2.add(force, f64x2.mul(sensedPair(senses + FLOCK_VX * 4), f64x2.splat(match)));
    force = f64x2.add(force, f64x2.mul(sensedPair(senses + PUSH_X * 4), f64x2.splat(away)));
    push(at, f64x2.add(force, f64x2.mul(velocity, f64x2.splat(own))));
    if (deep) {
      const flockVz: f64 = load<f32>(senses, FLOCK_VZ * 4);
      const pushZ: f64 = load<f32>(senses, PUSH_Z * 4);
      const forceZ: f64 = load<f32>(world.forceZ + at);
      store<f32>(world.forceZ + at, <f32>(forceZ + (z * centre + flockVz * match + pushZ * away + vz * own)));
    }
    if (load<f32>(senses, CROWDING * 4) > <f32>COINCIDENT && away != 0) {
      const noise = <i32>scramble(load<u32>(world.serial + at));
      push(at, f64x2(<f64>((noise >> 16) * NUDGE) / 0x8000, <f64>(((noise << 16) >> 16) * NUDGE) / 0x8000));
    }
  }
}

// @inline
function sensedPair(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load_zero<u64>(address));
}

// @inline
function pairAt(x: usize, y: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load_lane<u32>(y, v128.load_zero<u32>(x), 1));
}

// @inline
function squaredLength(pair: v128, z: f64, deep: bool): f64 {
  const squares = f64x2.mul(pair, pair);
  const flat = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  return deep ? flat + z * z : flat;
}

// @inline
function push(at: usize, force: v128): void {
  const x = world.forceX + at;
  const y = world.forceY + at;
  const sum = f32x4.demote_f64x2_zero(f64x2.add(pairAt(x, y), force));
  v128.store_lane<u32>(x, sum, 0);
  v128.store_lane<u32>(y, sum, 1);
}
