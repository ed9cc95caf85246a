// Plays a chase on Detour's crowd, with the settings that did best in it.
import { Crowd, init } from 'recast-navigation';
import { generateSoloNavMesh } from 'recast-navigation/generators';
import { KINDS } from '../src/scenes/gallery/worlds/crowd-tasks.js';

/** Pixels. Detour's own tolerances suit bodies of about half a unit. */
const UNIT = 10;
const TICK_RATE = 60;
/** Ticks between new targets for an agent, which are staggered. */
const RETARGET = 30;
/** Anticipate turns, and keep apart. */
const UPDATE_FLAGS = 5;

const toWorld = ({ x, y }) => ({ x: x / UNIT, y: 0, z: y / UNIT });

/** The floor, and a lid over each wall that is too low to stand under. */
function buildMesh({ width, height, walls }, radius) {
  const positions = [];
  const indices = [];
  [{ x: 0, y: 0, width, height }, ...walls].forEach(({ x, y, width, height }, i) => {
    for (const [across, down] of [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ])
      positions.push((x + across * width) / UNIT, i === 0 ? 0 : 1.5, (y + down * height) / UNIT);
    indices.push(...[0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner));
  });
  const settings = { cs: radius / 2, ch: 0.2, walkableRadius: 2, walkableHeight: 10, walkableClimb: 1 };
  const { navMesh, error } = generateSoloNavMesh(positions, indices, settings);
  if (!navMesh) throw new Error(error);
  return navMesh;
}

export async function detourChase(task) {
  await init();
  const [radius, maxSpeed] = [KINDS.walker.radius / UNIT, KINDS.walker.speed / UNIT];
  const crowd = new Crowd(buildMesh(task, radius), {
    maxAgents: task.walkers.length,
    maxAgentRadius: radius,
  });
  const agents = task.walkers.map((walker) =>
    crowd.addAgent(toWorld(walker), {
      radius,
      height: 1,
      maxSpeed,
      maxAcceleration: 8 * maxSpeed,
      collisionQueryRange: 4 * radius,
      pathOptimizationRange: 30 * radius,
      separationWeight: 2,
      updateFlags: UPDATE_FLAGS,
    }),
  );
  let tick = 0;
  return {
    step(ticks) {
      for (const end = tick + ticks; tick < end; tick++) {
        const target = toWorld(task.quarry(tick / TICK_RATE));
        for (let i = tick % RETARGET; i < agents.length; i += RETARGET) agents[i].requestMoveTarget(target);
        crowd.update(1 / TICK_RATE);
      }
    },
    places: () => agents.map((agent) => agent.position()).map(({ x, z }) => ({ x: x * UNIT, y: z * UNIT })),
  };
}
