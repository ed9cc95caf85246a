import { query } from 'bitecs';
import { defineLayer, TerrariumError } from '../../src/core.js';

/** Reeds that are grazed and grow back, among pools that creep. */
export const marsh = defineLayer({
  name: 'marsh',
  states: { mud: {}, reeds: { grazed: 'mud' }, pool: { terrain: 'water' } },
  start: (cell, { reeds, pool }) => (cell.chance(0.1) ? pool : reeds),
  update(cell, { mud, reeds, pool }) {
    if (cell.state === pool) return cell.chance(0.02 * cell.count(pool)) ? mud : pool;
    if (cell.chance(0.003 * cell.count(pool))) return pool;
    return cell.chance(0.05) ? reeds : cell.state;
  },
});

/** A species that has nowhere at all to stand is left where it is. */
const hasGround = (sim, name) => {
  const { ground, cellular } = sim.state.species.find(({ settings }) => settings.name === name);
  const middle = { x: sim.width / 2, y: sim.height / 2 };
  return cellular
    ? sim.state.board.vacancyNear(middle, ground) >= 0
    : !!ground.freePointNear(middle.x, middle.y);
};

/** What is wrong with a world, of all that must hold after every tick. Shared by the property tests and the soak. */
export function violations(sim) {
  const { Position: p, Velocity: v, Heading: h, CellIndex, Identity } = sim.components;
  const problems = [];
  const cells = new Set();
  const agents = sim.agents();
  for (const id of agents) {
    const { name, movement } = sim.species[Identity.species[id]];
    const inside =
      p.x[id] >= 0 &&
      p.x[id] <= sim.width &&
      p.y[id] >= 0 &&
      p.y[id] <= sim.height &&
      p.z[id] >= 0 &&
      p.z[id] <= sim.depth;
    if (!inside || !Number.isFinite(v.x[id] + v.y[id] + v.z[id]))
      problems.push(`${name} ${id} has escaped or is not finite`);
    const facing = Math.hypot(h.x[id], h.y[id], h.z[id]);
    if (!(Math.abs(facing - 1) < 0.001)) problems.push(`${name} ${id} has a heading of length ${facing}`);
    if (!inside || Identity.puppet[id]) continue;
    if (sim.isBlocked({ x: p.x[id], y: p.y[id] }, name) && hasGround(sim, name))
      problems.push(`${name} ${id} is inside an obstacle`);
    if (movement === 'cells' && cells.has(CellIndex.value[id])) problems.push(`${name} ${id} shares a cell`);
    if (movement === 'cells') cells.add(CellIndex.value[id]);
  }
  const counts = [new Set(agents).size, sim.count(), query(sim.world, [p]).length];
  if (counts.some((count) => count !== agents.length))
    problems.push(`${agents.length} agents are counted as ${counts}`);
  return problems;
}

/** The edits that only ask, and so must change nothing. */
export const QUESTIONS = ['way', 'cut', 'ask'];

/** Makes an edit, and returns its answer. It may be refused only for want of a free place. */
export function attempt(edit, sim, a, b, c) {
  try {
    return edit(sim, a, b, c);
  } catch (error) {
    if (!(error instanceof TerrariumError && /no free place/.test(error.message))) throw error;
  }
}

/** A body that is put in a wall, or has one put in it, is clear after this long, even if it was at rest. */
export const SETTLING_SECONDS = 0.25;

/** Solid bodies that dip into forbidden terrain by over a tenth of their radius, although a step would clear it. */
export function sunken(sim) {
  const { Position: p, Identity } = sim.components;
  return sim.agents().flatMap((id) => {
    const { ground, settings } = sim.state.species[Identity.species[id]];
    const { radius, age } = sim.agent(id);
    if (!settings.solid || Identity.puppet[id] || age < SETTLING_SECONDS) return [];
    const touches = (x, y, distance) =>
      Object.assign(ground.probe, { x, y, distance }) && ground.measureNearest();
    if (!touches(p.x[id], p.y[id], 0.9 * radius)) return [];
    const { distance, normalX, normalY } = ground.probe;
    const [x, y] = [p.x[id] + normalX * (radius - distance), p.y[id] + normalY * (radius - distance)];
    const inside = x > radius && y > radius && x < sim.width - radius && y < sim.height - radius;
    const roomy = distance > 0 && inside && !touches(x, y, 0.999 * radius);
    return roomy
      ? [`${settings.name} ${id}, of radius ${radius}, is ${distance} from a wall at ${[p.x[id], p.y[id]]}`]
      : [];
  });
}

/** Things that a game does to a running world, each driven by three numbers from 0 to 1. */
export const EDITS = (() => {
  const pick = (list, a) => list[Math.floor(a * list.length)];
  const at = (sim, a, b) => ({ x: a * sim.width, y: b * sim.height });
  const name = (sim, a) => pick(sim.species, a).name;
  const onAgent = (edit) => (sim, a, b, c) => sim.count() > 0 && edit(sim, pick(sim.agents(), c), a, b);
  const takesOrders = (sim, id) => !sim.components.Identity.puppet[id];
  const onMover = (edit) => onAgent((sim, id, a, b) => takesOrders(sim, id) && edit(sim, id, a, b));
  return {
    spawn: (sim, a, b, c) => sim.count() < sim.capacity && sim.spawn(name(sim, c), at(sim, a, b)),
    puppet: (sim, a, b, c) =>
      sim.count() < sim.capacity && sim.spawn(name(sim, c), { ...at(sim, a, b), puppet: true }),
    remove: onAgent((sim, id) => sim.remove(id)),
    place: onAgent((sim, id, a, b) => sim.place(id, { ...at(sim, a, b), vx: 50 * a, vy: -50 * b })),
    impulse: onAgent((sim, id, a, b) => sim.impulse(id, { x: 2000 * (a - 0.5), y: 2000 * (b - 0.5) })),
    behaviour: onAgent((sim, id, a) => sim.setBehaviour(id, pick(sim.agent(id).species.behaviours, a))),
    circle: (sim, a, b, c) => sim.obstacles.size < 6 && sim.addObstacle({ ...at(sim, a, b), radius: 20 * c }),
    wall: (sim, a, b, c) =>
      sim.obstacles.size < 6 && sim.addObstacle({ ...at(sim, a, b), width: 80 * c, height: 0.1 }),
    clear: (sim, a) => sim.obstacles.size > 0 && sim.removeObstacle(pick([...sim.obstacles.keys()], a)),
    destination: (sim, a, b, c) => sim.setDestination(name(sim, c), a < 0.4 ? null : at(sim, a, b)),
    tune: (sim, a, b, c) => sim.configure(name(sim, c), { speed: 20 + 100 * a, sight: 10 + 60 * b }),
    table: (sim, a, _, c) =>
      sim.configure(name(sim, c), {
        behaviour: pick(
          ['wander', { flock: 3, dance: 1, hunt: 2 }, { seekGoal: 1, packHunt: 1, hide: 1, followLeader: 1 }],
          a,
        ),
      }),
    terrain: (sim, a, b, c) =>
      sim.obstacles.size < 6 &&
      sim.addObstacle({ ...at(sim, a, b), radius: 40 * a, terrain: pick(['water', 'road'], c) }),
    send: onMover((sim, id, a, b) => sim.send(id, at(sim, a, b), { queue: sim.ordersOf(id).length === 1 })),
    march: (sim, a, b, c) =>
      sim.send(name(sim, c), at(sim, a, b), {
        formation: pick([undefined, 'grid', 'line', 'wedge', 'circle'], b),
      }),
    patrol: onMover((sim, id, a, b) => sim.send(id, [at(sim, a, b), at(sim, b, a)], { loop: true })),
    chase: onAgent((sim, id, a) =>
      sim.send(
        sim.agents(name(sim, a)).filter((other) => other !== id && takesOrders(sim, other)),
        { agent: id },
      ),
    ),
    halt: (sim, a) => sim.send(name(sim, a), null),
    hold: onMover((sim, id, a, b) =>
      b < 0.3 ? sim.releaseBehaviour(id) : sim.holdBehaviour(id, pick(sim.agent(id).species.behaviours, a)),
    ),
    traits: onAgent((sim, id, a, b) =>
      sim.setTraits(id, { [pick(['speed', 'size', 'sight'], a)]: pick([0, 0.5, 1, 3], b) }),
    ),
    kill: onAgent((sim, id) => sim.kill(id)),
    change: onAgent((sim, id, a) => sim.setSpecies(id, name(sim, a))),
    solidify: (sim, a, _, c) =>
      pick(sim.species, c).movement === 'boids' && sim.configure(name(sim, c), { solid: a < 0.7 }),
    newcomer: (sim, a) =>
      sim.species.length < 5 &&
      sim.count() + 3 <= sim.capacity &&
      sim.addSpecies(`new ${sim.species.length}`, { count: 3, solid: a < 0.5, behaviour: 'idle' }),
    sow: (sim, a, b, c) => pick(sim.layers, c)?.setAt(a * sim.width, b * sim.height, 1),
    ford: (sim, a, b, c) =>
      sim.obstacles.size < 6 &&
      sim.addObstacle(
        {
          ...at(sim, a, b),
          type: c < 0.5 ? 'ellipse' : 'plank',
          width: 150,
          height: -30,
          angle: 720 * c,
          terrain: pick(['water', 'road', 'ground'], a),
        },
        { over: pick([0, ...sim.obstacles.keys()], b) },
      ),
    fence: (sim, a, b, c) =>
      sim.obstacles.size < 6 &&
      sim.addObstacle({ x1: a * sim.width, y1: 0, x2: b * sim.width, y2: c * sim.height }),
    forbid: (sim, a, b, c) =>
      sim.configure(name(sim, c), { terrain: { [pick(['water', 'road'], a)]: pick([0, 0.3, 2], b) } }),
    cut: (sim, a, b, c) =>
      sim.wouldCutOff({ ...at(sim, c, a), radius: 30 }, at(sim, a, b), at(sim, b, c), {
        species: name(sim, c),
      }),
    way: (sim, a, b, c) => sim.findPath(at(sim, a, b), at(sim, b, c), { species: name(sim, c) }),
    ask: (sim, a, b) => sim.kNearest(at(sim, a, b), 3),
  };
})();
