import type { AnyShape, Point, Segment, Shape } from '../math/geometry.js';
import type { SpeciesNames } from './scenario.js';

export interface ObstacleOptions {
  /** The id of the obstacle that it lies just over, or 0 for beneath them all. By default it lies on top. */
  over?: number;
}

/** The simulation's obstacles, and the terrain that they make. */
export interface Terrain {
  /** Returns an id for `removeObstacle`. Agents that may not stand on it are moved off on the next tick. */
  addObstacle(shape: AnyShape, options?: ObstacleOptions): number;
  /** Returns false if there is no such obstacle. */
  removeObstacle(id: number): boolean;
  /** By id, from bottom to top. */
  readonly obstacles: ReadonlyMap<number, Shape>;
  /** Whether a wall covers a point, or lies across a straight way. With species, whether terrain forbidden to any of them does. */
  isBlocked(place: Point | Segment, species?: SpeciesNames): boolean;
  /** The terrain of the top shape or solid layer at a point, or `'ground'` where there is none. */
  terrainAt(point: Point): string;
}
