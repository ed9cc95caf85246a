import { ANY_HEIGHT } from '../components/order.js';
import { PUSH_X, PUSH_Y } from '../kernels/memory.js';
import { clamp } from '../math/numbers.js';
import type { SpeciesState } from '../world/species.js';
import type { World } from '../world/world.js';
import type { MotionState } from './state.js';

/** How far separation may bend an order, beside the order's own 1. Below 1, it never stops one. */
const MOST_SIDESTEP = 0.7;

/** How the agent in hand would like to move. Fields, so that no number is allocated. */
class DesiredVelocity {
  /** A unit vector. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** Pixels to the end of its way, to the point that it must not turn wide of, and to where it must have stopped. */
  distance = 0.5;
  toCorner = 0.5;
  stopIn = 0.5;
  /** The speed at which that stopping place moves on, in pixels a second. */
  receding = 0.5;
  /** The share of its top speed to go at. */
  share = 0.5;

  /** Points it as `routes` has just aimed the agent, and up or down to its entry in `heights`. */
  followRoute(
    { routes, control, world: { data } }: MotionState,
    { limits, cellular, settings }: SpeciesState,
    id: number,
    heights: Float32Array,
  ): void {
    const level = cellular || heights[id] === ANY_HEIGHT;
    const rise = level ? 0 : clamp(heights[id], limits.floor, limits.ceiling) - data.position.z[id];
    const distance =
      rise === 0 ? routes.distance : Math.sqrt(routes.distance * routes.distance + rise * rise);
    const flat = rise === 0 ? 1 : routes.distance / distance;
    this.x = routes.x * flat;
    this.y = routes.y * flat;
    this.z = rise === 0 ? 0 : rise / distance;
    control.arrays.distance[id] = this.distance = this.stopIn = distance;
    this.toCorner = routes.toCorner < routes.distance ? routes.toCorner + 2 * settings.radius : distance;
    this.receding = 0;
    this.share = 1;
  }

  /** Bends it away from neighbours, less and less as the end comes near. Solid bodies and cells keep apart by themselves. */
  sidestep(
    { data: { senses, sensesStride } }: World,
    { settings, cellular }: SpeciesState,
    id: number,
  ): void {
    if (cellular || settings.solid) return;
    const x = senses[id * sensesStride + PUSH_X] * settings.separation;
    const y = senses[id * sensesStride + PUSH_Y] * settings.separation;
    if (x === 0 && y === 0) return;
    const most = MOST_SIDESTEP * clamp(this.distance / settings.spacing - 1, 0, 1);
    const scale = Math.min(2, most / Math.sqrt(x * x + y * y));
    this.x += x * scale;
    this.y += y * scale;
    this.normalise();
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
