import { RADIANS_PER_DEGREE } from '../math/trigonometry.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import { desired } from './desired-velocity.js';
import { paceOf } from './pace.js';
import { TURN_SHARE } from './turning.js';

/** The strongest force that an order exerts. Braking is planned at 1, which leaves some for steering. */
const EFFORT = 2;
/** The least share of its speed that the force asks for. */
const FIRM = 0.125;
/** Radii by which a turn may carry an agent off its way. */
const SWING = 3;
/** The force of an order on a cellular mover, beside its neighbours' pushes of less than 1. */
const CELL_EFFORT = 4;

/**
 * Sets the force and top speed that bring an agent's velocity to `desired`, as fast as its acceleration allows.
 * Returns whether it is now cruising: it has just that velocity, at its full speed.
 */
export function drive(world: World, species: SpeciesState, id: number): boolean {
  const { force, velocity, heading, topSpeed } = world.data;
  const { speed, acceleration, turnRate, radius } = species.settings;
  const { tickRate } = world;
  if (topSpeed[id] < 0) return false;
  const top = (topSpeed[id] || speed) * desired.share;
  if (species.cellular) {
    force.x[id] += desired.x * CELL_EFFORT;
    force.y[id] += desired.y * CELL_EFFORT;
    topSpeed[id] = top;
    return false;
  }
  const pace = paceOf(species, id);
  const gain = (acceleration * pace) / tickRate;
  if (gain === 0) return false;

  const braking = Math.min(Math.sqrt(2 * acceleration * pace * desired.stopIn), desired.stopIn * tickRate);
  // Any faster, and the point would lie inside its turning circle.
  const ahead = desired.x * heading.x[id] + desired.y * heading.y[id] + desired.z * heading.z[id];
  const aside = ahead > 0 ? Math.sqrt(Math.max(1 - ahead * ahead, 1e-12)) : 1;
  const turning = (TURN_SHARE * turnRate * RADIANS_PER_DEGREE * desired.toCorner) / (2 * aside);
  // Among walls it must not swing far off its way either.
  const swing = SWING * Math.max(radius, 1) * turnRate * RADIANS_PER_DEGREE;
  const swinging = species.ground.any && ahead < 1 ? swing / (1 - ahead) : Infinity;
  const wanted = Math.min(top * pace, braking + desired.receding, turning, swinging);

  let x = desired.x * wanted - velocity.x[id];
  let y = desired.y * wanted - velocity.y[id];
  let z = desired.z * wanted - velocity.z[id];
  const allowed = Math.min((EFFORT * gain) / (Math.sqrt(x * x + y * y + z * z) + 1e-9), 1);
  x = velocity.x[id] + x * allowed;
  y = velocity.y[id] + y * allowed;
  z = velocity.z[id] + z * allowed;
  const next = Math.sqrt(x * x + y * y + z * z) + 1e-9;

  // The top speed outranks `minSpeed`, so it can brake. The force stays firm, so that it turns well even at a creep.
  topSpeed[id] = Math.max(Math.min(next / pace, topSpeed[id] || speed), 1e-6);
  if (ahead < 0 && next <= 2 * EFFORT * gain) {
    // On the spot it turns straight towards its way. What is left of its velocity might point into the world's edge.
    x = desired.x * next;
    y = desired.y * next;
    z = desired.z * next;
  }
  const firm = Math.max((FIRM * speed * pace) / next, 1);
  force.x[id] += (x * firm - velocity.x[id]) / gain;
  force.y[id] += (y * firm - velocity.y[id]) / gain;
  force.z[id] += (z * firm - velocity.z[id]) / gain;
  return allowed === 1 && wanted === speed * pace;
}
