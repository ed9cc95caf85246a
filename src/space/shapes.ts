// Every kind of shape, as one of the few that tests and drawing know.
import type { Grid, Shape } from '../api/geometry.js';
import { toSolid } from './solids.js';
import type { Solid } from './solids.js';

export function solidOf(shape: Shape, grid: Grid, terrain = 0, order = 0): Solid {
  return toSolid('column' in shape ? { points: grid.cornersOf(shape) } : shape, terrain, order);
}
