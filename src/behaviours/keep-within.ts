import { defineBehaviour } from '../api/agent.js';
import type { Circle, Rectangle } from '../api/geometry.js';
import { clamp } from '../math/numbers.js';
import { isPoint } from './shared/checks.js';

/** Turns back as it nears the rim of `area`, and does nothing further in. Blend it with another behaviour. */
export const keepWithin = defineBehaviour({
  name: 'keepWithin',
  params: { area: null as Circle | Rectangle | null },
  check({ area }) {
    const sizes = !isPoint(area) ? [0] : 'radius' in area ? [area.radius] : [area.width, area.height];
    if (sizes.every((size) => typeof size === 'number' && size > 0)) return undefined;
    return 'area: expected { x, y, radius } or { x, y, width, height }, with sizes above 0';
  },
  update(agent, { area }) {
    if (!area) return;
    const { radius, speed, lookAhead } = agent.species;
    const round = 'radius' in area;
    const halfWidth = round ? area.radius : area.width / 2;
    const halfHeight = round ? area.radius : area.height / 2;
    const margin = Math.min(radius + speed * lookAhead, halfWidth, halfHeight);
    const { x, y, distance } = agent.offsetTo(
      round ? area.x : area.x + halfWidth,
      round ? area.y : area.y + halfHeight,
    );

    // The way back to the area shrunk by the margin.
    const share = Math.max(1 - (halfWidth - margin) / (distance || 1), 0);
    const backX = round ? x * share : x - clamp(x, margin - halfWidth, halfWidth - margin);
    const backY = round ? y * share : y - clamp(y, margin - halfHeight, halfHeight - margin);
    agent.steer(backX, backY, 0, Math.min((5 * Math.sqrt(backX * backX + backY * backY)) / margin, 5));
  },
});
