import { ANY_HEIGHT } from '../components/order.js';
import { clamp } from '../math/numbers.js';
import { RADIANS_PER_DEGREE } from '../math/trigonometry.js';
import type { SpeciesState } from '../world/species.js';
import type { MotionBasis } from './basis.js';
import { goal } from './goal.js';
import { TURN_SHARE } from './turning.js';

/** Radii by which a turn may carry an agent off its path. */
const SWING = 3;
const INSIDE = 0.99;

/** How the agent in hand would like to move. Each stage of navigation passes it to the next. */
class DesiredVelocity {
  /** A unit vector. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** The share of its top speed to go at. */
  share = 0.5;
  /** Pixels to the end of its path, to the point that it must not turn wide of, and to where it must have stopped. */
  distance = 0.5;
  toCorner = 0.5;
  stopIn = 0.5;
  /** The speed at which that stopping place moves on, in pixels a second. */
  receding = 0.5;
  /** What `limitSpeed` gives, in pixels a second. */
  limit = 0.5;
  /** Its weight against the other forces on the agent, or 0 if they are not to turn it. */
  weight = 0.5;

  /** Points it as `routes` has just aimed the agent, and up or down to the goal's height. */
  alongPath({ routes, world: { data } }: MotionBasis, species: SpeciesState, id: number): void {
    const { limits, cellular, settings } = species;
    const level = cellular || goal.z === ANY_HEIGHT;
    const rise = level ? 0 : clamp(goal.z, limits.floor, limits.ceiling) - data.position.z[id];
    const distance =
      rise === 0 ? routes.distance : Math.sqrt(routes.distance * routes.distance + rise * rise);
    const flat = rise === 0 ? 1 : routes.distance / distance;
    this.x = routes.x * flat;
    this.y = routes.y * flat;
    this.z = rise === 0 ? 0 : rise / distance;
    this.share = 1;
    this.weight = 0;
    this.distance = distance;
    this.toCorner = routes.toCorner < routes.distance ? routes.toCorner + 2 * settings.radius : distance;
    // It brakes for its range only where that is sure to be reached, and for a little inside it.
    const short = routes.unreachable || routes.toCorner < routes.distance ? 0 : INSIDE * goal.within;
    const inRange = distance - short + (goal.shape ? settings.radius : 0);
    this.stopIn =
      !goal.ends || routes.toPortal ? Infinity : inRange > 0 ? Math.min(inRange, distance) : distance;
    const quarry = routes.unreachable || routes.toPortal ? 0 : goal.quarry;
    const { x, y } = data.velocity;
    this.receding = quarry === 0 ? 0 : Math.max(x[quarry] * this.x + y[quarry] * this.y, 0);
  }

  /** Finds the most speed at which a Boid can still stop in time, and make its turn. */
  limitSpeed({ world, paces }: MotionBasis, species: SpeciesState, id: number): void {
    const { acceleration, turnRate, radius } = species.settings;
    const { heading } = world.data;
    const { stopIn } = this;
    const hardest = Math.sqrt(2 * acceleration * paces.of(species, id) * stopIn);
    const braking = Math.min(hardest, stopIn / Math.max(goal.slowing, 1 / world.tickRate));
    // Any faster, and the point would lie inside its turning circle.
    const ahead = this.x * heading.x[id] + this.y * heading.y[id] + this.z * heading.z[id];
    const aside = ahead > 0 ? Math.sqrt(Math.max(1 - ahead * ahead, 1e-12)) : 1;
    const turning = (TURN_SHARE * turnRate * RADIANS_PER_DEGREE * this.toCorner) / (2 * aside);
    // Among walls it must not swing far off its path either.
    const swing = SWING * Math.max(radius, 1) * turnRate * RADIANS_PER_DEGREE;
    const swinging = species.ground.any && ahead < 1 ? swing / (1 - ahead) : Infinity;
    // One that cannot move at all has no braking distance, which gives NaN.
    this.limit = Math.min(braking + this.receding, turning, swinging) || 0;
  }

  /** Makes the direction a unit vector again. If it has shrunk, so does the speed. */
  normalise(): void {
    const size = Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z) + 1e-12;
    this.x /= size;
    this.y /= size;
    this.z /= size;
    this.share *= Math.min(size, 1);
  }
}

export const desired = new DesiredVelocity();
