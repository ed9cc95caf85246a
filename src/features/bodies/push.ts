import type { Point } from '../../math/geometry.js';
import { length, shortest } from '../../math/numbers.js';
import { IDLE_WEIGHT, radiusOf, weightOf } from '../../world/agents/traits.js';
import { requireAgent } from '../../world/lookup.js';
import { inCircle } from '../../world/neighbours/queries.js';
import type { World } from '../../world/world.js';

/** Radii of gap over which a press fades, so that it does not flicker as bodies jostle. */
const FADE = 0.5;
/** Seconds in which the push would undo an overlap. */
const UNDO_SECONDS = 0.1;

export function pushOn(world: World, id: number): Point {
  const { solid } = requireAgent(world, id, 'pushOn').settings;
  const push = { x: 0, y: 0 };
  const radius = radiusOf(world, id);
  if (!solid || radius === 0) return push;
  const { position, velocity } = world.data;
  const solids = world.species.filter(({ settings }) => settings.solid).map(({ settings }) => settings.name);
  const around = { x: position.x[id], y: position.y[id], radius: radius * (1 + FADE) };
  for (const other of inCircle(world, around, solids)) {
    const x = shortest(position.x[id] - position.x[other], world.periodX);
    const y = shortest(position.y[id] - position.y[other], world.periodY);
    const distance = length(x, y);
    const theirs = radiusOf(world, other);
    if (distance === 0 || theirs === 0) continue;
    const gap = length(x, y, position.z[id] - position.z[other]) - radius - theirs;
    const nearness = Math.min(Math.max(1 - gap / (FADE * Math.min(radius, theirs)), 0), 1);
    const press = Math.max((velocity.x[other] * x + velocity.y[other] * y) / distance, 0) * nearness;
    const share = resistanceOf(world, other) / (resistanceOf(world, id) + resistanceOf(world, other));
    const speed = (press + Math.max(-gap, 0) / UNDO_SECONDS) * share;
    push.x += (x / distance) * speed;
    push.y += (y / distance) * speed;
  }
  return push;
}

function resistanceOf(world: World, id: number): number {
  const { puppet, velocity } = world.data;
  const idle =
    !puppet[id] && !world.optional.Anchored.has(id) && velocity.x[id] === 0 && velocity.y[id] === 0;
  return weightOf(world, id) * (idle ? IDLE_WEIGHT : 1);
}
