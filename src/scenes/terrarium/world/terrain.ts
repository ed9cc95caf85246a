import type { Point, Shape, Terrarium } from '../../../index.js';

/** What a visitor can paint, by its label. */
export const TERRAINS = { Reeds: 'reeds', Shallows: 'shallows', Shore: 'shore', 'Open water': 'water' };

export const isStone = ({ terrain = 'wall' }: Shape): boolean => terrain === 'wall';

/** The corners of any shape but a circle. */
export function cornersOf(sim: Terrarium, shape: Exclude<Shape, { radius: number }>): readonly Point[] {
  if ('points' in shape) return shape.points;
  if (!('width' in shape)) return sim.grid.cornersOf(shape);
  const { x, y, width, height } = shape;
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

/** Lays a disc of terrain over all other terrain, and under the stones. */
export function paint(sim: Terrarium, disc: Point & { radius: number; terrain: string }): void {
  const over = [...sim.obstacles].findLast(([, shape]) => !isStone(shape))?.[0] ?? 0;
  sim.addObstacle(disc, { over });
}
