// What the gallery's worlds achieve. The tests hold a few seeds to their goals, and the benchmark surveys more.
import { createColony } from '../../src/scenes/gallery/worlds/ants.js';
import { createEvacuation } from '../../src/scenes/gallery/worlds/evacuation.js';

/** In the first minute. */
export function crumbsBroughtHome(seed, marking) {
  const { sim, state } = createColony(seed, marking);
  sim.step(60 * sim.tickRate);
  return state.delivered;
}

/** Seconds until the last walker is out. */
export function evacuate(seed, exits) {
  const { sim } = createEvacuation(seed, exits);
  while (sim.count() > 0) {
    if (sim.tick > 1000 * sim.tickRate)
      throw new Error(`${sim.count()} walkers never left, on seed ${seed}.`);
    sim.step();
  }
  return sim.tick / sim.tickRate;
}

/** Pixels from a point to a circle or a convex polygon, below 0 inside. It does not use the library's geometry. */
function clearanceOf({ x, y }, zone) {
  if ('radius' in zone) return Math.hypot(x - zone.x, y - zone.y) - zone.radius;
  const edges = zone.points.map((a, i) => {
    const b = zone.points.at(i - 1);
    const [ex, ey, px, py] = [b.x - a.x, b.y - a.y, x - a.x, y - a.y];
    const along = Math.min(Math.max((px * ex + py * ey) / (ex * ex + ey * ey), 0), 1);
    return { distance: Math.hypot(px - along * ex, py - along * ey), left: ex * py > ey * px };
  });
  const inside = edges.every(({ left }) => left === edges[0].left);
  return Math.min(...edges.map(({ distance }) => distance)) * (inside ? -1 : 1);
}

/** The least pixels between two aircraft's centres, and from a centre to a zone, over every tick. */
export function flyAndWatch({ sim, landed }, seconds) {
  const { x, y } = sim.components.Position;
  let [separation, clearance] = [Infinity, Infinity];
  for (let tick = 0; tick < seconds * sim.tickRate; tick++) {
    sim.step();
    const places = sim.agents().map((id) => ({ x: x[id], y: y[id] }));
    places.forEach((a, i) => {
      for (const b of places.slice(0, i)) separation = Math.min(separation, Math.hypot(a.x - b.x, a.y - b.y));
      for (const zone of sim.obstacles.values()) clearance = Math.min(clearance, clearanceOf(a, zone));
    });
  }
  return { landed: landed.length, separation, clearance };
}
