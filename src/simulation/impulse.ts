import type { Point } from '../api/geometry.js';
import type { Terrarium } from '../api/terrarium.js';
import { Impulses } from '../state/impulses.js';
import { requireAgent } from '../state/lookup.js';
import { having, parse } from '../validation/schema.js';
import { speed } from './shape-schemas.js';
import { insideOf } from './simulation.js';

const velocitySchema = having('a velocity { x, y }', { x: speed, y: speed });

/** Knocks an agent back with a velocity that ignores its limits and fades within about half a second. */
export function impulse(sim: Terrarium, id: number, velocity: Point): void {
  const { state } = insideOf(sim, 'impulse');
  const kind = requireAgent(state, id, 'impulse');
  const { x, y } = parse(velocitySchema, velocity, 'impulse: velocity');
  state.impulses ??= new Impulses(state);
  state.impulses.x[id] += x;
  state.impulses.y[id] += y;
  kind.knocked = true;
}
