// Carries bodies from their columns to the kernel's records, and their outcomes back.
import { HELD_UP, STILL } from '../../motion/held-up.js';
import { fadeOf } from '../../motion/impulses.js';
import { confine } from '../../space/bounds.js';
import { IDLE_WEIGHT } from '../../world/agents/traits.js';
import type { World } from '../../world/world.js';
import type { Crowd } from './crowd.js';
import { PUPPET } from './members.js';
import { SOLVED } from './rest.js';
import { DIP } from './walls.js';
import * as k from '../../kernels/bodies-memory.js';

const IMMOVABLE = 1e24;
/** The share of its last step that a body's drift takes on. */
const DRIFT_RATE = 0.5;

/** Tells the grids where the cast is. A puppet is put where this substep ends, so that others yield to it in time. */
export function locate(world: World, { members, cast, grids }: Crowd, substep: number): void {
  const { x, y } = world.data.position;
  const { width, height, wrap } = world.shape;
  const toGo = 1 - (substep + 1) / members.substeps;
  for (let i = 0; i < cast.count; i++) {
    const member = cast.members[i];
    const id = members.ids[member];
    grids.x[i] = x[id];
    grids.y[i] = y[id];
    if (members.kind[member] !== PUPPET) continue;
    grids.x[i] = confine(x[id] - members.wishX[member] * toGo, width, wrap);
    grids.y[i] = confine(y[id] - members.wishY[member] * toGo, height, wrap);
  }
}

export function writeRecords(world: World, { members, cast, grids, body, kernel, motion }: Crowd): void {
  const { bodies } = kernel.arrays;
  const { position, speciesIndex, target, targetSerial, serial } = world.data;
  const { driftX, driftY, swerve, pressure, spreadX, spreadY, look, stall, rest } = body;
  const { control } = motion;
  const chased = control.count > 0 ? control.arrays.quarry : undefined;
  const knocks = members.knocked ? motion.impulses.arrays : undefined;
  const share = 1 / members.substeps;
  const seconds = share / world.tickRate;
  // `moving` has already faded the impulses for the next tick.
  const knockSeconds = seconds / fadeOf(world.tickRate);
  for (let i = 0; i < cast.count; i++) {
    const member = cast.members[i];
    const id = members.ids[member];
    const at = grids.slots[i] * k.BODY_FLOATS;
    const radius = members.radius[member];
    const wishX = members.wishX[member];
    const wishY = members.wishY[member];
    const wish = Math.sqrt(wishX * wishX + wishY * wishY);
    const puppet = members.kind[member] === PUPPET;
    const perWish = wish > 0 && !puppet ? 1 / wish : 0;
    const weight = world.species[speciesIndex[id]].settings.mass * radius;
    const aim = target[id] !== 0 && serial[target[id]] === targetSerial[id] ? target[id] : 0;
    const quarry = (chased && chased[id]) || aim;
    // One that has stopped by its quarry stands its ground.
    const idle = wish === 0 && !puppet && quarry === 0;
    const firm = wish === 0 ? !idle : !puppet && (rest[id] & HELD_UP) !== 0;
    bodies[at + k.X] = grids.x[i];
    bodies[at + k.Y] = grids.y[i];
    bodies[at + k.Z] = position.z[id];
    bodies[at + k.RADIUS] = radius;
    bodies[at + k.ID] = id;
    bodies[at + k.WEIGHT] = puppet ? IMMOVABLE : idle ? weight * IDLE_WEIGHT : weight;
    bodies[at + k.WISH_X] = wishX * perWish;
    bodies[at + k.WISH_Y] = wishY * perWish;
    bodies[at + k.SPEED] = puppet ? 0 : wish * share;
    bodies[at + k.DRIFT_X] = puppet ? wishX * share : driftX[id] * seconds;
    bodies[at + k.DRIFT_Y] = puppet ? wishY * share : driftY[id] * seconds;
    bodies[at + k.SWERVE] = swerve[id];
    bodies[at + k.PRESSURE] = pressure[id];
    bodies[at + k.STANDING] = firm ? k.FIRM : idle && rest[id] & STILL ? k.LOOSE : 0;
    bodies[at + k.KNOCK_X] = knocks && !puppet ? knocks.x[id] * knockSeconds : 0;
    bodies[at + k.KNOCK_Y] = knocks && !puppet ? knocks.y[id] * knockSeconds : 0;
    bodies[at + k.SPREAD_X] = spreadX[id];
    bodies[at + k.SPREAD_Y] = spreadY[id];
    bodies[at + k.LOOK] = look[id] + k.LEAST_LOOK;
    bodies[at + k.STALL] = stall[id];
    bodies[at + k.QUARRY] = quarry;
    bodies[at + k.WALL_X] = bodies[at + k.WALL_Y] = 0;
    bodies[at + k.WALL_GAP] = k.FAR;
  }
}

/** Notes the nearest wall of each body that is near one, and how far the others surely are from any. */
export function findWalls(
  world: World,
  { members, cast, grids, walls, wallGaps, kernel, motion }: Crowd,
): void {
  const { bodies } = kernel.arrays;
  const { position, speciesIndex } = world.data;
  const { width, height, wrap } = world.shape;
  const knocks = members.knocked ? motion.impulses.arrays : undefined;
  const share = 1 / members.substeps;
  const knockSeconds = share / world.tickRate / fadeOf(world.tickRate);
  for (let i = 0; i < cast.count;) {
    const { index, ground } = world.species[speciesIndex[members.ids[cast.members[i]]]];
    const clearance = ground.any ? ground.clearance : undefined;
    for (; i < cast.count; i++) {
      const member = cast.members[i];
      const id = members.ids[member];
      if (speciesIndex[id] !== index) break;
      const x = grids.x[i];
      const y = grids.y[i];
      const radius = members.radius[member];
      const stride = (Math.abs(members.wishX[member]) + Math.abs(members.wishY[member])) * share;
      const knock = knocks ? (Math.abs(knocks.x[id]) + Math.abs(knocks.y[id])) * knockSeconds : 0;
      const reach = radius * k.WALL_MARGIN + stride + knock;
      const open = clearance ? clearance.around(position, id) - radius : k.FAR;
      const gap = wrap ? open : Math.min(open, Math.min(x, y, width - x, height - y) - radius);
      wallGaps[i] = gap;
      if (gap >= reach) continue;
      walls.x = x;
      walls.y = y;
      walls.radius = radius;
      walls.gap = reach;
      const near = walls.measure(open < reach ? ground : undefined);
      wallGaps[i] = walls.gap;
      if (!near) continue;
      const at = grids.slots[i] * k.BODY_FLOATS;
      bodies[at + k.WALL_X] = walls.towardX;
      bodies[at + k.WALL_Y] = walls.towardY;
      bodies[at + k.WALL_GAP] = walls.gap;
    }
  }
}

/** Moves each solved body by its step, as far as the walls allow. Adding 0 makes a negative zero the same in both kernels. */
export function applyOutcomes(world: World, crowd: Crowd): void {
  const { members, cast, grids, body, walls, kernel, motion } = crowd;
  const { outcomes } = kernel.arrays;
  const { wallGaps } = crowd;
  const { position, speciesIndex } = world.data;
  const { width, height, wrap } = world.shape;
  const { driftX, driftY, swerve, pressure, spreadX, spreadY, look, stall, rest } = body;
  const knocks = members.knocked ? motion.impulses.arrays : undefined;
  const rate = members.substeps * world.tickRate;
  const knockRate = rate * fadeOf(world.tickRate);
  for (let i = 0; i < cast.count; i++) {
    const member = cast.members[i];
    if (cast.role[i] !== SOLVED) continue;
    const id = members.ids[member];
    const at = i * k.OUTCOME_FLOATS;
    pressure[id] = outcomes[at + k.NEW_PRESSURE] + 0;
    if (members.kind[member] === PUPPET) continue;
    const x = grids.x[i];
    const y = grids.y[i];
    let stepX = outcomes[at + k.STEP_X];
    let stepY = outcomes[at + k.STEP_Y];
    const gap = wallGaps[i];
    const free = gap + DIP * members.radius[member];
    if (free < 0 || stepX * stepX + stepY * stepY > free * free) {
      walls.x = x;
      walls.y = y;
      walls.radius = members.radius[member];
      walls.gap = gap;
      walls.stepX = stepX;
      walls.stepY = stepY;
      walls.fit(world.species[speciesIndex[id]].ground);
      stepX = walls.stepX;
      stepY = walls.stepY;
    }
    position.x[id] = confine(x + stepX, width, wrap);
    position.y[id] = confine(y + stepY, height, wrap);
    const still = position.x[id] === x && position.y[id] === y;
    rest[id] = (still ? STILL : 0) | (outcomes[at + k.HELD] !== 0 ? HELD_UP : 0);
    driftX[id] = still ? 0 : driftX[id] + (stepX * rate - driftX[id]) * DRIFT_RATE;
    driftY[id] = still ? 0 : driftY[id] + (stepY * rate - driftY[id]) * DRIFT_RATE;
    swerve[id] = outcomes[at + k.NEW_SWERVE] + 0;
    spreadX[id] = outcomes[at + k.NEW_SPREAD_X] + 0;
    spreadY[id] = outcomes[at + k.NEW_SPREAD_Y] + 0;
    look[id] = outcomes[at + k.NEW_LOOK] - k.LEAST_LOOK;
    stall[id] = outcomes[at + k.NEW_STALL] + 0;
    if (!knocks) continue;
    knocks.x[id] = outcomes[at + k.NEW_KNOCK_X] * knockRate + 0;
    knocks.y[id] = outcomes[at + k.NEW_KNOCK_Y] * knockRate + 0;
    if (knocks.x[id] !== 0 || knocks.y[id] !== 0) world.species[speciesIndex[id]].knocked = true;
  }
}
