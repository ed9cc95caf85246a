import { shortest } from '../math/numbers.js';
import type { Ground } from '../space/ground.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import type { MotionState } from './state.js';

/** The arguments of an agent view's method, and for `OFFSET` its result. */
export class Args {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  distance = 0.5;
  weight = 0.5;
}

export const STEER = 0;
export const OFFSET = 1;
export const CAN_REACH = 2;
export const CAN_SEE = 3;

type Runner = (motion: MotionState, species: SpeciesState, id: number, args: Args) => boolean | undefined;

/**
 * The work behind the methods of an agent view that take fractions. An engine allocates each fraction that it
 * passes to a call that it has not inlined, and it inlines only so much. So those methods just fill in their `Args`,
 * which keeps them small enough, and come here through this table, which no engine inlines.
 */
export const VIEW_METHODS: readonly Runner[] = [steer, measureOffset, canReach, canSee];

export function steer(
  { world: { data, shape }, flockQueue, paces }: MotionState,
  species: SpeciesState,
  id: number,
  args: Args,
): undefined {
  const { x, y, weight } = args;
  const z = shape.depth > 0 ? args.z : 0;
  const size = Math.sqrt(x * x + y * y + z * z);
  if (size === 0) return;
  if (flockQueue.lastId === id) flockQueue.flush();
  const { force, velocity, heading } = data;
  const speed = Math.max(species.settings.speed, data.topSpeed[id]) * paces.of(species, id);
  // A cellular mover has no momentum to cancel.
  const brake = species.cellular || speed === 0 ? 0 : weight / speed;
  const scale = weight / size;
  force.x[id] += x * scale - velocity.x[id] * brake;
  force.y[id] += y * scale - velocity.y[id] * brake;
  // Braking alone never turns an agent round, so a direction that lies behind it also turns it to the nearer side.
  const behind = species.cellular ? 0 : -(x * heading.x[id] + y * heading.y[id]) * scale;
  if (behind > 0 && weight > 0) {
    const turn = y * heading.x[id] - x * heading.y[id] < 0 ? -behind : behind;
    force.x[id] -= heading.y[id] * turn;
    force.y[id] += heading.x[id] * turn;
  }
  if (shape.depth > 0) force.z[id] += z * scale - velocity.z[id] * brake;
}

/** A `z` of Infinity means the agent's own height. */
function measureOffset({ world }: MotionState, _species: SpeciesState, id: number, offset: Args): undefined {
  const { shape, periodX, periodY } = world;
  const { position } = world.data;
  const x = (offset.x = shortest(offset.x - position.x[id], periodX));
  const y = (offset.y = shortest(offset.y - position.y[id], periodY));
  const z = (offset.z = shape.depth > 0 && offset.z < Infinity ? offset.z - position.z[id] : 0);
  offset.distance = Math.sqrt(x * x + y * y + z * z);
}

function canReach({ world }: MotionState, species: SpeciesState, id: number, to: Args): boolean {
  return isOpen(world, species.ground, id, to);
}

function canSee({ world }: MotionState, species: SpeciesState, id: number, to: Args): boolean {
  return isOpen(world, species.opaque, id, to);
}

function isOpen(
  { data: { position }, periodX, periodY }: World,
  ground: Ground,
  id: number,
  to: Args,
): boolean {
  if (!ground.any) return true;
  const { probe } = ground;
  probe.x = position.x[id];
  probe.y = position.y[id];
  probe.toX = probe.x + shortest(to.x - probe.x, periodX);
  probe.toY = probe.y + shortest(to.y - probe.y, periodY);
  const reach = Math.max(Math.abs(probe.toX - probe.x), Math.abs(probe.toY - probe.y));
  if (periodX === 0 && reach < ground.clearance.around(position, id)) return true;
  return !ground.blocksProbe();
}
