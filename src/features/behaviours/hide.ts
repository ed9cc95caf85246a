import { defineBehaviour } from '../../api/agent.js';
import type { Agent, BehaviourState } from '../../api/agent.js';
import { cos, sin, TAU } from '../../math/trigonometry.js';
import { standStill } from '../../motion/standing.js';
import { checkTarget } from './shared/checks.js';
import { ANY_TARGET, locate } from './shared/locate.js';
import { opensOut } from '../../motion/turning.js';

const RINGS = 5;
const RAYS = 12;
const RAY_X = Float64Array.from({ length: RAYS }, (_, ray) => cos((ray * TAU) / RAYS));
const RAY_Y = Float64Array.from({ length: RAYS }, (_, ray) => sin((ray * TAU) / RAYS));
/** Ticks between searches for cover, which are staggered across agents. */
const SEARCH_TICKS = 15;

/** Runs for cover within `reach` pixels, and keeps still while an obstacle hides it. With no cover it flees. */
export const hide = defineBehaviour({
  name: 'hide',
  params: { ...ANY_TARGET, reach: 200 },
  state: ['x', 'y', 'found'],
  check: checkTarget,
  update(agent, params, cover) {
    const { id } = agent;
    agent.separate();
    const offset = locate(agent, params, agent.threat);
    if (!offset) return;
    const { x, y } = offset;
    if (!agent.canSee(agent.x + x, agent.y + y)) {
      const deepEnough =
        !cover.found[id] || agent.offsetTo(cover.x[id], cover.y[id]).distance < agent.species.spacing;
      if (deepEnough) {
        cover.found[id] = 0;
        return standStill(agent);
      }
    } else if ((agent.sim.tick + agent.serial) % SEARCH_TICKS === 0) {
      findCover(agent, params, cover, x, y);
    }
    const way = cover.found[id] ? agent.offsetTo(cover.x[id], cover.y[id]) : undefined;
    if (!way || !opensOut(agent, way)) agent.steer(way ? way.x : -x, way ? way.y : -y, 0, 3);
  },
});

/** The nearest sampled point that is free, and that the watcher, at an offset from the agent, cannot see. */
function findCover(
  agent: Agent,
  { reach }: { reach: number },
  cover: BehaviourState<'x' | 'y' | 'found'>,
  watcherX: number,
  watcherY: number,
): void {
  const { id, sim } = agent;
  const from = { x: agent.x + watcherX, y: agent.y + watcherY };
  cover.found[id] = 0;
  for (let sample = 0; sample < RINGS * RAYS && !cover.found[id]; sample++) {
    const distance = (reach * (1 + Math.floor(sample / RAYS))) / RINGS;
    const x = (cover.x[id] = agent.x + RAY_X[sample % RAYS] * distance);
    const y = (cover.y[id] = agent.y + RAY_Y[sample % RAYS] * distance);
    const inside = sim.edges === 'wrap' || (x > 0 && y > 0 && x < sim.width && y < sim.height);
    if (!inside || sim.isBlocked({ x, y }, agent.species.name)) continue;
    // It can slide round a wall, but cover beyond water that it cannot cross is no use.
    const open = agent.canReach(x, y) || !agent.canSee(x, y);
    if (open && sim.isBlocked({ x1: from.x, y1: from.y, x2: x, y2: y })) cover.found[id] = 1;
  }
}
