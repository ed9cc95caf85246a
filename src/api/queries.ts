import type { AnyShape, Circle, Point, Rectangle, Segment } from '../math/geometry.js';
import type { SpeciesNames } from './scenario.js';

export interface NearestOptions {
  species?: SpeciesNames;
  /** Pixels, centre to centre. */
  within?: number;
  /** Only those that the agent `canSee`; from a point, only those with nothing opaque between. */
  visible?: boolean;
}

/** The simulation's ways to find agents. All look across wrapping edges. */
export interface Queries {
  /** Agents whose bodies touch a circle, seen from above, nearest first. */
  inCircle(circle: Circle, species?: SpeciesNames): number[];
  /** Agents whose bodies touch a rectangle, nearest to its centre first. Its size may be negative, as a drag gives. */
  inRectangle(rectangle: Rectangle, species?: SpeciesNames): number[];
  /** Agents whose bodies touch any shape, such as a `Phaser.Geom` one, nearest to the centre of its box first. */
  inShape(shape: AnyShape, species?: SpeciesNames): number[];
  /** Agents whose bodies a ray meets before any obstacle, seen from above, first hit first. */
  alongRay(ray: Segment, species?: SpeciesNames): number[];
  /** The agent nearest to a point, or to another agent; 0 for nobody. A point with no `z` looks from above. */
  nearest(from: Point | number, options?: NearestOptions): number;
  /** Up to `k` agents, nearest first. */
  kNearest(from: Point | number, k: number, options?: NearestOptions): number[];
}
