import { defineBehaviour } from '../../api/agent.js';
import type { Agent } from '../../api/agent.js';
import type { Grid, Shape } from '../../math/geometry.js';
import { clamp } from '../../math/numbers.js';
import { shapeSchema } from '../../space/shape-schemas.js';
import { colliderOf } from '../../space/shapes.js';
import { measure, Probe } from '../../space/colliders.js';
import type { Collider } from '../../space/colliders.js';
import { TerrariumError } from '../../validation/errors.js';
import { parse } from '../../validation/schema.js';

/** The weight of the turn at the rim itself. */
const WEIGHT = 5;

const colliders = new WeakMap<Shape, Collider>();
/** Its `x` and `y` end up as the way back to the area shrunk by the margin, and its `distance` as that margin. */
const back = new Probe();

/** Turns back as it nears the rim of `area`, and does nothing further in. Blend it with another behaviour. */
export const keepWithin = defineBehaviour({
  name: 'keepWithin',
  params: { area: null as Shape | null },
  check({ area }) {
    try {
      const sizes = Object.entries(parse(shapeSchema, area, 'area'));
      const flat = sizes.find(([name, size]) => ['radius', 'width', 'height'].includes(name) && size === 0);
      return flat && `area: expected a shape with sizes above 0, got a ${flat[0]} of 0`;
    } catch (error) {
      if (error instanceof TerrariumError) return error.message.replace(/\.$/, '');
      throw error;
    }
  },
  update(agent, { area }) {
    if (!area) return;
    const collider = colliderFor(area, agent.sim.grid);
    if (collider.kind === 'circle' || collider.kind === 'rectangle') measureToCore(agent, collider);
    else measureToOutline(agent, collider);
    const { x, y, distance: margin } = back;
    agent.steer(x, y, 0, Math.min((WEIGHT * Math.sqrt(x * x + y * y)) / margin, WEIGHT));
  },
});

function colliderFor(area: Shape, grid: Grid): Collider {
  let collider = colliders.get(area);
  if (!collider) colliders.set(area, (collider = colliderOf(parse(shapeSchema, area, 'area'), grid)));
  return collider;
}

function measureToCore(agent: Agent, { kind, left, top, right, bottom }: Collider): void {
  const { speed, lookAhead } = agent.species;
  const halfWidth = (right - left) / 2;
  const halfHeight = (bottom - top) / 2;
  const margin = Math.min(agent.radius + speed * agent.pace * lookAhead, halfWidth, halfHeight) || 1e-6;
  const { x, y, distance } = agent.offsetTo(left + halfWidth, top + halfHeight);
  const share = Math.max(1 - (halfWidth - margin) / (distance || 1), 0);
  back.x = kind === 'circle' ? x * share : x - clamp(x, margin - halfWidth, halfWidth - margin);
  back.y = kind === 'circle' ? y * share : y - clamp(y, margin - halfHeight, halfHeight - margin);
  back.distance = margin;
}

function measureToOutline(agent: Agent, collider: Collider): void {
  const { speed, lookAhead } = agent.species;
  const { left, top, right, bottom } = collider;
  const reach = agent.radius + speed * agent.pace * lookAhead;
  // A line has no inside, so agents keep near it.
  const thin = collider.kind === 'polyline';
  const margin = (thin ? reach : Math.min(reach, (right - left) / 4, (bottom - top) / 4)) || 1e-6;
  // Across a wrapping edge, the agent is measured from the side that the area is on.
  const { x, y } = agent.offsetTo((left + right) / 2, (top + bottom) / 2);
  back.x = (left + right) / 2 - x;
  back.y = (top + bottom) / 2 - y;
  measure(collider, back);
  const depth = Math.max(back.distance + (thin ? 0 : margin), 0);
  back.x = -back.normalX * depth;
  back.y = -back.normalY * depth;
  back.distance = margin;
}
