import type { Point, Segment, Shape } from './geometry.js';

export interface ObstacleOptions {
  /** The id of the obstacle that it lies just over, or 0 for beneath them all. By default it lies on top. */
  over?: number;
}

/** The simulation's obstacles, and the terrain that they make. */
export interface Terrain {
  /** Returns an id for `removeObstacle`. Agents that may not stand on it are moved off on the next tick. */
  addObstacle(shape: Shape, options?: ObstacleOptions): number;
  /** Returns false if there is no such obstacle. */
  removeObstacle(id: number): boolean;
  /** By id, from bottom to top. */
  readonly obstacles: ReadonlyMap<number, Shape>;
  /** Whether a wall covers a point, or lies across a straight way. With a species, whether any terrain forbidden to it does. */
  isBlocked(place: Point | Segment, species?: string): boolean;
  /** The terrain of the top shape or solid layer at a point, or `'ground'` where there is none. */
  terrainAt(point: Point): string;
}
