import { radiusOf, weightOf } from '../agents/traits.js';
import type { Point } from '../api/geometry.js';
import { length, shortest } from '../math/numbers.js';
import { inCircle } from '../neighbours/queries.js';
import { requireAgent } from '../species/lookup.js';
import type { State } from '../terrarium/state.js';
import { IDLE_WEIGHT } from './records.js';

/** Radii of gap over which a press fades, so that it does not flicker as bodies jostle. */
const FADE = 0.5;
/** Seconds in which the push would undo an overlap. */
const UNDO_SECONDS = 0.1;

export function pushOn(state: State, id: number): Point {
  const { solid } = requireAgent(state, id, 'pushOn').settings;
  const push = { x: 0, y: 0 };
  const radius = radiusOf(state, id);
  if (!solid || radius === 0) return push;
  const { position, velocity } = state.data;
  const solids = state.species.filter(({ settings }) => settings.solid).map(({ settings }) => settings.name);
  const around = { x: position.x[id], y: position.y[id], radius: radius * (1 + FADE) };
  for (const other of inCircle(state, around, solids)) {
    const x = shortest(position.x[id] - position.x[other], state.periodX);
    const y = shortest(position.y[id] - position.y[other], state.periodY);
    const distance = length(x, y);
    const theirs = radiusOf(state, other);
    if (distance === 0 || theirs === 0) continue;
    const gap = length(x, y, position.z[id] - position.z[other]) - radius - theirs;
    const nearness = Math.min(Math.max(1 - gap / (FADE * Math.min(radius, theirs)), 0), 1);
    const press = Math.max((velocity.x[other] * x + velocity.y[other] * y) / distance, 0) * nearness;
    const share = resistanceOf(state, other) / (resistanceOf(state, id) + resistanceOf(state, other));
    const speed = (press + Math.max(-gap, 0) / UNDO_SECONDS) * share;
    push.x += (x / distance) * speed;
    push.y += (y / distance) * speed;
  }
  return push;
}

function resistanceOf(state: State, id: number): number {
  const { puppet, velocity } = state.data;
  const idle = !puppet[id] && velocity.x[id] === 0 && velocity.y[id] === 0;
  return weightOf(state, id) * (idle ? IDLE_WEIGHT : 1);
}
