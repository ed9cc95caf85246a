import type { Point, Polygon, RayHit, Segment } from '../math/geometry.js';
import type { SpeciesNames } from './scenario.js';

/** The simulation's questions of who sees what. All look across wrapping edges. */
export interface Sight {
  /** The terrains that block sight. */
  readonly opaque: readonly string[];
  /**
   * Where a ray first meets a wall or other opaque terrain, or `null`. With species, terrain that is forbidden to any
   * of them. A ray that begins inside hits at once.
   */
  castRay(ray: Segment, species?: SpeciesNames): RayHit | null;
  /** Whether a point, or another agent's centre, is within an agent's sight and field of view, with nothing opaque between. */
  canSee(id: number, target: Point | number): boolean;
  /** All that an agent sees, from above. It runs on past the world's edges. */
  sightOf(id: number): Polygon;
}
