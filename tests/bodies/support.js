import { createTerrarium } from '../../src/core.ts';

export const IDLE = { count: 0, radius: 5, speed: 50, solid: true, behaviour: 'idle' };

/** A world of idle solid species, each with these settings laid over `IDLE`. */
export function world(species, scenario = {}, options = {}) {
  const entries = Object.entries(species).map(([name, settings]) => [name, { ...IDLE, ...settings }]);
  return createTerrarium(
    { seed: 1, width: 600, height: 400, ...scenario, species: Object.fromEntries(entries) },
    options,
  );
}

export const stand = (sim, species, x, y, more) => sim.spawn(species, { x, y, vx: 0, vy: 0, ...more });

export function standBlock(sim, species, left, top, columns, rows, pitch = 10.5) {
  return Array.from({ length: columns * rows }, (_, i) =>
    stand(sim, species, left + pitch * (i % columns), top + pitch * Math.floor(i / columns)),
  );
}

export function placeOf({ components: { Position } }, id) {
  return { x: Position.x[id], y: Position.y[id], z: Position.z[id] };
}

export const radiusOf = (sim, id) =>
  sim.species[sim.components.Identity.species[id]].radius * sim.components.Traits.size[id];

export function distance(sim, a, b, wrap = false) {
  const along = (offset, side) => (wrap ? Math.min(Math.abs(offset), side - Math.abs(offset)) : offset);
  return Math.hypot(along(a.x - b.x, sim.width), along(a.y - b.y, sim.height), (a.z ?? 0) - (b.z ?? 0));
}

/** The deepest overlap of any pair, in diameters of the smaller. */
export function worstOverlap(sim, ids = sim.agents()) {
  const bodies = ids.map((id) => ({ ...placeOf(sim, id), radius: radiusOf(sim, id) }));
  const wrap = sim.scenario.edges === 'wrap';
  let worst = 0;
  bodies.forEach((a, i) => {
    for (const b of bodies.slice(i + 1))
      worst = Math.max(
        worst,
        (a.radius + b.radius - distance(sim, a, b, wrap)) / (2 * Math.min(a.radius, b.radius)),
      );
  });
  return worst;
}

/** The deepest that any body lies in a rectangle, in radii. */
export function worstDip(sim, { x, y, width, height }, ids = sim.agents()) {
  const dips = ids.map((id) => {
    const at = placeOf(sim, id);
    const away = Math.hypot(
      Math.max(x - at.x, 0, at.x - x - width),
      Math.max(y - at.y, 0, at.y - y - height),
    );
    return 1 - away / radiusOf(sim, id);
  });
  return Math.max(0, ...dips);
}

/** Steps, and returns the greatest value that `measure` takes. */
export function worstOver(sim, ticks, measure, every = 1) {
  let worst = -Infinity;
  for (let tick = 0; tick < ticks; tick += every) {
    sim.step(every);
    worst = Math.max(worst, measure());
  }
  return worst;
}

/** Every agent's place and heading. */
export function poses(sim) {
  const { Position, Heading } = sim.components;
  return sim.agents().map((id) => [Position.x[id], Position.y[id], Heading.x[id], Heading.y[id]]);
}
