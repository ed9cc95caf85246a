import { createTerrarium } from 'phaser-terrarium/core';

/** A seeded world. */
export const create = (scenario, options) => createTerrarium({ seed: 'test', ...scenario }, options);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const share = (values, test) => values.filter(test).length / values.length;

/** The shortest offset between two points, worked out apart from the library. */
export function offset(sim, from, to) {
  const fold = (delta, size) => (sim.edges === 'wrap' ? delta - size * Math.round(delta / size) : delta);
  const [x, y, z] = [
    fold(to.x - from.x, sim.width),
    fold(to.y - from.y, sim.height),
    (to.z ?? 0) - (from.z ?? 0),
  ];
  return { x, y, z, distance: Math.hypot(x, y, z) };
}

/** A copy of every agent's id, place and velocity. */
export function snapshot(sim, species) {
  const { Position: p, Velocity: v, Heading: h } = sim.components;
  return sim.agents(species).map((id) => ({
    id,
    x: p.x[id],
    y: p.y[id],
    z: p.z[id],
    vx: v.x[id],
    vy: v.y[id],
    vz: v.z[id],
    hx: h.x[id],
    hy: h.y[id],
  }));
}

/** Places and velocities alone, to compare worlds whose ids may differ. */
export const motions = (sim) => snapshot(sim).map(({ x, y, z, vx, vy }) => [x, y, z, vx, vy]);

/** For each agent, the others within `radius`, by brute force. */
export function neighbourLists(sim, agents, radius) {
  return agents.map((one) =>
    agents.filter((other) => other !== one && offset(sim, one, other).distance <= radius),
  );
}

/** Steps until `done` holds, and returns the seconds that took; Infinity if it does not within `limit` seconds. */
export function secondsUntil(sim, limit, done) {
  for (let tick = 0; tick <= limit * sim.tickRate; tick++) {
    if (done()) return tick / sim.tickRate;
    sim.step();
  }
  return Infinity;
}

/** Agents that stay where they are put. */
export const STILL = { count: 0, speed: 0, behaviour: 'flock' };
