import { query } from 'bitecs';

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

/** Things that a game does to a running world, each driven by three numbers from 0 to 1. */
export const EDITS = (() => {
  const pick = (list, a) => list[Math.floor(a * list.length)];
  const at = (sim, a, b) => ({ x: a * sim.width, y: b * sim.height });
  const name = (sim, a) => pick(sim.species, a).name;
  const onAgent = (edit) => (sim, a, b, c) => sim.count() > 0 && edit(sim, pick(sim.agents(), c), a, b);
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
    send: onAgent((sim, id, a, b) => sim.send(id, at(sim, a, b), { queue: sim.ordersOf(id).length === 1 })),
    march: (sim, a, b, c) =>
      sim.send(name(sim, c), at(sim, a, b), {
        formation: pick([undefined, 'grid', 'line', 'wedge', 'circle'], b),
      }),
    patrol: onAgent((sim, id, a, b) => sim.send(id, [at(sim, a, b), at(sim, b, a)], { loop: true })),
    chase: onAgent((sim, id, a) =>
      sim.send(
        sim.agents(name(sim, a)).filter((other) => other !== id),
        { agent: id },
      ),
    ),
    halt: (sim, a) => sim.send(name(sim, a), null),
    hold: onAgent((sim, id, a, b) =>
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
    sow: (sim, a, b) => sim.layers[0]?.setAt(a * sim.width, b * sim.height, 1),
    way: (sim, a, b, c) => sim.findPath(at(sim, a, b), at(sim, b, c), { species: name(sim, c) }),
    ask: (sim, a, b) => sim.kNearest(at(sim, a, b), 3),
  };
})();
