import { createTerrarium, type Point, type Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const MOVERS = ['hex', 'square', 'boids'] as const;
export type Mover = (typeof MOVERS)[number];

export const FIELD = { width: 400, height: 720 };
export const FIRST_DESTINATION: Point = { x: 200, y: 110 };

/** Pixels: a cell, and half the thickness of a drawn wall. */
const [CELL, BRUSH] = [10, 6];

/** 300 agents below a block, a disc and a U-shaped trap. Only the way that they move differs. */
export function createMovers(seed: Seed, mover: Mover): Terrarium {
  return createTerrarium({
    seed,
    ...FIELD,
    grid: { shape: mover === 'hex' ? 'hex' : 'square', cellSize: CELL },
    obstacles: [
      { x: 70, y: 450, width: 70, height: 50 },
      { x: 290, y: 470, radius: 34 },
      { x: 120, y: 270, width: 160, height: 10 },
      { x: 120, y: 270, width: 10, height: 80 },
      { x: 270, y: 270, width: 10, height: 80 },
    ],
    species: {
      flock: {
        count: 300,
        area: { x: 20, y: 560, width: 360, height: 150 },
        movement: mover === 'boids' ? 'boids' : 'cells',
        behaviour: 'flock',
        radius: 3,
        destination: FIRST_DESTINATION,
      },
    },
  });
}

/** Adds a straight wall between two different points. Its ends overhang, so that a chain of them has no gaps. */
export function addWall(sim: Terrarium, from: Point, to: Point): void {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const scale = BRUSH / Math.sqrt(dx * dx + dy * dy);
  const [x, y] = [dx * scale, dy * scale];
  sim.addObstacle({
    points: [
      { x: from.x - x, y: from.y - y },
      { x: from.x + y, y: from.y - x },
      { x: to.x + y, y: to.y - x },
      { x: to.x + x, y: to.y + y },
      { x: to.x - y, y: to.y + x },
      { x: from.x - y, y: from.y + x },
    ],
  });
}
