import type { SpawnOptions } from '../../api/terrarium.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';
import type { SpeciesState } from '../species.js';
import type { World } from '../world.js';
import { spawnAgent } from './lifecycle.js';

/** A flock of n is a disc of this many spacings times the root of n, in which few are closer than they like. */
const FLOCK_RADIUS = 0.55;
/** Places in a flock's disc to try before settling for the leader's own. */
const TRIES = 12;

/** Spawns a species' first agents, scattered or in its `flocks`. Returns how many found room. */
export function populate(world: World, species: SpeciesState, count: number): number {
  const { flocks, spacing } = species.settings;
  const each = flocks > 0 ? Math.ceil(count / flocks) : 1;
  const radius = FLOCK_RADIUS * (species.cellular ? 2 * world.lattice.pitchX : spacing) * Math.sqrt(each);
  let leader = 0;
  for (let i = 0; i < count; i++) {
    const leads = flocks === 0 || Math.floor((i * flocks) / count) > Math.floor(((i - 1) * flocks) / count);
    const id = spawnAgent(world, species, leads ? {} : beside(world, species, leader, radius));
    if (id === 0) return i;
    if (leads) leader = id;
  }
  return count;
}

/** A place that the leader could go straight to, and its velocity. */
function beside(
  world: World,
  { ground, settings }: SpeciesState,
  leader: number,
  radius: number,
): SpawnOptions {
  const { position, heading } = world.data;
  const { width, height, wrap } = world.shape;
  const random = world.streams.get('spawning');
  const [x, y] = [position.x[leader], position.y[leader]];
  const velocity = { vx: heading.x[leader] * settings.speed, vy: heading.y[leader] * settings.speed };
  for (let tries = 0; tries < TRIES; tries++) {
    const [angle, distance] = [TAU * random(), radius * Math.sqrt(random())];
    const place = { x: x + distance * cos(angle), y: y + distance * sin(angle) };
    const inside = wrap || (place.x >= 0 && place.x <= width && place.y >= 0 && place.y <= height);
    if (inside && !ground.blocks(x, y, place.x, place.y)) return { ...place, ...velocity };
  }
  return { x, y, ...velocity };
}
