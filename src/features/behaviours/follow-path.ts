import { defineBehaviour } from '../../api/agent.js';
import type { Point } from '../../math/geometry.js';
import { arriveAt } from './shared/arrive-at.js';
import { checkNumbers, isPoint } from './shared/checks.js';
import { opensOut } from '../../motion/turning.js';

const HALT = { stop: 0, slowing: 0.5 };

/** Visits `points` in order, passing within `radius` of each. It stops at the last, or with `loop` goes round again. */
export const followPath = defineBehaviour({
  name: 'followPath',
  params: { points: [] as Point[], radius: 16, loop: false },
  state: ['next'],
  check: (params) =>
    params.points.length > 0 && params.points.every(isPoint)
      ? checkNumbers(params)
      : 'points: expected a list of one or more points { x, y }',
  update(agent, { points, radius, loop }, { next }) {
    const index = Math.min(next[agent.id], points.length - 1);
    const offset = agent.offsetTo(points[index].x, points[index].y, points[index].z);
    if (!loop && index === points.length - 1) return arriveAt(agent, offset, HALT);
    if (offset.distance <= Math.max(radius, agent.radius)) next[agent.id] = (index + 1) % points.length;
    if (!opensOut(agent, offset)) agent.steer(offset.x, offset.y, offset.z, 2);
    agent.separate();
  },
});
