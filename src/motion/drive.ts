import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { paceOf } from './pace.js';

/** The force with which an agent makes for its goal. Braking is planned at 1, which leaves some for steering. */
export const EFFORT = 2;
/** The least share of its speed that the force asks for. */
const FIRM = 0.125;

/**
 * Sets the force and top speed that bring an agent's velocity to `desired`, as fast as its acceleration allows.
 * Returns whether it is now cruising: it has just that velocity, and would keep it if it were left alone.
 */
export function drive(world: World, species: SpeciesState, id: number): boolean {
  const { force, velocity, heading, topSpeed } = world.data;
  const { speed, minSpeed, acceleration } = species.settings;
  const { weight } = desired;
  if (topSpeed[id] < 0) return false;
  const top = topSpeed[id] || speed;
  if (species.cellular) {
    force.x[id] += desired.x * EFFORT * (weight || 1);
    force.y[id] += desired.y * EFFORT * (weight || 1);
    topSpeed[id] = top * desired.share;
    return false;
  }
  const pace = paceOf(species, id);
  const gain = (acceleration * pace) / world.tickRate;
  if (gain === 0 || top === 0) return false;

  const wanted = Math.min(top * desired.share * pace, desired.limit);
  let x = desired.x * wanted - velocity.x[id];
  let y = desired.y * wanted - velocity.y[id];
  let z = desired.z * wanted - velocity.z[id];
  if (weight > 0) {
    // A pull in proportion to the error, or it would cancel every weaker force.
    const pull = (EFFORT * weight) / (Math.max(top, speed) * pace);
    force.x[id] += x * pull;
    force.y[id] += y * pull;
    force.z[id] += z * pull;
    topSpeed[id] = Math.max(Math.min(desired.limit / pace, top), 1e-6);
    return false;
  }
  const allowed = Math.min((EFFORT * gain) / (Math.sqrt(x * x + y * y + z * z) + 1e-9), 1);
  x = velocity.x[id] + x * allowed;
  y = velocity.y[id] + y * allowed;
  z = velocity.z[id] + z * allowed;
  const next = Math.sqrt(x * x + y * y + z * z) + 1e-9;

  // The top speed outranks `minSpeed`, so it can brake. The force stays firm, so that it turns well even at a creep.
  topSpeed[id] = Math.max(Math.min(next / pace, top), 1e-6);
  const ahead = desired.x * heading.x[id] + desired.y * heading.y[id] + desired.z * heading.z[id];
  if (ahead < 0 && next <= 2 * EFFORT * gain) {
    // On the spot it turns straight towards its path. What is left of its velocity might point into the world's edge.
    x = desired.x * next;
    y = desired.y * next;
    z = desired.z * next;
  }
  const firm = Math.max((FIRM * speed * pace) / next, 1);
  force.x[id] += (x * firm - velocity.x[id]) / gain;
  force.y[id] += (y * firm - velocity.y[id]) / gain;
  force.z[id] += (z * firm - velocity.z[id]) / gain;
  return allowed === 1 && top === speed && wanted < desired.limit && wanted >= minSpeed * pace;
}
